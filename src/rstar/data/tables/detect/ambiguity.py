"""One message for everything that is unclear about a table, with the options that would settle it."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

from rstar.core.errors import InputError
from rstar.core.text import listed
from rstar.data.tables.column import quoted_list
from rstar.data.tables.detect.candidates import all_columns, cost_as
from rstar.data.tables.detect.forms import IN_WORDS
from rstar.data.tables.detect.scoring import CLEAR_LEAD, GDP, PRICES, RATE, DetectedForm
from rstar.data.tables.detect.selection import Selection
from rstar.data.tables.detect.sheets import Need, Sheet, data_columns


class AmbiguousTableError(InputError):
    """The columns or their forms are unclear.

    `options` give the likeliest answers, if each has one. They are untried, so the message omits them.
    `guessed` are the roles whose columns were picked by their values alone.
    """

    def __init__(self, causes: str, options: Sequence[str] = (), guessed: Sequence[str] = ()) -> None:
        super().__init__(causes)
        self.causes, self.options, self.guessed = causes, options, guessed

    def advice(self, command: Sequence[str]) -> str:
        """The message, with the options added to `command`."""
        if not self.options:
            return self.causes
        line = shlex.join([*command, *self.options])
        verb = "run" if command else "give"
        return f"{self.causes}\nIf the first candidate for each series is the right one, {verb}:\n  {line}"

    @classmethod
    def of(
        cls,
        sheet: Sheet,
        choice: Selection,
        verdicts: Mapping[Need, DetectedForm],
        chosen: Mapping[str, str],
        stated: Mapping[str, str],
        fault: InputError | None,
        everywhere: Sequence[Sheet] = (),
    ) -> Self:
        """Build the message. `fault` is any further error that came from reading the likeliest columns."""
        columns, forms, sheets = dict(chosen), dict(stated), everywhere or [sheet]
        unclear = [*choice.open.values(), *choice.missing.values()]
        for need, column in choice.columns.items():
            if need in choice.missing or need in choice.open:
                columns = {role: heading for role, heading in columns.items() if role not in need}
                columns[column.role] = column.sheet.name(column.place)
            if (detected := verdicts.get(need)) and not detected.is_settled:
                forms[column.role] = detected.form
                readings = (f"{IN_WORDS[form]} ({form})" for form in (detected.form, *detected.rivals))
                unclear.append(f"{column.sketch()}, as {column.role}, could be {'; or '.join(readings)}.")
        where = listed(list(dict.fromkeys(each.source.file or each.grid.origin for each in sheets)))
        lines = [f"Could not tell which columns to use in {where}:", *(f"  {each}" for each in unclear)]
        lines += sheet.grid.encoding_notes
        if choice.missing:
            names = [each.identity(place) for each in sheets for place in data_columns(each) or each.titles]
            lines.append(f"The columns are {quoted_list(names, length=100)}. --list-columns describes them.")
            undated = [each.grid.origin for each in sheets if not data_columns(each)]
            lines += [f"No dated figures were found in {each}." for each in undated[:5]]
        lines.append("Choose a column with --column ROLE=HEADING, and state its units with --form ROLE=FORM.")
        if fault:
            lines.append(f"The first candidates cannot be read as they are: {fault}")
        is_complete = set(choice.missing) <= choice.proposed and not fault
        guessed = [choice.columns[need].role for need in choice.proposed]
        return cls("\n".join(lines), role_options(columns, forms) if is_complete else (), guessed)


def role_options(columns: Mapping[str, str], forms: Mapping[str, str]) -> list[str]:
    """The options --column and --form for these choices, as words of a command line."""
    given = {"--column": columns, "--form": forms}
    return [
        word for option in given for choice in given[option].items() for word in (option, "=".join(choice))
    ]


def overview(sheet: Sheet) -> Iterator[str]:
    """Each column's number, heading and range, and the roles that its heading or else its values suggest."""
    yield f"{sheet.grid.origin}:"
    if not data_columns(sheet):
        yield f"  no dates, and the headings {quoted_list(list(sheet.titles.values()), len(sheet.titles))}"
    for column in all_columns([sheet], ""):
        headed = [f"headed as {role}" for role in sheet.fitting if column.place in sheet.fitting[role]]
        fits = headed or [
            f"moves like {kind}"
            for kind in (GDP, PRICES, RATE)
            if cost_as(replace(column, role=kind), kind) < CLEAR_LEAD
        ]
        yield f"  #{column.place + 1} {column.sketch()}" + (f": {', '.join(fits)}" if fits else "")
