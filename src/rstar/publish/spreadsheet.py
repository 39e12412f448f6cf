"""Write rows of cells as a workbook, in which text stays text."""

import datetime
from collections.abc import Mapping
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from rstar.storage import FilePath, atomic

Rows = list[list[Any]]


def dated_rows(table: pd.DataFrame) -> Rows:
    """Each row of a table, after the first day of its period."""
    dates = table.index.to_timestamp().date
    return [[date, *row] for date, row in zip(dates, table.astype(object).to_numpy().tolist(), strict=True)]


def write_workbook(sheets: Mapping[str, Rows], path: FilePath) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                if not pd.isna(value):
                    _fill(sheet.cell(row, column), value)
        sheet.sheet_format.baseColWidth = 20
    with atomic(path) as partial:
        book.save(partial)


def _fill(cell: Any, value: Any) -> None:
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        # openpyxl takes text that starts with = for a formula.
        cell.data_type = "s"
        return
    cell.value = value
    if isinstance(value, float):
        cell.number_format = "0.0000"
    elif isinstance(value, datetime.date):
        cell.number_format = "yyyy-mm-dd"
