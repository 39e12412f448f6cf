"""Geweke's (2004) test: sweeps that alternate with fresh data must leave the parameters with their prior."""

from dataclasses import replace

import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy import stats

from rstar.models._jit.workspace import compiled
from rstar.models.tvp_var import interweaving
from rstar.models.tvp_var.gibbs import Gibbs, GibbsState
from rstar.models.tvp_var.prior import Prior, RandomWalkPrior
from rstar.settings.tvp_var import SamplerSettings

pytestmark = pytest.mark.thorough

DATES, N, M = 5, 3, 2
LIMIT = 4
"""In standard errors. With 54 statistics, a correct sampler exceeds it about once in 300 runs."""


def walk(size, variance, drift):
    shape = 0.6 * np.eye(size) + 0.4
    return RandomWalkPrior(np.linspace(0.3, -0.2, size), variance * shape, 4 * drift * shape, size + 4)


PRIOR = Prior(walk(N * M, 0.1, 0.03), (walk(1, 0.2, 0.05), walk(2, 0.2, 0.05)), walk(N, 0.2, 0.05))
X = np.column_stack([np.ones(DATES), np.linspace(-1.5, 1, DATES)])


def draw_from_prior(count, rng):
    def draw(prior):
        size = len(prior.mean)
        drift = stats.invwishart(prior.freedom, prior.scale).rvs(count, rng).reshape(count, size, size)
        steps = rng.normal(size=(count, DATES, size)) @ np.linalg.cholesky(drift).mT
        steps[:, 0] = rng.multivariate_normal(prior.mean, prior.covariance, count)
        return steps.cumsum(axis=1), drift

    (theta, Q), (h, W) = draw(PRIOR.coefficients), draw(PRIOR.log_variances)
    Lambda, S = np.tile(np.eye(N), (count, DATES, 1, 1)), np.zeros((count, N, N, N))
    for j, prior in enumerate(PRIOR.relations, 1):
        Lambda[:, :, j, :j], S[:, j, :j, :j] = draw(prior)
    return [GibbsState(*parts) for parts in zip(theta, Lambda, h, Q, S, W, strict=True)]


def draw_data(state, rng):
    shocks = np.exp(state.h / 2) * rng.normal(size=(DATES, N))
    fit = state.theta.reshape(DATES, N, M) @ X[:, :, None]
    return (fit + np.linalg.solve(state.Lambda, shocks[:, :, None]))[:, :, 0]


def size_of_steps(path, drift):
    steps = np.diff(path, axis=0)
    return np.trace(np.linalg.solve(drift, steps.T @ steps))


def features(state, y):
    """Something of every block, and the shocks that tie them to the data."""
    e = y[-1] - state.theta[-1].reshape(N, M) @ X[-1]
    return [
        size_of_steps(state.theta, state.Q), size_of_steps(state.h, state.W),
        *state.theta[0, [0, 3]], *state.theta[-1, [1, 4]], state.theta[-1, 0] - state.theta[0, 0],
        *state.Lambda[0, 1:, 0], state.Lambda[-1, 2, 1], *state.h[0, :2], *state.h[-1, 1:],
        *np.log(state.Q.diagonal()[[0, 5]]), state.Q[0, 3], np.linalg.slogdet(state.Q)[1],
        *np.log([state.S[1, 0, 0], state.S[2, 1, 1]]), state.S[2, 0, 1],
        np.log(state.W[0, 0]), state.W[1, 2], np.linalg.slogdet(state.W)[1],
        *(state.Lambda[-1] @ e * np.exp(-state.h[-1] / 2)),
    ]  # fmt: skip


@pytest.fixture(scope="module")
def reference():
    rng = np.random.default_rng(0)
    return np.array([features(state, draw_data(state, rng)) for state in draw_from_prior(20_000, rng)])


def largest_gap(reference, sweeps, prior=PRIOR, moves=2):
    """The largest z-score of how often a feature is above its median, or between its quartiles."""
    rng = np.random.default_rng(1)
    (state,) = draw_from_prior(1, rng)
    # The finer mixture and no offset, since the test would otherwise see those approximations.
    settings = SamplerSettings(mixture="omori", offset=0, interweaving_moves=moves)
    sampler, draws = Gibbs(draw_data(state, rng), X, prior, settings), []
    for _ in range(sweeps):
        sampler.y = draw_data(state, rng)
        sampler.sweep(state, rng)
        draws.append(features(state, sampler.y))
    low, median, high = np.quantile(reference, [0.25, 0.5, 0.75], axis=0)
    events = np.hstack([draws > median, (draws > low) & (draws < high)]).T[:, None].astype(float)
    error = np.hypot(array_stats.mcse(events), 0.5 / np.sqrt(len(reference)))
    return np.abs((events.mean(axis=(1, 2)) - 0.5) / error).max()


@pytest.mark.parametrize(("moves", "sweeps"), [(2, 6000), (0, 3000)])
def test_sampler_keeps_the_joint_distribution(reference, moves, sweeps):
    assert largest_gap(reference, sweeps, moves=moves) < LIMIT


def test_one_degree_of_freedom_too_many_is_caught(reference):
    broken = replace(PRIOR.coefficients, freedom=PRIOR.coefficients.freedom + 1)
    assert largest_gap(reference, 1500, replace(PRIOR, coefficients=broken)) > LIMIT


def test_a_move_that_leaves_q_behind_is_caught(reference, monkeypatch):
    @compiled
    def leave_q(self):
        pass

    monkeypatch.setattr(interweaving.InterweavingStep, "_transform_Q", leave_q)
    assert largest_gap(reference, 1000) > LIMIT


def test_a_wrong_sign_in_the_relations_is_caught(reference, monkeypatch):
    @compiled
    def draw_with_wrong_sign(self):
        for is_before in (True, False):
            for t in range(DATES):
                self.e[t, 0] = -self.e[t, 0]
            if is_before:
                self.draw_rightly()

    monkeypatch.setattr(Gibbs, "draw_rightly", Gibbs._draw_relations, raising=False)
    monkeypatch.setattr(Gibbs, "_draw_relations", draw_with_wrong_sign)
    assert largest_gap(reference, 1000, moves=0) > LIMIT


@pytest.mark.parametrize(("surplus", "is_kept"), [(0, True), (1, False)])
def test_interweaving_alone_keeps_the_joint_distribution(surplus, is_kept):
    """Gibbs steps hide much of a faulty move, so move independent draws many times with nothing between."""
    rng, prior = np.random.default_rng(2), PRIOR.coefficients
    step = interweaving.InterweavingStep(X, replace(prior, freedom=prior.freedom + surplus))
    changes = []
    for state in draw_from_prior(600, rng):
        state.h -= 2
        y, roots = draw_data(state, rng), state.roots()
        e = y - (state.theta.reshape(DATES, N, M) @ X[:, :, None])[:, :, 0]
        before, start = features(state, y), state.theta.copy()
        step.move(state.theta, state.Q, e, np.linalg.inv(roots @ roots.mT), 10, rng)
        assert not np.allclose(state.theta, start)
        changes.append(np.round(np.abs(features(state, y)) - np.abs(before), 9))
    moved = np.array(changes)[:, np.any(changes, axis=0)]
    assert (stats.wilcoxon(moved).pvalue.min() > 0.001) == is_kept
