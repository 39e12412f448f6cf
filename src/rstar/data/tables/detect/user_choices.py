"""Interprets --column and --form: which role is meant, and which columns a name selects."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from rstar.core.errors import InputError
from rstar.data.tables.column import has_all_words, titles
from rstar.data.tables.detect import roles
from rstar.data.tables.detect.sheets import DATE, Need, Sheet, data_columns, find_sheets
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
    """The sources and the choices by role. A choice that is no heading may name a file, sheet or country."""

    def find(headings: Mapping[str, str]) -> list[Sheet]:
        free = [role for role in _roles(needs) if role not in (DATE, *headings)]
        return find_sheets(book, sheet, usual, free, headings)

    sheets = find(chosen)
    prefixes = tuple(f"{label}: " for each in sheets for label in each.source.labels)
    found = {DATE, *(role for each in sheets for role in each.fitting)}
    settled = {role: text for role, text in chosen.items() if role in found and not text.startswith(prefixes)}
    if by_identity := [role for role in chosen if role not in settled]:
        sheets = find(settled)
    for given in by_identity:
        role, columns = _named(sheets, chosen[given], _rivals(given, needs))
        settled[role] = chosen[given]
        sheets = [
            _assigned(each, role, [place for at, place in columns if at is each], settled) for each in sheets
        ]
    return sheets, settled


def _named(sheets: Sequence[Sheet], text: str, rivals: Sequence[str]) -> tuple[str, list[tuple[Sheet, int]]]:
    """The column with this name, or else those that have its words and are headed for one of the roles."""
    columns = [(sheet, place) for sheet in sheets for place in data_columns(sheet)]
    if exact := [(sheet, place) for sheet, place in columns if sheet.name(place) == text]:
        return rivals[0], exact
    rows = {sheet: titles(sheet.grid).values() for sheet in sheets}

    def has_words(sheet: Sheet, place: int) -> bool:
        economy = sheet.economies.get(place) or sheet.economy
        synonyms = [word for word in text.split() if economy and roles.economy(word) == economy]
        return has_all_words(
            text, [sheet.identity(place), *synonyms, *(row.get(place, "") for row in rows[sheet])]
        )

    columns = [each for each in columns if has_words(*each)]
    for role in rivals:
        if fitting := [(sheet, place) for sheet, place in columns if place in sheet.fitting.get(role, ())]:
            return role, fitting
    return rivals[0], columns


def _assigned(sheet: Sheet, role: str, places: Collection[int], chosen: Collection[str]) -> Sheet:
    """The sheet with these columns in this role, and in no role that the user has not chosen."""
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
