"""Joint draws of r*: the simulation smoother against a closed form, and the draws against the bands."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import block_diag

from rstar.analysis.identity import changed_settings
from rstar.models import lw
from rstar.models.lw.kalman import System
from rstar.models.lw.sample import prepare
from rstar.models.lw.simulation_smoother import draw_states
from rstar.models.lw.standard_errors import draw_systems
from rstar.pipeline.acceptances import basis

from .test_kalman import in_statsmodels, random_model

# Draws of a3 near zero give r* tails so heavy that no Monte Carlo error can be estimated, hence the bound.
FIXED = lw.Settings(lambda_g=0.06, lambda_z=0.02, a3_max=-0.05, draws=1000)


def posterior(data, system):
    """The mean and covariance of all the states at all dates, by conditioning one large normal vector."""
    periods = len(data.observed)
    powers = [np.linalg.matrix_power(data.transition, lag) for lag in range(periods + 1)]
    effects = np.block(
        [[powers[t - s] * (s <= t) for s in range(periods + 1)] for t in range(1, periods + 1)]
    )
    mean = effects @ np.concatenate([system.mean, *[system.drift] * periods])
    covariance = effects @ block_diag(system.covariance, *[system.shocks] * periods) @ effects.T
    loadings = np.kron(np.eye(periods), system.loadings)
    errors = (data.observed - data.regressors @ system.coefficients.T).ravel() - loadings @ mean
    variance = loadings @ covariance @ loadings.T + np.diag(system.noise[data.regime].ravel())
    gain = np.linalg.solve(variance, loadings @ covariance).T
    return mean + gain @ errors, covariance - gain @ loadings @ covariance


@pytest.mark.parametrize("seed", [0, 3])
def test_draws_have_the_closed_form_mean_and_covariance_across_states_and_dates(seed):
    data, system = random_model(seed)
    # A persistent state makes the covariances across dates large enough to tell from zero.
    transition = 0.8 * np.eye(len(system.mean)) + 0.2 * data.transition
    data = data._replace(observed=data.observed[:8], regressors=data.regressors[:8], regime=data.regime[:8])
    data, count = data._replace(transition=transition), 3000
    systems = System(*(np.repeat(matrix[None], count, axis=0) for matrix in system))
    draws = draw_states(data, systems, np.arange(len(system.mean)), np.random.default_rng(1))
    mean, covariance = posterior(data, system)

    sd = np.sqrt(np.diag(covariance))
    scores, correlation = (draws.reshape(count, -1) - mean) / sd, covariance / np.outer(sd, sd)
    assert np.diagonal(correlation, len(system.mean)).max() > 0.5
    # Four standard errors, which are at most √(1/count) for a mean and √(2/count) for a covariance.
    assert_allclose(scores.mean(axis=0), 0, atol=4 * np.sqrt(1 / count))
    assert_allclose(scores.T @ scores / count, correlation, atol=4 * np.sqrt(2 / count))


@pytest.fixture(scope="module")
def drawn(data):
    return lw.estimate(data, FIXED.with_changes(path_draws=1000))


def left_out_of_the_official_variance(data, fit):
    """The official variance of r* has neither c nor the covariance of g and z, and is the next quarter's."""
    stage, systems, cs, _ = draw_systems(prepare(data, FIXED), fit, 40, np.random.default_rng(0))
    gaps = []
    for c, *matrices in zip(cs, *systems, strict=True):
        p = in_statsmodels(stage.data, System(*matrices)).smoothed_state_cov
        gg, gz, zz = p[stage.g, stage.g], p[stage.g, stage.z], p[stage.z, stage.z]
        official = 16 * gg + zz
        gaps.append(16 * c**2 * gg + 8 * c * gz + zz - np.append(official[1:], official[-1]))
    return np.mean(gaps, axis=0)


@pytest.mark.thorough
def test_the_draws_reproduce_the_two_sided_band(data, drawn):
    estimates, paths = drawn.estimates, drawn.path_draws
    assert paths.shape == (len(estimates), 1000) and paths.index.equals(estimates.index)
    squares = paths.sub(estimates["rstar_two_sided"], axis="index") ** 2
    expected = estimates["rstar_se"] ** 2 + left_out_of_the_official_variance(data, drawn.stages[3])
    gaps = (squares.mean(axis="columns") - expected) / squares.sem(axis="columns")
    assert gaps.abs().max() < 4


def test_asking_for_draws_changes_nothing_else(data, drawn):
    plain = lw.estimate(data, FIXED)
    pd.testing.assert_frame_equal(drawn.estimates, plain.estimates, check_exact=True)
    assert plain.path_draws.empty and drawn.diagnostics.facts == plain.diagnostics.facts
    assert not list(changed_settings(FIXED, FIXED.with_changes(path_draws=1000)))
    assert "path_draws" not in FIXED.model_dump()
    assert basis({}, {"lw": FIXED.with_changes(path_draws=9).model_dump()}) == basis(
        {}, {"lw": FIXED.model_dump()}
    )
