"""What is amiss with a publisher's series, though it can be used."""

import datetime as dt

import pandas as pd

from rstar.core.findings import warning
from rstar.data.sources.catalog import Source
from rstar.data.tables.checks import PANDEMIC_YEARS, check_jumps, check_units, holes

__all__ = ["PANDEMIC_YEARS", "check_jumps", "check_units", "find_warnings", "holes"]

_FROZEN_PERIODS = 4


def find_warnings(series: pd.Series, source: Source, as_of: dt.date | None) -> list[str]:
    """Findings on holes, and on a series that has not been kept up to date."""
    found: list[str] = []
    subject = f"{source.name} ({source.title})"
    gaps = [str(period) for period in holes(series) if period.year >= source.regular_from]
    if gaps:
        more = f" and {len(gaps) - 5} more periods" if len(gaps) > 5 else ""
        found.append(
            warning("gap", f"{subject} has no value for {', '.join(gaps[:5])}{more}.", subject=source.name)
        )
    if source.stale_after is None:
        return found
    last = series.index[-1]
    # Quarters that stand in for months come out later.
    allowed = source.stale_after + (2 if last.freqstr[0] != source.frequency == "M" else 0)
    if as_of and (pd.Period(as_of, "M") - last.asfreq("M", "end")).n > allowed:
        found.append(
            warning(
                "stale",
                f"{subject} is stale: it ends in {last}, in a vintage of {as_of:%B %Y}.",
                f"Supply a newer {source.path}.",
                subject=source.name,
            )
        )
    # Interest and unemployment rates do stand still. Output and prices do not.
    tail = series.iloc[-_FROZEN_PERIODS:]
    if (
        source.plausible
        and source.plausible.in_logs
        and tail.count() == _FROZEN_PERIODS
        and tail.nunique() == 1
    ):
        found.append(
            warning(
                "stale",
                f"{subject} may be stale: it has had the same value since {tail.index[0]}.",
                f"Check the end of {source.path}.",
                subject=source.name,
            )
        )
    return found
