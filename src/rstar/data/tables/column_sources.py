"""The places that a user's columns come from: each file, each sheet, and each country of a long table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.tables.grid import Book, Grid
from rstar.data.tables.numbers import is_number
from rstar.data.tables.panel import find_panel
from rstar.data.tables.prepared import INPUT_SHEET
from rstar.data.tables.reshape import to_series_columns


@dataclass(frozen=True)
class FoundColumn:
    """Where a series was found, and in which form. `sheet` and `country` are empty if the file has none."""

    file: str
    sheet: str
    country: str
    heading: str
    name: str
    """The text that selects it in --column."""
    form: str
    start: str = ""
    """The quarter from which it is read, if a fault outside the sample rules out the whole of it."""
    name_in_sheet: str = field(default="", compare=False)
    """The text that selects it once its file and sheet are given."""


@dataclass(frozen=True)
class ColumnSource:
    file: str = ""
    sheet: str = ""
    country: str = ""
    """As it is written in the country column of a long table."""
    labels: tuple[str, ...] = ()
    """Those of the three that distinguish it from the other sources. A column's name starts with them."""

    @property
    def is_part_of_a_panel(self) -> bool:
        return bool(self.country) and self.country in self.labels

    @property
    def names(self) -> list[str]:
        """The sheet's name and the file's, where they are labels. They may say what the source contains."""
        names = (each for each in reversed(self.labels) if each != self.country)
        return [each if each == self.sheet else Path(each).stem for each in names]

    def found(self, heading: str, name: str, form: str, start: str) -> FoundColumn:
        outer = self.labels[:-1] if self.is_part_of_a_panel else self.labels
        short = name.removeprefix("".join(f"{label}: " for label in outer))
        return FoundColumn(self.file, self.sheet, self.country, heading, name, form, start, short)


def column_sources(books: Sequence[Book], sheet: str | None, usual: str | None) -> dict[ColumnSource, Grid]:
    """Each source's cells, with a column for each series.

    `sheet` is the user's choice from each workbook. Without it, a workbook that has the sheet `usual`, or the
    New York Fed's input sheet, gives that sheet alone.
    """
    if sheet and not any(book.names for book in books):
        raise InputError(f"{books[0]} is not a workbook, so it has no sheet '{sheet}'. Leave out --sheet.")
    file_names = [Path(book).name for book in books]
    found = {}
    for book, file_name in zip(books, file_names, strict=True):
        file = file_name if file_names.count(file_name) == 1 else str(book)
        # Of several workbooks, only some need have the chosen sheet.
        if sheet and (book.has(sheet) or not any(each.has(sheet) for each in books)):
            grids = [book.sheet(sheet)]
        else:
            name = next((each for each in (usual, INPUT_SHEET) if each and book.has(each)), None)
            grids = [book.sheet(name)] if name else list(book)
        for grid in grids:
            parts = dict(_by_country(grid))
            for country, part in parts.items():
                choices = (file, len(books)), (grid.sheet, len(grids)), (country, len(parts))
                labels = tuple(label for label, count in choices if label and count > 1)
                found[ColumnSource(str(book), grid.sheet, country, labels)] = to_series_columns(part)
    return found


def _by_country(grid: Grid) -> Iterator[tuple[str, Grid]]:
    panel = find_panel(grid)
    if not panel or all(map(is_number, panel.rows)):
        yield "", grid
    elif panel.size == 1 or panel.is_one_history:
        yield panel.names[max(panel.names)], grid
    else:
        yield from ((name, panel.table_of(name)) for name in panel.rows)
