"""Any table file as a grid of cells that knows their addresses: text, xlsx, xls, parquet or Stata."""

import csv
import io
import os
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables import files

HEADER_ROWS = 200
"""The number of rows that are searched for a header."""

_TOP_LINES = 20
# In order of precedence: a file with semicolons may also have a comma in every number.
_SEPARATORS = "\t;|,"
_SEPARATED_NUMBER = re.compile(rf'[{_SEPARATORS}] ?"?-?\d[\d.,]*"?([{_SEPARATORS}]|$)')
_NOT_KEY = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|[\W_]")
# Stata's files start with a tag or, up to version 12, with their format, byte order and a 1.
_STATA_MARK = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
# A digit at the end of a heading marks a footnote, except in FRED's id GDPC1.
_FOOTNOTE = re.compile(
    r"(?:(?<=[^\W\d_]{2})(?<!gdpc)|(?<=[)%]))(?: ?\[?([1-9])(?:, ?[1-9])*[\])/]?)$", re.IGNORECASE
)
_FORMULA_MARK = re.compile(r'^=(?=".*"$|[-+]?[\d.,]+$)')
_WITHOUT_STROKES = str.maketrans("łı", "li")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


@dataclass(frozen=True)
class Grid:
    origin: str
    """The file, and the sheet if it has any, in words."""
    rows: files.Rows
    separator: str = ""
    """What separates the cells of a text file."""
    lines: Sequence[int] | None = None
    """Each row's line in a text file, from 1."""
    sheet: str = ""
    original: Callable[[int, int], str] | None = None
    """The address in the file of each cell, if the cells have been rearranged."""
    code_page: str = ""
    """The encoding that was detected for a text file, unless it is Unicode."""

    @property
    def encoding_notes(self) -> list[str]:
        """A detected code page is a guess, so the user is told of it."""
        guess = f"The file is not Unicode, and is read as {self.code_page}."
        return [f"{guess} If its letters look wrong, give --encoding."] if self.code_page else []

    @property
    def top_rows(self) -> range:
        """The rows that are searched for a header."""
        return range(min(len(self.rows), HEADER_ROWS))

    def cell(self, row: int, column: int) -> Any:
        """A cell's value: text is trimmed, and an empty cell is ''."""
        cells = self.rows[row]
        value = cells[column] if column < len(cells) else None
        if isinstance(value, str):
            if not value.isascii():
                value = unicodedata.normalize("NFKC", value).translate(_INVISIBLE)
            # ="..." and a leading apostrophe are how spreadsheets mark text. Any other = is the user's.
            value = value.strip()
            return (_FORMULA_MARK.sub("", value) if value[:1] == "=" else value).strip("\"'").strip()
        return "" if value is None else value

    def headings(self, row: int) -> list[str]:
        """A row's cells, normalised by `key`. Numbers and dates become '#'."""
        return [
            key(cell) if isinstance(cell, str) else "" if cell is None else "#" for cell in self.rows[row]
        ]

    def address(self, row: int, column: int) -> str:
        if self.original:
            return self.original(row, column)
        letters, rest = "", column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"cell {letters}{self.lines[row] if self.lines else row + 1}"

    def fault(self, row: int, column: int, cause: str) -> InputError:
        return InputError(f"{self.origin}, {self.address(row, column)}: {cause}")


class Book:
    """The sheets of a file. A file that is not a workbook has one sheet, which any name selects.

    A book can stand for its path, so that several readers share one opening of the file.
    """

    def __init__(self, path: FilePath, containing: str = "", encoding: str | None = None) -> None:
        """`containing` and `encoding` apply only to a text file.

        If `containing` is given, only the top lines and the lines with that text are read.
        """
        self.path = path
        self._content: files.Workbook | Grid = (
            path._content if isinstance(path, Book) else _open(path, containing, encoding)
        )

    def __fspath__(self) -> str:
        return os.fspath(self.path)

    __str__ = __fspath__

    @property
    def names(self) -> list[str]:
        return [] if isinstance(self._content, Grid) else list(self._content)

    def has(self, name: str) -> bool:
        return key(name) in map(key, self.names)

    def sheet(self, name: str) -> Grid:
        if isinstance(self._content, Grid):
            return self._content
        matches = [title for title in self.names if key(title) == key(name)]
        if not matches:
            raise InputError(f"{self.path} has no sheet '{name}'. Its sheets are: {', '.join(self.names)}.")
        title = min(matches, key=lambda title: (title != name, len(title)))
        return _split_pasted_text(Grid(f"{self.path}, sheet '{title}'", self._content[title], sheet=title))

    def __iter__(self) -> Iterator[Grid]:
        return map(self.sheet, [""] if isinstance(self._content, Grid) else self.names)


def key(heading: str) -> str:
    """A heading without its letter case, spaces, punctuation and units in brackets."""
    return _NOT_KEY.sub("", unicodedata.normalize("NFKC", heading).casefold())


def unaccented(text: str) -> str:
    """The text in lower case, without accents."""
    text = text.casefold()
    if text.isascii():
        return text
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", bare).translate(_WITHOUT_STROKES)


def without_footnote(heading: str) -> str:
    """'Inflation' for 'Inflation2', 'Inflation 2/' or 'Inflation [2]'."""
    return _FOOTNOTE.sub("", heading)


def footnote(grid: Grid, heading: str) -> str:
    """The text of the note to which a heading's digit points. Empty if there is none."""
    if not (mark := _FOOTNOTE.search(heading)):
        return ""
    start = re.compile(rf"[\[(]?{mark[1]}[\])/.:]? ?(?=[^\W\d_]{{2}}.* )")
    texts = (
        unicodedata.normalize("NFKC", cell) for row in grid.rows for cell in row if isinstance(cell, str)
    )
    return next((text[found.end() :] for text in texts if (found := start.match(text))), "")


