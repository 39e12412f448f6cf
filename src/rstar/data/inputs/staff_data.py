"""What the Board's staff knew on the day of a Greenbook, from the Philadelphia Fed's workbooks."""

import datetime as dt
from collections.abc import Iterable

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.inputs.transforms import growth
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers.philadelphia import read_gaps, read_projections
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.grid import Book

# In 2017 and 2018 the gap workbook dates ten Greenbooks up to five days before the projections do.
SAME_GREENBOOK = dt.timedelta(7)
_SHORTEST_HISTORY = 40
_SMOOTHED_OVER = 9
# The national accounts are revised for three years.
_QUARTERS_TO_SETTLE = 12
_FEWEST_REVISIONS = 16


class StaffArchive:
    """The staff's gaps and projections by Greenbook, and GDP and core prices by release."""

    def __init__(self, vintage: Vintage) -> None:
        self.vintage = vintage
        self.gaps = read_gaps(vintage.path("greenbook_gap"))
        book = Book(vintage.path("greenbook_projections"))
        self._growth = {
            name: (growth(load_source(vintage, name)), 100 * np.log1p(read_projections(book, sheet) / 100))
            for name, sheet in (("realtime_gdp", "gRGDP"), ("realtime_core_prices", "gPPCEX"))
        }

    def known(self, day: dt.date, last: pd.Period, early_gap: pd.Series) -> pd.DataFrame:
        """The gap, four-quarter core inflation and potential growth. Past `last` they are forecasts.

        Potential is GDP over 1 + gap/100. `early_gap` serves before the staff's history starts.
        """
        staff = self.gaps[day].dropna()
        if len(staff.loc[:last]) < _SHORTEST_HISTORY:
            raise InputError(
                f"{self.vintage.file('greenbook_gap')} has under ten years of its gap's history, as in the "
                "workbook's previous format."
            )
        quarters = pd.period_range(early_gap.index[0], max(last, staff.index[-1]), name="date")
        gap = pd.concat([early_gap.loc[: staff.index[0] - 1], staff]).reindex(quarters)
        _require(gap, last, self.vintage.file("greenbook_gap"))
        gdp, prices = (self._known_growth(name, day, last) for name in self._growth)
        implied = (gdp - growth(1 + gap / 100)).loc[:last]
        # A revision that the staff had seen, and the earlier release lacks, would pass for potential growth.
        potential = implied.rolling(_SMOOTHED_OVER, min_periods=1, center=True).median()
        columns = {
            "output_gap": gap,
            "core_inflation": prices.rolling(4).mean(),
            "potential_growth": potential,
        }
        return pd.DataFrame(columns, quarters)

    def _known_growth(self, name: str, day: dt.date, last: pd.Period) -> pd.Series:
        """The last release before the Greenbook, and from a year back the Greenbook's own figures."""
        published, projected = self._growth[name]
        files = self.vintage.file(name), self.vintage.file("greenbook_projections")
        if (release := str(last_release(day))) not in published:
            raise InputError(f"{files[0]} lacks the release before it.")
        if not (same := same_greenbook(day, projected)):
            raise InputError(f"{files[1]} lacks its projections.")
        own = projected[same].dropna()
        quarters = pd.period_range(published.index[0], max(last, own.index[-1]))
        series = own.reindex(quarters).fillna(published[release])
        _require(series, last, " with ".join(files))
        return series


def last_release(day: dt.date) -> pd.Period:
    """The real-time workbooks have the data as they stood on the 15th of each quarter's middle month."""
    quarter = pd.Period(day, "Q")
    return quarter if day > dt.date(quarter.year, 3 * quarter.quarter - 1, 15) else quarter - 1


def same_greenbook(day: dt.date, others: Iterable[dt.date]) -> dt.date | None:
    """The date that another workbook gives the Greenbook of `day`."""
    nearest = min(others, key=lambda other: abs(other - day))
    return nearest if abs(nearest - day) <= SAME_GREENBOOK else None


def restated(today: pd.DataFrame, known: pd.DataFrame, last: pd.Period) -> pd.DataFrame:
    """A table of `rstar.data.inputs.bluebook` to `last`, with what was `known` in place of today's data."""
    today = today.loc[:last]
    known = known.reindex(today.index)
    table = today.assign(**known[known.columns.intersection(today.columns)])
    table["real_rate"] += today["core_inflation"] - known["core_inflation"]
    if "equity_premium" in table:
        table["equity_premium"] += known["potential_growth"] - today["potential_growth"]
    return table


def gap_revision(gaps: pd.DataFrame) -> dict[str, float | str] | None:
    """The root mean square revision from each Greenbook's gap of the quarter before to the last Greenbook's.

    None if too few have had three years to be revised.
    """
    final, settled = gaps.iloc[:, -1], pd.Period(gaps.columns[-1], "Q") - _QUARTERS_TO_SETTLE
    quarters = pd.PeriodIndex(list(gaps), freq="Q") - 1
    first = gaps.reindex(quarters).to_numpy().diagonal()
    revisions = (final.reindex(quarters) - first)[quarters <= settled].dropna()
    if len(revisions) < _FEWEST_REVISIONS:
        return None
    return {
        "error": float(np.sqrt((revisions**2).mean())),
        "basis": f"{len(revisions)} Greenbooks' gaps for {revisions.index[0]} to {revisions.index[-1]}, "
        f"against those of {gaps.columns[-1]}",
    }


def required_gap_revision(gaps: pd.DataFrame, vintage: Vintage) -> dict[str, float | str]:
    if revision := gap_revision(gaps):
        return revision
    raise InputError(
        f"measure_gap_error needs at least {_FEWEST_REVISIONS} estimates of the gap whose revision three "
        f"years later is known, but {vintage.file('greenbook_gap')} has fewer."
    )


def _require(series: pd.Series, last: pd.Period, origin: str) -> None:
    if (is_missing := series.loc[series.first_valid_index() : last].isna()).any():
        raise InputError(f"{origin} has no value for {is_missing.idxmax()}.")
