"""A user's table of the estimates that the Bluebooks printed. No publisher offers one."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.dates import read_days
from rstar.data.tables.grid import HEADER_ROWS, Book, key
from rstar.data.tables.numbers import read_numbers

_LARGEST_RATE = 30


def read_printed(path: Path, columns: Iterable[str]) -> pd.DataFrame:
    """Those of `columns` that it has, by the day in its column `meeting`."""
    names = {key(name): name for name in columns}
    for grid in Book(path):
        for header in range(min(len(grid.rows), HEADER_ROWS)):
            headings = grid.headings(header)
            if "meeting" not in headings or not names.keys() & set(headings):
                continue
            rows = [row for row in range(header + 1, len(grid.rows)) if any(grid.headings(row))]
            if not rows:
                raise grid.fault(header, 0, "there are no rows below the headings.")
            table = {}
            for column, heading in enumerate(headings):
                if heading not in names:
                    continue
                if names[heading] in table:
                    raise grid.fault(header, column, f"a second column {names[heading]}. Keep one.")
                table[names[heading]] = read_numbers(grid, [(row, column) for row in rows])
                for row, value in zip(rows, table[names[heading]], strict=True):
                    if abs(value) > _LARGEST_RATE:
                        raise grid.fault(row, column, f"{value:g} is not a real rate in percent.")
            days = read_days(grid, [(row, headings.index("meeting")) for row in rows])
            return pd.DataFrame(table, pd.DatetimeIndex(days, name="meeting")).sort_index()
    raise InputError(f"{path} needs a column headed meeting, and one or more of {', '.join(names.values())}.")
