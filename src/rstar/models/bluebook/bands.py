"""The memo's standard error and bands, and the pandemic quarters whose estimates are uninformative."""

from statistics import NormalDist

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.settings.bluebook import UNINFORMATIVE

CONCEPTS = ("short_run", "medium_run")
BANDS = {"_lower": 0.15, "_upper": 0.85, "_lower_90": 0.05, "_upper_90": 0.95}
"""The probability below each edge of the 70% and 90% bands, by the ending of its column."""
BAND_IN_WORDS = "the central 70%"
"""What lies between `_lower` and `_upper`."""


def half_width(draws: np.ndarray) -> np.ndarray:
    """The memo's standard error: half the central 70% of the first axis. r* is a ratio, with no variance."""
    lower, upper = np.quantile(draws, [0.15, 0.85], axis=0)
    return (upper - lower) / 2


def normal_bands(estimate: pd.Series, error: float) -> pd.DataFrame:
    """The estimate, and its bands if it is normal with standard deviation `error`."""
    edges = {f"{estimate.name}{end}": estimate + error * NormalDist().inv_cdf(p) for end, p in BANDS.items()}
    return pd.DataFrame({estimate.name: estimate, **edges})


def is_uninformative(dates: pd.PeriodIndex) -> np.ndarray:
    return (dates >= UNINFORMATIVE[0]) & (dates <= UNINFORMATIVE[1])


def flag_pandemic(estimates: pd.DataFrame, diagnostics: Diagnostics) -> None:
    """Add the column `uninformative`, and a note if it is true anywhere."""
    estimates["uninformative"] = is_uninformative(estimates.index)
    if estimates["uninformative"].any():
        diagnostics.notes.append(
            "The estimates for {} to {} are uninformative: they treat the pandemic's swings in output as "
            "ordinary demand.".format(*UNINFORMATIVE)
        )
