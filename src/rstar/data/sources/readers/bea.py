"""BEA's flat files: the quarterly NIPA data, and the register that says what each series code is."""

import csv
import io
import re
from dataclasses import replace
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.tables import files
from rstar.data.tables.grid import Book, Grid
from rstar.data.tables.table import Header, Table, choose_sheet, find_header, read_rows

_DATA = {"code": ("SeriesCode",), "value": ("Value",)}
_REGISTER = {"code": ("SeriesCode",), "label": ("SeriesLabel",), "metric": ("MetricName",)}
_LABELS = {
    "oil_import_prices": r"(imports\W+(of )?)?petroleum and (petroleum )?products",
    "nonoil_import_prices": r"(imports\W+(of )?)?non-?petroleum goods",
}


def is_flat_file(path: Path) -> bool:
    return "nipadata" in path.name.lower()


def read_flat_file(path: Path, name: str, code: str) -> Table:
    """The series with this code, as the column `name`."""
    header = choose_sheet(Book(path, containing=code), _DATA, _DATA)
    header.require(_DATA, _DATA)
    grid = header.grid
    own = [grid.cell(row, header.columns["code"]) == code for row in range(len(grid.rows))]
    if not any(own):
        raise InputError(f"{path} has no series {code}, which should be {name}.")
    rows = [cells if own[row] or row == header.row else [] for row, cells in enumerate(grid.rows)]
    return read_rows(Header(replace(grid, rows=rows), header.row, {name: header.columns["value"]}))


def read_register(path: Path) -> dict[str, tuple[str, str]]:
    """The label and the kind of measure of each code."""
    header = _register_header(path)
    header.require(_REGISTER, _REGISTER)
    grid, columns = header.grid, [header.columns[field] for field in _REGISTER]
    entries = ([str(grid.cell(row, i)) for i in columns] for row in range(header.row + 1, len(grid.rows)))
    return {code: (label, metric) for code, label, metric in entries if code}


def _register_header(path: Path) -> Header:
    """BEA's own file is comma-separated, though so many lines have bars that they pass for the separator."""
    top = files.read_bytes(path, 2000).replace(b"\0", b"")  # Without zeros, UTF-16 reads as ASCII.
    if not re.search(rb'series.?label"?,|, *"?series.?label', top, re.IGNORECASE):
        return choose_sheet(Book(path), _REGISTER, _REGISTER)
    text = files.read_text(path)
    files.check_cells(text.count(","), str(path))
    try:
        rows = list(csv.reader(io.StringIO(text), skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"{path} cannot be read: {error}. Is a quotation mark left open?") from error
    return find_header(Grid(str(path), rows, ","), _REGISTER)


def check_code(register: Path, name: str, code: str, by_label: bool = True) -> None:
    """Refuse a code unless the register lists it as a price index and, if asked, with the right label."""
    entries = read_register(register)
    prices = {code: label for code, (label, metric) in entries.items() if "price index" in metric.lower()}
    fitting = [code for code, label in prices.items() if re.match(_LABELS[name], label, re.IGNORECASE)]
    if code in (fitting if by_label else prices):
        return
    listed = f"lists {code} as '{', '.join(entries[code])}'" if code in entries else f"does not list {code}"
    raise InputError(
        f"{register} {listed}, so it is not confirmed as {name}. Price indexes with a fitting label: "
        f"{', '.join(fitting) or 'none'}. Name the right code in the vintage's vintage.yaml, as "
        f"stand_ins: {{{name}: {{file: bea/NipaDataQ.txt, column: CODE}}}}."
    )
