"""Builds a model's input table from a user's file, and tells the user what was read."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from rstar.core.errors import InputError, RstarError
from rstar.data.inputs import levels, seasonal, summary
from rstar.data.inputs.expectations import projected_inflation
from rstar.data.sources.readers import nyfed
from rstar.data.tables.detect import roles, vocabulary
from rstar.data.tables.detect.ambiguity import AmbiguousTableError
from rstar.data.tables.detect.candidates import is_usual_code, kind_of
from rstar.data.tables.detect.sample_range import SampleRange
from rstar.data.tables.detect.scoring import RATE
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
_LEAST_CORRELATION = 0.3
_US_NAMES = {"usinputdata", "gdpc1", "fedfunds", "pcepilfe", "unrate"}

Sampled = tuple[pd.DataFrame, str]
"""The rows that an estimate reads, and its sample in words."""


@dataclass(frozen=True)
class Inputs:
    table: pd.DataFrame
    """The model's input table, with notes and warnings in `attrs`."""
    reading: UserSeries
    unit_warnings: list[str]


@dataclass(frozen=True)
class _Recipe:
    """What a model needs from a user's table, and how its inputs and its sample follow."""

    wanted: Requirements
    derive: Callable[[levels.Series], pd.DataFrame]
    sampled: Callable[[pd.DataFrame], Sampled]
    forms: Mapping[str, str]
    """The forms that the settings state."""
    seasonally_adjust: bool = False


def var_table(request: EstimateRequest, settings: TvpVarSettings) -> pd.DataFrame:
    return read_inputs(request, settings).table


def lw_table(request: EstimateRequest, settings: Lw) -> pd.DataFrame:
    return read_inputs(request, settings).table


def read_inputs(request: EstimateRequest, settings: Lw | TvpVarSettings) -> Inputs:
    """Read the inputs, and tell the user what was read. An error suggests only a command that was tried."""
    books, recipe = request.books(), _recipe(settings)
    try:
        return _read(request, books, recipe)
    except AmbiguousTableError as error:
        if not error.options:
            raise
        if objection := _objection(request, books, recipe, error):
            raise InputError(
                f"{error}\nThe first candidates were tried, and are not suggested: {objection}"
            ) from error
        raise InputError(error.advice(request.command_line)) from error


def _objection(
    request: EstimateRequest, books: Sequence[Book], recipe: _Recipe, error: AmbiguousTableError
) -> str:
    """Read the table with the error's options, and say what is wrong with them, if anything is."""
    given: dict[str, dict[str, str]] = {"--column": {}, "--form": {}}
    for option, choice in zip(error.options[::2], error.options[1::2], strict=True):
        role, _, value = choice.partition("=")
        given[option][role] = value
    trial = replace(request, columns=given["--column"], forms=given["--form"], tell=lambda line: None)
    try:
        inputs = _read(trial, books, recipe)
        recipe.sampled(inputs.table)
    except InputError as fault:
        return str(fault)
    # Odd values are a sign of the wrong column only if no heading vouches for it.
    signs = [*_doubts_about_rate(inputs, error.guessed), *inputs.unit_warnings] if error.guessed else []
    return " ".join(inputs.reading.role_warnings + signs)


def _doubts_about_rate(inputs: Inputs, guessed: Sequence[str]) -> Iterator[str]:
    """Values alone do not tell an interest rate from an exchange rate or from unemployment.

    So the rate must follow inflation. In a table that names its other series, it also needs a heading or a
    code that is usual for a rate.
    """
    table, reading = inputs.table, inputs.reading
    by_kind = {kind: role for role in reading.headings if (kind := kind_of((role,)))}
    if RATE not in by_kind:
        return
    label = f"'{reading.name(by_kind[RATE])}'"
    if "inflation" in table:
        yearly = table["inflation"].rolling(12 if table.index.freqstr == "M" else 4).mean()
        if yearly.corr(table["interest_rate"]) < _LEAST_CORRELATION:
            yield f"{label} does not move with inflation, so one of the two may be another series."
    unnamed = {kind_of((role,)) for role in guessed}
    named = {k for k, role in by_kind.items() if k not in unnamed or is_usual_code(reading.headings[role], k)}
    if named and RATE not in named:
        yield (
            f"{label} is not headed as an interest rate, and could as well be an exchange rate. So the "
            "table has no interest rate, unless you name one with --column policy_rate=HEADING."
        )


def _recipe(settings: Lw | TvpVarSettings) -> _Recipe:
    return _lw_recipe(settings) if isinstance(settings, Lw) else _var_recipe(settings)


def _var_recipe(settings: TvpVarSettings) -> _Recipe:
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

    return _Recipe(
        _var_needs(settings), partial(levels.var_table, settings=settings), sampled, settings.forms
    )


