"""The series that a model needs, found in a user's own table of levels or of prepared inputs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from rstar.errors import InputError
from rstar.tables import forms as known_forms
from rstar.tables import roles
from rstar.tables.column import headed, listing, read_alone, titles
from rstar.tables.date_column import DATE_HEADINGS, dates_of_each, find_dates
from rstar.tables.grid import Book, Grid, key
from rstar.tables.numbers import is_number
from rstar.tables.prepared import INPUT_SHEET, can_be_log_gdp, check_column
from rstar.tables.reshape import in_columns
from rstar.tables.table import Header, Table

Need = tuple[str, ...]
"""Roles of which one is enough, the preferred one first."""

_DATE = "date"
_LARGE = ("real_gdp", "price_index")
# Real GDP moves by more than this in a typical quarter, in percent a year. Its logarithm moves by less.
_TYPICAL_MOVE = 0.9


@dataclass(frozen=True)
class Wanted:
    required: Sequence[Need]
    optional: Sequence[Need] = ()
    usual_sheet: str | None = None
    """The sheet to read from a workbook that has it, or is laid out like the New York Fed's."""
    end: str | None = None
    """The last quarter to keep."""
    allow_holes: bool = False

    @property
    def needs(self) -> list[Need]:
        return [*self.required, *self.optional]


@dataclass
class Reading:
    series: dict[str, pd.Series] = field(default_factory=dict)
    """By role, each monthly or quarterly."""
    headings: dict[str, str] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Sheet:
    grid: Grid
    row: int
    titles: dict[int, str]
    fitting: dict[str, dict[int, int]]
    """For each role that was found, the columns that fit it and their ranks."""

    @property
    def is_prepared(self) -> bool:
        return "inflation" in self.fitting

    @property
    def score(self) -> tuple[int, bool]:
        """How much the row looks like the header. A title may name every series too, but in one cell."""
        columns = {column for ranks in self.fitting.values() for column in ranks}
        has_dates = any(key(title) in DATE_HEADINGS for title in self.titles.values())
        return min(len(self.fitting), len(columns)) + has_dates, len(self.titles) > 1

    def role_for(self, need: Need) -> str | None:
        return next((role for role in need if role in self.fitting), None)


def read_own_table(
    book: Book,
    wanted: Wanted,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    forms: Mapping[str, str] | None = None,
) -> Reading:
    """Find, read and check the series. `columns` gives the user's own choice of heading for some roles."""
    chosen = _chosen_roles(columns or {}, wanted)
    stated = _chosen_roles(forms or {}, wanted)
    for role, form in stated.items():
        known_forms.check_form(role, form, [role])
    stated = {rival: form for role, form in stated.items() for rival in _rivals(role, wanted)}
    grids = _grids(book, sheet, wanted.usual_sheet)
    sheets = [found for grid in grids if (found := _match(in_columns(grid), wanted, chosen))]
    if not sheets:
        raise InputError(f"{grids[0].origin if len(grids) == 1 else book} is empty, or has no headings.")
    # A choice settles its need, and is itself required.
    required = [_settled(need, chosen) for need in wanted.required]
    required += [(role,) for role in chosen if (role,) not in required]
    sheets = _holding(book, sheets, required, chosen)

    reading = Reading(sheets=[found.grid.sheet for found in sheets if found.grid.sheet])
    for found in sheets:
        # Beside prepared inputs, a level that the model can do without is not meant for it.
        optional = [need[:1] if found.is_prepared else need for need in wanted.optional]
        needs = [need for need in required if need != (_DATE,)]
        needs += [need for need in optional if not _rivals(need[0], wanted) & set(chosen)]
        needs = [need for need in needs if not set(need) & set(reading.series)]
        _read(found, needs, wanted, chosen, reading, stated)
    return reading


def _settled(need: Need, chosen: Mapping[str, str]) -> Need:
    return tuple(role for role in need if role in chosen) or need


def _rivals(role: str, wanted: Wanted) -> set[str]:
    """The roles that meet the same need, itself included."""
    return {role}.union(*(need for need in wanted.needs if role in need))


