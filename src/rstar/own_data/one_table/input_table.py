"""Builds a model's input table from a user's file, and tells the user what was read."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

import pandas as pd

from rstar.core.errors import InputError, RstarError
from rstar.data.inputs import levels, seasonal, summary
from rstar.data.inputs.expectations import projected_inflation
from rstar.data.sources.readers import nyfed
from rstar.data.tables.detect import roles, vocabulary
from rstar.data.tables.detect.ambiguity import AmbiguousTableError
from rstar.data.tables.detect.sample_range import SampleRange
from rstar.data.tables.detect.user_table import Requirements, UserSeries, describe_columns, read_own_table
from rstar.data.tables.grid import Book, key
from rstar.data.tables.prepared import has_input_sheet
from rstar.models.lw import sample
from rstar.models.lw.specification import SPECIFICATIONS
from rstar.models.tvp_var.sample import select
from rstar.own_data.one_table import description
from rstar.own_data.one_table.request import EstimateRequest
from rstar.settings.lw import Lw
from rstar.settings.tvp_var import TvpVarSettings

# With these, a VAR can work out more of a period that lacks a release.
_VAR_EXTRAS = ("interest_rate", "price_level", "gdp_level")
_US_NAMES = {"usinputdata", "gdpc1", "fedfunds", "pcepilfe", "unrate"}

Sampled = tuple[pd.DataFrame, str]
"""The rows that an estimate reads, and its sample in words."""


def var_table(request: EstimateRequest, settings: TvpVarSettings) -> pd.DataFrame:
    def sampled(table: pd.DataFrame) -> Sampled:
        rows = select(table, settings)
        first = rows.index[settings.rows_before_estimates]
        line = f"Sample: {rows.index[0]} to {rows.index[-1]}."
        line += f" After the lags and the training sample, r* starts in {first}."
        start = table.dropna(subset=list(settings.variables)).index[0]
        if start < rows.index[0]:
            line += f" The table starts in {start}, and is cut by sample_start, {settings.sample_start}."
        if settings.sample_end and rows.index[-1] < table.index[-1]:
            line += f" It ends in {table.index[-1]}, and is cut by sample_end."
        return rows, line

    derive = partial(levels.var_table, settings=settings)
    return _read(request, _var_needs(settings), derive, sampled, settings.forms)


def _var_needs(settings: TvpVarSettings) -> Requirements:
    required = [(name, *levels.VAR_LEVELS.get(name, ())) for name in settings.variables]
    optional = [(name,) for name in _VAR_EXTRAS] + [("inflation", "price_index")] * (
        "real_rate" in settings.variables
    )
    periods = settings.expectation_periods + settings.expectation_lag
    lags = {name: 1 for need in required for name in need}
    lags["inflation"] = 1 + (periods // 3 if settings.frequency == "monthly" else periods)
    limits = SampleRange(settings.sample_start, settings.sample_end, lags, is_ragged=True)
    return Requirements(required, optional, allow_holes=True, limits=limits)


def lw_table(request: EstimateRequest, settings: Lw) -> pd.DataFrame:
    def derive(series: levels.Series) -> pd.DataFrame:
        return levels.lw_table(series, settings.inputs.covid if "stringency" in series else None)

    def sampled(table: pd.DataFrame) -> Sampled:
        if table.attrs["is_nyfed"] and not settings.is_hlw and "expected_inflation" in table.attrs["derived"]:
            _project_as_nyfed(table)
        dates = sample.prepare(table, settings).dates
        earliest, latest = sample.widest_sample(table, settings)
        line = f"Sample: {dates[0]} to {dates[-1]}, {len(dates)} quarters. Earlier quarters give the lags."
        if earliest < dates[0]:
            why = "" if settings.sample_start else ", which for US data or the New York Fed's is 1961Q1"
            line += f" The table allows a start in {earliest}, and is cut by sample_start{why}."
        if dates[-1] < latest:
            line += f" It allows an end in {latest}, and is cut by sample_end."
        return table.loc[dates[0] - SPECIFICATIONS[settings.specification].inflation_lags : dates[-1]], line

    if settings.inputs.seasonally_adjust:
        request = replace(request, seasonally_adjust=True)
    wanted = _lw_needs(settings)
    # One section of inputs may serve several models.
    forms = {
        role: form for role, form in settings.inputs.forms.items() if any(role in n for n in wanted.needs)
    }
    return _read(request, wanted, derive, sampled, forms)


def _lw_needs(settings: Lw) -> Requirements:
    specification = SPECIFICATIONS[settings.specification]
    needs = {name: (name, level) for name, level in levels.LW_LEVELS.items()}
    required = [needs[name] for name in specification.columns if name in needs]
    optional = [("expected_inflation",), *(needs[name] for name in specification.optional_columns)]
    limits = SampleRange(settings.sample_start, settings.sample_end, sample.lags_of(specification))
    return Requirements(required, optional, settings.sheet, settings.inputs.end, limits=limits)


def _project_as_nyfed(table: pd.DataFrame) -> None:
    """Project expected inflation as LW do. The New York Fed's sheet of 2020 has no column for it."""
    expected = projected_inflation(table["inflation"].dropna())
    if expected.loc[: sample.OFFICIAL_START - 2].notna().any():
        table["expected_inflation"] = expected
        del table.attrs["derived"]["expected_inflation"]
        table.attrs["notes"] += [
            "Expected inflation is LW's rolling projection of inflation.",
            "The sheet is laid out as the New York Fed's was until 2020. The Bank has since revised its "
            "model, so this estimate is not the one in that workbook.",
        ]


