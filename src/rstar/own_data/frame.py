"""Estimates one model from a user's DataFrame, which is read as `rstar estimate` reads a file."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.detect.ambiguity import AmbiguousTableError
from rstar.data.tables.grid import Book, Grid
from rstar.own_data.one_table import EstimateRequest, estimate_table
from rstar.settings.base import ModelSettings
from rstar.settings.config import load_config

_NAME = "the DataFrame"
_IN_PYTHON = (
    "In Python, --column and --form are the arguments columns and forms, as in "
    'columns={"price_index": "CPI"} and forms={"policy_rate": "per_year"}.'
)


def estimate_frame(
    data: pd.DataFrame,
    model: str | ModelSettings = "lw",
    changes: Mapping[str, Any] | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    forms: Mapping[str, str] | None = None,
    seasonally_adjust: bool = False,
    seed: int | None = None,
) -> Any:
    """Estimate an LW or HLW model or a VAR from real GDP, a price index and a policy rate, or its own inputs.

    `data` is monthly or quarterly, with its dates in the index or in a column. `model` is the name of a
    published model or any model's settings, and `changes` are as in `with_changes`. `columns` and `forms`
    give the heading and the form of any role that the data leave unclear. The result's first note says how
    the columns were read.
    """
    if not isinstance(data, pd.DataFrame) or data.empty:
        raise InputError("The data must be a pandas DataFrame, with a row for each month or quarter.")
    config = load_config().with_changes({} if seed is None else {"seed": seed})
    name = model if isinstance(model, str) else str(getattr(model, "family", model))
    # An unknown name is refused by `estimate_table`, which lists the models that it can estimate.
    if settings := (model if isinstance(model, ModelSettings) else config.models.get(name)):
        config = config.model_copy(update={"models": config.models | {name: settings.with_changes(changes)}})
    account: list[str] = []
    request = EstimateRequest(
        name,
        _FrameBook(data),  # type: ignore[arg-type]
        config,
        columns=columns or {},
        forms=forms or {},
        seasonally_adjust=seasonally_adjust,
        tell=account.append,
        is_command=False,
    )
    try:
        result = estimate_table(request).result
    except InputError as error:
        # The reader may have wrapped its error in one that advises a command.
        if isinstance(unclear := error.__cause__ or error, AmbiguousTableError):
            raise InputError(f"{unclear.causes}\n{_IN_PYTHON}") from None
        raise
    result.diagnostics.notes.insert(0, "\n".join(account))
    return result


class _FrameBook(Book):
    """A DataFrame in the place of a file. A message names a cell by its row's label and its column."""

    def __init__(self, data: pd.DataFrame) -> None:
        table = _with_date_column(data)
        headings = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in table]
        cells = [list(map(_cell, row)) for row in table.astype(object).to_numpy()]

        def address(row: int, column: int) -> str:
            heading = headings[min(column, len(headings) - 1)]
            label = str(data.index[row - 1]).removesuffix(" 00:00:00")
            return f"column '{heading}'" + f", row {label}" * (row > 0)

        self.path, self._content = _NAME, Grid(_NAME, [headings, *cells], original=address)


def _with_date_column(data: pd.DataFrame) -> pd.DataFrame:
    """The index becomes a column, unless it only numbers the rows or repeats a column."""
    index = data.index
    if (index.name is None and pd.api.types.is_integer_dtype(index)) or index.name in list(data.columns):
        return data
    return data.reset_index(names=[name or "date" for name in index.names], allow_duplicates=True)


def _cell(value: Any) -> Any:
    """A period becomes its first day, since 2020Q1 of a fiscal year is not the calendar's."""
    if isinstance(value, pd.Period):
        return value.start_time
    return None if pd.isna(value) is True else value
