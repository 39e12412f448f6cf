import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from statsmodels.tsa.vector_ar.var_model import forecast

from rstar.models.tvp_var.chain_inputs import difference
from rstar.models.tvp_var.projection import Projector
from rstar.models.tvp_var.stability import Stability

from .roots import lag_matrices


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


@pytest.mark.parametrize("horizon", [60, 61, 1200])
@pytest.mark.parametrize("differenced", [[], ["unemployment"]])
def test_overflow_keeps_its_sign_and_spares_other_dates(small, horizon, differenced):
    """Each variable follows 12y₋₁ − 20y₋₂ or its mirror image, whose larger roots are 10 and −10."""
    settings = small(horizon=horizon, differenced=differenced)
    y, theta = np.tile([1.0, -1, 1], (35, 1)), np.zeros((3, 3, 7))
    for date, (first, second) in enumerate([(12, -20), (-12, -20), (1, 0)]):
        theta[date, :, 1:] = np.hstack([first * np.eye(3), second * np.eye(3)])
    stars = Projector(y, y, settings)(theta.reshape(3, -1))
    parity, steady = (-1) ** horizon, -1 - horizon * len(differenced)
    np.testing.assert_allclose(stars, [[-1e30, parity * 1e30, 1], [1e30, -parity * 1e30, steady]], rtol=1e-6)


@given(st.integers(1, 4), st.integers(1, 6), st.integers(1, 70), st.integers(0, 1000))
@example(3, 6, 500, 0)
@example(3, 12, 200, 0)
def test_the_stability_test_agrees_with_eigenvalues(n, lags, dates, seed):
    """Scaling lag l by cˡ scales every root by c, which puts the largest near the unit circle."""
    rng = np.random.default_rng(seed)
    theta = rng.normal(scale=0.3, size=(dates, n, 1 + n * lags))
    largest = 1 + rng.choice([-1, 1], dates) * 10 ** rng.uniform(-6, -0.1, dates)
    for slopes, wanted in zip(theta[:, :, 1:], largest, strict=True):
        companion = np.vstack([slopes, np.eye(n * (lags - 1), n * lags)])
        slopes *= (wanted / np.abs(np.linalg.eigvals(companion)).max()) ** (1 + np.arange(n * lags) // n)
    stability = Stability(theta.reshape(dates, -1), n)
    stability.test()
    np.testing.assert_array_equal(stability.explosive, largest > 1)
