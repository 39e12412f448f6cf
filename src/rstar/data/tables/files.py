"""Opens text files, archives, XML and workbooks, and refuses those that are huge or damaged."""

import codecs
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element
from xml.parsers import expat

from rstar.core.errors import InputError
from rstar.core.storage import FilePath

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 200 * MEGABYTE
MAX_UNZIPPED_BYTES = 200 * MEGABYTE
MAX_ZIP_MEMBERS = 10_000
MAX_XML_DEPTH = 100
MAX_CELLS = 5_000_000

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"
_UNICODE = ("ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32")
# A table has too few words to rule out rare code pages. Among all of them, DOS German passes for Arabic.
_CODE_PAGES = (
    *("cp1250", "cp1251", "cp1252", "cp1254", "cp850", "cp866", "iso8859_2", "koi8_r"),
    *("cp932", "cp949", "cp950", "euc_jp", "gb18030"),
)
ENCODING_ADVICE = "Name its encoding with --encoding, or with the key `encoding` in the config."

Rows = list[list[Any]]


class Percent(float):
    """The value of a cell that is formatted as a percentage: 0.039, where the spreadsheet shows 3.9%."""


def read_bytes(path: FilePath, first: int | None = None) -> bytes:
    """A file's content, or only its `first` bytes."""
    try:
        size = Path(path).stat().st_size
        with Path(path).open("rb") as file:
            content = file.read(first or MAX_FILE_BYTES + 1) if size <= MAX_FILE_BYTES else b""
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if max(size, len(content)) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB.")
    if not content:
        raise InputError(f"{path} is empty.")
    return content


def detect_encoding(content: bytes) -> str | None:
    """The encoding that charset-normalizer finds likeliest, or None if the content is not text."""
    from charset_normalizer import from_bytes

    matches = from_bytes(
        content,
        cp_isolation=[*_UNICODE, *_CODE_PAGES],
        # Sample the top and the middle only. More rows of numbers would dilute the few words.
        steps=2,
        chunk_size=352,
        # Tables have more symbols than prose has, so only control characters should rule an encoding out.
        threshold=2,
    )
    # `matches.best()` trades odd characters against letter frequencies, which say little in a table. It takes
    # a short UTF-8 table with one € or Δ for Chinese.
    best = min(matches, key=lambda match: (match.encoding != "utf_8", match.chaos), default=None)
    return best.encoding if best else None


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """A file's text, with plain line ends. The encoding is detected unless it is given."""
    return read_text_and_code_page(path, encoding)[0]


def read_text_and_code_page(path: FilePath, encoding: str | None = None) -> tuple[str, str]:
    """A file's text, and the code page that was detected. That is empty for Unicode or a given encoding."""
    content = read_bytes(path).removeprefix(codecs.BOM_UTF8)
    detected = None if encoding else detect_encoding(content)
    code_page = detected if detected in _CODE_PAGES else ""
    if code_page and content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise InputError(f"{path} is damaged: it starts as UTF-16 but is not. Save it again.")
    not_text = InputError(f"{path} is not a text file, or is in a rare encoding. {ENCODING_ADVICE}")
    if not (encoding := encoding or detected):
        raise not_text
    try:
        text = content.decode(encoding).rstrip("\x1a\0").replace("\ufeff", "")
    except (UnicodeError, LookupError) as error:
        raise InputError(f"{path} is not in {encoding} ({error}). {ENCODING_ADVICE}") from error
    if "\0" in text:
        raise not_text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), code_page


class _Archive(zipfile.ZipFile):
    origin: FilePath

    def read(self, name: str | zipfile.ZipInfo, pwd: bytes | None = None) -> bytes:
        try:
            with self.open(name, pwd=pwd) as member:
                # With a length, zipfile never inflates more than the size that the archive declares.
                return member.read(MAX_UNZIPPED_BYTES + 1)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError) as error:
            raise InputError(f"{self.origin} cannot be unzipped: {error}.") from error


def open_zip(path: FilePath) -> zipfile.ZipFile:
    """An archive within the limits. Its `read` reports damage as an InputError."""
    try:
        archive = _Archive(io.BytesIO(read_bytes(path)))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"{path} is not a zip archive or workbook, or it is cut short.") from error
    archive.origin = path
    members = archive.infolist()
    if len(members) > MAX_ZIP_MEMBERS:
        raise InputError(f"{path} contains more than the limit of {MAX_ZIP_MEMBERS:,} files.")
    if sum(member.file_size for member in members) > MAX_UNZIPPED_BYTES:
        raise InputError(f"{path} unzips to more than the limit of {MAX_UNZIPPED_BYTES // MEGABYTE} MB.")
    return archive


