"""Finds and reads the series that a model needs in a user's own table, whatever their form."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.column import quoted_list
from rstar.data.tables.detect import forms as units
from rstar.data.tables.detect import roles, sample_range, scoring
from rstar.data.tables.detect.ambiguity import AmbiguousTableError, overview
from rstar.data.tables.detect.candidates import Candidate, data_columns
from rstar.data.tables.detect.form_detection import column_warnings, detect_forms
from rstar.data.tables.detect.scoring import RATE, DetectedForm
from rstar.data.tables.detect.selection import Selection, select_columns
from rstar.data.tables.detect.sheets import DATE, Need, Sheet, find_sheets, select_sheets
from rstar.data.tables.grid import Book, footnote
from rstar.data.tables.prepared import check_column
from rstar.data.tables.table import Table

_NAMED = 40


@dataclass(frozen=True)
class Requirements:
    required: Sequence[Need]
    optional: Sequence[Need] = ()
    usual_sheet: str | None = None
    """The sheet to read from a workbook that has it, or is laid out like the New York Fed's."""
    end: str | None = None
    """The last quarter to keep."""
    allow_holes: bool = False
    limits: sample_range.SampleRange = field(default_factory=sample_range.SampleRange)
    """A bad value outside this sample is only noted, and is not an error."""

    @property
    def needs(self) -> list[Need]:
        return [*self.required, *self.optional]


@dataclass
class UserSeries:
    series: dict[str, pd.Series] = field(default_factory=dict)
    """By role, each monthly or quarterly."""
    headings: dict[str, str] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    forms: dict[str, str] = field(default_factory=dict)
    """By role, the form in which the table has it."""
    unused: list[str] = field(default_factory=list)
    """The headings of the other columns of figures."""


def read_own_table(
    book: Book,
    wanted: Requirements,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    forms: Mapping[str, str] | None = None,
) -> UserSeries:
    """Find, read and check the series. `columns` and `forms` give the user's own choices for some roles."""
    chosen, stated = _by_role("--column", columns or {}, wanted), _by_role("--form", forms or {}, wanted)
    for role, form in stated.items():
        units.check_form(role, form, [role])
    everywhere = _sheets(book, wanted, sheet, chosen)
    # A column that the user has chosen is required, even if the model can do without it.
    required = [need for need in wanted.needs if need in wanted.required or set(need) & set(chosen)]
    settled = [tuple(role for role in need if role in chosen) or need for need in required]
    sheets = select_sheets(book, everywhere, [*settled, *[(DATE,)] * (DATE in chosen)])
    choice = select_columns(
        sheets, everywhere, required, [need for need in wanted.optional if need not in required], chosen
    )
    for one, other in combinations([each for each in choice.columns.values() if each.role in chosen], 2):
        if (one.sheet, one.place) == (other.sheet, other.place):
            raise one.fault(f"--column gives '{one.heading}' for both {one.role} and {other.role}.")
    if DATE in chosen and not any(DATE in each.fitting for each in sheets):
        choice.missing[DATE,] = f"{DATE}: no column is headed '{chosen[DATE]}'"
    elif not all(map(data_columns, sheets)):
        choice.missing[DATE,] = f"{DATE}, under a heading such as 'Date'"

    reading = UserSeries(sheets=[each.grid.sheet for each in sheets if each.grid.sheet])
    detected: dict[Need, DetectedForm] = {}
    fault = None
    try:
        # The likeliest columns are read even if they are unclear, so that one message lists every problem.
        if (DATE,) not in choice.missing:
            detected = detect_forms(choice, _limits(wanted), stated, chosen)
            _read(choice, detected, wanted, reading)
    except InputError as error:
        fault = error
    if choice.missing or choice.open or not all(each.is_settled for each in detected.values()):
        raise AmbiguousTableError.of(sheets[0], choice, detected, chosen, stated, fault)
    if fault:
        raise fault
    _note_unused(sheets, choice, stated, reading)
    return reading


def describe_columns(book: Book, wanted: Requirements, sheet: str | None = None) -> list[str]:
    """A line for each column of figures: its number, heading and range, and the roles that it may have."""
    return [line for each in _sheets(book, wanted, sheet, {}) for line in overview(each)]


def _sheets(book: Book, wanted: Requirements, sheet: str | None, chosen: Mapping[str, str]) -> list[Sheet]:
    free = [role for role in _roles(wanted) if role not in (DATE, *chosen)]
    return find_sheets(book, sheet, wanted.usual_sheet, free, chosen)


def _roles(wanted: Requirements) -> list[str]:
    return list(dict.fromkeys([DATE, *(role for need in wanted.needs for role in need)]))


def _rivals(role: str, wanted: Requirements) -> set[str]:
    """The roles that meet the same need, itself included."""
    return {role}.union(*(need for need in wanted.needs if role in need))


def _by_role(option: str, given: Mapping[str, str], wanted: Requirements) -> dict[str, str]:
    """An option's values under the model's own names for the roles, such as real_gdp for `gdp`."""
    found: dict[str, str] = {}
    for name, value in given.items():
        if not (role := roles.role_named(name, _roles(wanted), stand_ins=True)):
            names = ", ".join(_roles(wanted))
            raise InputError(f"{option} {name}: this model has no such role. Choose from {names}.")
        if taken := _rivals(role, wanted) & set(found):
            raise InputError(f"{option} is given for both {min(taken)} and {name}. Keep one.")
        found[role] = value
    return found


