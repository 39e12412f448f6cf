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
    windows = np.arange(_WINDOW, len(inflation))[:, None] + np.arange(1 - _WINDOW, 1)
    windows = windows[np.isfinite(target + design.sum(axis=1))[windows].all(axis=1)]
    # All the regressions at once, with the tolerance of `lstsq` for collinear data.
    coefficients = np.linalg.pinv(design[windows], rtol=_WINDOW * np.finfo(float).eps) @ target[windows, None]
    expected[windows[:, -1]] = np.vecdot(recent.to_numpy()[windows[:, -1]], coefficients[..., 0])
    return pd.Series(expected, inflation.index)
