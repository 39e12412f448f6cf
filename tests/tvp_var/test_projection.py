import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from statsmodels.tsa.vector_ar.var_model import forecast, is_stable

from rstar.tvp_var.problem import difference
from rstar.tvp_var.projection import Projector, is_explosive


def lag_matrices(theta, n):
    return theta.reshape(n, -1)[:, 1:].reshape(n, -1, n).transpose(1, 0, 2)


@given(st.integers(2, 4), st.integers(1, 3), st.integers(1, 30), st.integers(1, 140), st.booleans())
def test_stars_are_each_dates_forecast(small, n, lags, horizon, dates, in_changes):
    settings = small(
        variables=["real_rate", "unemployment", "a", "b"][:n],
        differenced=["unemployment"] * in_changes,
        lags=lags,
        horizon=horizon,
        prior={"nu_q": 60},
    )
    rng = np.random.default_rng(dates)
    levels = rng.normal(size=(settings.rows_before_estimates + dates, n))
    theta = rng.normal(scale=0.15, size=(dates, n * (1 + n * lags)))
    y = difference(levels, settings)
    stars = Projector(y, levels[-len(y) :], settings)(theta)

    for t in {0, dates // 2, dates - 1}:
        known = levels[: len(levels) - dates + t + 1].copy()
        unemployment = known[-1, 1]
        if in_changes:
            known[1:, 1] = np.diff(known[:, 1])
        intercept = theta[t].reshape(n, -1)[:, :1].T
        path = forecast(known[-lags:], lag_matrices(theta[t], n), intercept, horizon, np.ones((horizon, 1)))
        ustar = unemployment + path[:, 1].sum() if in_changes else path[-1, 1]
        np.testing.assert_allclose(stars[:, t], [path[-1, 0], ustar], rtol=1e-4, atol=1e-4)


def test_overflow_leaves_finite_extremes(small):
    y = np.ones((40, 3))
    stars = Projector(y, y, small(horizon=60))(np.full((8, 21), 10.0))
    assert np.isfinite(stars).all()
    assert (stars > 1e20).all()


@given(st.integers(0, 1000))
def test_explosive_agrees_with_statsmodels(seed):
    theta = np.random.default_rng(seed).normal(scale=0.35, size=21)
    assert is_explosive(theta, 3) != is_stable(lag_matrices(theta, 3))
