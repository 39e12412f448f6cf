"""The stringency index of the Oxford COVID-19 Government Response Tracker (Hale et al. 2021)."""

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables import checks, dates
from rstar.data.tables.bounds import Bounds
from rstar.data.tables.grid import Book
from rstar.data.tables.numbers import read_numbers
from rstar.data.tables.table import Header, choose_sheet, read_rows

_HEADINGS = {
    "country": ("CountryCode",),
    "jurisdiction": ("Jurisdiction",),
    "region": ("RegionCode",),
    "day": ("Date",),
    "stringency": ("StringencyIndex_Average", "StringencyIndex", "stringency", "value"),
}
_INDEX = Bounds(0, 100, reaches=1)


def read_stringency(path: FilePath, country: str = "USA") -> pd.Series:
    """A country's national index: daily from any of OxCGRT's layouts, quarterly from a file of means."""
    header = choose_sheet(Book(path, containing=country), _HEADINGS, ["country"])
    if "country" not in header.columns:
        if country != "USA":
            raise InputError(
                f"{path} has no column CountryCode, so it is taken for the index of the United States. "
                f"For {country}, supply OxCGRT's file of all countries."
            )
        return _quarterly_means(header)

    grid, rows = header.grid, _national_rows(header, country)
    if "day" in header.columns:
        header.require(_HEADINGS, ["stringency"])
        day_cells = [(row, header.columns["day"]) for row in rows]
        cells = [(row, header.columns["stringency"]) for row in rows]
    elif len(rows) > 1:
        raise grid.fault(
            rows[1], header.columns["country"], f"{country} has a second national row. Keep one."
        )
    else:
        columns = [column for column in header.titles if dates.parse_date(grid.cell(header.row, column))]
        day_cells = [(header.row, column) for column in columns]
        cells = [(rows[0], column) for column in columns]
        if columns and grid.separator and len(grid.rows[rows[0]]) <= columns[-1]:
            raise grid.fault(rows[0], len(grid.rows[rows[0]]), "the row ends early. Is the file cut short?")

    values = read_numbers(grid, cells)
    for cell, value in zip(cells, values, strict=True):
        if value < _INDEX.low or value > _INDEX.high:
            raise grid.fault(*cell, f"the stringency index runs from 0 to 100, and this is {value:g}.")
    index = pd.PeriodIndex(dates.read_days(grid, day_cells), freq="D")
    daily = pd.Series(values, index, dtype=float, name="stringency").dropna().sort_index()
    if daily.empty:
        raise InputError(f"{grid.origin} has no value of the stringency index for {country}.")
    return daily.reindex(pd.period_range(daily.index[0], daily.index[-1], name="date"))


def _national_rows(header: Header, country: str) -> list[int]:
    def field(row: int, name: str) -> str:
        return str(header.grid.cell(row, header.columns[name])).upper() if name in header.columns else ""

    rows = [
        row
        for row in range(header.row + 1, len(header.grid.rows))
        if field(row, "country") == country
        and field(row, "jurisdiction") in ("", "NAT_TOTAL")
        and field(row, "region") in ("", "NA")
    ]
    if not rows:
        raise InputError(f"{header.grid.origin} has no national row for the country code {country}.")
    return rows


def _quarterly_means(header: Header) -> pd.Series:
    header.require(_HEADINGS, ["stringency"])
    table = read_rows(Header(header.grid, header.row, {"stringency": header.columns["stringency"]}))
    table.require_frequency("Q")
    checks.check_units(table, "stringency", _INDEX, "index points from 0 to 100")
    return table.frame["stringency"]
