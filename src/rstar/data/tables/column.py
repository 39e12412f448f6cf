"""Reads one series from a file, given its heading or its code."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables import dates
from rstar.data.tables.date_column import DateColumn, dates_of_each
from rstar.data.tables.grid import Book, Grid, excerpt, key
from rstar.data.tables.numbers import is_missing, is_number
from rstar.data.tables.reshape import to_series_columns
from rstar.data.tables.table import Daily, Header, Table, read_as_shown

_WORD = re.compile(r"[^\W_]+")
_LISTED = 12


class NoSuchSeriesError(InputError):
    """No heading in the file matches the one that was asked for."""


def read_column(
    path: FilePath, column: str | None = None, sheet: str | None = None, *, daily: Daily = "mean"
) -> pd.Series:
    """A monthly or quarterly series, from its first value to its last, with NaN in any hole.

    `column` is its heading, or words or a code from it, such as a vector of Statistics Canada. A file with
    one series needs none. Daily values become each whole month's mean, or its last value.
    """
    book = Book(path)
    grids = [to_series_columns(grid) for grid in ([book.sheet(sheet)] if sheet else book)]
    headers = [header for grid in grids if (header := _header(grid, column, Path(path).stem))]
    if len(headers) > 1:
        sheets = ", ".join(header.grid.sheet for header in headers)
        raise InputError(f"{path} has such a series on several sheets ({sheets}). Name the sheet.")
    if not headers:
        offered = [title for grid in grids for title in _shortest_names(_series_titles(grid)).values()]
        cause = (
            f"has no series '{column}'"
            if column
            else "does not contain exactly one series, so name the column"
        )
        raise NoSuchSeriesError(f"{path} {cause}. It has: {quoted_list(offered) or 'none'}.")
    ((title, place),) = headers[0].columns.items()
    dated_by = dates_of_each(headers[0].grid, headers[0].row, [place])[place]
    table = read_one_series(headers[0], title, dated_by, large=True, daily=daily)
    series = table.frame[title].rename(column or title)
    if table.notes:
        series.attrs = {"notes": list(table.notes), "is_percent": table.is_percent}
    return series


def read_one_series(
    header: Header,
    name: str,
    dated_by: DateColumn,
    large: bool,
    daily: Daily = "mean",
    *,
    strict: bool = True,
) -> Table:
    """Read one series at its own frequency. A column with one value every third month is quarterly.

    A cell that is not a number is an error if `strict`, and is otherwise listed in `Table.unreadable`.
    """
    table = read_as_shown(replace(header, columns={name: header.columns[name]}), large, dated_by, daily)
    if strict and table.unreadable:
        raise next(iter(table.unreadable.values()))
    values = table.frame.dropna()
    quarters = values.index.asfreq("Q")
    if table.frequency == "Q" or quarters.has_duplicates or len(values) < 2:
        return table
    frame = values.set_axis(quarters).reindex(pd.period_range(quarters[0], quarters[-1], name="date"))
    rows = {month.asfreq("Q"): table.rows[month] for month in (*table.rows, *values.index)}
    return replace(table, frame=frame, rows=rows)


def titles(grid: Grid) -> dict[int, dict[int, str]]:
    """The words in each row near the top, by column. These rows may be headers."""
    found = {}
    for row in grid.top_rows:
        cells = {i: grid.cell(row, i) for i, cell in enumerate(grid.rows[row]) if isinstance(cell, str)}
        words = {
            column: " ".join(cell.split())
            for column, cell in cells.items()
            if re.search(r"[^\W\d]", cell)
            and not (is_missing(cell) or is_number(cell) or dates.parse_date(cell))
        }
        if words:
            found[row] = words
    return found


def columns_headed(titles: Mapping[int, str], heading: str) -> list[int]:
    """The columns with this heading. `#3` stands for the third column.

    An exact match is preferred, then another spelling, then a heading that contains these words.
    """
    if re.fullmatch(r"#\d+", heading):
        return [column for column in titles if column + 1 == int(heading[1:])]
    words = _words(heading)
    tests = (
        lambda title: title == heading,
        lambda title: _words(title) == words,
        lambda title: key(title) == words.replace(" ", ""),
        lambda title: f" {words} " in f" {_words(title)} ",
    )
    return next(filter(None, ([column for column in titles if test(titles[column])] for test in tests)), [])


def has_all_words(text: str, parts: Iterable[str]) -> bool:
    """Whether each word of the text is in one of the parts."""
    return set() < set(_words(text).split()) <= set(_words(" ".join(parts)).split())


def quoted_list(titles: list[str], most: int = _LISTED, length: int = 60) -> str:
    more = f" and {len(titles) - most} more" if len(titles) > most else ""
    return ", ".join(excerpt(title, length) for title in titles[:most]) + more


def _words(text: str) -> str:
    return " ".join(_WORD.findall(text.casefold()))


def _series_titles(grid: Grid) -> dict[int, dict[int, str]]:
    """The titles of the columns of numbers, in each row above the first row of data."""
    figures: set[int] = set()
    first = len(grid.rows)
    for row, cells in enumerate(grid.rows):
        dated = next((i for i in range(min(len(cells), 5)) if dates.parse_date(grid.cell(row, i))), None)
        if dated is not None:
            numbers = {
                i for i in range(dated + 1, len(cells)) if i not in figures and is_number(grid.cell(row, i))
            }
            figures |= numbers
            first = min(first, row) if numbers else first
    rows = {
        row: {i: words[i] for i in words if i in figures}
        for row, words in titles(grid).items()
        if row < first
    }
    return {row: words for row, words in rows.items() if words}


def _shortest_names(rows: dict[int, dict[int, str]]) -> dict[int, str]:
    """The row of titles that distinguishes the most series in the fewest words."""
    return max(
        rows.values(), key=lambda row: (len(set(row.values())), -len("".join(row.values()))), default={}
    )


def _header(grid: Grid, column: str | None, file_name: str) -> Header | None:
    rows = _series_titles(grid)
    if len({place for words in rows.values() for place in words}) == 1:
        # The only series may be named in a line above the header, or by its file.
        names = ({0: file_name}, *titles(grid).values())
        if not column or any(columns_headed(words, column) for words in names):
            return Header(grid, max(rows), {title: place for place, title in rows[max(rows)].items()})
    matches = {
        row: found for row, words in rows.items() if column and (found := columns_headed(words, column))
    }
    if not matches:
        return None
    row = min(matches, key=lambda row: len(matches[row]))
    first, *others = matches[row]
    if others:
        fitting = quoted_list([(rows[row] | _shortest_names(rows))[place] for place in matches[row]])
        raise grid.fault(row, others[0], f"'{column}' fits several series: {fitting}. Name one of them.")
    return Header(grid, row, {rows[row][first]: first})
