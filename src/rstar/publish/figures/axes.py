"""Where dates and values fall on a chart, whichever library draws it."""

from collections.abc import Iterable
from typing import TypeVar

import numpy as np
import pandas as pd

Dated = TypeVar("Dated", pd.Series, pd.DataFrame)
OFF_SCALE = "The pandemic's extremes run off the scale."
# US recessions, from peak month to trough month, as dated by the NBER.
RECESSIONS = (
    ("1960-04", "1961-02"),
    ("1969-12", "1970-11"),
    ("1973-11", "1975-03"),
    ("1980-01", "1980-07"),
    ("1981-07", "1982-11"),
    ("1990-07", "1991-03"),
    ("2001-03", "2001-11"),
    ("2007-12", "2009-06"),
    ("2020-02", "2020-04"),
)
RECESSION_YEARS = tuple(
    tuple(int(month[:4]) + (int(month[5:]) - 1) / 12 for month in months) for months in RECESSIONS
)
_PANDEMIC = 2020, 2023
_MARGIN = 0.06
# A spike is further from the other years' values than both this share of their range and this many points.
_SPIKE_SHARE, _SPIKE_POINTS = 0.1, 0.7


def years(dates: pd.Index) -> np.ndarray:
    """Dates as positions on a dated panel: 2020Q3 is 2020.5."""
    if isinstance(dates, pd.PeriodIndex):
        return 1970 + dates.asfreq("M", "start").asi8 / 12
    days = pd.DatetimeIndex(dates)
    return np.asarray(days.year + (days.month - 1) / 12 + (days.day - 1) / 365)


def with_gaps(path: Dated) -> Dated:
    """Add an empty row for each date without a value, so that a line breaks there."""
    return path.reindex(pd.period_range(path.index[0], path.index[-1]))


def limits(curves: Iterable[tuple[np.ndarray, np.ndarray]]) -> tuple[float, float, bool]:
    """The ends of a vertical axis for these years and values, and whether they hide the pandemic's spikes.

    A curve's latest value always shows.
    """
    every, calm = [np.zeros(0)], [np.zeros(0)]
    for dates, values in curves:
        x, y = dates[np.isfinite(values)], values[np.isfinite(values)]
        every.append(y)
        calm.append(y[(x < _PANDEMIC[0]) | (x >= _PANDEMIC[1]) | (x == x.max(initial=0))])
    whole, usual = np.concatenate(every), np.concatenate(calm)
    if not len(whole):
        return 0, 1, False
    room = max(_SPIKE_SHARE * np.ptp(usual), _SPIKE_POINTS)
    shown = whole[(whole > usual.min() - room) & (whole < usual.max() + room)]
    margin = _MARGIN * (np.ptp(shown) or 1)
    low, high = shown.min() - margin, shown.max() + margin
    return low, high, bool(whole.min() < low or whole.max() > high)
