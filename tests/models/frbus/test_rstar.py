"""r* on a toy model, where it has a closed form."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import EstimationError, InputError
from rstar.core.storage import read_table
from rstar.models.frbus import Frbus, estimate
from rstar.models.frbus.equilibrium import closing_rates
from rstar.models.frbus.solver import Scenarios, Solver
from rstar.publish.figures.bluebook import frbus_charts
from rstar.settings.bluebook import FrbusSettings

WEIGHTS = 0.8 ** np.arange(12)
DATES = pd.PeriodIndex(["1990Q1", "2010Q1"], freq="Q")


@pytest.fixture(scope="module")
def result(toy):
    return estimate(*toy, FrbusSettings(sample_end="2026Q2"), np.random.default_rng(1))


def test_every_variant_matches_its_closed_form(toy, result):
    data = toy[1]
    errors = data["xgap2"] - 0.8 * data["xgap2"].shift() + 0.25 * (data["rrff"] - 2) - data["demand"]
    mean, demand = errors["1985Q1":"2019Q4"].mean(), data["demand"].rolling(5).mean().shift()
    weight = pd.Series((data.index.asi8 - pd.Period("2000Q4").ordinal) / 12, data.index).clip(0, 1)
    pushes = {
        "_zero": demand,
        "": demand + mean,
        "_drift": demand + mean + weight * (errors.rolling(20).mean().shift() - mean),
        "_tracking": sum(w * (data["demand"] + errors).shift(k - 11) for k, w in enumerate(WEIGHTS))
        / WEIGHTS.sum(),
    }
    for variant, push in pushes.items():
        expected = 2 + (0.8**12 * data["xgap2"].shift() / WEIGHTS.sum() + push) / 0.25
        found = result.estimates[f"rstar_short_run{variant}"]
        assert_allclose(found[:"2026Q1"], expected["1980Q1":"2026Q1"], atol=1e-7)
        assert np.isnan(found["2026Q2"]) == (variant != "_tracking")


def test_response_and_shock_error_match_their_closed_forms(result):
    assert_allclose(result.responses.loc["2004Q4"], -0.25 * WEIGHTS.cumsum(), atol=1e-9)
    expected = 1.036 * 0.5 * np.linalg.norm(WEIGHTS) / (0.25 * WEIGHTS.sum())
    assert result.standard_errors.at["future_shocks", "short_run"] == pytest.approx(expected, rel=0.1)


def test_the_projection_is_labelled_sep_consistent(result):
    assert "SEP-consistent r*, 2026Q1" in result.diagnostics.facts
    (chart,) = frbus_charts(result.estimates, "Toy")
    assert "SEP-consistent" in chart.figure.axes[1].get_legend_handles_labels()[1]


def test_model_based_estimates_never_see_their_own_quarter(toy, result):
    model, data = toy
    changed = data.copy()
    changed.loc["2022Q1":] += 1
    dates = dict.fromkeys(["centred", "drift"], pd.PeriodIndex(["2022Q1"], freq="Q"))
    found = Frbus(model, changed, FrbusSettings()).rstar(dates)[0]
    assert_allclose(
        found.iloc[0],
        result.estimates.loc["2022Q1", ["rstar_short_run", "rstar_short_run_drift"]].astype(float),
    )


def test_a_mean_of_too_few_residuals_is_refused_unless_allowed(toy):
    model, data = toy
    shocked = data.copy()
    shocked.loc["2009Q1", "demand"] += 10

    def warnings(**changes):
        settings = FrbusSettings(sample_start="2025Q1", draws=100, **changes)
        return estimate(model, shocked, settings, np.random.default_rng(1)).diagnostics.warnings

    window = {"residuals_start": "2009Q1", "residuals_end": "2009Q2"}
    with pytest.raises(EstimationError, match=r"not identified.*widen residuals_start"):
        warnings(**window)
    assert "not identified" in warnings(allow_unidentified=True, **window)[0]
    assert not warnings()


def test_the_switches_fix_the_real_rate_and_choose_the_fiscal_rule(toy):
    model, data = toy
    other_regime = data.assign(dmptay=1.0, dfpdbt=1.0, trpt=np.arange(len(data), dtype=float), rstar=1.0)
    database = Frbus(model, other_regime, FrbusSettings()).database
    for variant, fiscal in {"centred": [1, 0, 0], "tracking": [0, 0, 1]}.items():
        scenarios = database.scenarios(variant, DATES[:1])
        last = {name: scenarios.values[row, -1, 0] for name, row in model.rows.items()}
        assert [last[name] for name in ("dmprr", "dmptay", "dfpex", "dfpdbt", "dfpsrp")] == [1, 0, *fiscal]
        assert last["rffmin"] < -100
        assert not scenarios.residuals[model.rows["rffrule"]].any()
        if variant == "centred":
            assert last["trptx"] == other_regime.at[DATES[0] - 1, "trpt"]
            assert not scenarios.residuals[model.rows["rstar"]].any()


def test_a_hole_in_the_database_is_a_missing_value_with_its_reason(toy):
    model, data = toy
    holed = data.copy()
    holed.loc["1989Q4", "demand"] = np.nan
    rstar, failures = Frbus(model, holed, FrbusSettings()).rstar({"zero": DATES})
    assert rstar["zero"].isna().tolist() == [True, False]
    assert failures == ["No zero estimate for 1990Q1: the database gives no demand."]
    with pytest.raises(InputError, match="no historical residual for xgap2 in 1989Q4"):
        Frbus(model, holed, FrbusSettings()).rstar({"centred": DATES})


@pytest.mark.parametrize(
    ("gap", "rate", "reason"),
    [
        ("5 + log(2 - rrff)", 2 - np.exp(-5), ""),  # The first steps leave the domain.
        ("1 + log(-1 - rrff)", -1 - np.exp(-1), ""),  # So does the starting rate.
        ("log(-1 - rrff*rrff)", np.nan, "no solution in quarter 1"),
        ("1 + exp(-rrff)", np.nan, "the gap is still"),
        ("rrff - 3", np.nan, "wrong sign"),
    ],
)
def test_hard_searches_converge_or_say_why(parse, gap, rate, reason):
    model = parse({"x": f"x = {gap}", "rrff": "rrff = rrfix"}, {"rrfix": 2})
    rates, reasons = closing_rates(Solver(model), Scenarios(np.zeros((3, 13, 1)), np.zeros((2, 12, 1))), "x")
    assert_allclose(rates, rate, atol=1e-7)
    assert reason in reasons.get(0, "")


@pytest.mark.parametrize(
    ("settings", "dropped", "message"),
    [
        ({"sample_start": "1975Q1"}, [], "needs data from 1970Q4"),
        ({"sample_start": "2027Q1"}, [], "history ends in 2025Q4"),
        ({"gap_variable": "xgap"}, [], "model file lacks xgap"),
        ({}, ["demand"], "database lacks demand"),
    ],
)
def test_impossible_requests(toy, settings, dropped, message):
    with pytest.raises(InputError, match=message):
        estimate(toy[0], toy[1].drop(columns=dropped), FrbusSettings(**settings), np.random.default_rng(1))


@pytest.mark.thorough
def test_the_workflow_takes_a_baseline_through_frbus(toy_vintage, workflow, tmp_path):
    """On a vintage with no Greenbooks. A closed gap at a constant rate makes that rate r*."""
    quarters = pd.period_range("2026Q2", periods=12, freq="Q", name="date")
    models = {"greenbook": {"baseline": "staff.csv"}, "frbus": {"sample_start": "2025Q1"}}
    config = {"vintage": str(toy_vintage), "models": models}
    target = f"results/{toy_vintage.name}/greenbook/estimates.parquet"
    for rate in (1.25, 2.5):
        pd.DataFrame({"output_gap": np.linspace(1, 0, 12), "real_rate": rate}, quarters).to_csv(
            tmp_path / "staff.csv"
        )
        workflow(tmp_path, target, config=config, cores=1)
        assert read_table(tmp_path / target).loc["2026Q2", "rstar_short_run"] == pytest.approx(rate)