def list_columns(request: EstimateRequest, settings: Lw | TvpVarSettings) -> list[str]:
    """Every column of figures in the file, with the roles that it may have."""
    wanted = _lw_needs(settings) if isinstance(settings, Lw) else _var_needs(settings)
    return describe_columns(Book(request.path, encoding=request.encoding), wanted, request.sheet)


def _read(
    request: EstimateRequest,
    wanted: Requirements,
    derive: Callable[[levels.Series], pd.DataFrame],
    sampled: Callable[[pd.DataFrame], Sampled],
    set_forms: Mapping[str, str] | None = None,
) -> pd.DataFrame:
    """The model's input table, with notes and warnings in `attrs`. The user is told what was read."""
    book = Book(request.path, encoding=request.encoding)
    forms = _stated_forms(request, wanted, set_forms or {})
    try:
        reading = read_own_table(book, wanted, request.sheet, request.columns, forms)
    except AmbiguousTableError as error:
        command = ["rstar", "estimate", *request.file_arguments, *request.options]
        raise InputError(error.advice(command)) from error
    series, notes, warnings = reading.series, [], reading.warnings
    with errors_naming_file(request):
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
    if wanted.end and table.index[-1] == pd.Period(wanted.end):
        notes.append(f"The inputs end in {wanted.end}, as inputs.end asks.")
    elif wanted.end:
        notes.append(f"The inputs end in {table.index[-1]}, before inputs.end.")
    table.attrs |= {"notes": notes, "warnings": warnings, **_origin(book, reading, table)}

    rows, line = table, summary.describe(table)[0]
    with suppress(InputError):  # The model refuses such a sample itself, with these warnings.
        rows, line = sampled(table)
    lines = [*description.columns(book, reading, table), *description.absences(reading, wanted)]
    lines += [] if table.attrs["is_nyfed"] else description.assumptions(reading, list(forms))
    for each in (*lines, line, *summary.describe(rows)[1:]):
        request.tell(each)
    gdp = reading.headings.get("real_gdp") or reading.headings.get("log_gdp", "")
    rows.attrs = table.attrs
    table.attrs["warnings"] += summary.unit_warnings(
        rows, reading.forms, roles.has_words(gdp, vocabulary.REAL)
    )
    return table


def _stated_forms(
    request: EstimateRequest, wanted: Requirements, set_forms: Mapping[str, str]
) -> dict[str, str]:
    """The forms from --form, and for the other series those from the settings."""
    met = [need for need in wanted.needs if any(roles.role_named(name, need, True) for name in request.forms)]
    kept = {role: form for role, form in set_forms.items() if not any(role in need for need in met)}
    return {**request.forms, **kept}


def _origin(book: Book, reading: UserSeries, table: pd.DataFrame) -> dict[str, object]:
    """Whether the file shows its data to be the US's or the New York Fed's, whose sample starts in 1961Q1."""
    names = {*map(key, (*reading.sheets, *reading.headings.values()))}
    is_us = bool(_US_NAMES & names) or (reading.sheets == [nyfed.INPUT_SHEET] and "oil_inflation" in table)
    is_nyfed = "gdplog" in names or has_input_sheet(reading.sheets)
    found: dict[str, object] = {"is_us": is_us, "is_nyfed": is_nyfed, "own_start": not (is_us or is_nyfed)}
    if reading.sheets and (windows := nyfed.read_kappa_windows(book, reading.sheets[0])) is not None:
        found["kappa_windows"] = windows
    return found


@contextmanager
def errors_naming_file(request: EstimateRequest, table: pd.DataFrame | None = None) -> Iterator[None]:
    """Add the file's name to an error, and the warnings on its table, which may be the cause."""
    try:
        yield
    except RstarError as error:
        warnings = [] if table is None else table.attrs["warnings"]
        raise type(error)("\nWarning: ".join([f"{request.path}: {error}", *warnings])) from error
