"""Tells the tables in a folder or a workbook from notes and stray files."""

import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.tables.column import titles
from rstar.data.tables.date_column import DATE_HEADINGS
from rstar.data.tables.grid import Book, Grid, key, unaccented
from rstar.data.tables.panel import is_datum

_TABLES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".prn", ".xlsx", ".xlsm", ".xls", ".parquet", ".dta"}
_UNSEEN = re.compile(r"[.~#].*|.*~|thumbs\.db|desktop\.ini|__macosx", re.IGNORECASE)
"""Hidden files, lock files, editors' copies and a file manager's own."""
_NOTES = re.compile(
    r"readme.*|lisezmoi|liesmich|leeme|(data)?(notes?|sources?)|notas|fuentes|quellen|hinweise|meta(data)?|"
    r"(tableof)?contents?|index|about|info|legend|cover|summary|licen[cs]e|changelog|codebook|说明"
)
_FEWEST_DATA = 12
"""Notes may have a few figures or dates too."""


def tables_in(folder: Path) -> tuple[list[Path], dict[Path, str]]:
    """The table files in a folder, and the reason why each other entry is passed over."""
    try:
        entries = sorted(path for path in folder.iterdir() if not _UNSEEN.fullmatch(path.name))
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}.") from error
    passed_over = {path: why for path in entries if (why := _why_no_table(path))}
    return [path for path in entries if path not in passed_over], passed_over


def _why_no_table(path: Path) -> str | None:
    """Why a file is skipped, if it is. An empty or damaged table is not, so that its failure is reported."""
    if path.is_dir():
        return "a folder"
    if path.suffix.lower() not in _TABLES:
        return "not CSV, text, Excel, parquet or Stata"
    if is_named_as_notes(path.stem):
        return "notes"
    with suppress(InputError):
        if path.suffix.lower() == ".txt" and not any(map(has_data, Book(path))):
            return "notes"
    return None


def is_named_as_notes(name: str) -> bool:
    return bool(_NOTES.fullmatch(key(unaccented(name))))


def has_data(grid: Grid) -> bool:
    """Whether a sheet has data or a header for them. An economy with no rows must fail visibly."""
    first = next(iter(titles(grid).values()), {})
    if len(first) > 2 and any(key(title) in DATE_HEADINGS for title in first.values()):
        return True
    cells = (grid.cell(row, column) for row, each in enumerate(grid.rows) for column in range(len(each)))
    return any(True for _ in islice(filter(is_datum, cells), _FEWEST_DATA - 1, None))
