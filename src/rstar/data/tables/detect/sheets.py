"""Where a user's table has its series: on which sheets, under which row, and in which columns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from rstar.core.errors import InputError
from rstar.data.tables.column import columns_headed, read_one_series, titles
from rstar.data.tables.date_column import DATE_HEADINGS, YEAR_HEADINGS, DateColumn, dates_of_each, find_dates
from rstar.data.tables.detect import roles
from rstar.data.tables.grid import Book, Grid, key
from rstar.data.tables.numbers import is_number
from rstar.data.tables.prepared import INPUT_SHEET, has_input_sheet
from rstar.data.tables.reshape import to_series_columns
from rstar.data.tables.table import Header, Table

Need = tuple[str, ...]
"""Roles of which one is enough, the preferred one first."""

DATE = "date"


@dataclass(frozen=True, eq=False)
class Sheet:
    grid: Grid
    row: int
    titles: dict[int, str]
    fitting: dict[str, dict[int, int]]
    """For each role that was found, the columns that fit it and their ranks."""
    _tables: dict[tuple[int, bool], Table] = field(default_factory=dict)
    _dates: dict[int, DateColumn] = field(default_factory=dict)

    @property
    def is_prepared(self) -> bool:
        return self.has(("inflation",))

    @property
    def score(self) -> tuple[int, bool]:
        """How much the row looks like the header. A title may name every series too, but in one cell."""
        columns = {column for ranks in self.fitting.values() for column in ranks}
        has_dates = any(key(title) in DATE_HEADINGS for title in self.titles.values())
        return min(len(self.fitting), len(columns)) + has_dates, len(self.titles) > 1

    def has(self, need: Need, stand_ins: bool = False) -> bool:
        ranks = [rank for role in need for rank in self.fitting.get(role, {}).values()]
        return any(stand_ins or rank < roles.STAND_IN for rank in ranks)

    def dates(self) -> dict[int, DateColumn]:
        """The dates of each column of figures."""
        if not self._dates:
            known = {place for role in self.fitting if role != DATE for place in self.fitting[role]}
            chosen = min(self.fitting[DATE]) if DATE in self.fitting else None
            main = find_dates(self.grid, self.row, known, chosen)
            places = [
                place
                for place, title in self.titles.items()
                if place in known
                or (
                    place != main.column
                    and not _is_of_dates(title)
                    and _has_values(self.grid, self.row, place)
                )
            ]
            is_shared = chosen is not None or not known
            found = (
                dict.fromkeys(places, main)
                if is_shared
                else dates_of_each(self.grid, self.row, known, places)
            )
            self._dates.update(sorted(found.items(), key=lambda each: each[0]))
        return self._dates

    def table(self, place: int, large: bool = True) -> Table:
        """A column's figures, under its heading. `large` says that they may be in the thousands."""
        if (place, large) not in self._tables:
            header = Header(self.grid, self.row, {self.titles[place]: place})
            table = read_one_series(header, self.titles[place], self.dates()[place], large, strict=False)
            self._tables[place, large] = table
        return self._tables[place, large]

    def labels(self, place: int) -> list[str]:
        """The text just above and below a column's heading, such as its unit."""
        return [row[place] for row in self._beside if place in row]

    @cached_property
    def economies(self) -> dict[int, str | None]:
        """Each column's economy, from a row of countries. A name applies until the next one."""
        for row in self._beside:
            named = {place: roles.economy(label) for place, label in row.items()}
            if sum(map(bool, named.values())) > 1:
                starts = {place: [each for each in named if each <= place] for place in self.titles}
                return {place: named[max(before)] for place, before in starts.items() if before}
        return {}

    @cached_property
    def _beside(self) -> list[dict[int, str]]:
        rows = titles(self.grid)
        return [rows[row] for row in (self.row - 1, self.row + 1) if row in rows]

    def name(self, place: int) -> str:
        """The text that selects this column in --column."""
        return (
            self.titles[place]
            if columns_headed(self.titles, self.titles[place]) == [place]
            else f"#{place + 1}"
        )


def find_sheets(
    book: Book, sheet: str | None, usual: str | None, free: Collection[str], chosen: Mapping[str, str]
) -> list[Sheet]:
    """The sheets that have headings, each with the columns that fit the `free` and the `chosen` roles."""
    grids = _grids(book, sheet, usual)
    if not (sheets := [found for grid in grids if (found := _match(to_series_columns(grid), free, chosen))]):
        raise InputError(f"{grids[0].origin if len(grids) == 1 else book} is empty, or has no headings.")
    return sheets


def select_sheets(book: Book, sheets: list[Sheet], required: Sequence[Need]) -> list[Sheet]:
    """The sheets to read: one that has all the series that were found, or several that share them."""
    sheets_with = {
        need: found
        for need in required
        if (
            found := [each for each in sheets if each.has(need)]
            or [each for each in sheets if each.has(need, True)]
        )
    }
    series = [need for need in sheets_with if need != (DATE,)]
    if not series:
        return [max(sheets, key=lambda found: (len(found.fitting), len(found.grid.rows)))]
    whole = [found for found in sheets if all(found in sheets_with[need] for need in sheets_with)]
    # A sheet of prepared inputs is preferred, since any sheet of levels is probably its raw data.
    for choice in (whole, [found for found in whole if found.is_prepared]):
        if len(choice) == 1:
            return choice
    rivals = whole or max((sheets_with[need] for need in series), key=len)
    if len(rivals) > 1:
        names = ", ".join(f"'{found.grid.sheet}'" for found in rivals)
        raise InputError(f"{book} has the data on several sheets: {names}. Choose one with --sheet NAME.")
    return [found for found in sheets if any(found in sheets_with[need] for need in series)]


def _grids(book: Book, sheet: str | None, usual: str | None) -> list[Grid]:
    if sheet and not book.names:
        raise InputError(f"{book} is not a workbook, so it has no sheet '{sheet}'. Leave out --sheet.")
    if name := sheet or next((name for name in (usual, INPUT_SHEET) if name and book.has(name)), None):
        return [book.sheet(name)]
    if usual and has_input_sheet(book.names):
        names = ", ".join(book.names)
        raise InputError(f"{book} has no sheet '{usual}'. Choose one with --sheet NAME: {names}.")
    return list(book)


def _match(grid: Grid, free: Collection[str], chosen: Mapping[str, str]) -> Sheet | None:
    """The row near the top whose headings fit most roles."""
    rows = []
    for row, words in titles(grid).items():
        fitting = {role: dict.fromkeys(columns_headed(words, heading), 0) for role, heading in chosen.items()}
        taken = {column for columns in fitting.values() for column in columns}
        for role in free:
            ranks = {
                column: roles.rank(role, words[column], stand_ins=True) for column in words.keys() - taken
            }
            fitting[role] = {
                column: rank
                for column, rank in sorted(ranks.items())
                if rank is not None and _has_values(grid, row, column)
            }
        rows.append(Sheet(grid, row, words, {role: columns for role, columns in fitting.items() if columns}))
    return max(rows, key=lambda found: found.score, default=None)


def _has_values(grid: Grid, header: int, column: int) -> bool:
    return any(is_number(grid.cell(row, column)) for row in range(header + 1, len(grid.rows)))


def _is_of_dates(title: str) -> bool:
    return key(title) in (*DATE_HEADINGS, *YEAR_HEADINGS) and key(title) != "data"
