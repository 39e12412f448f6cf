"""Write rows of cells as a workbook, in which text stays text."""

import datetime
from collections.abc import Callable, Mapping
from functools import cache, partial
from itertools import takewhile, zip_longest
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from rstar.storage import FilePath, atomic

Rows = list[list[Any]]
_SCREEN = 40


class Heading(list):
    """The row that names a table's columns."""


def dated_rows(table: pd.DataFrame) -> Rows:
    """Each row of a table, after the first day of its period."""
    dates = table.index.to_timestamp().date
    return [[date, *row] for date, row in zip(dates, table.astype(object).to_numpy().tolist(), strict=True)]


def write_workbook(sheets: Mapping[str, Rows], path: FilePath) -> None:
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        _arrange(sheet, rows)
        # Each row is written at once, so a column needs only one cell of each kind. Styling one is slow.
        cell_for = cache(partial(_styled_cell, sheet))
        for row in rows:
            sheet.append(
                [_filled(cell_for, n, value, isinstance(row, Heading)) for n, value in enumerate(row)]
            )
    with atomic(path) as unfinished:
        book.save(unfinished)


def _arrange(sheet: Any, rows: Rows) -> None:
    """Fit the columns to the table under a heading, and keep a long table's heading in view."""
    sheet.sheet_format.baseColWidth = 20
    top = next((n for n, row in enumerate(rows) if isinstance(row, Heading)), None)
    if top is not None:
        table = takewhile(bool, rows[top:])
        for number, column in enumerate(zip_longest(*table), 1):
            longest = max((len(value) for value in column if isinstance(value, str)), default=0)
            sheet.column_dimensions[get_column_letter(number)].width = min(max(longest + 3, 12), 48)
        if len(rows) > _SCREEN:
            sheet.freeze_panes = f"B{top + 2}"


def _styled_cell(sheet: Any, column: int, kind: type, is_bold: bool) -> Cell:
    cell = WriteOnlyCell(sheet)
    if issubclass(kind, float | datetime.date):
        cell.number_format = "0.0000" if issubclass(kind, float) else "yyyy-mm-dd"
    if is_bold:
        cell.font = Font(name="Calibri", size=11, bold=True)
    return cell


def _filled(cell_for: Callable[..., Cell], column: int, value: Any, is_bold: bool) -> Cell | None:
    if pd.isna(value):
        return None
    cell = cell_for(column, type(value), is_bold)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        # openpyxl takes text that starts with = for a formula.
        cell.data_type = "s"
    else:
        cell.value = value
    return cell
