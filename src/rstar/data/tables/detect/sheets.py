"""Matches the headings of each source of columns to roles, and chooses the sources to read."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

from rstar.core.errors import InputError
from rstar.data.tables.column import columns_headed, quoted_list, read_one_series, titles
from rstar.data.tables.column_sources import ColumnSource, column_sources
from rstar.data.tables.date_column import DATE_HEADINGS, YEAR_HEADINGS, DateColumn, dates_of_each, find_dates
from rstar.data.tables.detect import roles
from rstar.data.tables.grid import Book, Grid, key
from rstar.data.tables.numbers import is_number
from rstar.data.tables.table import Header, Table

Need = tuple[str, ...]
"""Roles of which one is enough, the preferred one first."""

DATE = "date"


@dataclass(frozen=True, eq=False)
class Sheet:
    """A source of columns with its header row: a sheet, a text file, or one country of a long table."""

    grid: Grid
    row: int
    titles: dict[int, str]
    fitting: dict[str, dict[int, int]]
    """For each role that was found, the columns that fit it and their ranks."""
    _tables: dict[tuple[int, bool], Table] = field(default_factory=dict)
    _dates: dict[int, DateColumn] = field(default_factory=dict)
    source: ColumnSource = field(default_factory=ColumnSource)
    economy: str | None = None
    """The economy that its country column, its own name or its file's name gives."""

    @property
    def is_prepared(self) -> bool:
        return self.has(("inflation",))

    @property
    def score(self) -> tuple[int, int]:
        """How much the row looks like the header. A title may name every series too, but in one cell."""
        columns = {column for ranks in self.fitting.values() for column in ranks}
        has_dates = any(key(title) in DATE_HEADINGS for title in self.titles.values())
        return min(len(self.fitting), len(columns)) + has_dates, len(self.titles)

    def has(self, need: Need, stand_ins: bool = False) -> bool:
        ranks = [rank for role in need for rank in self.fitting.get(role, {}).values()]
        return any(stand_ins or rank < roles.STAND_IN for rank in ranks)

    def dates(self) -> dict[int, DateColumn]:
        """The dates of each column of figures."""
        if not self._dates:
            known = {place for role in self.fitting if role != DATE for place in self.fitting[role]}
            chosen = min(self.fitting[DATE]) if DATE in self.fitting else None
            main = find_dates(self.grid, self.row, known, chosen)
            others = {place for place, title in self.titles.items() if not _is_of_dates(title)}
            others = {place for place in others - {main.column} if _has_values(self.grid, self.row, place)}
            places = known | others
            own = dates_of_each(self.grid, self.row, known, places) if known and chosen is None else None
            self._dates.update(sorted((own or dict.fromkeys(places, main)).items()))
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
        return [row[place] for at, row in self.text_rows.items() if abs(at - self.row) == 1 and place in row]

    @cached_property
    def economies(self) -> dict[int, str | None]:
        """Each column's economy, from a row of countries. A name applies until the next one."""
        for row in (self.text_rows.get(self.row + step, {}) for step in (-1, 1)):
            named = {place: roles.economy(label) for place, label in row.items()}
            if sum(map(bool, named.values())) > 1:
                starts = {place: [each for each in named if each <= place] for place in self.titles}
                return {place: named[max(before)] for place, before in starts.items() if before}
        return _economies_by_pattern(self.titles)

    @cached_property
    def text_rows(self) -> dict[int, dict[int, str]]:
        return titles(self.grid)

    def identity(self, place: int) -> str:
        """A column's file, sheet, country and heading, as far as they are needed to tell it from others."""
        title, economy = self.titles[place], self.economies.get(place)
        country = (economy or "").removeprefix("the ")
        is_evident = economy == self.economy or roles.economy(title) or country in title
        return ": ".join([*self.source.labels, *([] if is_evident else [country]), title])

    def name(self, place: int) -> str:
        """The text that selects this column in --column."""
        twins = (each for each in self.titles if each != place and self.titles[each] == self.titles[place])
        is_unique = self.identity(place) not in map(self.identity, twins)
        return self.identity(place) if is_unique else ": ".join([*self.source.labels, f"#{place + 1}"])


def data_columns(sheet: Sheet) -> list[int]:
    """The columns of numbers. There are none if the sheet has no dates."""
    with suppress(InputError):
        return list(sheet.dates())
    return []


def find_sheets(
    book: Book | Sequence[Book],
    sheet: str | None,
    usual: str | None,
    free: Collection[str],
    chosen: Mapping[str, str],
) -> list[Sheet]:
    """The sources that have headings, each with the columns that fit the `free` and the `chosen` roles."""
    books = [book] if isinstance(book, Book) else book
    grids = column_sources(books, sheet, usual)
    economies = {source: _economy_of(source) for source in grids}
    # In one workbook, a lone sheet named 'Global' or 'EU' may well contain anything.
    economies = economies if len(books) > 1 or len({*economies.values()} - {None}) > 1 else {}
    matches = ((source, _match(grid, free, chosen)) for source, grid in grids.items())
    sheets = [replace(each, source=source, economy=economies.get(source)) for source, each in matches if each]
    if not sheets:
        raise InputError(f"{next(iter(grids.values())).origin} is empty, or has no headings.")
    return [each if each.fitting else _match_by_name(each, free) for each in sheets]