def _chosen_roles(columns: Mapping[str, str], wanted: Wanted) -> dict[str, str]:
    known = list(dict.fromkeys([_DATE, *(role for need in wanted.needs for role in need)]))
    chosen: dict[str, str] = {}
    for name, heading in columns.items():
        if not (role := roles.named(name, known)):
            raise InputError(f"--column {name}: this model has no such role. Choose from {', '.join(known)}.")
        if taken := _rivals(role, wanted) & set(chosen):
            raise InputError(f"--column is given for both {min(taken)} and {name}. Keep one.")
        chosen[role] = heading
    return chosen


def _grids(book: Book, sheet: str | None, usual: str | None) -> list[Grid]:
    if sheet and not book.names:
        raise InputError(f"{book} is not a workbook, so it has no sheet '{sheet}'. Leave out --sheet.")
    if name := sheet or next((name for name in (usual, INPUT_SHEET) if name and book.has(name)), None):
        return [book.sheet(name)]
    if usual and any(key(name).endswith(key(INPUT_SHEET)) for name in book.names):
        names = ", ".join(book.names)
        raise InputError(f"{book} has no sheet '{usual}'. Choose one with --sheet NAME: {names}.")
    return list(book)


def _match(grid: Grid, wanted: Wanted, chosen: Mapping[str, str]) -> _Sheet | None:
    """The row near the top whose headings fit most roles."""
    free = {role for need in wanted.needs for role in need} - set(chosen)
    rows = []
    for row, words in titles(grid).items():
        fitting = {role: dict.fromkeys(headed(words, heading), 0) for role, heading in chosen.items()}
        taken = {column for columns in fitting.values() for column in columns}
        for role in free:
            ranks = {
                column: roles.rank(role, title) for column, title in words.items() if column not in taken
            }
            fitting[role] = {
                column: rank
                for column, rank in ranks.items()
                if rank is not None and _has_values(grid, row, column)
            }
        rows.append(_Sheet(grid, row, words, {role: columns for role, columns in fitting.items() if columns}))

    return max(rows, key=lambda found: found.score, default=None)


def _has_values(grid: Grid, header: int, column: int) -> bool:
    return any(is_number(grid.cell(row, column)) for row in range(header + 1, len(grid.rows)))


def _holding(
    book: Book, sheets: list[_Sheet], required: list[Need], chosen: Mapping[str, str]
) -> list[_Sheet]:
    """The one sheet that has all the series, or else the sheets that have them between them."""
    homes = {need: [found for found in sheets if found.role_for(need)] for need in required}
    whole = [found for found in sheets if all(found.role_for(need) for need in required)]
    if missing := [need for need in required if not homes[need]]:
        best = max(sheets, key=lambda found: (len(found.fitting), len(found.grid.rows)))
        raise InputError(_what_is_missing(best, missing, chosen))
    # Levels beside one prepared sheet are its raw material.
    for choice in (whole, [found for found in whole if found.is_prepared]):
        if len(choice) == 1:
            return choice
    rivals = whole or max((homes[need] for need in homes if need != (_DATE,)), key=len)
    if len(rivals) > 1:
        names = ", ".join(f"'{found.grid.sheet}'" for found in rivals)
        raise InputError(f"{book} has the data on several sheets: {names}. Choose one with --sheet NAME.")
    return [found for found in sheets if any(found.role_for(need) for need in required if need != (_DATE,))]


def _what_is_missing(found: _Sheet, missing: list[Need], chosen: Mapping[str, str]) -> str:
    lines = []
    for *prepared, role in dict.fromkeys(missing):
        if role in chosen:
            lines.append(f"{role}: no column is headed '{chosen[role]}'")
        else:
            example = f", under a heading such as '{roles.EXAMPLES[role]}'" if role in roles.EXAMPLES else ""
            lines.append(f"{role}{example}{''.join(f'; or {other}' for other in prepared)}")
    series = [column for columns in found.fitting.values() for column in columns]
    try:
        if _DATE not in chosen:
            find_dates(found.grid, found.row, series)
    except InputError:
        lines.insert(0, f"{_DATE}, under a heading such as 'Date'")
    return (
        f"{found.grid.origin} has no values for:\n  " + "\n  ".join(lines) + "\n"
        f"Its headings are {listing(list(found.titles.values()))}. "
        f'Say which is which with --column ROLE=HEADING, as in --column "{missing[0][-1]}=My heading".'
    )


