"""Scales the review's thresholds, which were set for the United States, to another economy's history."""

import pandas as pd

from rstar.data.tables.checks import PANDEMIC_YEARS

YEARS = 10
"""How much of an economy's history says what is usual."""
_MIN_PERIODS = 12
MULTIPLE = 4.5
"""A scaled threshold is this many times the usual size. benchmarks/review_economies.py sets and tests it."""


def scale_factors(changes: pd.Series, us_threshold: float) -> pd.Series:
    """By date, the factor by which a threshold on these changes is raised. It is never below one.

    The usual size is the mean absolute change over the ten years before each date, outside the pandemic. So
    a wrong value cannot raise its own threshold.
    """
    periods = YEARS * (12 if changes.index.freqstr == "M" else 4)
    sizes = changes.abs().mask(changes.index.year.isin(PANDEMIC_YEARS))
    usual = sizes.rolling(periods, min_periods=_MIN_PERIODS).mean().shift()
    return (MULTIPLE * usual / us_threshold).clip(lower=1).fillna(1)