def _var_needs(settings: TvpVarSettings) -> Requirements:
    required = [(name, *levels.VAR_LEVELS.get(name, ())) for name in settings.variables]
    optional: list[tuple[str, ...]] = [(name,) for name in _VAR_EXTRAS]
    if "real_rate" in settings.variables:
        optional.append(("inflation", "price_index"))
    periods = settings.expectation_periods + settings.expectation_lag
    lags = {name: 1 for need in required for name in need}
    lags["inflation"] = 1 + (periods // 3 if settings.frequency == "monthly" else periods)
    limits = SampleRange(settings.sample_start, settings.sample_end, lags, is_ragged=True)
    return Requirements(required, optional, allow_holes=True, limits=limits)


def _lw_recipe(settings: Lw) -> _Recipe:
    def derive(series: levels.Series) -> pd.DataFrame:
        return levels.lw_table(series, settings.inputs.covid if "stringency" in series else None)

    def sampled(table: pd.DataFrame) -> Sampled:
        if table.attrs["is_nyfed"] and not settings.is_hlw and "expected_inflation" in table.attrs["derived"]:
            _project_as_nyfed(table)
        dates = sample.prepare(table, settings).dates
        earliest, latest = sample.widest_sample(table, settings)
        line = f"Sample: {dates[0]} to {dates[-1]}, {len(dates)} quarters. Earlier quarters give the lags."
        if earliest < dates[0]:
            why = "" if settings.sample_start else ", which is 1961Q1 for US data and for the New York Fed's"
            line += f" The table allows a start in {earliest}, and is cut by sample_start{why}."
        if dates[-1] < latest:
            line += f" It allows an end in {latest}, and is cut by sample_end."
        return table.loc[dates[0] - SPECIFICATIONS[settings.specification].inflation_lags : dates[-1]], line

    wanted = lw_needs(settings)
    # One section of inputs may serve several models.
    forms = {
        role: form for role, form in settings.inputs.forms.items() if any(role in n for n in wanted.needs)
    }
    return _Recipe(wanted, derive, sampled, forms, settings.inputs.seasonally_adjust)


def lw_needs(settings: Lw) -> Requirements:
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
            "The sheet is laid out as the New York Fed's was until 2020. The New York Fed has since "
            "revised its model, so this estimate is not the one in that workbook.",
        ]


def list_columns(request: EstimateRequest, settings: Lw | TvpVarSettings) -> list[str]:
    """Every column of figures in the file, with the roles that it may have."""
    return describe_columns(request.books(), _recipe(settings).wanted, request.sheet)


def _read(request: EstimateRequest, books: Sequence[Book], recipe: _Recipe) -> Inputs:
    wanted = recipe.wanted
    forms = _stated_forms(request, wanted, recipe.forms)
    reading = read_own_table(books, wanted, request.sheet, request.columns, forms)
    series, notes, warnings = reading.series, [], reading.warnings
    with errors_naming_file(request):
        if request.seasonally_adjust or recipe.seasonally_adjust:
            series, adjusted = seasonal.seasonally_adjust(series)
            notes += [f"'{reading.name(role)}' is seasonally adjusted, by STL." for role in adjusted]
        else:
            warnings += [
                f"'{reading.name(role)}' has a seasonal pattern, which the model would mistake for shocks. "
                "Give a seasonally adjusted series, or add --seasonally-adjust."
                for role in seasonal.seasonal_roles(series)
            ]
        table = recipe.derive(series)
    if wanted.end and table.index[-1] == pd.Period(wanted.end):
        notes.append(f"The inputs end in {wanted.end}, as inputs.end asks.")
    elif wanted.end:
        notes.append(f"The inputs end in {table.index[-1]}, before inputs.end.")
    table.attrs |= {"notes": notes, "warnings": warnings, **_origin(books, reading, table)}

    rows, line = table, summary.describe(table)[0]
    with suppress(InputError):  # The model refuses such a sample itself, with these warnings.
        rows, line = recipe.sampled(table)
    lines = [*description.columns(books, reading, table), *description.absences(reading, wanted)]
    lines += [] if table.attrs["is_nyfed"] else description.assumptions(reading, list(forms))
    for each in (*lines, line, *summary.describe(rows)[1:]):
        request.tell(each)
    gdp = reading.headings.get("real_gdp") or reading.headings.get("log_gdp", "")
    rows.attrs = table.attrs
    unit_warnings = summary.unit_warnings(rows, reading.forms, roles.has_words(gdp, vocabulary.REAL))
    table.attrs["warnings"] += unit_warnings
    return Inputs(table, reading, unit_warnings)


def _stated_forms(
    request: EstimateRequest, wanted: Requirements, set_forms: Mapping[str, str]
) -> dict[str, str]:
    """The forms from --form, and for the other series those from the settings."""
    met = [need for need in wanted.needs if any(roles.role_named(name, need, True) for name in request.forms)]
    kept = {role: form for role, form in set_forms.items() if not any(role in need for need in met)}
    return {**request.forms, **kept}


def _origin(books: Sequence[Book], reading: UserSeries, table: pd.DataFrame) -> dict[str, object]:
    """Whether the file shows its data to be the US's or the New York Fed's, whose sample starts in 1961Q1."""
    names = {*map(key, (*reading.sheets, *reading.headings.values()))}
    is_us = bool(_US_NAMES & names) or (reading.sheets == [nyfed.INPUT_SHEET] and "oil_inflation" in table)
    is_nyfed = "gdplog" in names or has_input_sheet(reading.sheets)
    found: dict[str, object] = {"is_us": is_us, "is_nyfed": is_nyfed, "own_start": not (is_us or is_nyfed)}
    first = next(iter(reading.columns.values()))
    book = next(each for each in books if str(each) == first.file)
    if first.sheet and (windows := nyfed.read_kappa_windows(book, first.sheet)) is not None:
        found["kappa_windows"] = windows
    return found


@contextmanager
def errors_naming_file(request: EstimateRequest, table: pd.DataFrame | None = None) -> Iterator[None]:
    """Add the file's name to an error, and the warnings on its table, which may be the cause."""
    try:
        yield
    except RstarError as error:
        warnings = [] if table is None else table.attrs["warnings"]
        raise type(error)("\nWarning: ".join([f"{request.place}: {error}", *warnings])) from error