def _read(
    found: _Sheet,
    needs: list[Need],
    wanted: Wanted,
    chosen: Mapping[str, str],
    reading: Reading,
    stated: Mapping[str, str],
) -> None:
    places: dict[str, int] = {}
    for need in needs:
        if (role := found.role_for(need)) and role not in places:
            places[role] = _best_column(found, role)
    fitting = {place for need in wanted.needs for role in need for place in found.fitting.get(role, ())}
    if passed_over := [found.titles[place] for place in sorted(fitting - set(places.values()))]:
        reading.notes.append(f"Not used: {listing(passed_over)}. --column chooses another column.")

    grid, header = found.grid, Header(found.grid, found.row, places)
    if _DATE in found.fitting:
        own_dates = find_dates(grid, found.row, places.values(), _best_column(found, _DATE))
        dated_by = dict.fromkeys(places.values(), own_dates)
    else:
        dated_by = dates_of_each(grid, found.row, places.values())
    for role, place in places.items():
        is_large = role in _LARGE and not _is_like_new_yorks(found, place)
        table = read_alone(header, role, dated_by[place], is_large)
        if form := stated.get(role):
            if form in known_forms.ON_THE_YEAR and "real_gdp" in _rivals(role, wanted):
                raise grid.fault(
                    found.row, place, "growth over four quarters does not fix the quarterly path."
                )
            role, values = known_forms.converted(table.frame[role], form, role, _rivals(role, wanted))
            table = Table(values.to_frame(role), replace(header, columns={role: place}), table.rows)
        elif role == "real_gdp" and role not in chosen and _is_logarithm(table, found, reading):
            role = "log_gdp"
            table = read_alone(replace(header, columns={role: place}), role, dated_by[place], large=False)
        if wanted.end:
            table = replace(table, frame=table.frame[table.frame.index.asfreq("Q") <= pd.Period(wanted.end)])
            if table.frame.empty:
                raise grid.fault(found.row, place, f"{role} starts only after inputs.end, {wanted.end}.")
        check_column(table, role, wanted.allow_holes, any_economy=True)
        reading.series[role], reading.headings[role] = table.frame[role], found.titles[place]


def _best_column(found: _Sheet, role: str) -> int:
    ranks = found.fitting[role]
    first, *others = (column for column in ranks if ranks[column] == min(ranks.values()))
    if others:
        rivals = listing([found.titles[column] for column in (first, *others)])
        cause = (
            f"several columns could be {role}: {rivals}. Choose with --column {role}=HEADING, or rename one."
        )
        raise found.grid.fault(found.row, others[0], cause)
    return first


def _is_like_new_yorks(found: _Sheet, place: int) -> bool:
    """In a table like the New York Fed's, `gdp` is a logarithm."""
    return found.is_prepared and key(found.titles[place]) == "gdp"


def _is_logarithm(table: Table, found: _Sheet, reading: Reading) -> bool:
    """Whether a column of GDP holds its logarithm, though its heading does not say so."""
    values, place = table.frame["real_gdp"].dropna(), table.header.columns["real_gdp"]
    heading = found.titles[place]
    can_be = can_be_log_gdp(values)
    if can_be and _is_like_new_yorks(found, place):
        return True
    if values.min() <= 0:
        return False
    step = 3 if table.frequency == "M" else 1
    is_too_still = 400 * np.log(values).diff(step).abs().median() < _TYPICAL_MOVE
    taken, other = ("logarithm", "real_gdp") if is_too_still else ("level", "log_gdp")
    remedy = f'If that is wrong, give --column "{other}={heading}".'
    if can_be:
        reading.warnings.append(f"'{heading}' is read as the {taken} of GDP. {remedy}")
    elif is_too_still:
        cause = f"'{heading}' moves as little as 100 times its logarithm. Give GDP or its natural logarithm."
        raise table.fault("real_gdp", values.index[-1], f"{cause} {remedy}")
    return bool(can_be and is_too_still)
