import numpy as np
import pytest

from rstar.models import hlw_bayes

from .calibration import simulate


@pytest.fixture(scope="session")
def economy():
    return simulate(np.random.default_rng(3))


@pytest.fixture(scope="session")
def short():
    """Settings with the shortest chains, and no second fit unless one is asked for."""

    def settings(**keys):
        sampler = {"chains": 2, "burn_in": 20, "draws": 40}
        return hlw_bayes.Settings(**{"sampler": sampler, "looser": {"priors": []}} | keys)

    return settings


@pytest.fixture(scope="session")
def result(economy):
    sampler = {"chains": 2, "burn_in": 30, "draws": 120}
    return hlw_bayes.estimate(economy.data, hlw_bayes.Settings(sampler=sampler, band=0.9), seed=1)
