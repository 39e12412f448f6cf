"""Checks of a series' units, jumps and missing values."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from rstar.data.tables.bounds import Bounds
from rstar.data.tables.table import Table

PANDEMIC_YEARS = (2020, 2021)
# A shorter series may really stay near zero.
_ENOUGH_TO_JUDGE_SCALE = 12


def check_units(table: Table, name: str, plausible: Bounds, units: str) -> None:
    values = table.frame[name].dropna()
    if len(values) >= _ENOUGH_TO_JUDGE_SCALE and 0 < values.abs().max() < plausible.reaches:
        peak = values.abs().idxmax()
        raise table.fault(
            name,
            peak,
            f"{name} never goes beyond {values[peak]:g}, so it seems to be in fractions. "
            f"Give it in {units} (5.2, not 0.052).",
        )
    limits = f"outside the plausible {plausible.low:,.10g} to {plausible.high:,.10g}"
    if plausible.high == np.inf:
        limits = f"below the plausible {plausible.low:,.10g}"
    for period, value in values[~values.between(plausible.low, plausible.high)].items():
        raise table.fault(
            name,
            period,
            f"{name} is {value:,.10g} in {period}, {limits}. "
            f"Check the value and the units, which must be {units}.",
        )


def check_jumps(
    table: Table, name: str, plausible: Bounds, real: Collection[str] = (), remedy: str = ""
) -> None:
    """Refuse a break such as a typing error or a change of base year, unless its period is in `real`."""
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


def check_holes(table: Table, name: str) -> None:
    for period in holes(table.frame[name]):
        raise table.fault(name, period, f"{name} has a hole in {period}. Supply the value.")


def holes(series: pd.Series) -> pd.PeriodIndex:
    """Periods with no value between the first value and the last."""
    inside = series.loc[series.first_valid_index() : series.last_valid_index()]
    return inside.index[inside.isna() & inside.notna().any()]
