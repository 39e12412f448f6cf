"""The conditioning path: a scenario's values by quarter, from the config or from a file."""

from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.column import quoted_list
from rstar.data.tables.grid import Book
from rstar.data.tables.reshape import to_series_columns
from rstar.data.tables.table import Header, find_header, read_rows
from rstar.settings.scenarios import FRACTIONS, LIMITS, NEEDED, Scenario, are_fractions, out_of_bounds

_HEADINGS = {name: (name,) for name in LIMITS} | {
    "gdp_growth": ("gdp_growth", "real_gdp_growth", "growth"),
    "inflation": ("inflation", "core_inflation", "core_pce_inflation"),
    "policy_rate": ("policy_rate", "federal_funds_rate", "fed_funds_rate", "funds_rate", "fedfunds"),
    "unemployment": ("unemployment", "unemployment_rate", "unrate"),
}


def conditioning_path(scenario: Scenario, last_quarter: pd.Period) -> pd.DataFrame:
    """A column for each stated variable. A scenario without dates starts after `last_quarter`."""
    if scenario.file:
        return read_conditioning_path(Path(scenario.file), scenario.sheet, scenario.encoding)
    start = pd.Period(scenario.start or last_quarter + 1)
    dates = pd.period_range(start, periods=scenario.length, name="date")
    return pd.DataFrame(scenario.stated, dates, dtype=float)


def read_conditioning_path(path: Path, sheet: str | None = None, encoding: str | None = None) -> pd.DataFrame:
    """Read a table whose quarters run down, or across if there are eight or more.

    `attrs["notes"]` names the headings that are not used.
    """
    header = _header(Book(path, encoding=encoding), sheet)
    header.require(_HEADINGS, NEEDED)
    table = read_rows(header)
    table.require_frequency("Q", "Give a row for each quarter.")
    for name, values in table.frame.items():
        for quarter, value in values.items():
            if pd.isna(value):
                raise table.fault(name, quarter, f"{name} has no value for {quarter}. Supply it.")
            if fault := out_of_bounds(name, value):
                raise table.fault(name, quarter, f"{name} in {quarter}: {fault}.")
    stated = table.frame
    if are_fractions(stated[list(NEEDED)].to_numpy().ravel()):
        raise table.fault("policy_rate", stated.index[0], f"{FRACTIONS}.")
    # The first of the other columns has the dates.
    unused = [
        title for place, title in header.titles.items() if place and place not in header.columns.values()
    ]
    stated.attrs["notes"] = [f"Not used from {path.name}: {quoted_list(unused)}."] if unused else []
    return stated


def _header(book: Book, sheet: str | None) -> Header:
    grids = [book.sheet(sheet)] if sheet else [grid for grid in book if any(map(any, grid.rows))]
    if not (headers := [find_header(to_series_columns(grid), _HEADINGS) for grid in grids]):
        raise InputError(f"{book.path} is empty.")
    whole = [header for header in headers if set(NEEDED) <= set(header.columns)]
    if len(whole) > 1:
        sheets = quoted_list([header.grid.sheet for header in whole])
        raise InputError(f"{book.path} has a scenario on several sheets: {sheets}. Name one as its `sheet`.")
    return max(whole or headers, key=lambda header: len(header.columns))
