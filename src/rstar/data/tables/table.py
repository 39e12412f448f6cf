"""From a grid to dated series: find the header and the rows of data among titles, notes and totals."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Literal

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables import dates
from rstar.data.tables.date_column import DATE_HEADINGS, DateColumn, find_dates
from rstar.data.tables.grid import Book, Grid, excerpt, key
from rstar.data.tables.numbers import is_missing, is_number, not_a_number, read_numbers, shown_as_percent

Headings = Mapping[str, Sequence[str]]
"""For each series, the headings that it may have, the preferred one first."""
Daily = Literal["mean", "last"]
"""How a month's value is taken from daily or weekly ones."""

FREQUENCIES = {"M": "monthly", "Q": "quarterly"}


@dataclass(frozen=True)
class Header:
    grid: Grid
    row: int
    columns: dict[str, int]
    """The column of each series that was found."""

    @property
    def titles(self) -> dict[int, str]:
        """The headings as they are written, by column."""
        cells = {column: self.grid.cell(self.row, column) for column in range(len(self.grid.rows[self.row]))}
        return {column: str(cell) for column, cell in cells.items() if cell != ""}

    @property
    def series_titles(self) -> dict[int, str]:
        """The `titles` of the columns that are neither the first nor headed as dates."""
        titles = self.titles.items()
        return {column: title for column, title in titles if column and key(title) not in DATE_HEADINGS}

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
    """Oldest first, with a row for every month or quarter from the first value to the last."""
    header: Header
    rows: dict[pd.Period, int]
    unreadable: dict[pd.Period, InputError] = field(default_factory=dict)
    """The cells that are not numbers, and are read as missing. Only `read_as_shown` fills this."""
    is_percent: bool = False
    """Whether the cells show percent signs. Only `read_as_shown` sets this."""
    notes: tuple[str, ...] = ()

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
    top = {row: grid.headings(row) for row in grid.top_rows}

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
        raise InputError(
            f"{book.path} has the data on several sheets ({sheets}). Remove all but one of them."
        )
    return max(fitting or headers, key=lambda header: (len(header.columns), len(header.grid.rows)))


def read_rows(
    header: Header,
    large: bool = False,
    unique_headings: bool = True,
    *,
    dated_by: DateColumn | None = None,
    daily: Daily | None = None,
) -> Table:
    """The series under a header. `large` says that they may be in the thousands.

    Daily or weekly data are refused, unless `daily` says how to make them monthly.
    """
    cells, days = _dated_cells(header, unique_headings, dated_by)
    index = _periods(header, cells, days, daily)
    frame = _on_calendar(header, _figures(header, cells, index, large), days, daily)
    return Table(frame, header, _row_of_each(index, cells))


def read_as_shown(header: Header, large: bool, dated_by: DateColumn, daily: Daily) -> Table:
    """Read one series as the spreadsheet shows it: percentages in percent, and day and month in order."""
    ((name, place),), grid = header.columns.items(), header.grid
    cells, days = _dated_cells(header, False, dated_by)
    notes = []
    if true_days := dates.swap_day_and_month(days):
        given, meant = next(pair for pair in zip(days, true_days, strict=True) if pair[0] != pair[1])
        notes.append(f"Day and month are swapped in the dates, as Excel does: {given} is read as {meant}.")
        days = true_days
    index = _periods(header, cells, days, daily)
    given_cells = [grid.cell(row, place) for row, _ in cells]
    is_read = np.array([is_number(cell) or is_missing(cell) for cell in given_cells])
    values = np.full(len(cells), np.nan)
    values[is_read] = read_numbers(grid, [(row, place) for row, _ in compress(cells, is_read)], large)
    unreadable = {index[i]: not_a_number(grid, cells[i][0], place) for i in np.flatnonzero(~is_read).tolist()}
    if unreadable and np.isnan(values).all():
        raise next(iter(unreadable.values()))
    if any(hundredths := shown_as_percent(given_cells)):
        values[hundredths] = (100 * values[hundredths]).round(12)
        notes.append(f"'{header.titles[place]}' is formatted as percent, and is read as shown: 0.039 as 3.9.")
    is_percent = any(hundredths) or any(str(cell).endswith("%") for cell in given_cells)
    frame = _on_calendar(header, pd.DataFrame({name: values}, index), days, daily)
    return Table(frame, header, _row_of_each(index, cells), unreadable, is_percent, tuple(notes))


def _periods(header: Header, cells: dates.Cells, days: list[dt.date], daily: Daily | None) -> pd.PeriodIndex:
    is_daily = daily and dates.are_daily(days)
    return pd.PeriodIndex(days, freq="M") if is_daily else dates.to_periods(header.grid, cells, days)


