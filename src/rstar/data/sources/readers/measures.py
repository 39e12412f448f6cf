"""An interest rate at its own dates, perhaps with a band: daily yields, projections, or a user's table."""

import re
from dataclasses import replace

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables.bounds import Bounds
from rstar.data.tables.checks import check_units
from rstar.data.tables.date_column import dates_of_each
from rstar.data.tables.grid import Book, key
from rstar.data.tables.table import Header, Headings, Table, choose_sheet, find_header, read_by_day

_RATE = Bounds(-10, 20, reaches=0.1)


def read_measure(
    path: FilePath,
    column: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    sheet: str | None = None,
    under: str | None = None,
) -> pd.DataFrame:
    """The columns value, lower and upper, by day. No band is NaN.

    The arguments are headings. `under` is one in the row above, over a block of columns.
    """
    given = {"value": column, "lower": lower, "upper": upper}
    headings = {name: (heading or name,) for name, heading in given.items()}
    required = [name for name, heading in given.items() if heading or name == "value"]
    book = Book(path)
    header = find_header(book.sheet(sheet), headings) if sheet else choose_sheet(book, headings, required)
    series = header.series_titles
    if under:
        header = _block(header, headings, under)
    elif column and (place := _of_alfred(series, column)):
        header = replace(header, columns={"value": place} | header.columns)
    elif not column and len(others := series.keys() - header.columns.values()) == 1:
        header = replace(header, columns={"value": others.pop()} | header.columns)
    has_band = {"lower", "upper"} & set(header.columns)
    header.require(headings, given if has_band else required)
    dated_by = dates_of_each(header.grid, header.row, series)[header.columns["value"]] if under else None
    return _checked(read_by_day(header, unique_headings=not under, dated_by=dated_by))


def _of_alfred(series: dict[int, str], column: str) -> int | None:
    """ALFRED adds the day of its vintage to the heading."""
    places = [place for place in series if re.fullmatch(rf"{re.escape(column)}_\d{{8}}", series[place])]
    return places[0] if len(places) == 1 else None


def _block(header: Header, headings: Headings, under: str) -> Header:
    places = {heading: place for (group, heading), place in header.grouped().items() if group == key(under)}
    if not places:
        raise header.grid.fault(max(header.row - 1, 0), 0, f"no block of columns is headed '{under}'.")
    wanted = {name: key(heading) for name, (heading,) in headings.items()}
    return replace(header, columns={name: places[each] for name, each in wanted.items() if each in places})


def _checked(table: Table) -> pd.DataFrame:
    for name in table.frame:
        check_units(table, name, _RATE, "percent")
    frame = table.frame.reindex(columns=["value", "lower", "upper"]).dropna(subset="value")
    if frame.empty:
        raise InputError(f"{table.header.grid.origin} has a band but no values.")
    for day in frame.index[frame["lower"] > frame["upper"]]:
        raise table.fault("lower", day, "the band's lower end is above its upper end.")
    return frame
