"""The estimator against computations that share none of its code, on the sample alone."""

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from rstar.models import lw
from rstar.models.lw import signal_to_noise
from rstar.models.lw.sample import prepare
from rstar.models.lw.standard_errors import standard_errors
from rstar.settings.lw import Lw

END = "2024Q4"


@pytest.fixture(scope="module")
def table(data):
    return data.loc[:END]


@pytest.fixture(scope="module")
def fitted(table):
    return lw.estimate(table, Lw(draws=0))


def kappas(p, dates):
    return np.array([p.get(f"kappa_{date.year}", 1) if str(date) >= "2020Q2" else 1 for date in dates])


def peer(table, fit, p, mean, covariance):
    """Stage 3 in statsmodels, written from the equations in docs/methods/lw.md."""
    dates, y, pi, d = fit.smoothed.index, 100 * table["log_gdp"], table["inflation"], table["covid"]
    net, rate = y - p["phi"] * d, table["interest_rate"] - table["expected_inflation"]
    output = (
        p["phi"] * d
        + p["a1"] * net.shift(1)
        + p["a2"] * net.shift(2)
        + p["a3"] * rate.rolling(2).mean().shift(1)
    )
    prices = p["b1"] * pi.shift(1) + p["b2"] * pi.rolling(3).mean().shift(2) + p["b3"] * net.shift(1)
    prices += (1 - p["b1"] - p["b2"]) * pi.rolling(4).mean().shift(5) + p["b4"] * (
        table["oil_inflation"] - pi
    ).shift(1)
    f = np.kron(np.eye(3), [[1, 0, 0], [1, 0, 0], [0, 1, 0]])
    f[0, 3] = 1
    sigmas = p["sigma4"], fit.lambda_g * p["sigma4"], fit.lambda_z * p["sigma1"] / p["a3"]
    q = np.diag(np.kron(sigmas, [1, 0, 0]) ** 2)
    on_g, on_z = -2 * p["c"] * p["a3"], -p["a3"] / 2

    model = KalmanSmoother(2, 9, tolerance=0)
    model.bind(np.column_stack([(y - output)[dates], (pi - prices)[dates]]))
    model["design"] = np.array(
        [[1, -p["a1"], -p["a2"], 0, on_g, on_g, 0, on_z, on_z], -p["b3"] * np.eye(9)[1]]
    )
    model["transition"], model["selection"], model["state_cov"] = f, np.eye(9), q
    model["obs_cov"] = np.diag([p["sigma1"] ** 2, p["sigma2"] ** 2])[..., None] * kappas(p, dates) ** 2
    model.initialize_known(f @ mean, f @ covariance @ f.T + q)
    return model.smooth()


@pytest.fixture(scope="module")
def at_estimate(table, fitted):
    """The peer at the estimate, and the parameters' covariance from its scores."""
    fit = fitted.stages[3]
    trend = sm.tsa.filters.hpfilter(100 * table.loc["1960Q1":, "log_gdp"].to_numpy(), 36000)[1][3::-1]
    start = np.concatenate([trend[:3], -np.diff(trend), np.zeros(3)]), np.array(fit.initial_covariance)

    def moved(name, step):
        return peer(table, fit, fit.parameters | {name: fit.parameters[name] + step}, *start).llf_obs

    scores = np.array([(moved(name, 1e-5) - moved(name, -1e-5)) / 2e-5 for name in fit.parameters])
    return peer(table, fit, fit.parameters, *start), np.linalg.inv(scores @ scores.T)


def test_stage3_and_its_parameters_errors_agree_with_statsmodels(fitted, at_estimate):
    fit, (smoothed, covariance) = fitted.stages[3], at_estimate
    assert fit.log_likelihood == pytest.approx(smoothed.llf, abs=1e-5)
    for side, states in (("one", smoothed.filtered_state), ("two", smoothed.smoothed_state)):
        rstar = 4 * fit.parameters["c"] * states[3] + states[6]
        assert_allclose(fitted.estimates[f"rstar_{side}_sided"], rstar, atol=1e-5)
    rows, errors = fitted.parameters.loc[list(fit.parameters)], np.sqrt(np.diag(covariance))
    assert_allclose(rows["standard_error"], errors, rtol=2e-3)
    null = [name.startswith("kappa") for name in rows.index]
    assert_allclose(rows["t_statistic"], (rows["estimate"] - null) / errors, rtol=2e-3)


