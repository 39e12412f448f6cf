"""The COVID supply indicator of the 2023 Laubach-Williams models."""

import numpy as np
import pandas as pd

from rstar.errors import InputError
from rstar.settings.lw import CovidIndicator


def covid_indicator(
    stringency: pd.Series, dates: pd.PeriodIndex, settings: CovidIndicator
) -> tuple[pd.Series, list[str]]:
    """Zero, then quarterly means of the daily or quarterly index, then a straight line to zero.

    Also returns a warning if the index stops inside the last quarter that takes it.
    """
    start, end, zero_from = (pd.Period(date) for date in (settings.start, settings.end, settings.zero_from))
    measured = pd.period_range(start, min(end, dates[-1]))
    stringency = stringency.dropna()
    quarter = pd.PeriodIndex(stringency.index.astype(str), freq="Q")
    means = stringency.groupby(quarter).mean().reindex(measured)
    if means.isna().any():
        raise InputError(
            f"The stringency index has no values in {means.index[means.isna()][0]}. "
            "Use OxCGRT's final release, or change inputs.covid."
        )

    warnings = []
    if len(stringency) > quarter.nunique():
        for period in measured:
            days, present = (period.end_time - period.start_time).days + 1, (quarter == period).sum()
            if present < days and period != quarter[-1]:
                raise InputError(f"The stringency index lacks {days - present} days of {period}.")
            if present < days:
                warnings.append(f"The COVID indicator for {period} is the mean of only {present} days.")

    indicator = means.reindex(dates, fill_value=0.0)
    if dates[-1] > end:
        since_end = dates.asi8 - end.ordinal
        remaining = np.maximum(1 - since_end / (zero_from - end).n, 0)
        indicator = indicator.mask(since_end > 0, means[end] * remaining)
    return indicator, warnings
