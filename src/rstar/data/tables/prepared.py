"""Reads a table of ready-made model inputs: the user's own, or an input sheet of the New York Fed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from rstar.core.storage import FilePath
from rstar.data.tables import checks
from rstar.data.tables.bounds import Bounds
from rstar.data.tables.grid import Book, key
from rstar.data.tables.table import Header, Headings, Table, choose_sheet, find_header, read_rows

INPUT_SHEET = "input data"

OTHER_HEADINGS = {
    "log_gdp": ("gdp.log", "ln_gdp", "gdp"),
    "expected_inflation": ("inflation.expectations",),
    "interest_rate": ("interest",),
    "oil_inflation": ("oil.price.inflation",),
    "import_inflation": ("import.price.inflation",),
    "covid": ("covid.ind", "covid.indicator"),
    "unemployment": ("unemployment_rate",),
}
_PERCENT = {
    "inflation": Bounds(-50, 100, reaches=0.3),
    "expected_inflation": Bounds(-50, 100, reaches=0.3),
    "interest_rate": Bounds(-10, 100, reaches=0.3),
    "policy_rate": Bounds(-10, 100),
    "real_rate": Bounds(-50, 50, reaches=0.1),
    "unemployment": Bounds(0, 50, reaches=0.5),
    "gdp_growth": Bounds(-100, 100, reaches=0.5),
    "oil_inflation": Bounds(-900, 900, reaches=5),
    "import_inflation": Bounds(-200, 200, reaches=0.6),
    "covid": Bounds(0, 100, reaches=1),
    "stringency": Bounds(0, 100, reaches=1),
}
_UNBOUNDED = (
    "inflation",
    "expected_inflation",
    "interest_rate",
    "policy_rate",
    "real_rate",
    "import_inflation",
)
"""These series have no upper bound in an economy with high inflation."""
_LEVELS = ("real_gdp", "price_index", "oil_prices", "import_prices")
# Wide enough for seasons, wars and high inflation. Smaller breaks are a warning.
_LEVEL = Bounds(0, float("inf"), jump=0.5, in_logs=True)
# No economy's GDP has a logarithm above 45 in any currency, or has grown by 15 percent a year for long.
_MAX_LOG_GDP = 45
_MAX_GROWTH = 0.15
_LOG_GDP = Bounds(-_MAX_LOG_GDP, _MAX_LOG_GDP, jump=0.15, pandemic_jump=0.35)


def read_prepared(
    path: FilePath,
    required: Sequence[str],
    optional: Sequence[str] = (),
    sheet: str | None = None,
    *,
    frequency: str | None = None,
    allow_holes: bool = False,
) -> pd.DataFrame:
    """The required columns and the optional ones that are present, oldest first.

    Columns may start and end at different dates. `frequency` is "M" or "Q". `sheet` is the one to read from
    a workbook that has it or is laid out like the New York Fed's; in any other, it is found by its columns.
    """
    headings = {name: (name, *OTHER_HEADINGS.get(name, ())) for name in (*required, *optional)}
    header = _header(Book(path), headings, required, sheet)
    header.require(headings, required)
    table = read_rows(header)
    if frequency:
        table.require_frequency(frequency)
    empty = [name for name in table.frame if table.frame[name].isna().all()]
    for name in table.frame:
        if name not in empty:
            check_column(table, name, allow_holes)
        elif name in required:
            raise header.grid.fault(header.row, header.columns[name], f"the column {name} has no values.")
    return table.frame.drop(columns=empty)


def has_input_sheet(sheets: Sequence[str]) -> bool:
    """Whether a sheet is named like the New York Fed's input sheets, such as 'US input data'."""
    return any(key(name).endswith(key(INPUT_SHEET)) for name in sheets)


def _header(book: Book, headings: Headings, required: Sequence[str], sheet: str | None) -> Header:
    if sheet and (has_input_sheet(book.names) or book.has(sheet)):
        return find_header(book.sheet(sheet), headings)
    if book.has(INPUT_SHEET):
        return find_header(book.sheet(INPUT_SHEET), headings)
    return choose_sheet(book, headings, required)


def check_column(table: Table, name: str, allow_holes: bool, any_economy: bool = False) -> None:
    """Refuse values that the series `name` cannot have. With `any_economy`, rates may exceed 100."""
    if name == "log_gdp":
        _check_logarithm(table)
        checks.check_jumps(table, name, _LOG_GDP, remedy="If it is real, give the level of GDP instead.")
    elif name in _LEVELS:
        _check_level(table, name)
    elif name in _PERCENT:
        units = "index points" if name in ("covid", "stringency") else "percent"
        plausible = _PERCENT[name]
        if any_economy and name in _UNBOUNDED:
            plausible = replace(plausible, low=-np.inf if name == "real_rate" else plausible.low, high=np.inf)
        checks.check_units(table, name, plausible, units)
    if not allow_holes:
        checks.check_holes(table, name)


def can_be_log_gdp(values: pd.Series) -> bool:
    years = (values.index[-1].start_time - values.index[0].start_time).days / 365
    # GDP in trillions is as small as a logarithm, but rises far faster.
    too_fast = years >= 5 and values.diff().median() * (len(values) - 1) / years > _MAX_GROWTH
    return not too_fast and values.median() <= _MAX_LOG_GDP


def _check_level(table: Table, name: str) -> None:
    values = table.frame[name]
    remedy = "It must be a level or an index, not a rate of change."
    for period, value in values[values <= 0].items():
        raise table.fault(name, period, f"{name} is {value:g} in {period}. {remedy}")
    if name != "oil_prices":
        # In a bout of high inflation, a jump in prices is next to other large rises.
        rises = np.log(values).diff()
        in_a_bout = (
            (rises > 0) & (np.fmax(rises.shift(), rises.shift(-1)) > rises / 10) & (name != "real_gdp")
        )
        checks.check_jumps(table, name, _LEVEL, real=set(map(str, values.index[in_a_bout])), remedy=remedy)


def _check_logarithm(table: Table) -> None:
    values = table.frame["log_gdp"].dropna()
    if not can_be_log_gdp(values):
        raise table.fault(
            "log_gdp",
            values.index[-1],
            f"{values.iloc[-1]:,.10g} looks like a level of GDP, or 100 times its logarithm. "
            "Give the natural logarithm of real GDP.",
        )