def test_states_errors_agree_with_a_plain_monte_carlo_in_statsmodels(table, fitted, at_estimate):
    fit, (smoothed, covariance), draws = fitted.stages[3], at_estimate, 21
    rng, predicted = np.random.default_rng(7), smoothed.predicted_state_cov[..., 0]

    def normal(centre, spread):
        values, vectors = np.linalg.eigh(spread)
        root = (vectors * np.where(vectors[0] < 0, -1, 1) * np.sqrt(values.clip(0)))[:, ::-1]
        return centre + root @ rng.standard_normal(len(root))

    def series(states, c):
        return np.array([states[0], 4 * c * states[3] + states[6], 4 * states[3]])

    squares, one_sided = [], []
    while len(squares) < draws:
        p = dict(zip(fit.parameters, normal(list(fit.parameters.values()), covariance), strict=True))
        if p["a3"] > -0.0025 or p["b3"] < 0.025 or p["a1"] + p["a2"] >= 1 or kappas(p, table.index).min() < 1:
            continue
        drawn = peer(table, fit, p, normal(smoothed.smoothed_state[:, 0], predicted), predicted)
        ystar, g, z = np.diagonal(drawn.smoothed_state_cov).T[[0, 3, 6]]
        variances = np.array([ystar, 16 * g + z, 16 * g])
        distances = series(drawn.smoothed_state, p["c"]) - series(
            smoothed.smoothed_state, fit.parameters["c"]
        )
        squares.append(distances**2 + np.column_stack([variances[:, 1:], variances[:, -1]]))
        ystar, g, z = np.diagonal(drawn.filtered_state_cov).T[[0, 3, 6]]
        moved = series(drawn.filtered_state, p["c"]) - series(smoothed.filtered_state, fit.parameters["c"])
        one_sided.append(moved**2 + np.array([ystar, 16 * g + z, 16 * g]))

    ours = standard_errors(prepare(table, Lw(draws=draws)), fit, np.random.default_rng(7))
    assert_allclose(ours[["ystar_se", "rstar_se", "g_se"]].T, np.sqrt(np.mean(squares, axis=0)), rtol=5e-3)
    assert_allclose(ours.filter(like="one_sided").T, np.sqrt(np.mean(one_sided, axis=0)), rtol=5e-3)


def walds(y, regressors, weights):
    """One regression for each break. The official programs count degrees of freedom by the weights."""
    dummies = (np.arange(len(y)) >= i for i in range(4, len(y) - 3))
    fits = [sm.WLS(y, np.column_stack([regressors, dummy]), weights).fit() for dummy in dummies]
    return [fit.tvalues[-1] ** 2 * (weights.sum() - len(fit.params)) / fit.df_resid for fit in fits]


def test_the_test_for_lambda_g_agrees_with_statsmodels(fitted):
    growth = 4 * np.diff(fitted.stages[1].smoothed["ystar"])
    ones = np.ones(len(growth))
    assert_allclose(
        signal_to_noise.lambda_g(fitted.stages[1]).tests["wald"], walds(growth, ones, ones), atol=1e-7
    )


def test_the_weighted_test_for_lambda_z_agrees_with_statsmodels(table, fitted):
    p, states = fitted.stages[2].parameters, fitted.stages[2].smoothed
    dates, potential = states.index, states["ystar"].reindex(table.index)
    potential[[dates[0] - 1, dates[0] - 2]] = states[["ystar_lag1", "ystar_lag2"]].iloc[0].to_numpy()
    gap = 100 * table["log_gdp"] - potential - p["phi"] * table["covid"]
    rate = (table["interest_rate"] - table["expected_inflation"]).rolling(2).mean()
    lagged = [series[dates] for series in (gap.shift(1), gap.shift(2), rate.shift(1))]
    regressors = sm.add_constant(np.column_stack([*lagged, states["g"]]))
    expected = walds(gap[dates].to_numpy(), regressors, 1 / kappas(p, dates) ** 2)
    ours = signal_to_noise.lambda_z(prepare(table, Lw()), fitted.stages[2])
    assert_allclose(ours.tests["wald"], expected, atol=1e-7)


# Not published figures: these are the sample's values from code that reproduced the New York Fed's.
@pytest.mark.parametrize(
    ("specification", "end", "expected"),
    [
        ("lw2023", END, [0.05913, 0.013847, 0.74898, 0.582]),
        ("hlw2023", END, [0.038577, 0.023869, 0.6859, 0.453867]),
        ("lw2003", "2019Q4", [0.047432, 0.029888, 0.417016, 0.52043]),
        ("hlw2017", "2019Q4", [0.035034, 0.03315, 0.562259, 0.454578]),
    ],
)
def test_each_specification_keeps_its_values_on_the_sample(data, specification, end, expected):
    result = lw.estimate(data.loc[:end], Lw(specification=specification, r_seed=50, draws=100))
    ratios = result.parameters["estimate"][["lambda_g", "lambda_z"]]
    assert_allclose([*ratios, *result.estimates[["rstar_one_sided", "g_se"]].iloc[-1]], expected, atol=2e-5)
