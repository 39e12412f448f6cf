"""The samplers' released helpers, which the project itself does not call."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rstar.hlw_bayes.posterior import Posterior
from rstar.hlw_bayes.sampling import sample_chain
from rstar.tvp_var.mixing import error_of_mean, rhat
from rstar.tvp_var.mixtures import MIXTURES, draw_components
from rstar.tvp_var.projection import is_explosive
from scipy import signal, stats
from statsmodels.tsa.vector_ar.var_model import is_stable

from rstar.settings.hlw_bayes import BayesSettings
from tests.models.hlw_bayes.calibration import simulate
from tests.models.tvp_var.roots import lag_matrices


@given(st.integers(0, 1000))
def test_explosive_agrees_with_statsmodels(seed):
    theta = np.random.default_rng(seed).normal(scale=0.35, size=21)
    assert is_explosive(theta, 3) != is_stable(lag_matrices(theta, 3))


def test_the_diagnostics_of_each_row_match_those_of_an_autoregression():
    draws = signal.lfilter([1], [1, -0.5], np.random.default_rng(0).normal(size=(2, 4, 4000)))
    draws[1, 0] += 3
    assert rhat(draws)[0] < 1.01 < 1.3 < rhat(draws)[1]
    assert error_of_mean(draws)[0] == pytest.approx(1 / (1 - 0.5) / np.sqrt(16_000), rel=0.1)


def test_components_follow_bayes_rule():
    weight, mean, variance = MIXTURES["omori"].T
    drawn = draw_components(np.full(50_000, -1.5), MIXTURES["omori"], np.random.default_rng(1))
    posterior = weight * stats.norm.pdf(-1.5, mean, np.sqrt(variance))
    np.testing.assert_allclose(
        np.bincount(drawn, minlength=10) / 50_000, posterior / posterior.sum(), atol=0.01
    )


def test_a_chain_of_hlw_with_priors_has_its_share_of_the_draws():
    settings = BayesSettings(sampler={"chains": 2, "burn_in": 20, "draws": 40})
    posterior = Posterior(simulate(np.random.default_rng(3)).sample, settings)
    chain = sample_chain(posterior, settings.sampler, np.random.default_rng(0))
    assert chain.values.shape == (20, len(posterior.prior.names))
