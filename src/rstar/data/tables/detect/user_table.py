"""Finds and reads the series that a model needs in a user's own table, whatever their form."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.column import quoted_list
from rstar.data.tables.column_sources import FoundColumn
from rstar.data.tables.detect import forms as units
from rstar.data.tables.detect import roles, sample_range, scoring
from rstar.data.tables.detect.ambiguity import AmbiguousTableError, overview
from rstar.data.tables.detect.candidates import Candidate, all_columns
from rstar.data.tables.detect.form_detection import column_warnings, detect_forms, role_warnings
from rstar.data.tables.detect.scoring import RATE, DetectedForm
from rstar.data.tables.detect.selection import Selection, select_columns
from rstar.data.tables.detect.sheets import DATE, Need, Sheet, select_sheets
from rstar.data.tables.detect.user_choices import by_role, match_sheets
from rstar.data.tables.grid import Book, footnote
from rstar.data.tables.prepared import check_column
from rstar.data.tables.table import Table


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
    unread: Sequence[Need] = ()
    """Series that are not read, but whose headings help to find the header row."""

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
    """The names of the other columns of figures."""
    columns: dict[str, FoundColumn] = field(default_factory=dict)
    role_warnings: list[str] = field(default_factory=list)
    """Those of the warnings that doubt a column's role or economy."""

    def name(self, role: str) -> str:
        """A column's full identity, for a message."""
        found = self.columns.get(role)
        return found.name if found and found.name.endswith(found.heading) else self.headings[role]


def read_own_table(
    book: Book | Sequence[Book],
    wanted: Requirements,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    forms: Mapping[str, str] | None = None,
) -> UserSeries:
    """Find, read and check the series. `columns` and `forms` give the user's own choices for some roles."""
    chosen = by_role("--column", columns or {}, wanted.needs)
    stated = by_role("--form", forms or {}, wanted.needs)
    for role, form in stated.items():
        units.check_form(role, form, [role])
    all_sheets, chosen = match_sheets(
        book, sheet, wanted.usual_sheet, [*wanted.needs, *wanted.unread], chosen
    )
    if DATE in chosen and not any(DATE in each.fitting for each in all_sheets):
        raise InputError(f"No column is headed '{chosen[DATE]}', which --column gives for the dates.")
    # A column that the user has chosen is required, even if the model can do without it.
    required = [need for need in wanted.needs if need in wanted.required or set(need) & set(chosen)]
    optional = [need for need in wanted.optional if need not in required]
    as_chosen = [tuple(role for role in need if role in chosen) or need for need in required]
    sheets = select_sheets(book if isinstance(book, Book) else book[0], all_sheets, as_chosen)
    choice = select_columns(sheets, all_sheets, required, optional, chosen)
    for one, other in combinations([each for each in choice.columns.values() if each.role in chosen], 2):
        if one == other:
            raise one.fault(f"--column gives {one.label} for both {one.role} and {other.role}.")

    limits = replace(wanted.limits, end=wanted.limits.end or wanted.end)
    detected, fault = {}, None
    try:
        # The likeliest columns are read even if they are unclear, so that one message lists every problem.
        detected = detect_forms(choice, limits, stated, chosen)
        reading = _read(choice, detected, wanted, limits)
    except InputError as error:
        fault = error
    if choice.missing or choice.open or not all(each.is_settled for each in detected.values()):
        raise AmbiguousTableError.of(sheets[0], choice, detected, chosen, stated, fault, all_sheets)
    if fault:
        raise fault
    _note_unused(sheets, choice, stated, reading)
    reading.notes += dict.fromkeys(note for each in sheets for note in each.grid.encoding_notes)
    return reading


def describe_columns(
    book: Book | Sequence[Book], wanted: Requirements, sheet: str | None = None
) -> list[str]:
    """A line for each column of figures: its number, heading and range, and the roles that it may have."""
    sheets, _ = match_sheets(book, sheet, wanted.usual_sheet, wanted.needs, {})
    return [line for each in sheets for line in overview(each)]


