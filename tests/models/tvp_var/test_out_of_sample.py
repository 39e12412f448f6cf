"""The kept draws, and the filter that goes on from them."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rstar.core.seeds import generator
from rstar.models.tvp_var import sampling
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import difference
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.out_of_sample import TerminalPosterior, filter_forward, project
from rstar.models.tvp_var.prior import regressors
from rstar.models.tvp_var.projection import Projector


def test_keeping_draws_leaves_the_chain_as_it_was(small, economy, monkeypatch):
    monkeypatch.setattr(sampling, "TERMINAL_DRAWS", 15)
    settings = small()
    problem = prepare(economy, settings, 0)[0]
    plain, stopped, stepped = (Chain(problem, settings, generator(0, "chain")) for _ in range(3))
    for chain in (plain, stopped, stepped):
        chain.discard(settings.sampler.burn_in)
    terminal = sampling.TerminalDraws(stopped, settings)
    assert_array_equal(np.hstack([terminal.record(13), terminal.record(17)]), plain.record(30))
    draws = [state.theta[-1].copy() for state in stepped.run(30)]
    assert_array_equal(terminal.arrays["last_theta"], draws[3::4])


def invented(seed, spread=0.02):
    rng = np.random.default_rng(seed)
    mean = np.hstack([[[0.8], [2], [0.4]], 0.6 * np.eye(3), np.zeros((3, 3))]).ravel()
    root = 0.3 * np.eye(3) + 0.1 * rng.random((3, 3))
    return TerminalPosterior(
        mean + spread * rng.normal(size=(50, 21)), spread**2 / 9 * np.eye(21), root @ root.T
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_filter_gives_the_mean_of_the_joint_normal(small, economy, seed):
    """Cov(θₛ, θₜ) = P + min(s, t) Q, so the last θ is one regression on all the new periods."""
    settings, posterior, data = small(), invented(seed), economy.iloc[: 30 + seed, :3]
    periods, y = np.arange(1, 5), data.to_numpy()
    Z = [np.kron(np.eye(3), x) for x in regressors(y, 2)[-4:]]
    P, mean = np.cov(posterior.theta.T), posterior.theta.mean(axis=0)
    S = np.block([[Z[s - 1] @ (P + min(s, t) * posterior.Q) @ Z[t - 1].T for t in periods] for s in periods])
    C = np.hstack([(P + t * posterior.Q) @ Z[t - 1].T for t in periods])
    shift = C @ np.linalg.solve(S + np.kron(np.eye(4), posterior.Omega), y[-4:].ravel() - np.vstack(Z) @ mean)
    forward = filter_forward(posterior, data.iloc[:-4], data.iloc[-4:], settings)
    assert forward.rstar.iloc[-1] == pytest.approx(project(posterior.theta + shift, y, settings), abs=1e-9)
    assert_allclose(forward.values, data.iloc[-4:])


@pytest.mark.parametrize("differenced", [[], ["unemployment"], ["real_rate"]])
def test_the_projection_is_the_samplers(small, economy, differenced):
    settings, theta, levels = (
        small(differenced=differenced),
        invented(0).theta[:1],
        economy.iloc[:, :3].to_numpy(),
    )
    y = difference(levels, settings)
    expected = Projector(y, levels[-len(y) :], settings)(theta)[0, -1]
    assert project(theta, levels, settings) == pytest.approx(expected, rel=1e-4)


def test_a_value_left_out_takes_its_expectation_and_a_huge_one_moves_little(small, economy):
    settings, posterior, history = small(), invented(0), economy.iloc[:, :3]

    def step(*errors):
        future = pd.DataFrame([errors], history.index[-1:] + 1, history.columns)
        return filter_forward(posterior, history, future, settings, are_surprises=True)

    fixed = invented(0, spread=0)
    future = pd.DataFrame([[1, np.nan, np.nan]], history.index[-1:] + 1, history.columns)
    forward = filter_forward(fixed, history, future, settings, are_surprises=True)
    assert_allclose((forward.values - forward.expected).iloc[0], fixed.Omega[0] / fixed.Omega[0, 0])
    none, usual, huge = (step(0, 0, size).rstar.iloc[-1] for size in (0, 0.5, 30))
    assert abs(huge - none) < abs(usual - none)
