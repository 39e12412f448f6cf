"""The Philadelphia Fed's workbooks: the Board staff's forecasts, and data as they were known at the time.

Each reader gives a table with a row for each quarter and a column for each Greenbook, meeting or vintage.
"""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables.dates import parse_date, read_days, to_periods
from rstar.data.tables.grid import Book, Grid, excerpt, key
from rstar.data.tables.numbers import read_numbers, read_percentages

_GAP = r"gbgap\d{6}"
_MEETING = "fomcmeeting"
_PUBLISHED = "greenbookpublicationdate"
_VINTAGE = r"([a-z]+)(\d\d)q([1-4])"
_FIRST_VINTAGE_YEAR = 1965


def read_real_time(path: Path, variable: str = "") -> pd.DataFrame:
    """A series in levels, by quarter and by the quarter in whose middle it was known.

    Columns are headed like ROUTPUT80Q1. The workbook must be of `variable`, such as ROUTPUT, if given.
    """
    grid, header = _find(Book(path), _VINTAGE, f"like {variable or 'ROUTPUT'}80Q1")
    rows, quarters = _quarters(grid, header)
    vintages = {}
    for column, heading in enumerate(grid.headings(header)):
        if not (match := re.fullmatch(_VINTAGE, heading)):
            continue
        variable = variable or match[1].upper()
        if match[1].upper() != variable:
            raise grid.fault(header, column, f"the column contains {match[1].upper()}, not {variable}.")
        year = _FIRST_VINTAGE_YEAR + (int(match[2]) - _FIRST_VINTAGE_YEAR) % 100
        if (vintage := pd.Period(f"{year}Q{match[3]}")) in vintages:
            raise grid.fault(header, column, f"a second column for the vintage of {vintage}. Keep one.")
        cells = [(row, column) for row in rows]
        # Only a comma can be misread, and settling it takes a look at every cell of the sheet.
        has_comma = any("," in str(grid.cell(*cell)) for cell in cells)
        vintages[vintage] = read_numbers(grid, cells, large=has_comma)
        for row, level, is_past in zip(rows, vintages[vintage], quarters < vintage, strict=True):
            if level <= 0:
                raise grid.fault(row, column, f"{level:g} is not a level of {variable}, which is positive.")
            if level > 0 and not is_past:
                raise grid.fault(
                    row, column, f"the vintage of {vintage} cannot have a value for this quarter."
                )
    return _by_quarter(pd.DataFrame(vintages, quarters), grid).rename_axis(columns="vintage")


def read_gaps(path: Path) -> pd.DataFrame:
    """The output gap in percent, past and forecast, as each Greenbook had it.

    The workbook has a column for each Greenbook or, in its previous format, a row.
    """
    grid, header = _find(Book(path), f"{_GAP}|{_PUBLISHED}", "GBgap_yymmdd")
    if _PUBLISHED in grid.headings(header):
        return _read_meetings(grid, header, dt.date.min)
    rows, quarters = _quarters(grid, header)
    gaps = {}
    for column, heading in enumerate(grid.headings(header)):
        if heading.startswith("gbgap"):
            day = _day(grid, header, column, heading.removeprefix("gbgap"), "%y%m%d")
            if day in gaps:
                raise grid.fault(header, column, f"a second column for the Greenbook of {day}. Keep one.")
            gaps[day] = read_percentages(grid, [(row, column) for row in rows], "an output gap")
    return _by_quarter(pd.DataFrame(gaps, quarters), grid)


def read_projections(path: FilePath, variable: str) -> pd.DataFrame:
    """A sheet of the row-format workbook, such as gPPCEX. Columns B4 … F9 count from the quarter DATE."""
    grid = Book(path).sheet(variable)
    header = _header(grid, "gbdate", "GBdate")
    _header(grid, "date", "DATE")
    headings = grid.headings(header)
    offsets = {
        column: int(match[2]) * (-1 if match[1] == "b" else 1)
        for column, heading in enumerate(headings)
        if (match := re.fullmatch(rf"{variable.lower()}([bf])(\d+)", heading))
    }
    forecasts = {}
    for row, day in _publication_days(grid).items():
        quarter = _quarter_near(grid, row, headings.index("date"), day)
        values = read_numbers(grid, [(row, column) for column in offsets])
        forecasts[day] = {
            quarter + offset: value for offset, value in zip(offsets.values(), values, strict=True)
        }
    return _by_quarter(pd.DataFrame(forecasts), grid)


def read_meeting_names(path: Path, variable: str) -> dict[dt.date, str]:
    """The meeting that each Greenbook in the row-format workbook was for: 1981mtg1 is that year's first."""
    names, count = {}, Counter[int]()
    for day in sorted(set(_publication_days(Book(path).sheet(variable)).values())):
        count[day.year] += 1
        names[day] = f"{day.year}mtg{count[day.year]}"
    return names


def read_funds_rates(path: Path, since: dt.date) -> pd.DataFrame:
    """The funds rate that the staff assumed, by FOMC meeting: a name such as 1981mtg1, or a date.

    The sheet has the columns FOMC Meeting, t (the quarter), and the rates t-1, t, t+1 and so on.
    attrs["quarters"] has each meeting's t.
    """
    grid = Book(path).sheet("Federal Funds Rate")
    return _read_meetings(grid, _header(grid, _MEETING, "FOMC Meeting"), since)


