"""The two small models on simulated data, against plain simulations, closed forms and statsmodels."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pydantic import ValidationError

from rstar.core.errors import EstimationError, InputError
from rstar.data.inputs.transforms import compound
from rstar.models.bluebook import estimate
from rstar.models.bluebook.gap_model import quote
from rstar.models.bluebook.regression import regress
from rstar.models.bluebook.simple import SimpleModel
from rstar.models.bluebook.small import SmallModel
from rstar.models.bluebook.specification import ProfileLikelihood, lag_test, random_walk_test
from rstar.models.bluebook.uncertainty import sensitivities, simulate
from rstar.publish.figures.bluebook import CHARTS
from rstar.settings.bluebook import (
    GreenbookSettings,
    PoolSettings,
    SimpleSettings,
    SmallSettings,
    check_references,
)

BOTH = [(SimpleModel, SimpleSettings), (SmallModel, SmallSettings)]
quarters = st.integers(8, 264)


@pytest.fixture(scope="module")
def results(economy):
    settings = SimpleSettings(draws=100), SmallSettings(draws=100)
    return {each.family: estimate(economy, each, np.random.default_rng(0)) for each in settings}


def unquoted(result, column, date):
    return compound(result.estimates.at[date, column] + 2) - 2


@given(t=quarters)
def test_simple_rstar_closes_the_gap_in_the_twelfth_quarter(economy, results, t):
    result, t = results["bluebook_simple"], max(t, 24)
    rate = unquoted(result, "rstar_short_run", economy.index[t - 1] + 1)
    x, r = list(economy["output_gap"][:t]), list(economy["real_rate"][:t])
    for _ in range(12):
        x.append(result.parameters["estimate"] @ [1, x[-1], x[-2], x[-3], r[-1], r[-2], r[-3]])
        r.append(rate)
    assert abs(x[-1]) < 1e-9 < abs(x[-2])


@given(t=quarters)
def test_small_rstar_closes_the_gap_and_leads_to_the_medium_run_rate(economy, results, t):
    result, t = results["bluebook_small"], max(t, 24)
    c, date = result.parameters["estimate"], economy.index[t - 1] + 1
    short, medium, long = (
        unquoted(result, f"rstar_{term}_run", date) for term in ("short", "medium", "long")
    )
    last, s = economy.iloc[t - 1], list(economy["surplus"][:t])
    x, b, q, g = last[["output_gap", "real_bond_rate", "equity_premium", "potential_growth"]]
    gaps, rates = [], []
    for k in range(250):
        bond_without_rate = c.h0 + c.h1 * b + c.h3 * (medium if k < 28 else long) + c.h4 * x
        x = c.a0 + c.a1 * x + c.a2 * (b - g) + c.a3 * q + c.a4 * np.mean(s[-4:])
        s.append(c.f1 * last["surplus_target"] + c.f2 * s[-1] + c.f3 * s[-2] + c.f4 * np.mean(s[-6:-2]))
        q = c.e0 + c.e1 * q
        closing_bond = g - (c.a0 + c.a1 * x + c.a3 * q + c.a4 * np.mean(s[-4:])) / c.a2
        rates.append(short if k < 12 else (closing_bond - bond_without_rate) / c.h2)
        b = bond_without_rate + c.h2 * rates[-1]
        gaps.append(x)
    assert abs(gaps[11]) < 1e-9 < abs(gaps[10])
    assert_allclose([rates[27], rates[-1]], [medium, long], atol=1e-6)


def test_the_printed_coefficients_give_the_memos_sensitivities(economy):
    simple, small = (
        sensitivities(model(economy, settings(coefficients="printed"))) for model, settings in BOTH
    )
    assert (round(simple.alpha, 3), round(simple.beta, 3), round(small.beta, 3)) == (0.730, 0.295, 0.209)
    assert (round(simple.medium_run, 2), round(small.medium_run, 2)) == (0.72, 0.45)


def test_the_bond_equation_is_a_fixed_point_and_agrees_with_restricted_least_squares(economy):
    model = SmallModel(economy, SmallSettings())
    fit = model.regressions["Bond rate"]
    assert_allclose(
        fit.regressors["h3"], model.medium_run(model.coefficients, model.state(fit.dates)), atol=1e-7
    )
    peer = sm.GLM(fit.target, fit.regressors).fit_constrained("h1 + h2 + h3 = 1")
    assert_allclose(fit.coefficients, peer.params)
    assert_allclose(fit.coefficient_errors, peer.bse)
    draws = fit.draw(model.coefficients, 20_000, np.random.default_rng(0))
    assert_allclose(draws["h1"] + draws["h2"] + draws["h3"], 1)
    assert_allclose([draws[name].std() for name in peer.bse.index], peer.bse, rtol=0.03)


def test_no_equation_sees_data_after_the_gap_ends(economy):
    model = SmallModel(economy.assign(output_gap=economy["output_gap"][:"2004Q3"]), SmallSettings())
    assert {str(fit.dates[-1]) for fit in model.regressions.values()} == {"2004Q3"}


def test_the_simple_equation_and_its_lag_test_agree_with_statsmodels(economy):
    model = SimpleModel(economy, SimpleSettings())
    fit = model.regressions["Output gap"]
    peer = sm.OLS(fit.target, fit.regressors).fit()
    assert_allclose([*fit.coefficients, fit.adjusted_r2], [*peer.params, peer.rsquared_adj])
    assert fit.t_statistic_of_sum(model.RATE_TERMS) == pytest.approx(
        peer.t_test("d1 + d2 + d3").tvalue.item()
    )
    shorter = sm.OLS(fit.target, fit.regressors.drop(columns=["a3", "d3"])).fit()
    assert lag_test(economy, fit.dates, 3) == pytest.approx(peer.compare_f_test(shorter)[1])


def test_a_drifting_intercept_is_found_by_both_methods(economy):
    rng = np.random.default_rng(5)
    rate = pd.Series(rng.normal(size=(len(economy), 3)).T.tolist(), ["d1", "d2", "d3"])
    regressors = pd.DataFrame({"c": 1.0, **rate}, economy.index)
    drift = 0.03 * rng.normal(size=len(economy)).cumsum()
    fit = regress(
        drift - 0.5 * regressors["d1"] + rng.normal(0, 0.5, len(economy)), regressors, economy.index
    )
    walk = random_walk_test(fit)
    assert 0.02 < walk.by_likelihood < 0.15
    assert 0.02 < walk.median_unbiased < 0.15
    steps = np.arange(len(economy))
    peer = sm.GLS(
        fit.target, fit.regressors, np.eye(len(steps)) + 0.01 * np.minimum.outer(steps, steps)
    ).fit()
    assert ProfileLikelihood(fit)(0.1)[0] == pytest.approx(peer.llf)


def test_future_shocks_match_the_impulse_response(economy):
    """With known coefficients, r* varies as the final forecast error over the rate's effect."""
    model = SimpleModel(economy, SimpleSettings())
    fit, c = model.regressions["Output gap"], model.coefficients
    fit.covariance_root[:] = 0
    impulse = sm.tsa.ArmaProcess([1, -c["a1"], -c["a2"], -c["a3"]]).impulse_response(12)
    effect = np.convolve(impulse, [0, c["d1"], c["d2"], c["d3"]])[:12].sum()
    draws = simulate(model, model.solvable[-1:], 4000, np.random.default_rng(0))
    assert draws[0].std() < 1e-9
    assert draws[1].std() == pytest.approx(fit.standard_error * np.linalg.norm(impulse) / -effect, rel=0.05)


