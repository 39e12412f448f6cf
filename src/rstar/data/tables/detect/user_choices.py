"""Interprets --column and --form: which role is meant, and which columns a name selects."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from rstar.core.errors import InputError
from rstar.data.tables.column import has_all_words
from rstar.data.tables.detect import roles
from rstar.data.tables.detect.candidates import Candidate, all_columns
from rstar.data.tables.detect.sheets import DATE, Need, Sheet, find_sheets
from rstar.data.tables.grid import Book


def by_role(option: str, given: Mapping[str, str], needs: Sequence[Need]) -> dict[str, str]:
    """An option's values under the model's own names for the roles, such as real_gdp for `gdp`."""
    found: dict[str, str] = {}
    for name, value in given.items():
        if not (role := roles.role_named(name, _roles(needs), stand_ins=True)):
            names = ", ".join(_roles(needs))
            raise InputError(f"{option} {name}: this model has no such role. Choose from {names}.")
        if taken := set(_rivals(role, needs)) & set(found):
            raise InputError(f"{option} is given for both {min(taken)} and {name}. Keep one.")
        found[role] = value
    return found


def match_sheets(
    book: Book | Sequence[Book],
    sheet: str | None,
    usual: str | None,
    needs: Sequence[Need],
    chosen: Mapping[str, str],
) -> tuple[list[Sheet], dict[str, str]]:
    """The sheets with their columns matched to roles, and the user's choices under their final roles.

    A choice that matches no heading is tried again as a column's identity, with its file, sheet or country.
    """

    def find(headings: Mapping[str, str]) -> list[Sheet]:
        free = [role for role in _roles(needs) if role not in (DATE, *headings)]
        return find_sheets(book, sheet, usual, free, headings)

    sheets = find(chosen)
    found = {DATE, *(role for each in sheets for role in each.fitting)}
    settled = {role: text for role, text in chosen.items() if role in found}
    if by_identity := [role for role in chosen if role not in found]:
        sheets = find(settled)
    for given in by_identity:
        role, columns = _columns_named(all_columns(sheets, given), chosen[given], _rivals(given, needs))
        settled[role] = chosen[given]
        sheets = [_assigned(each, role, columns, settled) for each in sheets]
    return sheets, settled


def _columns_named(columns: list[Candidate], text: str, rivals: list[str]) -> tuple[str, list[Candidate]]:
    """A role of `rivals`, and the column named `text`, or else the columns that have all its words."""
    if exact := [each for each in columns if each.sheet.name(each.place) == text]:
        return rivals[0], exact
    columns = [each for each in columns if has_all_words(text, _words_for(each, text))]
    for role in rivals:
        if fitting := [each for each in columns if each.place in each.sheet.fitting.get(role, ())]:
            return role, fitting
    return rivals[0], columns


def _words_for(column: Candidate, text: str) -> list[str]:
    """A column's identity, all the text above it, and any word of `text` that stands for its economy."""
    synonyms = [word for word in text.split() if column.economy and roles.economy(word) == column.economy]
    above = (row.get(column.place, "") for row in column.sheet.text_rows.values())
    return [column.sheet.identity(column.place), *above, *synonyms]


def _assigned(sheet: Sheet, role: str, columns: Collection[Candidate], chosen: Collection[str]) -> Sheet:
    """The sheet with its share of these columns in this role, and in no role that the user has not chosen."""
    places = [each.place for each in columns if each.sheet is sheet]
    fitting = {
        other: {place: rank for place, rank in ranks.items() if other in chosen or place not in places}
        for other, ranks in sheet.fitting.items()
    }
    fitting[role] = {place: sheet.fitting.get(role, {}).get(place, 0) for place in places}
    return replace(sheet, fitting={name: ranks for name, ranks in fitting.items() if ranks}, _dates={})


def _roles(needs: Sequence[Need]) -> list[str]:
    return list(dict.fromkeys([DATE, *(role for need in needs for role in need)]))


def _rivals(role: str, needs: Sequence[Need]) -> list[str]:
    """The role, and the others that meet the same need."""
    return [role, *(other for need in needs if role in need for other in need)]
