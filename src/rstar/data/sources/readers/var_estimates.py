"""The published TVP-VAR estimates of the Kansas City and Richmond Feds, with their 68 percent bands."""

from dataclasses import replace

import pandas as pd

from rstar.core.storage import FilePath
from rstar.data.tables import checks
from rstar.data.tables.bounds import Bounds
from rstar.data.tables.grid import Book, key
from rstar.data.tables.table import Table, choose_sheet, find_header, read_rows

_KANSAS_CITY = {"": ("Point Estimate",), "_lower": ("Lower",), "_upper": ("Upper",)}
_KANSAS_CITY_GROUPS = {"rstar": "interest", "ustar": "unemployment"}
_RICHMOND = {
    "rstar": ("rstar", "Median", "rstar_p50"),
    "rstar_lower": ("rstar_lower", "Lower Bound", "rstar_p16"),
    "rstar_upper": ("rstar_upper", "Upper Bound", "rstar_p84"),
}
_RICHMOND_SHEET = "LM_RealRate"
_RATE = Bounds(-30, 30, reaches=0.3)


def read_kansas_city(path: FilePath) -> pd.DataFrame:
    """Monthly rstar and ustar, each also `_lower` and `_upper`."""
    header = choose_sheet(Book(path), _KANSAS_CITY, _KANSAS_CITY)
    header.require(_KANSAS_CITY, _KANSAS_CITY)
    columns = {
        name + suffix: column
        for name, word in _KANSAS_CITY_GROUPS.items()
        for suffix, (title,) in _KANSAS_CITY.items()
        for (group, heading), column in header.grouped().items()
        if word in group and heading == key(title)
    }
    if len(columns) < len(_KANSAS_CITY_GROUPS) * len(_KANSAS_CITY):
        cause = (
            "the row above must say which columns are the rate of interest and which the unemployment rate."
        )
        raise header.grid.fault(header.row, 0, cause)
    return _checked(read_rows(replace(header, columns=columns), unique_headings=False), "M")


def read_richmond(path: FilePath) -> pd.DataFrame:
    """Quarterly rstar, rstar_lower and rstar_upper."""
    if (book := Book(path)).has(_RICHMOND_SHEET):
        header = find_header(book.sheet(_RICHMOND_SHEET), _RICHMOND)
    else:
        header = choose_sheet(book, _RICHMOND, _RICHMOND)
    header.require(_RICHMOND, _RICHMOND)
    return _checked(read_rows(header), "Q")


def _checked(table: Table, frequency: str) -> pd.DataFrame:
    table.require_frequency(frequency)
    for name in table.frame:
        checks.check_units(table, name, _RATE, "percent")
    return table.frame
