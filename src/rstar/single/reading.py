"""From a user's file to a model's input table, with an account of what was read."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import pandas as pd

from rstar.errors import RstarError
from rstar.inputs import levels, seasonal, summary
from rstar.lw.specification import SPECIFICATIONS
from rstar.settings.lw import Lw
from rstar.settings.tvp_var import TvpVarSettings
from rstar.single.request import Request
from rstar.sources import nyfed
from rstar.tables.grid import Book, key
from rstar.tables.own_table import Reading, Wanted, read_own_table

# With these, a VAR can work out more of a period that lacks a release.
_VAR_EXTRAS = ("interest_rate", "price_level", "gdp_level")
_US_NAMES = {"usinputdata", "gdpc1", "fedfunds", "pcepilfe", "unrate"}


def var_table(request: Request, settings: TvpVarSettings) -> pd.DataFrame:
    required = [(name, *levels.VAR_LEVELS.get(name, ())) for name in settings.variables]
    optional = [(name,) for name in _VAR_EXTRAS] + [("inflation", "price_index")] * (
        "real_rate" in settings.variables
    )
    wanted = Wanted(required, optional, allow_holes=True)
    return _read(request, wanted, lambda series: levels.var_table(series, settings))


def lw_table(request: Request, settings: Lw) -> pd.DataFrame:
    specification = SPECIFICATIONS[settings.specification]
    needs = {name: (name, level) for name, level in levels.LW_LEVELS.items()}
    required = [needs[name] for name in specification.columns if name in needs]
    optional = [("expected_inflation",), *(needs[name] for name in specification.optional_columns)]

    def derive(series: levels.Series) -> pd.DataFrame:
        return levels.lw_table(series, settings.inputs.covid if "stringency" in series else None)

    if settings.inputs.seasonally_adjust:
        request = replace(request, seasonally_adjust=True)
    return _read(request, Wanted(required, optional, settings.sheet, settings.inputs.end), derive)


def _read(request: Request, wanted: Wanted, derive: Callable[[levels.Series], pd.DataFrame]) -> pd.DataFrame:
    """The model's input table, with notes and warnings in `attrs`. The user is told what was read."""
    book = Book(request.path)
    reading = read_own_table(book, wanted, request.sheet, request.columns, request.forms)
    series, notes, warnings = reading.series, [], reading.warnings
    with naming(request):
        if request.seasonally_adjust:
            series, adjusted = seasonal.seasonally_adjust(series)
            notes += [f"'{reading.headings[role]}' is seasonally adjusted, by STL." for role in adjusted]
        else:
            warnings += [
                f"'{reading.headings[role]}' has a seasonal pattern, which the model would take for shocks. "
                "Give a seasonally adjusted series, or add --seasonally-adjust."
                for role in seasonal.seasonal_roles(series)
            ]
        table = derive(series)
    for line in _account(book, reading, table):
        request.tell(line)
    if wanted.end and table.index[-1] == pd.Period(wanted.end):
        notes.append(f"The inputs end in {wanted.end}, as inputs.end asks.")
    elif wanted.end:
        notes.append(f"The inputs end in {table.index[-1]}, before inputs.end.")
    warnings += summary.unit_warnings(table)

    is_us = bool(_US_NAMES & {*map(key, (*reading.sheets, *reading.headings.values()))})
    is_us |= reading.sheets == [nyfed.INPUT_SHEET] and "oil_inflation" in table
    table.attrs |= {"notes": notes, "warnings": warnings, "is_us": is_us}
    if reading.sheets and (windows := nyfed.read_kappa_windows(book, reading.sheets[0])) is not None:
        table.attrs["kappa_windows"] = windows
    return table


def _account(book: Book, reading: Reading, table: pd.DataFrame) -> Iterator[str]:
    sheets = " and ".join(f"'{name}'" for name in reading.sheets)
    yield f"Read {book}{f', sheet {sheets}' if sheets else ''}:"
    for role, values in reading.series.items():
        frequency = "monthly" if values.index.freqstr == "M" else "quarterly"
        span = f"{values.first_valid_index()} to {values.last_valid_index()}"
        means = "" if values.index.freqstr == table.index.freqstr else ", in quarterly means"
        yield f"  {role}: column '{reading.headings[role]}', {frequency}, {span}{means}"
    yield from (f"  {name}: {method}" for name, method in table.attrs["derived"].items())
    if others := [f"'{name}'" for name in book.names if name not in reading.sheets]:
        yield f"Other sheets: {', '.join(others)}. --sheet chooses one."
    yield from (*reading.notes, *summary.describe(table))


@contextmanager
def naming(request: Request, table: pd.DataFrame | None = None) -> Iterator[None]:
    """Add the file's name to an error, and the warnings on its table, which may be the cause."""
    try:
        yield
    except RstarError as error:
        warnings = [] if table is None else table.attrs["warnings"]
        raise type(error)("\nWarning: ".join([f"{request.path}: {error}", *warnings])) from error