def _read_meetings(grid: Grid, header: int, since: dt.date) -> pd.DataFrame:
    """A sheet with a row for each meeting, labelled by its Greenbook's date where the sheet gives that."""
    headings = grid.headings(header)
    label = headings.index(_PUBLISHED if _PUBLISHED in headings else _MEETING)
    offsets = {
        column: int(match[1] or 0)
        for column in range(len(headings))
        if (match := re.fullmatch(r"t([-+]\d+)?", "".join(str(grid.cell(header, column)).lower().split())))
    }
    current = [column for column, offset in offsets.items() if offset == 0]
    if len(current) != 2:
        raise grid.fault(header, label, "expected two columns headed t: the quarter, and then its value.")
    del offsets[current[0]]
    # Notes may follow the table.
    rows = [row for row in _data_rows(grid, header, label) if grid.cell(row, current[0]) != ""]
    paths, quarters = {}, {}
    for row, meeting in zip(rows, _meetings(grid, rows, label), strict=True):
        if meeting < since if isinstance(meeting, dt.date) else int(meeting[:4]) < since.year:
            continue
        if meeting in paths:
            raise grid.fault(row, label, f"a second row for the meeting {meeting}. Keep one.")
        quarters[meeting] = quarter = _quarter_near(grid, row, current[0], meeting)
        # A trailing sign says "a little above" or "below". It is not a negative number.
        grid.rows[row] = [cell.rstrip("+- ") if isinstance(cell, str) else cell for cell in grid.rows[row]]
        values = read_percentages(grid, [(row, column) for column in offsets], "a rate or gap")
        paths[meeting] = dict(zip((quarter + offset for offset in offsets.values()), values, strict=True))
    if not paths:
        raise InputError(f"{grid.origin} has no meeting since {since}.")
    table = _by_quarter(pd.DataFrame(paths), grid)
    table.attrs["quarters"] = quarters
    return table


def _meetings(grid: Grid, rows: list[int], column: int) -> Sequence[str | dt.date]:
    names = [re.fullmatch(r"(\d{4})mtg0?(\d+)", key(str(grid.cell(row, column)))) for row in rows]
    if not any(names):
        return read_days(grid, [(row, column) for row in rows])
    if not all(names):
        row = rows[names.index(None)]
        raise grid.fault(row, column, f"{excerpt(grid.cell(row, column))} is not a meeting such as 1981mtg1.")
    return [f"{name[1]}mtg{name[2]}" for name in names if name]


def _publication_days(grid: Grid) -> dict[int, dt.date]:
    """By row of a sheet of the row-format workbook."""
    header = _header(grid, "gbdate", "GBdate")
    column = grid.headings(header).index("gbdate")
    return {
        row: _day(grid, row, column, str(grid.cell(row, column)).removesuffix(".0"), "%Y%m%d")
        for row in _data_rows(grid, header, column)
    }


def _find(sheets: Iterable[Grid], pattern: str, example: str) -> tuple[Grid, int]:
    """The first sheet and row with such a heading."""
    origins = []
    for grid in sheets:
        origins.append(grid.origin)
        for row in grid.top_rows:
            if any(re.fullmatch(pattern, heading) for heading in grid.headings(row)):
                return grid, row
    raise InputError(f"{origins[0]} has no column headed {example}. Is it the Philadelphia Fed's workbook?")


def _header(grid: Grid, pattern: str, example: str) -> int:
    return _find([grid], pattern, example)[1]


def _quarters(grid: Grid, header: int) -> tuple[list[int], pd.PeriodIndex]:
    """The rows of data, and the quarters in their first column."""
    rows = _data_rows(grid, header, 0)
    labels = [(row, 0) for row in rows]
    quarters = to_periods(grid, labels, read_days(grid, labels))
    if not quarters.freqstr.startswith("Q"):
        raise grid.fault(rows[0], 0, "the dates are not quarters.")
    return rows, quarters


def _data_rows(grid: Grid, header: int, column: int) -> list[int]:
    if rows := [row for row in range(header + 1, len(grid.rows)) if grid.cell(row, column) != ""]:
        return rows
    raise grid.fault(header, column, "there are no rows below the headings.")


def _day(grid: Grid, row: int, column: int, text: str, layout: str) -> dt.date:
    try:
        return dt.datetime.strptime(text, layout).date()
    except ValueError:
        raise grid.fault(row, column, f"{excerpt(text)} is not a publication date.") from None


def _quarter_near(grid: Grid, row: int, column: int, when: dt.date | str) -> pd.Period:
    """The quarter that a row counts from, which is at most one away from its date or its meeting's year."""
    span = pd.Period(when[:4], "Y") if isinstance(when, str) else pd.Period(when, "D")
    for reading in parse_date(grid.cell(row, column)).values():
        if span.asfreq("Q", "start") - 1 <= (quarter := pd.Period(reading, "Q")) <= span.asfreq("Q") + 1:
            return quarter
    raise grid.fault(row, column, f"{excerpt(grid.cell(row, column))} is not a quarter close to {when}.")


def _by_quarter(table: pd.DataFrame, grid: Grid) -> pd.DataFrame:
    if not table.notna().any(axis=None):
        raise InputError(f"{grid.origin} has no values.")
    quarters = pd.period_range(table.index.min(), table.index.max(), name="date")
    return table.reindex(quarters).dropna(axis="columns", how="all").sort_index(axis="columns")
