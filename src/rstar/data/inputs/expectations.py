"""Expected inflation: as a recent mean, or as Laubach and Williams project it."""

import numpy as np
import pandas as pd

_WINDOW = 40


def recent_inflation(inflation: pd.Series, periods: int = 4) -> pd.Series:
    """The mean over the last `periods`, the current one included."""
    return inflation.rolling(periods).mean()


def projected_inflation(inflation: pd.Series) -> pd.Series:
    """Next year's mean inflation, projected directly from a rolling regression.

    At each t, regress (πₛ + … + πₛ₋₃)/4 on πₛ₋₄, πₛ₋₅, πₛ₋₆ and a constant over s = t − 39 … t, and apply
    the coefficients to πₜ, πₜ₋₁, πₜ₋₂.
    """
    recent = inflation.shift([0, 1, 2]).assign(constant=1.0)
    target, design = inflation.rolling(4).mean().to_numpy(), recent.shift(4).to_numpy()
    expected = np.full(len(inflation), np.nan)
    for t, latest in enumerate(recent.to_numpy()):
        window = slice(t - _WINDOW + 1, t + 1)
        if t >= _WINDOW and np.isfinite(design[window]).all() and np.isfinite(target[window]).all():
            expected[t] = latest @ np.linalg.lstsq(design[window], target[window])[0]
    return pd.Series(expected, inflation.index)