def select_sheets(book: Book, sheets: list[Sheet], required: Sequence[Need]) -> list[Sheet]:
    """The sources to choose columns from: those that have all the series or, if none does, any of them."""
    for_each_need = (
        {each for each in sheets if each.has(need)}
        or {each for each in sheets if each.has(need, stand_ins=True)}
        for need in required
    )
    if not (by_need := [found for found in for_each_need if found]):
        return [max(sheets, key=lambda found: (len(found.fitting), len(found.grid.rows)))]
    with_any = set.union(*by_need)
    with_all = set.intersection(*by_need) if len(by_need) > 1 else set()
    if len(with_all) > 1 and len({(each.source.file, each.source.country) for each in with_all}) == 1:
        where = next(iter(with_all)).source.file or book
        names = quoted_list([each.grid.sheet for each in sheets if each in with_all], len(with_all))
        # A sheet of prepared inputs is preferred, since any sheet of levels is probably its raw data.
        with_all = {each for each in with_all if each.is_prepared}
        if len(with_all) != 1:
            raise InputError(f"{where} has the data on several sheets: {names}. Choose one with --sheet.")
    # A country that lacks a series may still be the one that is meant.
    kept = (with_all or with_any) | {each for each in by_need[0] if each.source.is_part_of_a_panel}
    # A file that has none of the required series may have been given for an optional one.
    files = {each.source.file for each in with_any}
    return [each for each in sheets if each in kept or (each.source.file not in files and data_columns(each))]


def _economy_of(source: ColumnSource) -> str | None:
    if source.is_part_of_a_panel:
        return roles.economy(source.country) or source.country
    return next(filter(None, map(roles.economy, (source.country, *source.names))), None)


def _economies_by_pattern(headings: Mapping[int, str]) -> dict[int, str | None]:
    """The first or last word of each heading, where that word tells economies apart.

    The vocabulary lacks Latvia. But beside gdp_france, gdp_spain and cpi_france, cpi_spain, the word that
    gdp_latvia and cpi_latvia share must be an economy too.
    """
    alike: dict[tuple[str, ...], dict[int, str]] = defaultdict(dict)
    for place, heading in headings.items():
        words = re.findall(r"[^\W_]+", heading) or [""]
        alike[("", *words[1:])][place] = words[0]
        alike[(*words[:-1], "")][place] = words[-1]
    panels = (
        each
        for each in alike.values()
        if len(each) > 2 and len({roles.economy(headings[place]) for place in each} - {None}) > 1
    )
    found = {place: word for each in panels for place, word in each.items()}
    counts = Counter(found.values())
    return {place: word for place, word in found.items() if counts[word] > 1}


def _match_by_name(sheet: Sheet, free: Collection[str]) -> Sheet:
    """If no heading says what a series is, its sheet's or file's name may. That ranks below any heading."""
    for role in filter(None, (roles.role_named(name, free, stand_ins=True) for name in sheet.source.names)):
        vague = (place for place in data_columns(sheet) if roles.is_uninformative(sheet.titles[place]))
        if places := [place for place in vague if not roles.contradicts(role, sheet.titles[place])]:
            return replace(sheet, fitting={role: dict.fromkeys(places, 2 * roles.STAND_IN)})
    return sheet


def _match(grid: Grid, free: Collection[str], chosen: Mapping[str, str]) -> Sheet | None:
    """The row near the top whose headings fit most roles."""
    rows = []
    width = max(map(len, grid.rows[-5:]), default=0)
    for row, words in titles(grid).items():
        if grid.separator == " " and len(grid.rows[row]) > width > 1:
            continue  # A sentence above columns that are aligned with spaces.
        fitting = {role: dict.fromkeys(columns_headed(words, heading), 0) for role, heading in chosen.items()}
        if grid.original and len(words) > 2 == len({*words.values()}):
            fitting = {}  # A label that every series of a long table shares, such as its country.
        taken = {column for columns in fitting.values() for column in columns}
        for role, (column, title) in product(free, words.items()):
            rank = roles.rank(role, title, stand_ins=True)
            if rank is not None and column not in taken and _has_values(grid, row, column):
                fitting.setdefault(role, {})[column] = rank
        rows.append(Sheet(grid, row, words, {role: columns for role, columns in fitting.items() if columns}))
    return max(rows, key=lambda found: found.score, default=None)


def _has_values(grid: Grid, header: int, column: int) -> bool:
    return any(is_number(grid.cell(row, column)) for row in range(header + 1, len(grid.rows)))


def _is_of_dates(title: str) -> bool:
    return key(title) in (*DATE_HEADINGS, *YEAR_HEADINGS) and key(title) != "data"