def _read(
    choice: Selection,
    detected: Mapping[Need, DetectedForm],
    wanted: Requirements,
    limits: sample_range.SampleRange,
) -> UserSeries:
    reading = UserSeries(notes=[*choice.notes], warnings=[*choice.warnings], role_warnings=[*choice.warnings])
    columns = choice.columns
    sheet_names = dict.fromkeys(each.sheet.grid.sheet for each in columns.values())
    reading.sheets = [name for name in sheet_names if name]
    # A form may change a column's role, and with it the lags that it needs.
    role_of = {need: units.role_in(detected[need].form, each.role, need) for need, each in columns.items()}
    spans = sample_range.used_spans({role_of[need]: each.table for need, each in columns.items()}, limits)
    for need, column in columns.items():
        form, role, table = detected[need].form, role_of[need], column.table
        first, last = span = spans[role]
        if need not in wanted.required and sample_range.within(table, span).frame.empty:
            reading.notes.append(f"{column.label} has no values within the sample, and is left out.")
            continue
        if wanted.end:
            table = sample_range.within(table, (sample_range.extent(table)[0], pd.Period(wanted.end)))
            if table.frame.empty:
                raise column.fault(f"{role} starts only after inputs.end, {wanted.end}.")
        checked = partial(_checked, column=column, form=form, role=role, allow_holes=wanted.allow_holes)
        table, fault = sample_range.check_within(table, span, checked)
        values, opening = table.frame[role], f"{column.label} is"
        if fault:
            reading.notes.append(f"{opening} read from {first} to {last} only. Outside that sample, {fault}")
        if role == RATE and "interest_rate" in need and _is_a_yield(column):
            role = "interest_rate"
            reading.notes.append(f"{opening} described as an annual yield, so it is not compounded.")
        reading.notes += [note for note in table.notes if note not in reading.notes]
        reading.notes += _note_longer_series(column, choice.others.get(need, []), first)
        reading.warnings += column_warnings(column, detected[need])
        reading.role_warnings += role_warnings(column)
        reading.series[role] = values.rename(role)
        reading.headings[role], reading.forms[role] = column.heading, form
        name, start = column.sheet.name(column.place), str(first) if fault else ""
        reading.columns[role] = column.sheet.source.found(column.heading, name, form, start)
    return reading


def _checked(table: Table, column: Candidate, form: str, role: str, allow_holes: bool) -> Table:
    """Convert a column to its role's default form, and check its values."""
    values, is_cumulated = table.frame[column.heading], units.is_cumulated(form, role)
    table = replace(table, header=replace(table.header, columns={role: column.place}))
    sample_range.refuse_gaps(
        replace(table, frame=values.to_frame(role)), role, allow_holes and not is_cumulated
    )
    if is_cumulated and form in units.ON_THE_YEAR:
        raise column.fault(units.cannot_cumulate_message(column.label, role))
    given = values.dropna() if is_cumulated else values
    converted = units.converted(given, form, role, in_logs=scoring.is_log_difference(column.heading))
    table = replace(table, frame=converted.to_frame(role))
    try:
        check_column(table, role, allow_holes=True, any_economy=True)
    except InputError as error:
        remedy = f"It was read as {units.IN_WORDS[form]}. If that is wrong, add --form {role}=FORM."
        raise InputError(f"{error} {remedy}") from error
    return table


def _note_longer_series(column: Candidate, others: Sequence[Candidate], used_from: pd.Period) -> list[str]:
    """Point out a longer alternative if a preferred series, such as core prices, shortens the sample."""
    start = sample_range.extent(column.table)[0]
    for other in (each for each in others if start >= used_from and each.origin == column.origin):
        if not other.values.empty and (earlier := sample_range.extent(other.table)[0]) <= start - 20:
            opening = f"{column.label} starts in {start}, and limits the sample."
            return [f"{opening} {other.label} starts in {earlier}: {other.option} selects it."]
    return []


def _is_a_yield(column: Candidate) -> bool:
    words = f"{column.heading} {footnote(column.sheet.grid, column.heading)}"
    return roles.has_words(words, "annual_yield effective_annual")


def _note_unused(
    sheets: Sequence[Sheet], choice: Selection, stated: Collection[str], reading: UserSeries
) -> None:
    """Name the columns that are not read, those that fit a role first, and any --form that has no column."""
    rest = [each for each in all_columns(sheets, "") if each not in choice.columns.values()]
    rest.sort(key=lambda each: not any(each.place in ranks for ranks in each.sheet.fitting.values()))
    reading.unused = [each.sheet.identity(each.place) for each in rest]
    if reading.unused:
        names = quoted_list(reading.unused, 40, length=100)
        reading.notes.insert(0, f"Not used: {names}. To use one of these, name it with --column.")
    met = {role for need in choice.columns for role in need}
    reading.warnings += [
        f"The form of {role} has no effect: no column has that role." for role in stated if role not in met
    ]
