"""The density, the priors and the states against scipy, statsmodels and differences."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats
from statsmodels.tsa.filters.hp_filter import hpfilter
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.states import Mixture, mixtures
from rstar.settings.hlw_bayes import BayesSettings

points = arrays(float, 15, elements=st.floats(-2, 2))


@given(points)
def test_the_gradient_is_exact(economy, point):
    posterior = economy.posterior()
    steps = 1e-5 * np.eye(len(point))
    slopes = [
        (posterior.energy(point + step)[0] - posterior.energy(point - step)[0]) / 2e-5 for step in steps
    ]
    assert posterior.energy(point)[1] == pytest.approx(slopes, rel=1e-4, abs=1e-3)


@given(points)
def test_every_point_is_a_stationary_gap_with_the_right_signs(economy, point):
    prior = economy.posterior().prior
    p = dict(zip(prior.names, prior.at(3 * point[None])[0][0], strict=True))
    assert np.abs(np.roots([1, -p["a1"], p["a1"] - p["a1_plus_a2"]])).max() < 1
    assert p["a3"] < 0 < p["b3"]
    assert p["kappa_2021"] > 1


def test_overflow_is_an_infinite_energy(economy):
    energy, gradient = economy.posterior().energy(np.full(15, 1e4))
    assert energy == np.inf
    assert np.isfinite(gradient).all()


def test_priors_are_scipys_and_widen_by_name(economy):
    priors = Posterior(economy.sample, BayesSettings(), {"minus_a3": 2, "c": 3}).prior.marginals
    x = np.array([0.03, 0.5, 1.4])
    assert priors["a3"].density(-x) == pytest.approx(stats.lognorm(0.8, scale=0.07).pdf(x))
    assert priors["a3"].value(np.array(1)) == pytest.approx(-0.07 * np.exp(-0.8))
    assert priors["c"].density(x) == pytest.approx(stats.norm(1, 0.45).pdf(x))
    assert priors["kappa_2020"].density(1 + x) == pytest.approx(stats.lognorm(1, scale=2).pdf(x))


def test_the_initial_state_follows_the_trend_and_the_first_ten_years_real_rate(economy):
    data = economy.data
    trend = hpfilter(100 * data["log_gdp"].to_numpy(), 36000)[1]
    real_rate = (data["interest_rate"] - data["expected_inflation"]).rolling(2).mean().iloc[3:43].mean()
    growth = trend[3] - trend[2]
    posterior = Posterior(economy.sample, BayesSettings())
    assert posterior.initial_mean[[0, 3, 6, 8]] == pytest.approx(
        [trend[3], growth, *[real_rate - 4 * growth] * 2]
    )

    given = Posterior(
        economy.sample, BayesSettings(initial={"z_mean": 0, "z_sd": 3, "g_sd": 2, "ystar_sd": 1})
    )
    assert given.initial_mean[6:].tolist() == [0, 0, 0]
    assert given.initial_covariance[[0, 3, 6], [2, 5, 8]].tolist() == [1, 0.25, 9]


def test_rstar_has_statsmodels_mean_and_variance(economy):
    posterior = economy.posterior()
    values = np.array([[economy.truth[name] for name in posterior.prior.names]])
    system = [matrices[0] for matrices in posterior.systems(values)]
    coefficients, loadings, noise, _, shocks, mean, covariance = system
    observed, regressors, regime, transition = posterior.stage.data

    model = KalmanSmoother(2, 9, 9, tolerance=0)
    model.bind(np.ascontiguousarray(observed - regressors @ coefficients.T))
    model["design"], model["transition"] = loadings, transition
    model["selection"], model["state_cov"] = np.eye(9), shocks
    model["obs_cov"] = noise[regime].T * np.eye(2)[..., None]
    model.initialize_known(transition @ mean, transition @ covariance @ transition.T + shocks)
    peer = model.smooth()

    weights = np.array([0, 0, 0, 4 * economy.truth["c"], 0, 0, 1, 0, 0])
    found = mixtures(posterior, values)
    for side, states, covariances in (
        ("one_sided", peer.filtered_state, peer.filtered_state_cov),
        ("two_sided", peer.smoothed_state, peer.smoothed_state_cov),
    ):
        variance = np.einsum("i,ijt,j->t", weights, covariances, weights)
        assert found[f"rstar_{side}"].mean() == pytest.approx(weights @ states, abs=1e-7)
        assert found[f"rstar_{side}"].sd() == pytest.approx(np.sqrt(variance), abs=1e-7)


@given(
    arrays(float, (2, 5), elements=st.floats(-50, 50)),
    arrays(float, (2, 5), elements=st.floats(0.1, 10)),
    st.floats(0.005, 0.995),
)
def test_a_mixture_has_scipys_moments_and_quantiles(means, sds, probability):
    mixture = Mixture(means, sds)
    peer = stats.Mixture([stats.Normal(mu=mu, sigma=sd) for mu, sd in zip(means[1], sds[1], strict=True)])
    assert mixture.sd()[1] == pytest.approx(peer.standard_deviation())
    assert peer.cdf(mixture.quantile(probability)[1]) == pytest.approx(probability, abs=1e-3)
