"""Checks that a series is what it claims to be. What would spoil an estimate is an error."""

import datetime as dt
from collections.abc import Collection

import numpy as np
import pandas as pd

from rstar.findings import warning
from rstar.sources.catalog import Plausible, Source
from rstar.sources.table import Table

PANDEMIC_YEARS = (2020, 2021)
# A shorter series may really stay near zero.
_ENOUGH_TO_JUDGE_SCALE = 12
_FROZEN_PERIODS = 4


def check_units(table: Table, name: str, plausible: Plausible, units: str) -> None:
    values = table.frame[name].dropna()
    if len(values) >= _ENOUGH_TO_JUDGE_SCALE and 0 < values.abs().max() < plausible.reaches:
        peak = values.abs().idxmax()
        raise table.fault(
            name,
            peak,
            f"{name} never goes beyond {values[peak]:g}, so it seems to be in fractions. "
            f"Give it in {units} (5.2, not 0.052).",
        )
    for period, value in values[~values.between(plausible.low, plausible.high)].items():
        raise table.fault(
            name,
            period,
            f"{name} is {value:,.10g} in {period}, outside the plausible {plausible.low:,.10g} to "
            f"{plausible.high:,.10g}. Check the value and the units, which must be {units}.",
        )


def check_jumps(
    table: Table, name: str, plausible: Plausible, real: Collection[str] = (), remedy: str = ""
) -> None:
    """Refuse a break such as a typing error or a splice of two base years, except in the `real` periods."""
    values = table.frame[name].dropna()
    change = (np.log(values) if plausible.in_logs else values).diff().abs()
    periods_between = pd.Series(values.index.asi8, values.index).diff()
    in_pandemic = values.index.year.isin(PANDEMIC_YEARS)
    limit = np.where(in_pandemic, max(plausible.jump, plausible.pandemic_jump), plausible.jump)
    for period in values.index[change > limit * periods_between]:
        if str(period) not in real:
            before, after = values.shift()[period], values[period]
            raise table.fault(
                name,
                period,
                f"{name} jumps from {before:,.10g} to {after:,.10g} in {period}, which is implausible. "
                f"Look for a typing error or a change of units or base year. {remedy}".strip(),
            )


def holes(series: pd.Series) -> pd.PeriodIndex:
    """Periods with no value between the first value and the last."""
    inside = series.loc[series.first_valid_index() : series.last_valid_index()]
    return inside.index[inside.isna() & inside.notna().any()]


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
