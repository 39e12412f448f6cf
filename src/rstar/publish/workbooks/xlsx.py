"""Write rows of cells as a workbook, in which text stays text."""

import io
import math
import re
from collections.abc import Mapping
from itertools import takewhile, zip_longest
from typing import Any

import pandas as pd
from xlsxwriter import Workbook

from rstar.core.storage import FilePath, atomic

Rows = list[list[Any]]
_ROWS_ON_SCREEN = 40
_ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


class Heading(list):
    """The row that names a table's columns."""


def dated_rows(table: pd.DataFrame) -> Rows:
    """Each row of a table, after the first day of its period."""
    dates = table.index.to_timestamp().date
    return [[date, *row] for date, row in zip(dates, table.astype(object).to_numpy().tolist(), strict=True)]


def write_workbook(sheets: Mapping[str, Rows], path: FilePath) -> None:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        bold, decimals = book.add_format({"bold": True}), book.add_format({"num_format": "0.0000"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            _arrange(sheet, rows)
            for n, row in enumerate(rows):
                style = bold if isinstance(row, Heading) else None
                for column, value in enumerate(row):
                    _write(sheet, (n, column), value, style, decimals)
    with atomic(path) as unfinished:
        unfinished.write_bytes(content.getvalue())


def _arrange(sheet: Any, rows: Rows) -> None:
    """Fit the columns to the table under a heading, and keep a long table's heading in view."""
    top = next((n for n, row in enumerate(rows) if isinstance(row, Heading)), None)
    columns = [] if top is None else list(zip_longest(*takewhile(bool, rows[top:])))
    for number, column in enumerate(columns):
        longest = max((len(value) for value in column if isinstance(value, str)), default=0)
        sheet.set_column(number, number, min(max(longest + 3, 12), 48))
    sheet.set_column(len(columns), max(len(columns), *map(len, rows), 0), 20)
    if top is not None and len(rows) > _ROWS_ON_SCREEN:
        sheet.freeze_panes(top + 1, 1)


def _write(sheet: Any, place: tuple[int, int], value: Any, style: Any, decimals: Any) -> None:
    if isinstance(value, float):
        if math.isfinite(value):
            sheet.write_number(*place, value, decimals)
    elif isinstance(value, str):
        # `write` takes text that starts with = for a formula.
        sheet.write_string(*place, _ILLEGAL.sub(" ", value), style)
    elif not pd.isna(value):
        sheet.write(*place, value, style)