def parse_xml(path: FilePath) -> Element:
    """The root of an XML file."""
    from defusedxml.ElementTree import fromstring

    content = read_bytes(path)
    check_xml(content, str(path))
    return fromstring(content)


def check_xml(content: bytes, origin: str) -> None:
    """Refuse XML that is malformed, nested too deeply, or declares entities, which can expand hugely."""
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_XML_DEPTH:
            raise InputError(f"{origin} nests XML deeper than the limit of {MAX_XML_DEPTH} levels.")

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*_: object) -> None:
        raise InputError(f"{origin} declares XML entities, which are not accepted.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise InputError(f"{origin} is not valid XML, or it is cut short: {error}.") from error


class Workbook(Mapping[str, Rows]):
    """Sheets by name, each read on first use as rows of values from A1 on.

    An empty cell is None, a date a datetime, and an error its text (#N/A). Rows may differ in length.
    """

    def __init__(self, path: FilePath, sheets: dict[str, Iterator[list[Any]]]) -> None:
        self._path = path
        self._unread = sheets
        self._read: dict[str, Rows] = {}

    def __getitem__(self, sheet: str) -> Rows:
        if sheet not in self._read:
            rows, cells, source = [], 0, self._unread[sheet]
            with _parsing(self._path):
                for row in source:
                    rows.append(row)
                    cells += len(row) or 1
                    check_cells(cells, f"{self._path}, sheet '{sheet}'")
            self._read[sheet] = rows
        return self._read[sheet]

    def __contains__(self, sheet: object) -> bool:
        return sheet in self._unread

    def __iter__(self) -> Iterator[str]:
        return iter(self._unread)

    def __len__(self) -> int:
        return len(self._unread)


def read_workbook(path: FilePath) -> Workbook:
    """An xlsx or xls workbook, whichever its content is."""
    with _parsing(path):
        is_xls = read_bytes(path, len(XLS_MARK)) == XLS_MARK
        return Workbook(path, _xls_sheets(path) if is_xls else _xlsx_sheets(path))


def check_cells(count: int, origin: str) -> None:
    if count > MAX_CELLS:
        raise InputError(f"{origin} has more than the limit of {MAX_CELLS:,} cells.")


def _xlsx_sheets(path: FilePath) -> dict[str, Iterator[list[Any]]]:
    import openpyxl

    def value(cell: Any) -> Any:
        is_percent = type(cell.value) in (int, float) and _shows_percent(cell.number_format)
        return Percent(cell.value) if is_percent else cell.value

    def rows(sheet: Any) -> Iterator[list[Any]]:
        # Some programs state a wrong extent, which would drop rows or pad them by the thousand.
        sheet.reset_dimensions()
        for row in sheet.iter_rows():
            yield [value(cell) for cell in row]

    archive, copy = open_zip(path), io.BytesIO()
    with zipfile.ZipFile(copy, "w") as kept:
        # The document's properties are left out: openpyxl rejects the time stamps that SAS writes there.
        for member in (name for name in archive.namelist() if not name.startswith("docProps/")):
            content = archive.read(member)
            if member.endswith((".xml", ".rels")):
                check_xml(content, f"{path} ({member})")
            kept.writestr(member, content)
    book = openpyxl.load_workbook(copy, read_only=True, data_only=True)
    return {sheet.title: rows(sheet) for sheet in book.worksheets}


def _xls_sheets(path: FilePath) -> dict[str, Iterator[list[Any]]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=read_bytes(path), on_demand=True, formatting_info=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Any:
        match cell.ctype:
            case xlrd.XL_CELL_DATE:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            case xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[cell.value]
            case xlrd.XL_CELL_BOOLEAN:
                return bool(cell.value)
            case xlrd.XL_CELL_NUMBER:
                style = book.format_map.get(book.xf_list[cell.xf_index].format_key) if book.xf_list else None
                return Percent(cell.value) if style and _shows_percent(style.format_str) else cell.value
        return None if cell.value == "" else cell.value

    def rows(name: str) -> Iterator[list[Any]]:
        for row in book.sheet_by_name(name).get_rows():
            yield [value(cell) for cell in row]

    return {name: rows(name) for name in book.sheet_names()}


@cache
def _shows_percent(number_format: str | None) -> bool:
    """A % that is quoted or escaped is only printed, and does not multiply by 100."""
    return "%" in re.sub(r'"[^"]*"|[\\_].', "", number_format or "")


@contextmanager
def _parsing(path: FilePath) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops.
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:  # The two libraries raise whatever the damage happens to trip.
        raise InputError(
            f"{path} cannot be read as an Excel workbook ({error}). It may be damaged, protected by a "
            "password, or in another format. Save it as xlsx or CSV."
        ) from error