def _limits(wanted: Requirements) -> sample_range.SampleRange:
    return replace(wanted.limits, end=wanted.limits.end or wanted.end)


def _read(
    choice: Selection, detected: Mapping[Need, DetectedForm], wanted: Requirements, reading: UserSeries
) -> None:
    # A form may change a column's role, and with it the lags that it needs.
    targets = {
        need: units.role_in(detected[need].form, each.role, need) for need, each in choice.columns.items()
    }
    spans = sample_range.used_spans(
        {targets[need]: each.table for need, each in choice.columns.items()}, _limits(wanted)
    )
    for need, column in choice.columns.items():
        form, role, table = detected[need].form, targets[need], column.table
        if need not in wanted.required and sample_range.within(table, spans[role]).frame.empty:
            reading.notes.append(f"'{column.heading}' has no values within the sample, and is left out.")
            continue
        if wanted.end:
            table = sample_range.within(table, (sample_range.extent(table)[0], pd.Period(wanted.end)))
            if table.frame.empty:
                raise column.fault(f"{role} starts only after inputs.end, {wanted.end}.")
        checked = partial(_checked, column=column, form=form, role=role, allow_holes=wanted.allow_holes)
        table, fault = sample_range.check_within(table, spans[role], checked)
        values, opening = table.frame[role], f"'{column.heading}' is"
        if fault:
            first, last = spans[role]
            reading.notes.append(f"{opening} read from {first} to {last} only. Outside that sample, {fault}")
        if role == RATE and "interest_rate" in need and _is_a_yield(column):
            role = "interest_rate"
            reading.notes.append(f"{opening} said to be an annual yield, so it is not compounded.")
        reading.notes += [note for note in table.notes if note not in reading.notes]
        reading.warnings += column_warnings(column, detected[need])
        reading.notes += _note_longer_series(column, choice.others.get(need, []), spans[targets[need]])
        reading.series[role] = values.rename(role)
        reading.headings[role], reading.forms[role] = column.heading, form


def _checked(table: Table, column: Candidate, form: str, role: str, allow_holes: bool) -> Table:
    """Convert a column to its role's default form, and check its values."""
    values, is_cumulated = table.frame[column.heading], units.is_cumulated(form, role)
    table = replace(table, header=replace(table.header, columns={role: column.place}))
    sample_range.refuse_gaps(
        replace(table, frame=values.to_frame(role)), role, allow_holes and not is_cumulated
    )
    if is_cumulated and form in units.ON_THE_YEAR:
        raise column.fault(units.cannot_cumulate_message(f"'{column.heading}'", role))
    given = values.dropna() if is_cumulated else values
    table = replace(
        table,
        frame=units.converted(given, form, role, scoring.is_log_difference(column.heading)).to_frame(role),
    )
    try:
        check_column(table, role, allow_holes=True, any_economy=True)
    except InputError as error:
        remedy = f"It was read as {units.IN_WORDS[form]}: --form {role}=FORM states another."
        raise InputError(f"{error} {remedy}") from error
    return table


def _note_longer_series(column: Candidate, others: Sequence[Candidate], used: sample_range.Span) -> list[str]:
    """Point out a longer alternative if a preferred series, such as core prices, shortens the sample."""
    start = sample_range.extent(column.table)[0]
    for other in others if start >= used[0] else ():
        with suppress(InputError):
            if (
                other.origin == column.origin
                and (earlier := sample_range.extent(other.table)[0]) <= start - 20
            ):
                return [
                    f"'{column.heading}' starts in {start}, and limits the sample. '{other.heading}' starts "
                    f'in {earlier}: --column "{other.role}={other.sheet.name(other.place)}" takes it.'
                ]
    return []


def _is_a_yield(column: Candidate) -> bool:
    words = f"{column.heading} {footnote(column.sheet.grid, column.heading)}"
    return roles.has_words(words, "annual_yield effective_annual")


def _note_unused(
    sheets: Sequence[Sheet], choice: Selection, stated: Collection[str], reading: UserSeries
) -> None:
    reading.notes[:0], reading.warnings[:0] = choice.notes, choice.warnings
    used = {(each.sheet, each.place) for each in choice.columns.values()}
    fitting = {(each, place) for each in sheets for ranks in each.fitting.values() for place in ranks}
    rest = [(each, place) for each in sheets for place in data_columns(each) if (each, place) not in used]
    rest.sort(key=lambda each: each not in fitting)
    reading.unused = [each.titles[place] for each, place in rest]
    if reading.unused:
        names = quoted_list(reading.unused, _NAMED)
        reading.notes.insert(0, f"Not used: {names}. --column takes one; --list-columns shows all.")
    reading.notes += sheets[0].grid.encoding_notes
    met = {role for need in choice.columns for role in need}
    reading.warnings += [
        f"The form of {role} has no effect: no column has that role." for role in stated if role not in met
    ]
