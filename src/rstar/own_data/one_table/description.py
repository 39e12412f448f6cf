"""Tells the user how their table was read: its columns, the unused ones, and what was assumed."""

from collections.abc import Iterator, Sequence

import pandas as pd

from rstar.core.text import listed
from rstar.data.tables.detect import forms, roles, vocabulary
from rstar.data.tables.detect.user_table import Requirements, UserSeries
from rstar.data.tables.grid import Book

_WITHOUT = {
    "expected_inflation": "it is derived from inflation",
    "oil_inflation": "the oil-price term is dropped",
    "import_inflation": "the import-price term is dropped",
    "covid": "the COVID term is dropped",
}


def columns(book: Book | Sequence[Book], reading: UserSeries, table: pd.DataFrame) -> Iterator[str]:
    books = [book] if isinstance(book, Book) else book
    files = {each.file for each in reading.columns.values()}
    used = [each for each in books if str(each) in files] or books
    sheets = " and ".join(f"'{name}'" for name in reading.sheets) * (len(books) == 1)
    yield f"Read {listed(list(map(str, used)))}{f', sheet {sheets}' if sheets else ''}:"
    for role, values in reading.series.items():
        frequency = "monthly" if values.index.freqstr == "M" else "quarterly"
        span = f"{values.first_valid_index()} to {values.last_valid_index()}"
        means = "" if values.index.freqstr == table.index.freqstr else ", in quarterly means"
        yield f"  {role}: column '{reading.name(role)}', {frequency}, {span}{means}{_form(role, reading)}"
    yield from (f"  {name}: {method}" for name, method in table.attrs["derived"].items())
    if others := [f"'{name}'" for each in used for name in each.names if name not in reading.sheets]:
        yield f"Other sheets: {', '.join(others)}. --sheet NAME reads one of them instead."
    if others := [str(each) for each in books if each not in used]:
        yield f"No column is taken from {listed(others)}."
    yield from reading.notes


def _form(role: str, reading: UserSeries) -> str:
    form = reading.forms[role]
    if form == "level":
        return ""
    if forms.is_cumulated(form, role):
        return f", taken as growth in {forms.IN_WORDS[form]}, and cumulated"
    return f", taken as {forms.IN_WORDS[form]}"


def absences(reading: UserSeries, wanted: Requirements) -> Iterator[str]:
    """Say how the estimate is affected by the columns that were not used."""
    absent = [
        need[0] for need in wanted.optional if need[0] in _WITHOUT and not set(need) & set(reading.series)
    ]
    if reading.unused and absent:
        yield from (f"No column is taken for {role}, so {_WITHOUT[role]}." for role in absent)
        expected = [each for each in reading.unused if roles.has_words(each, vocabulary.EXPECTED)]
        if expected and "expected_inflation" in absent:
            heading = expected[0]
            yield f"""If '{heading}' is expected inflation, add --column "expected_inflation={heading}"."""
    elif reading.unused:
        yield "The model does not need the unused columns."


def assumptions(reading: UserSeries, stated: Sequence[str]) -> Iterator[str]:
    """State the assumptions that the values cannot confirm, such as that rates are annualised."""
    for role in {"real_gdp", "log_gdp"} & set(reading.headings):
        if not roles.has_words(reading.headings[role], f"{vocabulary.REAL} {vocabulary.NOT_REAL_GDP}"):
            yield f"'{reading.name(role)}' is assumed to be real GDP, and not nominal."
    per_quarter = {"per_year": "per_quarter", "fraction": "fraction_per_quarter"}
    rates = {role: reading.forms.get(role, "") for role in ("inflation", "interest_rate", "policy_rate")}
    options = [f"--form {role}={per_quarter[form]}" for role, form in rates.items() if form in per_quarter]
    is_stated = any(roles.role_named(name, ("interest_rate", "policy_rate")) for name in stated)
    if len(options) == 2 and rates["inflation"] and not is_stated:
        yield (
            "Inflation and the rate are assumed to be at annual rates. If they are per quarter, add "
            f"{' '.join(options)}. If they are per month, write per_month in the same way."
        )
