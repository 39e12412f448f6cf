import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from rstar.models.lw.kalman import Data, System, run_filter, run_smoother
from rstar.models.lw.kalman_batch import smooth_many

SEEDS = st.integers(0, 2**32 - 1)


def random_model(seed):
    """Any size, a sparse transition, two regimes of noise, and shocks that may be singular."""
    rng = np.random.default_rng(seed)
    n, series, periods = rng.integers(1, 8), rng.integers(1, 4), 30
    transition = rng.normal(size=(n, n)) * (rng.random((n, n)) < 0.5) / (n + 1)
    data = Data(
        rng.normal(size=(periods, series)),
        rng.normal(size=(periods, 3)),
        rng.integers(0, 2, periods),
        transition,
    )
    shocks, initial = rng.normal(size=(n, rng.integers(1, n + 1))), rng.normal(size=(n, n))
    system = System(
        coefficients=rng.normal(size=(series, 3)),
        loadings=rng.normal(size=(series, n)) * (rng.random((series, n)) < 0.8),
        noise=rng.uniform(0.2, 2, (2, series)),
        drift=rng.normal(size=n),
        shocks=shocks @ shocks.T,
        mean=rng.normal(size=n),
        covariance=initial @ initial.T,
    )
    return data, system


def in_statsmodels(data, system):
    f, n = data.transition, len(system.drift)
    peer = KalmanSmoother(data.observed.shape[1], n, tolerance=0)
    peer.bind(data.observed.copy())
    peer["design"], peer["transition"], peer["selection"] = system.loadings, f, np.eye(n)
    peer["state_intercept"], peer["state_cov"] = system.drift, system.shocks
    peer["obs_intercept"] = system.coefficients @ data.regressors.T
    peer["obs_cov"] = np.stack([np.diag(system.noise[regime]) for regime in data.regime], axis=-1)
    peer.initialize_known(f @ system.mean + system.drift, f @ system.covariance @ f.T + system.shocks)
    return peer.smooth()


@given(SEEDS)
def test_filter_and_smoother_agree_with_statsmodels(seed):
    data, system = random_model(seed)
    expected, n = in_statsmodels(data, system), len(system.drift)
    filtered = run_filter(data, system)
    smoothed = run_smoother(data, system, filtered, np.arange(n))
    assert_allclose(filtered.log_likelihoods, expected.llf_obs, atol=1e-9)
    assert_allclose(filtered.means[:, -1], expected.filtered_state.T, atol=1e-9)
    assert_allclose(smoothed.means, expected.smoothed_state.T, atol=1e-9)
    assert_allclose(smoothed.variances, np.diagonal(expected.smoothed_state_cov), atol=1e-9)


@given(SEEDS, st.integers(1, 40))
def test_systems_side_by_side_give_what_each_gives_alone(seed, count):
    data, system = random_model(seed)
    rng = np.random.default_rng(seed)
    # Like a trend's oldest lag, these entries serve only the first observation.
    oldest = rng.random(len(system.drift)) < 0.4
    data.transition[:, oldest] = system.loadings[1:, oldest] = 0
    systems = [System(*(matrix * rng.uniform(0.5, 2) for matrix in system)) for _ in range(count)]
    states = rng.permutation(len(system.drift))[:3]
    blocks = smooth_many(data, System(*map(np.array, zip(*systems, strict=True))), states)
    means, variances = (np.concatenate(parts, axis=-1).T for parts in zip(*blocks, strict=True))
    alone = [run_smoother(data, each, run_filter(data, each), states) for each in systems]
    assert_allclose(means[..., 1], [smoothed.means for smoothed in alone], atol=1e-9)
    assert_allclose(variances[..., 1], [smoothed.variances for smoothed in alone], atol=1e-9)
    filtered = [run_filter(data, each).means[:, -1, states] for each in systems]
    assert_allclose(means[..., 0], filtered, atol=1e-9)
    covariances = in_statsmodels(data, systems[-1]).filtered_state_cov
    assert_allclose(variances[-1, ..., 0], np.diagonal(covariances)[:, states], atol=1e-9)


@given(SEEDS)
def test_gradient_matches_a_finite_difference_in_a_random_direction(seed):
    data, system = random_model(seed)
    rng = np.random.default_rng(seed)
    direction = System(*(rng.normal(size=matrix.shape) for matrix in system))
    direction = direction._replace(
        shocks=direction.shocks + direction.shocks.T, covariance=direction.covariance + direction.covariance.T
    )

    def log_likelihood(step):
        moved = System(*(matrix + step * change for matrix, change in zip(system, direction, strict=True)))
        return run_filter(data, moved).log_likelihoods.sum()

    gradient = run_smoother(data, system, run_filter(data, system), np.arange(0)).gradient
    slope = sum((by * change).sum() for by, change in zip(gradient, direction, strict=True))
    assert_allclose(slope, (log_likelihood(1e-6) - log_likelihood(-1e-6)) / 2e-6, rtol=1e-5, atol=1e-5)
