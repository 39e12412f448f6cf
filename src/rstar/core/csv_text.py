"""Tables as CSV, in which a spreadsheet cannot take a user's text for a formula."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

_FORMULA = re.compile(r"[\t\n]|\s*[-+=@－＋＝＠]")
_NUMBER = re.compile(r" *[-+](\d+\.?\d*|\.\d+)([eE][-+]?\d+)? *")


def csv_text(table: pd.DataFrame, index: bool = False, header: bool = True) -> str:
    """Every CSV that rstar writes comes from here.

    A cell, heading or row label that starts like a formula gets an apostrophe in front, as in `'=1+1`.
    Numbers, negative ones too, and all other text are left as they are.
    """
    safe = table.rename(columns=_as_text)
    if index:
        safe = safe.rename(index=_as_text).rename_axis(index=_as_text)
    for place, (_, column) in enumerate(table.items()):
        if column.dtype.kind == "O" and any(_as_text(cell) is not cell for cell in column.unique()):
            safe.isetitem(place, column.astype(object).map(_as_text).to_numpy())
    return safe.to_csv(index=index, header=header, lineterminator="\n")


def _as_text(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    # The csv module does not quote a lone carriage return, so what follows it would start a new row.
    text = re.sub(r"\r\n?", "\n", cell) if "\r" in cell else cell
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
