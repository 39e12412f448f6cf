"""On economies drawn from the prior, the posterior must be right on average. Planted faults must show."""

import numpy as np
import pandas as pd
import pytest

from rstar.models.hlw_bayes import states
from rstar.models.hlw_bayes.posterior import Posterior

from .calibration import departures, scores, simulate, state_scores

pytestmark = pytest.mark.thorough

LIMIT = 4
"""Standard errors. Chance exceeds it in about one of 400 runs of 40 statistics."""


class QuarterlySigmaG(Posterior):
    def systems(self, values):
        systems = super().systems(values)
        systems.shocks[:, 3, 3] *= 16
        return systems


class NoJacobian(Posterior):
    def energy(self, coordinates):
        energy, gradient = super().energy(coordinates)
        shares = 1 / (1 + np.exp(-coordinates[:2]))
        gradient[:2] += [1, 2] - shares * [2, 3]
        return energy + np.log(shares.prod() * (1 - shares).prod() * shares[1]), gradient


class KappaUnsquared(Posterior):
    def systems(self, values):
        systems = super().systems(values)
        systems.noise[:] = np.sqrt(systems.noise * systems.noise[:, :1])
        return systems


@pytest.fixture(scope="module")
def economies():
    rng = np.random.default_rng(2017)
    return [simulate(rng) for _ in range(400)]


def true_values(economy, posterior):
    return np.array([[economy.truth[name] for name in posterior.prior.names]])


def true_coordinates(economy, posterior):
    priors = posterior.prior.marginals.items()
    w = [
        prior.centre + prior.sign * prior.spread * prior.score(economy.truth[name]) for name, prior in priors
    ]
    return posterior.prior.coordinates(np.array(w))


def stein_departure(economies, kind):
    """Over draws of u and the data, the energy's gradient has mean 0, and covariance 1 with u."""
    posteriors = [economy.posterior(kind) for economy in economies]
    points = np.array([*map(true_coordinates, economies, posteriors)])
    gradients = np.array([*(each.energy(point)[1] for each, point in zip(posteriors, points, strict=True))])
    zeros = pd.DataFrame(np.hstack([gradients, (points - points.mean(axis=0)) * gradients - 1]))
    return (zeros.mean() / zeros.sem()).abs().max()


def test_the_density_is_that_of_the_simulated_economies(economies):
    assert stein_departure(economies, Posterior) < LIMIT


@pytest.mark.parametrize("fault", [QuarterlySigmaG, NoJacobian, KappaUnsquared])
def test_a_fault_in_the_density_shows(economies, fault):
    assert stein_departure(economies, fault) > LIMIT


def state_departure(economies):
    rows = []
    for economy in economies:
        posterior = economy.posterior()
        rows.append(state_scores(economy, posterior, true_values(economy, posterior)))
    return departures(rows).abs().max(axis=None)


def test_the_states_are_calibrated_at_the_true_parameters(economies):
    assert state_departure(economies) < LIMIT


def test_a_fault_in_the_states_shows(economies, monkeypatch):
    def quarterly_g(system, widen, original=states._with_rstar):
        widen[-1, 3] /= 4
        return original(system, widen)

    monkeypatch.setattr(states, "_with_rstar", quarterly_g)
    assert state_departure(economies[:100]) > LIMIT


def sampler_departure(economies, kind):
    rng = np.random.default_rng(1)
    return departures([scores(economy, rng, 20, kind) for economy in economies]).abs().max(axis=None)


def test_the_truth_ranks_evenly_among_the_samplers_draws(economies):
    assert sampler_departure(economies[:20], Posterior) < LIMIT


def test_a_fault_shows_in_the_ranks(economies):
    class CountedFourTimes(Posterior):
        def energy(self, coordinates):
            return tuple(4 * part for part in super().energy(coordinates))

    assert sampler_departure(economies[:20], CountedFourTimes) > LIMIT
