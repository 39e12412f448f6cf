"""A long table of several economies: its country column, and the rows of each."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from rstar.tables import dates
from rstar.tables.column import headed, titles
from rstar.tables.grid import Grid, key, unaccented
from rstar.tables.numbers import is_number

UNNAMED = "(no name)"

_COUNTRY = r"""
    countr(y|ies)|econom(y|ies|ie|ia)|ref(erence)?area|location|geo|nation|jurisdiction|entity|region|area|
    pays|pais(es)?|paese|land|lander|staat|maa|kraj|zeme|orszag|ulke|negara|страна|χωρα|国家|國家|经济体|国|国名|国別"""
# In order of precedence: a name reads better than its code.
_HEADINGS = (
    re.compile(rf"({_COUNTRY})(name|label)?|cname|nom(du)?pays|국가", re.VERBOSE),
    re.compile(
        rf"(code|id|iso)?({_COUNTRY})(code|id|iso\w*|time\w*)?|(weo)?iso[23]?c?(code|alpha[23])?|ccode",
        re.VERBOSE,
    ),
)
_HEADER_ROWS = 40
_SERIES = 3
"""A model needs so many. With fewer columns of figures, a column of words names series and not economies."""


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
        """The economy of each row of data. Notes and repeated headers have no figures, and belong to none."""
        grid, names = self.grid, {}
        for row in range(self.header + 1, len(grid.rows)):
            cells = (grid.cell(row, column) for column in range(len(grid.rows[row])) if column != self.column)
            if grid.rows[row] != grid.rows[self.header] and any(map(is_datum, cells)):
                names[row] = _text(grid.cell(row, self.column))
        written = [name for name in names.values() if name]
        # Merged cells leave each name in the first row of its block alone.
        is_in_blocks = len(set(written)) == len(written) < len(names) / 2
        last = UNNAMED
        for row, name in names.items():
            names[row] = last = name or (last if is_in_blocks else UNNAMED)
        return names

    @cached_property
    def rows(self) -> dict[str, list[int]]:
        """For each economy, the rows down to the header and then its own."""
        found: dict[str, list[int]] = {}
        for row, name in self.names.items():
            found.setdefault(name, list(range(self.header + 1))).append(row)
        return found

    @property
    def has_several(self) -> bool:
        """Whether it names more than one economy, with several rows each."""
        return sum(count > 1 for name, count in Counter(self.names.values()).items() if name != UNNAMED) > 1


def find_panel(grid: Grid, by: str | None = None) -> Panel | None:
    """By the heading `by`, or a usual one. Failing those, by the one column of words among the figures."""
    top = {row: words for row, words in titles(grid).items() if row < _HEADER_ROWS and len(words) > 1}
    if by:
        named = (Panel(grid, row, column) for row, words in top.items() for column in headed(words, by))
        return max(named, key=lambda panel: (panel.heading == by, len(top[panel.header])), default=None)
    for pattern in _HEADINGS:
        for row, words in top.items():
            for column in (column for column in words if pattern.fullmatch(key(unaccented(words[column])))):
                if (panel := Panel(grid, row, column)).has_several:
                    return panel
    return _by_values(grid, max(top, key=lambda row: len(top[row]))) if top else None


def _by_values(grid: Grid, header: int) -> Panel | None:
    """The dates must start again with each name, which tells an economy from a flag or a source."""
    body = range(header + 1, len(grid.rows))
    columns = [[grid.cell(row, column) for row in body] for column in range(len(grid.rows[header]))]
    days = next((cells for cells in columns if _mostly(dates.readings, cells)), None)
    if not days or sum(_mostly(is_number, cells) for cells in columns) < _SERIES:
        return None
    worded = (Panel(grid, header, n) for n, cells in enumerate(columns) if not _mostly(is_datum, cells))
    fitting = [
        panel
        for panel in worded
        if len({*zip(columns[panel.column], days, strict=True)}) > 1.3 * len({*days}) and panel.has_several
    ]
    return fitting[0] if len(fitting) == 1 else None


def _mostly(test: Callable[[object], object], cells: list[object]) -> bool:
    filled = [cell for cell in cells[:: len(cells) // 50 + 1] if cell != ""]
    return 2 * sum(bool(test(cell)) for cell in filled) > len(filled)


def is_datum(cell: object) -> bool:
    """A figure or a date."""
    return cell != "" and (is_number(cell) or bool(dates.readings(cell)))


def _text(cell: object) -> str:
    return " ".join(str(cell).split()).removesuffix(".0")