def _open(path: FilePath, containing: str, encoding: str | None) -> files.Workbook | Grid:
    start = files.read_bytes(path, 16)
    if start.startswith((files.ZIP_MARK, files.XLS_MARK)):
        return files.read_workbook(path)
    if start.startswith(b"PAR1"):
        return _parquet_grid(path)
    if _STATA_MARK.match(start):
        return _stata_grid(path)
    return _split_pasted_text(_text_grid(path, containing, encoding))


def _text_grid(path: FilePath, containing: str, encoding: str | None) -> Grid:
    text, code_page = files.read_text_and_code_page(path, encoding)
    if re.match(r"\s*(<[!?a-zA-Z]|\{)", text):
        raise InputError(f"{path} is a web page or a service's message, not a table: {excerpt(text)}")
    files.check_cells(text.count("\n"), str(path))
    numbered = _lines_with(containing, text) if containing else dict(enumerate(text.split("\n")))
    return replace(_split_lines(str(path), numbered), code_page=code_page)


def _split_pasted_text(grid: Grid) -> Grid:
    """Split a table whose lines each stand in one cell, as when CSV text is pasted into a spreadsheet."""
    if any(cell not in (None, "") for row in grid.rows for cell in row[1:]):
        return grid
    lines = {
        grid.lines[i] - 1 if grid.lines else i: row[0] if row and isinstance(row[0], str) else ""
        for i, row in enumerate(grid.rows)
    }
    filled = [line for line in lines.values() if line]
    if sum(bool(_SEPARATED_NUMBER.search(line)) for line in filled) <= len(filled) / 2:
        return grid
    try:
        split = _split_lines(grid.origin, lines)
    except InputError:  # Notes in prose may leave a quotation mark open.
        return grid
    return replace(
        split, sheet=grid.sheet, code_page=grid.code_page, original=lambda row, _: split.address(row, 0)
    )


def _split_lines(origin: str, numbered: dict[int, str]) -> Grid:
    """The cells of lines of text, which are numbered from 0."""
    kept, lines = list(numbered), list(numbered.values())
    separator = _separator(lines)
    files.check_cells(sum(line.count(separator) for line in lines), origin)
    if separator == " ":
        lines = [" ".join(line.split()) for line in lines]
    # A stray quotation mark in a comment must not swallow the lines after it.
    lines = [
        line.replace('"', "") if line.startswith("#") and line.count('"') % 2 else line for line in lines
    ]
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    rows, numbers, start = [], [], 0
    try:
        for row in reader:
            rows.append(row)
            numbers.append(kept[start] + 1)
            start = reader.line_num
    except csv.Error as error:
        raise InputError(
            f"{origin}, line {kept[start] + 1}: {error}. Is a quotation mark left open?"
        ) from error
    if rows and rows[-1] and rows[-1][-1].endswith("\n"):
        raise InputError(
            f"{origin}, line {numbers[-1]}: a quotation mark is never closed. Is the file cut short?"
        )
    return Grid(origin, rows, separator, numbers)


def _lines_with(part: str, text: str) -> dict[int, str]:
    """The top lines and those that contain `part`, by number. BEA's file is too long to split whole."""
    lines = dict(enumerate(text.split("\n", _TOP_LINES)[:_TOP_LINES]))
    number = position = 0
    for match in re.finditer(f"{re.escape(part)}.*", text):
        start = text.rfind("\n", 0, match.start()) + 1
        number, position = number + text.count("\n", position, start), start
        lines[number] = text[start : match.end()]
    return lines


def _separator(lines: list[str]) -> str:
    """The separator that most lines with numbers have. It is a space if the columns are aligned."""
    sample = [re.sub(r'"[^"]*"', "0", line[:2000]).strip() for line in lines[:2000] if re.search(r"\d", line)]
    counts = {mark: sum(mark in line for line in sample) for mark in _SEPARATORS}
    counts[" "] = sum(bool(re.fullmatch(r"\d\S* +[^\t;|,]+", line)) for line in sample)
    most = max(counts.values())
    return next((mark for mark, count in counts.items() if count > most / 2), ",")


def _parquet_grid(path: FilePath) -> Grid:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(io.BytesIO(files.read_bytes(path)))
        files.check_cells(file.metadata.num_rows * file.metadata.num_columns, str(path))
        frame = pd.read_parquet(os.fspath(path))
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"{path} is a damaged parquet file ({error}).") from error
    if not isinstance(frame.index, pd.RangeIndex):
        frame = frame.reset_index(allow_duplicates=True)
    return _frame_grid(path, frame)


def _stata_grid(path: FilePath) -> Grid:
    try:
        frame = pd.read_stata(io.BytesIO(files.read_bytes(path)), convert_categoricals=False)
    except Exception as error:  # pandas raises whatever the damage happens to trip.
        raise InputError(f"{path} is a damaged Stata file ({error}).") from error
    files.check_cells(frame.size, str(path))
    return _frame_grid(path, frame)


def _frame_grid(path: FilePath, frame: pd.DataFrame) -> Grid:
    cells = frame.astype(object).where(frame.notna(), None)
    return Grid(str(path), [list(frame.columns), *cells.to_numpy().tolist()])


def excerpt(text: object, length: int = 100) -> str:
    """The start of a text, on one line and without markup, to quote in a message."""
    words = " ".join(re.sub(r"<[^<>]*>", " ", str(text)[:5000]).split())
    words = "".join(filter(str.isprintable, words))
    return f"'{words[:length]}{'…' if len(words) > length else ''}'"
