"""The Philadelphia Fed's workbooks of the Board staff's forecasts.

Each reader gives a table with a row for each quarter and a column for each Greenbook or FOMC meeting.
"""

import datetime as dt
import re
from pathlib import Path

import pandas as pd

from rstar.errors import InputError
from rstar.sources.dates import read_days, readings, to_periods
from rstar.sources.grid import HEADER_ROWS, Book, Grid, excerpt
from rstar.sources.numbers import read_numbers

_LARGEST_GAP = 30


def read_gaps(path: Path) -> pd.DataFrame:
    """The output gap in percent, past and forecast, as each Greenbook had it."""
    grid = next(iter(Book(path)))
    header = _header(grid, r"gbgap\d{6}", "GBgap_yymmdd")
    rows = _data_rows(grid, header, 0)
    labels = [(row, 0) for row in rows]
    quarters = to_periods(grid, labels, read_days(grid, labels))
    if not quarters.freqstr.startswith("Q"):
        raise grid.fault(rows[0], 0, "the dates are not quarters.")
    gaps = {}
    for column, heading in enumerate(grid.headings(header)):
        if heading.startswith("gbgap"):
            day = _day(grid, header, column, heading.removeprefix("gbgap"), "%y%m%d")
            if day in gaps:
                raise grid.fault(header, column, f"a second column for the Greenbook of {day}. Keep one.")
            gaps[day] = read_numbers(grid, [(row, column) for row in rows])
            for row, gap in zip(rows, gaps[day], strict=True):
                if abs(gap) > _LARGEST_GAP:
                    raise grid.fault(row, column, f"{gap:g} is not an output gap in percent.")
    return _by_quarter(pd.DataFrame(gaps, quarters))


def read_projections(path: Path, variable: str) -> pd.DataFrame:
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
    published, current = headings.index("gbdate"), headings.index("date")
    forecasts = {}
    for row in _data_rows(grid, header, published):
        day = _day(grid, row, published, str(grid.cell(row, published)).removesuffix(".0"), "%Y%m%d")
        quarter = _quarter_near(grid, row, current, day)
        values = read_numbers(grid, [(row, column) for column in offsets])
        forecasts[day] = {
            quarter + offset: value for offset, value in zip(offsets.values(), values, strict=True)
        }
    return _by_quarter(pd.DataFrame(forecasts))


def read_funds_rates(path: Path, since: dt.date) -> pd.DataFrame:
    """The funds rate that the staff assumed, by FOMC meeting.

    The sheet has the columns FOMC Meeting, t (the quarter), and the rates t-1, t, t+1 and so on.
    """
    grid = Book(path).sheet("Federal Funds Rate")
    header = _header(grid, "fomcmeeting", "FOMC Meeting")
    meeting = grid.headings(header).index("fomcmeeting")
    offsets = {
        column: int(match[1] or 0)
        for column in range(len(grid.rows[header]))
        if (match := re.fullmatch(r"t([-+]\d+)?", str(grid.cell(header, column)).replace(" ", "").lower()))
    }
    current = [column for column, offset in offsets.items() if offset == 0]
    if len(current) != 2:
        raise grid.fault(header, meeting, "expected two columns headed t: the quarter, and then its rate.")
    del offsets[current[0]]
    # Notes may follow the table.
    rows = [row for row in _data_rows(grid, header, meeting) if grid.cell(row, current[0]) != ""]
    rates = {}
    for row, day in zip(rows, read_days(grid, [(row, meeting) for row in rows]), strict=True):
        if day >= since:
            quarter = _quarter_near(grid, row, current[0], day)
            # A trailing sign says "a little above" or "below". It is not a negative number.
            grid.rows[row] = [
                cell.rstrip("+- ") if isinstance(cell, str) else cell for cell in grid.rows[row]
            ]
            values = read_numbers(grid, [(row, column) for column in offsets])
            rates[day] = {
                quarter + offset: value for offset, value in zip(offsets.values(), values, strict=True)
            }
    if not rates:
        raise InputError(f"{grid.origin} has no meeting since {since}.")
    return _by_quarter(pd.DataFrame(rates))


def _header(grid: Grid, pattern: str, example: str) -> int:
    for row in range(min(len(grid.rows), HEADER_ROWS)):
        if any(re.fullmatch(pattern, heading) for heading in grid.headings(row)):
            return row
    raise InputError(f"{grid.origin} has no column headed {example}. Is it the Philadelphia Fed's workbook?")


def _data_rows(grid: Grid, header: int, column: int) -> list[int]:
    if rows := [row for row in range(header + 1, len(grid.rows)) if grid.cell(row, column) != ""]:
        return rows
    raise grid.fault(header, column, "there are no rows below the headings.")


def _day(grid: Grid, row: int, column: int, text: str, layout: str) -> dt.date:
    try:
        return dt.datetime.strptime(text, layout).date()
    except ValueError:
        raise grid.fault(row, column, f"{excerpt(text)} is not a publication date.") from None


def _quarter_near(grid: Grid, row: int, column: int, day: dt.date) -> pd.Period:
    """The quarter that a row counts from, which is at most one away from that of its date."""
    for reading in readings(grid.cell(row, column)).values():
        if abs((quarter := pd.Period(reading, "Q")).ordinal - pd.Period(day, "Q").ordinal) <= 1:
            return quarter
    raise grid.fault(row, column, f"{excerpt(grid.cell(row, column))} is not a quarter close to {day}.")


def _by_quarter(table: pd.DataFrame) -> pd.DataFrame:
    quarters = pd.period_range(table.index.min(), table.index.max(), name="date")
    return table.reindex(quarters).dropna(axis="columns", how="all").sort_index(axis="columns")
