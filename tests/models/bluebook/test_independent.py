"""Each equation, standard error and contribution, against a computation that shares no code with it."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose
from scipy.stats import norm

from rstar.models.bluebook import estimate
from rstar.models.bluebook.small import decompose
from rstar.settings.bluebook import SimpleSettings, SmallSettings

SYMBOLS = {
    "output_gap": "x", "real_rate": "r", "real_bond_rate": "b", "potential_growth": "g",
    "equity_premium": "q", "surplus": "s", "surplus_target": "target",
}  # fmt: skip


@pytest.fixture(scope="module")
def lagged(economy):
    """x1 is x(t−1), over the default sample."""
    data = economy.rename(columns=SYMBOLS)
    return pd.concat([data.shift(k).add_suffix(str(k)) for k in range(7)], axis=1)["1966Q1":"2019Q4"]


def run(economy, settings):
    return estimate(economy, settings, np.random.default_rng(0))


def test_the_equations_are_those_of_the_memo(economy, lagged):
    ours = run(economy, SmallSettings(draws=100)).parameters
    peers = {
        "a": smf.ols("x0 ~ x1 + I(b1 - g1) + q1 + I((s1 + s2 + s3 + s4) / 4)", lagged).fit(),
        "e": smf.ols("q0 ~ q1", lagged).fit(),
        "f": smf.glm("s0 ~ 0 + target1 + s1 + s2 + I((s3 + s4 + s5 + s6) / 4)", lagged).fit_constrained(
            (np.ones((1, 4)), [1])
        ),
    }
    for letter, peer in peers.items():
        own = ours[ours.index.str.startswith(letter)]
        assert_allclose(own[["estimate", "standard_error"]].T, [peer.params, peer.bse])
    peer = smf.ols("x0 ~ x1 + x2 + x3 + r1 + r2 + r3", lagged).fit()
    assert_allclose(run(economy, SimpleSettings(draws=100)).parameters["t_statistic"], peer.tvalues)


def test_the_error_from_coefficients_is_fiellers(economy, lagged):
    """−c/Σd is below m when c + mΣd is negative, and that is normal."""
    peer = sm.OLS(lagged["x0"], sm.add_constant(lagged[["x1", "x2", "x3", "r1", "r2", "r3"]])).fit()
    grid = np.linspace(-3, 8, 2001)
    contrasts = np.array([[1, 0, 0, 0, m, m, m] for m in grid])
    deviations = np.sqrt(np.einsum("ij,jk,ik->i", contrasts, peer.cov_params(), contrasts))
    lower, upper = np.interp([0.15, 0.85], norm.cdf(-(contrasts @ peer.params) / deviations), grid)
    errors = run(economy, SimpleSettings(draws=8000, uncertainty_start="2025Q1")).standard_errors
    assert errors.at["coefficients", "medium_run"] == pytest.approx((upper - lower) / 2, rel=0.04)


def test_printed_coefficients_give_the_memos_errors_from_potential_output(economy):
    settings = SimpleSettings(coefficients="printed", medium_run_gap_error=1, draws=100)
    result = run(economy, settings)
    errors = result.standard_errors
    assert_allclose(errors.loc["potential_output"], [1.19, 0.72], atol=0.005)
    assert_allclose(errors.loc["current_conditions"] ** 2, (errors.iloc[:2] ** 2).sum())
    for ending, probability in {"_lower": 0.15, "_upper_90": 0.95}.items():
        distance = result.estimates[f"rstar_short_run{ending}"] - result.estimates["rstar_short_run"]
        assert_allclose(distance, norm.ppf(probability) * errors.at["current_conditions", "short_run"])


def test_future_shocks_are_what_is_left_after_the_coefficients(economy):
    """The printed equation's error in the twelfth quarter, over the rate's effect, on data of its own."""
    rng, c = np.random.default_rng(3), [0.1934, 1.1035, 0.06259, -0.2260, 0.0388, -0.2849, 0.1633]
    x, r, shocks = np.zeros(len(economy)), rng.normal(2, 10, len(economy)), rng.normal(0, 0.7, len(economy))
    for t in range(3, len(x)):
        x[t] = np.dot(c, [1, *x[t - 3 : t][::-1], *r[t - 3 : t][::-1]]) + shocks[t]
    settings = SimpleSettings(coefficients="printed", uncertainty_start="2024Q1", allow_unidentified=True)
    errors = run(economy.assign(output_gap=x, real_rate=r), settings).standard_errors["short_run"]
    impulse = sm.tsa.ArmaProcess([1, *np.negative(c[1:4])]).impulse_response(12)
    effect = np.convolve(impulse, [0, *c[4:]])[:12].sum()
    deviation = pd.Series(shocks, economy.index)["1966Q1":"2004Q3"].std()
    expected = norm.ppf(0.85) * deviation * np.linalg.norm(impulse) / -effect
    assert errors["future_shocks"] == pytest.approx(expected, rel=0.08)
    assert errors["all_sources"] == pytest.approx(np.linalg.norm(errors.iloc[:3]))


def test_each_contribution_goes_to_its_own_cause(economy):
    past = economy.shift()["1966Q1":]
    parts = pd.DataFrame(
        {
            "growth": past["potential_growth"],
            "equity_premium": -0.7 * past["equity_premium"],
            "fiscal_policy": -0.2 * past["surplus"] - 0.1 * past["surplus_target"],
            "initial_conditions": 0.3 * past["output_gap"],
        }
    )
    pd.testing.assert_frame_equal(decompose(economy, parts.sum(axis=1)), parts - parts.mean(), atol=1e-9)
