import numpy as np
import pandas as pd
import pytest

from rstar.settings.tvp_var import TvpVarSettings


@pytest.fixture(scope="session")
def small():
    """Settings for a short run of a small monthly model. Keywords replace them."""

    def settings(**changes):
        defaults = {
            "sample_start": None,
            "lags": 2,
            "training_periods": 30,
            "horizon": 24,
            "sampler": {"chains": 2, "burn_in": 20, "draws": 60},
            "imputation": {"burn_in": 30, "draws": 60},
        }
        return TvpVarSettings(**defaults | changes)

    return settings


@pytest.fixture
def economy():
    """Ten years of a stationary economy, with mean unemployment 5 and a mean real rate of 1."""
    rng, months = np.random.default_rng(7), 132
    deviations = np.zeros((months, 3))
    for t in range(1, months):
        deviations[t] = 0.6 * deviations[t - 1] + rng.normal(size=3) * [0.5, 0.2, 0.3]
    dates = pd.period_range("1999-01", periods=months, freq="M", name="date")
    data = pd.DataFrame(deviations + np.array([2, 5, 1]), dates, ["inflation", "unemployment", "real_rate"])
    data["interest_rate"] = data["real_rate"] + data["inflation"].rolling(12).mean().shift()
    data["price_level"] = 100 * np.exp(data["inflation"].cumsum() / 1200)
    return data.iloc[12:].copy()