def test_the_decomposition_is_exact(results):
    estimates = results["bluebook_small"].estimates
    rstar = compound(estimates["rstar_short_run"] + 2) - 2
    assert_allclose(
        estimates.filter(like="contribution_").sum(axis="columns"), rstar - rstar.mean(), atol=1e-9
    )


@given(st.floats(-10, 20), st.floats(-2, 12))
def test_quoting_undoes_compounding(rate, inflation):
    assert quote(compound(rate) - inflation, inflation) == pytest.approx(rate - inflation, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "settings", "message"),
    [
        (lambda data: data.drop(index=pd.Period("1990Q1")), {}, "hole in 1990Q1"),
        (lambda data: data.drop(columns="surplus"), {}, "lack surplus"),
        (lambda data: data.assign(equity_premium=3.0), {}, "collinear"),
        (lambda data: data, {"estimate_through": "1970Q1"}, "has data for 17 quarters"),
        (lambda data: data, {"uncertainty_start": "2030Q1"}, "no quarter outside the pandemic"),
        (
            lambda data: data,
            {"sample_start": "2024Q1", "estimate_through": None, "coefficients": "printed"},
            "24 q",
        ),
    ],
)
def test_unusable_data(economy, change, settings, message):
    with pytest.raises((InputError, EstimationError), match=message):
        estimate(change(economy), SmallSettings(draws=100, **settings), np.random.default_rng(0))


def test_the_pandemic_is_flagged_in_tables_and_figures(results):
    names = []
    for family, result in results.items():
        flagged = result.estimates.query("uninformative").index
        assert (str(flagged[0]), str(flagged[-1])) == ("2020Q3", "2021Q4")
        assert "uninformative" in result.diagnostics.notes[-1]
        charts = CHARTS[family](result.estimates, "Model")
        assert "Uninformative" in charts[-1].figure.axes[0].get_legend_handles_labels()[1]
        names += [chart.name[:8] for chart in charts]
    assert names == ["figure_1", "figure_2", "figure_3", "figure_4"]


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        (SimpleSettings, {"estimate_through": "1960Q1"}),
        (SmallSettings, {"fiscal_target": []}),
        (SmallSettings, {"fiscal_target": [["2000Q1", 0], ["1990Q1", -1]]}),
        (GreenbookSettings, {"baseline_start": "2026Q1"}),
        (PoolSettings, {"members": ["frbus", "frbus"]}),
    ],
)
def test_impossible_settings(kind, settings):
    with pytest.raises(ValidationError, match=next(iter(settings))):
        kind(**settings)


def test_a_member_of_the_wrong_family_is_refused():
    with pytest.raises(ValueError, match=r"models\.pool\.members: other is not"):
        check_references({"pool": PoolSettings(members=["other"]), "other": GreenbookSettings()})
