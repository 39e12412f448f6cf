"""From a grid to dated series: find the header and the rows of data among titles, notes and totals."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from rstar.errors import InputError
from rstar.sources import dates
from rstar.sources.grid import HEADER_ROWS, Book, Grid, excerpt, key
from rstar.sources.numbers import is_number, read_numbers

Headings = Mapping[str, Sequence[str]]
"""For each series, the headings that it goes by, the preferred one first."""

DATE_HEADINGS = (
    *("date", "dates", "observationdate", "sasdate", "datum", "timeperiod", "period"),
    *("quarter", "qtr", "month", "time", "obs"),
)
FREQUENCIES = {"M": "monthly", "Q": "quarterly"}


@dataclass(frozen=True)
class Header:
    grid: Grid
    row: int
    columns: dict[str, int]
    """Where each series that was found stands."""

    @property
    def titles(self) -> dict[int, str]:
        """The headings as they are written, by column."""
        cells = {column: self.grid.cell(self.row, column) for column in range(len(self.grid.rows[self.row]))}
        return {column: str(cell) for column, cell in cells.items() if cell != ""}

    def require(self, headings: Headings, names: Iterable[str]) -> None:
        if absent := [name for name in names if name not in self.columns]:
            wanted = "; ".join(" or ".join(headings[name]) for name in absent)
            found = excerpt(", ".join(self.titles.values()), 200)
            raise self.grid.fault(self.row, 0, f"the header has no column {wanted}. It reads {found}.")

    def grouped(self) -> dict[tuple[str, str], int]:
        """Columns by group and heading, where the row above names groups of them."""
        below = self.grid.headings(self.row)
        above = next((row for i in reversed(range(self.row)) if any(row := self.grid.headings(i))), [])
        above += [""] * len(below)
        found: dict[tuple[str, str], int] = {}
        group = ""
        for column, heading in enumerate(below):
            if not column or not below[column - 1]:
                # A label may be centred anywhere over a block of columns.
                end = [*below, ""].index("", column)
                group = next(filter(None, above[column:end]), group)
            group = above[column] or group
            found.setdefault((group, heading), column)
        return found


@dataclass(frozen=True)
class Table:
    frame: pd.DataFrame
    """Oldest first, with a row for every period from the first value to the last."""
    header: Header
    rows: dict[pd.Period, int]

    @property
    def frequency(self) -> str:
        return self.frame.index.freqstr[0]

    def fault(self, name: str, period: pd.Period, cause: str) -> InputError:
        if period not in self.rows:
            return InputError(f"{self.header.grid.origin}, no row for {period}: {cause}")
        return self.header.grid.fault(self.rows[period], self.header.columns[name], cause)

    def require_frequency(self, frequency: str, remedy: str = "") -> None:
        if self.frequency != frequency:
            raise InputError(
                f"{self.header.grid.origin} has the wrong frequency: its dates are "
                f"{FREQUENCIES[self.frequency]}, and must be {FREQUENCIES[frequency]}. {remedy}".strip()
            )


def find_header(grid: Grid, headings: Headings) -> Header:
    """The row near the top that has most of the headings."""
    wanted = {key(heading) for choices in headings.values() for heading in choices}

    top = {row: grid.headings(row) for row in range(min(len(grid.rows), HEADER_ROWS))}

    def score(row: int) -> tuple[int, bool]:
        present = set(top[row]) - {""}
        return len(present & wanted) + bool(present & set(DATE_HEADINGS)), len(present) > 1

    if not (filled := [row for row in top if any(top[row])]):
        raise InputError(f"{grid.origin} is empty.")
    row = max(filled, key=score)
    present = top[row]
    columns = {}
    for name, choices in headings.items():
        if heading := next((key(choice) for choice in choices if key(choice) in present), None):
            columns[name] = present.index(heading)
    return Header(grid, row, columns)


def choose_sheet(book: Book, headings: Headings, required: Iterable[str]) -> Header:
    """The header of the one sheet that has the required series."""
    headers = [find_header(grid, headings) for grid in book if _has_content(grid)]
    if not headers:
        raise InputError(f"{book.path} is empty.")
    needed = set(required)
    fitting = [header for header in headers if needed <= set(header.columns)]
    if len(fitting) > 1:
        sheets = ", ".join(header.grid.origin.removeprefix(f"{book.path}, ") for header in fitting)
        raise InputError(f"{book.path} has the data on several sheets ({sheets}). Keep or name only one.")
    return max(fitting or headers, key=lambda header: (len(header.columns), len(header.grid.rows)))


def read_rows(header: Header, large: bool = False, unique_headings: bool = True) -> Table:
    """The series under a header. `large` says that they may be in the thousands."""
    grid = header.grid
    if unique_headings:
        _refuse_repeated_headings(header)
    column, values = _date_column(header)
    rows = _data_rows(header, column, values)
    cells = [(row, column) for row in rows]
    index = dates.to_periods(grid, cells, dates.read_days(grid, cells, [values[row] for row in rows]))
    series = {
        name: read_numbers(grid, [(row, place) for row in rows], large)
        for name, place in header.columns.items()
    }
    frame = pd.DataFrame(series, index, dtype=float).dropna(how="all")
    if frame.empty:
        raise InputError(f"{grid.origin} has dates but no values for {', '.join(header.columns)}.")
    span = pd.period_range(frame.index.min(), frame.index.max(), name="date")
    return Table(frame.reindex(span), header, dict(zip(index, rows, strict=True)))


def _has_content(grid: Grid) -> bool:
    return any(any(grid.headings(row)) for row in range(min(len(grid.rows), HEADER_ROWS)))


def _refuse_repeated_headings(header: Header) -> None:
    present = header.grid.headings(header.row)
    for column in header.columns.values():
        if present[column] in present[column + 1 :]:
            repeat = present.index(present[column], column + 1)
            cause = f"a second column is headed '{header.titles[repeat]}'. Keep one, or rename the other."
            raise header.grid.fault(header.row, repeat, cause)


def _date_column(header: Header) -> tuple[int, dict[int, object]]:
    """The column of dates, and its value in each row below the header."""
    grid, present = header.grid, header.grid.headings(header.row)
    body = [row for row in range(header.row + 1, len(grid.rows)) if grid.rows[row]]
    named = [present.index(heading) for heading in DATE_HEADINGS if heading in present]
    sample = body[:: len(body) // 50 + 1]

    def holds_dates(column: int) -> bool:
        # Haver's rows of metadata start with a point.
        filled = [cell for row in sample if str(cell := grid.cell(row, column))[:1] not in ("", ".")]
        return 2 * sum(bool(dates.readings(cell)) for cell in filled) > len(filled)

    def cells(column: int) -> dict[int, object]:
        return {row: grid.cell(row, column) for row in body}

    if (column := next(filter(holds_dates, named), None)) is not None:
        return column, cells(column)
    if "year" in present and named:
        mark = "M" if present[named[0]] == "month" else "Q"
        parts = cells(named[0])
        years = cells(present.index("year"))
        return present.index("year"), {row: _join(years[row], mark, parts[row]) for row in body}
    unnamed = [column for column in range(min(len(present), 5)) if column not in header.columns.values()]
    if (column := next(iter(named or filter(holds_dates, unnamed)), None)) is not None:
        return column, cells(column)
    raise grid.fault(header.row, 0, "no column of dates was found under this header. Head one 'date'.")


def _join(year: object, mark: str, part: object) -> str:
    year, part = (str(cell).removesuffix(".0") for cell in (year, part))
    return f"{year}{mark if part.isdigit() else ' '}{part}".strip()


def _data_rows(header: Header, column: int, values: dict[int, object]) -> list[int]:
    """Rows that should have a date. A row with figures is passed over only if it is plainly not data."""
    grid = header.grid
    dated = {row for row, value in values.items() if dates.readings(value)}
    first, last = min(dated, default=0), max(dated, default=len(grid.rows))
    width = max(header.titles) + 1
    rows = []
    for row, value in values.items():
        has_figures = any(is_number(grid.cell(row, place)) for place in header.columns.values())
        # Such as FRED-QD's "transform", Haver's ".T1", or "Average".
        label = str(value)
        is_label = label.startswith((".", "#")) or (label[:1].isalpha() and not label[1:2].isdigit())
        is_label &= not label[-2:].isdigit()
        if row in dated or (has_figures and (first < row < last or not is_label)):
            rows.append(row)
            _refuse_shifted_cells(grid, row, width)
    if not rows:
        raise grid.fault(header.row, column, "there are no rows of data under this header.")
    return rows


def _refuse_shifted_cells(grid: Grid, row: int, width: int) -> None:
    """In text, a stray or absent separator would put values under the wrong headings."""
    cells = len(grid.rows[row])
    if grid.separator == " " and 1 < cells < width:
        raise grid.fault(row, cells, "the row has fewer cells than the header. Write NA for a missing value.")
    for column in range(width, cells if grid.separator else 0):
        if is_number(grid.cell(row, column)):
            cause = f"'{grid.cell(row, column)}' has no heading. Is a number split at an unquoted comma?"
            raise grid.fault(row, column, cause)
