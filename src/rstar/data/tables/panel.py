"""A long table of several economies: its country column, and the rows of each."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from rstar.data.tables import dates
from rstar.data.tables.column import columns_headed, titles
from rstar.data.tables.grid import Grid, key, unaccented
from rstar.data.tables.numbers import is_number

UNNAMED = "(no name)"

_COUNTRY = r"""(
    countr(y|ies)|econom(y|ies|ie|ia)|ref(erence)?area|location|geo|nation|jurisdiction|entity|region|area|
    pays|pais(es)?|paese|land|lander|staat|maa|kraj|zeme|orszag|ulke|negara|страна|χωρα|
    国家|國家|经济体|国|国名|국가)"""
_NAMES = re.compile(unaccented(rf"{_COUNTRY}(name|label)?|cname|nom(du)?pays"), re.VERBOSE)
_CODES = re.compile(
    rf"(code|id|iso)?{_COUNTRY}(code|id|iso\w*|time\w*|referencearea)?|(weo)?iso[23]?c?(code|alpha[23])?|ccode",
    re.VERBOSE,
)
_FOOTNOTE = re.compile(r"[\[(]?\d\W* ?[^\W\d]{2}")
_HEADER_ROWS = 40


@dataclass(frozen=True)
class Panel:
    grid: Grid
    header: int
    column: int

    @property
    def heading(self) -> str:
        return _text(self.grid.cell(self.header, self.column))

    @cached_property
    def names(self) -> dict[int, str]:
        """The economy of each row of data. Notes and repeated headers belong to none."""
        grid, names = self.grid, {}
        for row in range(self.header + 1, len(grid.rows)):
            if grid.rows[row] != grid.rows[self.header] and any(map(is_datum, self._others(row))):
                names[row] = _text(grid.cell(row, self.column))
        written = [name for name in names.values() if name]
        # Merged cells leave each name in the first row of its block alone.
        is_in_blocks = len(set(written)) == len(written) < len(names) / 2
        last = UNNAMED
        for row, name in names.items():
            names[row] = last = name or (last if is_in_blocks else UNNAMED)
        counts = Counter(names.values())
        while names and counts[names[row := max(names)]] == 1 and not self._is_observation(row):
            del names[row]  # A total, or the day of the last update.
        return names

    @cached_property
    def rows(self) -> dict[str, list[int]]:
        """The rows of each economy."""
        found: dict[str, list[int]] = {}
        for row, name in self.names.items():
            found.setdefault(name, []).append(row)
        return found

    @property
    def size(self) -> int:
        """How many economies have several rows."""
        return sum(count > 1 for name, count in Counter(self.names.values()).items() if name != UNNAMED)

    @property
    def is_one_history(self) -> bool:
        """Whether each row has a date of its own, as when West Germany is followed by Germany."""
        columns = (
            [self.grid.cell(row, each) for row in self.names]
            for each in range(len(self.grid.rows[self.header]))
        )
        return any(len(set(cells)) == len(cells) and all(map(dates.parse_date, cells)) for cells in columns)

    def table_of(self, name: str) -> Grid:
        """The header, one economy's rows, and the footnotes. The cells keep their addresses in the file."""
        grid, below = self.grid, range(max(self.names, default=0) + 1, len(self.grid.rows))
        footnotes = [row for row in below if _FOOTNOTE.match(str(grid.cell(row, 0)))]
        rows = [*range(min(self.names, default=0)), *self.rows.get(name, ()), *footnotes]
        return replace(
            grid,
            origin=f"{grid.origin}, the rows of {name}",
            rows=[grid.rows[row] for row in rows],
            lines=[grid.lines[row] if grid.lines else row + 1 for row in rows],
        )

    def _others(self, row: int) -> Iterator[object]:
        # From the right, where a long table has its figures.
        places = reversed(range(len(self.grid.rows[row])))
        return (self.grid.cell(row, each) for each in places if each != self.column)

    def _is_observation(self, row: int) -> bool:
        data = list(filter(is_datum, self._others(row)))
        return len(data) > 1 and any(map(dates.parse_date, data))


def find_panel(grid: Grid, by: str | None = None) -> Panel | None:
    """Find the country column by the heading `by`, or else by a usual heading. Names come before codes."""
    top = _headers(grid)
    if by:
        named = (
            Panel(grid, row, column) for row, words in top.items() for column in columns_headed(words, by)
        )
        return max(named, key=lambda panel: (panel.heading == by, len(top[panel.header])), default=None)
    usual = [
        panel
        for pattern in (_NAMES, _CODES)
        for row, words in top.items()
        for column, heading in words.items()
        if pattern.fullmatch(key(unaccented(heading))) and (panel := Panel(grid, row, column)).size
    ]
    return max(usual, key=_fitness, default=None)


def _fitness(panel: Panel) -> tuple[bool, int, bool]:
    """Rank a candidate for the country column. A column of provinces is blank in the countries' own rows."""
    names_nearly_all = len(panel.rows.get(UNNAMED, ())) < len(panel.names) / 20
    return names_nearly_all, panel.size, not all(map(is_number, panel.rows))


def panel_by_values(grid: Grid) -> Panel | None:
    """Find the country column by its values: it is the only column of words for which the dates repeat."""
    if not (top := _headers(grid)):
        return None
    header = max(top, key=lambda row: len(top[row]))
    body = range(header + 1, len(grid.rows))
    columns = [[grid.cell(row, column) for row in body] for column in range(len(grid.rows[header]))]
    days = next((cells for cells in columns if _mostly(dates.parse_date, cells)), None)
    # Beside a single column of figures, the words name series.
    if not days or sum(_mostly(_has_decimals, cells) for cells in columns) < 2:
        return None
    fitting = [
        Panel(grid, header, column)
        for column, cells in enumerate(columns)
        if _mostly(_is_name, cells) and len({*zip(cells, days, strict=True)}) > 1.3 * len({*days})
    ]
    return fitting[0] if len(fitting) == 1 and fitting[0].size > 1 else None


def is_datum(cell: object) -> bool:
    """A figure or a date."""
    return cell != "" and (is_number(cell) or bool(dates.parse_date(cell)))


def _headers(grid: Grid) -> dict[int, dict[int, str]]:
    return {row: words for row, words in titles(grid).items() if row < _HEADER_ROWS and len(words) > 1}


def _mostly(test: Callable[[object], object], cells: list[object]) -> bool:
    filled = [cell for cell in cells[:: len(cells) // 50 + 1] if cell != ""]
    return 2 * sum(bool(test(cell)) for cell in filled) > len(filled)


def _has_decimals(cell: object) -> bool:
    return is_number(cell) and not _text(cell).isdigit() and not dates.parse_date(cell)


def _is_name(cell: object) -> bool:
    """Whether a cell is a word, and not a quarter or month whose year is in another column."""
    return not (is_datum(cell) or dates.parse_date(f"2000 {cell}"))


def _text(cell: object) -> str:
    return " ".join(str(cell).split()).removesuffix(".0")
