import numpy as np
import pytest
from pydantic import ValidationError
from statsmodels.tsa.vector_ar.var_model import VAR

from rstar.core.errors import EstimationError
from rstar.models.tvp_var.prior import train
from rstar.settings.tvp_var import TvpVarSettings


def test_prior_is_least_squares_on_the_training_sample(economy, small):
    y = economy.iloc[:, :3].to_numpy()
    prior = train(y, small(prior={"extra_freedom": 0}), np.random.default_rng(0))
    fit = VAR(y[:32]).fit(2)
    np.testing.assert_allclose(prior.coefficients.mean, fit.params.T.ravel())
    variances = fit.stderr.T.ravel() ** 2 * fit.df_resid / 30
    np.testing.assert_allclose(prior.coefficients.covariance.diagonal(), 4 * variances)
    np.testing.assert_allclose(prior.coefficients.scale.diagonal(), 0.005**2 * 30 * variances)

    Lambda = np.eye(3)
    Lambda[1, :1], Lambda[2, :2] = (row.mean for row in prior.relations)
    shocks = Lambda @ fit.sigma_u_mle @ Lambda.T
    np.testing.assert_allclose(shocks, np.diag(np.exp(prior.log_variances.mean)), atol=1e-12)
    # λ₂₁ is a regression slope, so it has a t distribution with this variance.
    assert prior.relations[0].covariance[0, 0] == pytest.approx(4 * shocks[1, 1] / shocks[0, 0] / 28, rel=0.1)
    assert [walk.freedom for walk in (prior.coefficients, *prior.relations, prior.log_variances)] == [
        30,
        2,
        3,
        4,
    ]


def test_a_constant_variable_sets_no_prior(economy, small):
    y = economy.iloc[:, :3].assign(unemployment=5.0).to_numpy()
    with pytest.raises(EstimationError, match="constant"):
        train(y, small(), np.random.default_rng(0))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"training_periods": 54}, r"improper.*set prior.nu_q to 57"),
        ({"lags": 2, "training_periods": 20}, r"improper.*set prior.nu_q to 21"),
        ({"prior": {"nu_q": 56}}, "improper"),
        ({"training_periods": 21, "prior": {"nu_q": 60}}, "raise training_periods to 22"),
        ({"sampler": {"draws": 1001}}, "multiple of chains"),
        ({"frequency": "quarterly"}, "write it as 1961Q3"),
        ({"sample_end": "1950-01"}, "must come after"),
        ({"differenced": ["gdp"]}, "differenced names gdp"),
        ({"variables": ["inflation", "tbill"]}, "rate names real_rate"),
        ({"variables": ["real_rate", "real_rate"]}, "twice"),
        ({"variables": ["gdp_growth", "real_rate"]}, "quarterly"),
    ],
)
def test_impossible_settings_say_what_to_change(changes, message):
    with pytest.raises(ValidationError, match=message):
        TvpVarSettings(**changes)


def test_the_least_proper_prior_is_accepted():
    assert TvpVarSettings(prior={"nu_q": 57}).nu_q == 57
