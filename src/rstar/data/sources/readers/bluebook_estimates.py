"""A user's table of the estimates that the Bluebooks printed. No publisher offers one."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.dates import read_days
from rstar.data.tables.grid import Book, key
from rstar.data.tables.numbers import read_percentages


def read_printed(path: Path, columns: Iterable[str]) -> pd.DataFrame:
    """Those of `columns` that it has, by the day in its column `meeting`."""
    names = {key(name): name for name in columns}
    for grid in Book(path):
        for header in grid.top_rows:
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
                table[names[heading]] = read_percentages(grid, [(row, column) for row in rows], "a real rate")
            days = read_days(grid, [(row, headings.index("meeting")) for row in rows])
            return pd.DataFrame(table, pd.DatetimeIndex(days, name="meeting")).sort_index()
    raise InputError(f"{path} needs a column headed meeting, and one or more of {', '.join(names.values())}.")
