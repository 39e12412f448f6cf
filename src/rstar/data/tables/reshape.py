"""Statistical offices' long and wide tables, rearranged so that each series has a column."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rstar.data.tables import dates, files
from rstar.data.tables.date_column import DATE_HEADINGS
from rstar.data.tables.grid import Grid
from rstar.data.tables.numbers import is_number

_TOP_ROWS = 40
_RUN_OF_DATES = 8
VALUE_HEADINGS = ("obsvalue", "value", "valeur", "wert", "valor", "valore", "waarde", "indhold")
_REMARKS = re.compile(r"status|statut|flag|symbol|conf|decimals|note|comment|update|^obs|^$")

Place = tuple[int, int]


def to_series_columns(grid: Grid) -> Grid:
    """Rearrange a wide or long table to have dates down the first column, and a column for each series."""
    for row in range(min(len(grid.rows), _TOP_ROWS)):
        runs = _runs(grid, row)
        if any(map(dates.are_consecutive, runs)):
            return _transposed(grid, row)
        if row and any(map(_are_quarters, runs)):
            return _transposed(grid, row - 1)
        present = grid.headings(row)
        date, value = (
            [present.index(h) for h in known if h in present] for known in (DATE_HEADINGS, VALUE_HEADINGS)
        )
        if date and value:
            return _pivoted(grid, row, date[0], value[0])
    return grid


def _runs(grid: Grid, row: int) -> list[list[object]]:
    """Neighbouring cells from the middle and the end of a row, where its labels are not."""
    filled = [cell for column in range(len(grid.rows[row])) if (cell := grid.cell(row, column)) != ""]
    runs = filled[len(filled) // 2 :][:_RUN_OF_DATES], filled[-_RUN_OF_DATES:]
    return [run for run in runs if len(run) == _RUN_OF_DATES]


def _are_quarters(run: list[object]) -> bool:
    """Whether these are quarters without their years, which then stand in the row above."""
    days = [dates.parse_date(f"2000 {cell}") or {"": dt.date.min} for cell in run]
    months = [max(found.values()).month for found in days]
    return all((later - earlier) % 12 == 3 for earlier, later in pairwise(months))


def _transposed(grid: Grid, top: int) -> Grid:
    rows = range(top, len(grid.rows))
    width = max(len(grid.rows[row]) for row in rows)
    return _rearranged(grid, [[(row, column) for row in rows] for column in range(width)])


def _pivoted(grid: Grid, header: int, date: int, value: int) -> Grid:
    """A long table has a row for each date and series, and labels that say which series."""
    body = [row for row in range(header + 1, len(grid.rows)) if dates.parse_date(grid.cell(row, date))]
    days = {row: grid.cell(row, date) for row in body}
    periods = len(set(days.values()))
    others = {
        column: [grid.cell(row, column) for row in body]
        for column, heading in enumerate(grid.headings(header))
        if column not in (date, value) and not _REMARKS.search(heading)
    }
    labels = {column: cells for column, cells in others.items() if _are_labels(cells, periods)}
    # If each date has one row, a column that varies is another series or a remark, and not a label.
    if not labels or (periods == len(body) and any(len(set(cells)) > 1 for cells in others.values())):
        return grid

    series: dict[tuple[object, ...], dict[tuple[object, int], int]] = {}
    seen: Counter[object] = Counter()
    for row, label in zip(body, zip(*labels.values(), strict=True), strict=True):
        # A date that comes twice keeps both rows, and is refused when that series is read.
        seen[label, days[row]] += 1
        series.setdefault(label, {})[days[row], seen[label, days[row]]] = row

    firsts = [min(rows.values()) for rows in series.values()]
    places: list[list[Place | None]] = [
        [(header, date), *((row, column) for row in firsts)] for column in labels
    ]
    places.append([(header, date), *[(header, value)] * len(series)])
    for day, first in {day: row for rows in series.values() for day, row in rows.items()}.items():
        places.append(
            [(first, date), *((rows[day], value) if day in rows else None for rows in series.values())]
        )
    pivoted = _rearranged(grid, [places[0], *places])
    # The first row joins the labels that differ, for a series that no single label picks out.
    differing = [i for i, cells in enumerate(labels.values()) if len(set(cells)) > 1] or range(len(labels))
    pivoted.rows[0][1:] = [", ".join(str(label[i]) for i in differing) for label in series]
    return pivoted


def _are_labels(cells: list[object], periods: int) -> bool:
    """Whether a column labels the series: its cells repeat, and some are words or codes."""
    distinct = set(cells) - {""}
    is_words = any(not is_number(cell) and not dates.parse_date(cell) for cell in distinct)
    return is_words and len(distinct) <= max(len(cells) // 2, periods - 1)


def _rearranged(grid: Grid, places: Sequence[Sequence[Place | None]]) -> Grid:
    def original(row: int, column: int) -> str:
        place = places[row][column] if column < len(places[row]) else None
        return grid.address(*(place or places[row][0] or (0, 0)))

    files.check_cells(len(places) * len(places[0]), grid.origin)
    rows = [[grid.cell(*place) if place else "" for place in row] for row in places]
    return Grid(grid.origin, rows, sheet=grid.sheet, original=original, code_page=grid.code_page)