def _on_calendar(
    header: Header, frame: pd.DataFrame, days: list[dt.date], daily: Daily | None
) -> pd.DataFrame:
    """A row for every month or quarter from the first value to the last."""
    if daily and dates.are_daily(days):
        frame = _whole_months(frame, days, daily)
    frame = _filled_rows(header, frame)
    return frame.reindex(pd.period_range(frame.index.min(), frame.index.max(), name="date"))


def read_by_day(header: Header, unique_headings: bool = True, dated_by: DateColumn | None = None) -> Table:
    """The series at their own dates, such as trading days or meetings. A day with no value has no row."""
    cells, days = _dated_cells(header, unique_headings, dated_by)
    index = pd.PeriodIndex(days, freq="D", name="date")
    frame = _filled_rows(header, _figures(header, cells, index, large=False))
    return Table(frame.sort_index(), header, _row_of_each(index, cells))


def _dated_cells(
    header: Header, unique_headings: bool, dated_by: DateColumn | None
) -> tuple[dates.Cells, list[dt.date]]:
    if unique_headings:
        _refuse_repeated_headings(header)
    column, values = dated_by or find_dates(header.grid, header.row, header.columns.values())
    rows = _finest_rows(header, _data_rows(header, column, values), values)
    cells = [(row, column) for row in rows]
    return cells, dates.read_days(header.grid, cells, [values[row] for row in rows])


def _figures(header: Header, cells: dates.Cells, index: pd.PeriodIndex, large: bool) -> pd.DataFrame:
    series = {
        name: read_numbers(header.grid, [(row, place) for row, _ in cells], large)
        for name, place in header.columns.items()
    }
    return pd.DataFrame(series, index, dtype=float)


def _filled_rows(header: Header, frame: pd.DataFrame) -> pd.DataFrame:
    if (filled := frame.dropna(how="all")).empty:
        raise InputError(f"{header.grid.origin} has dates but no values for {', '.join(header.columns)}.")
    return filled


def _row_of_each(index: pd.PeriodIndex, cells: dates.Cells) -> dict[pd.Period, int]:
    return {period: row for period, (row, _) in zip(index, cells, strict=True)}


def _whole_months(frame: pd.DataFrame, days: Sequence[dt.date], daily: Daily) -> pd.DataFrame:
    """A row for each month, except one that the days cover only in part, at either end."""
    observed = frame.set_axis(pd.DatetimeIndex(days)).sort_index().dropna(how="all")
    if len(observed) < 2:
        return frame.iloc[:0]
    # A month may start or end with a long weekend, or between two weekly values.
    slack = max(pd.Timedelta(days=4), observed.index.diff().median())
    first = (observed.index[0] - slack).to_period("M") + 1
    last = (observed.index[-1] + slack).to_period("M") - 1
    return observed.groupby(observed.index.to_period("M")).agg(daily).loc[first:last]


def _finest_rows(header: Header, rows: list[int], values: dict[int, object]) -> list[int]:
    """Where years, quarters and months share a column, as in the ONS's files, keep the shortest periods."""
    spans = {row: dates.months_spanned(values[row]) for row in rows}
    counts = Counter(spans.values())
    # A lone year among quarters is a typing error, and is refused later.
    if 0 in counts or len(counts) == 1 or min(counts.values()) == 1:
        return rows
    columns = header.columns.values()
    filled = [row for row in rows if any(is_number(header.grid.cell(row, column)) for column in columns)]
    covered = {span: {_year(values[row]) for row in filled if spans[row] == span} for span in sorted(counts)}
    finest = next((span for span in covered if covered[span]), 1)
    # Quarters that continue a run of months, and do not repeat it, are only written in another way.
    if finest == 1 and 2 * len(covered[1] & covered.get(3, set())) <= len(covered[1]) and covered.get(3):
        return [row for row in rows if spans[row] < 12]
    return [row for row in rows if spans[row] == finest]


def _year(value: object) -> int:
    return min(dates.parse_date(value).values(), default=dt.date.min).year


def _has_content(grid: Grid) -> bool:
    return any(any(grid.headings(row)) for row in grid.top_rows)


def _refuse_repeated_headings(header: Header) -> None:
    present = header.grid.headings(header.row)
    for column in header.columns.values():
        if present[column] in present[column + 1 :]:
            repeat = present.index(present[column], column + 1)
            cause = f"a second column is headed '{header.titles[repeat]}'. Keep one, or rename the other."
            raise header.grid.fault(header.row, repeat, cause)


def _data_rows(header: Header, column: int, values: dict[int, object]) -> list[int]:
    """The rows that should have a date. A row with numbers is skipped only if it is plainly not data."""
    grid = header.grid
    dated = {row for row, value in values.items() if dates.parse_date(value)}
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
