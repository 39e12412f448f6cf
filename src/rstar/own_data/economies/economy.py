"""One economy's table: a file, a sheet, or some rows of a long table."""

import hashlib
import re
from dataclasses import dataclass

from rstar.core.errors import InputError
from rstar.core.storage import file_digest
from rstar.data.sources.readers import nyfed
from rstar.data.tables.files import Rows
from rstar.data.tables.grid import Book, Grid, unaccented


@dataclass(frozen=True)
class Economy:
    name: str
    file: str
    sheet: str | None = None
    """In a workbook of several economies."""
    by: str | None = None
    """In a long table, the heading of the country column."""
    digest: str = ""
    """The digest of its own table alone, so that a correction to another economy does not change it."""
    fault: str = ""
    """Why it cannot be read at all."""

    @property
    def slug(self) -> str:
        """A unique name for paths and wildcards, which does not depend on the other economies."""
        if re.fullmatch("[A-Z]{2,3}", self.name):
            return self.name
        words = re.findall("[a-z0-9]+", unaccented(self.name)[:40])
        return "-".join([*(words or ["economy"]), hashlib.sha256(self.name.encode()).hexdigest()[:8]])


class PartialBook(Book):
    """A part of a file, which the reader takes for the whole. Its cells keep their addresses."""

    def __init__(self, whole: Book, content: Grid | dict[str, Rows]) -> None:
        self.path, self._content = whole.path, content  # type: ignore[assignment]

    @classmethod
    def of_sheet(cls, whole: Book, sheet: str) -> "PartialBook":
        # The New York Fed's workbook says on another sheet which κ go with the inputs.
        names = [sheet, "parameters"] if nyfed.read_kappa_windows(whole, sheet) is not None else [sheet]
        return cls(whole, {grid.sheet: grid.rows for grid in map(whole.sheet, names)})

    @property
    def digest(self) -> str:
        """A digest of the filled cells. It ignores the empty cells with which spreadsheets pad a sheet."""
        total = hashlib.sha256()
        for grid in self:
            for number, row in enumerate(grid.rows):
                cells = ((column, type(cell).__name__, cell) for column, cell in enumerate(row))
                if filled := [cell for cell in cells if cell[-1] not in (None, "")]:
                    total.update(ascii((grid.separator, number, filled)).encode())
        return total.hexdigest()


def of_file(name: str, file: str) -> Economy:
    try:
        return Economy(name, file, digest=file_digest(file))
    except InputError as error:
        return Economy(name, file, fault=str(error))
