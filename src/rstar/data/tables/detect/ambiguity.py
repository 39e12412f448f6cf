"""One message for everything that is unclear about a table, with the options that would settle it."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

from rstar.core.errors import InputError
from rstar.data.tables.column import quoted_list
from rstar.data.tables.detect.candidates import Candidate, cost_as, data_columns
from rstar.data.tables.detect.forms import IN_WORDS
from rstar.data.tables.detect.scoring import CLEAR_LEAD, GDP, PRICES, RATE, DetectedForm
from rstar.data.tables.detect.selection import Selection
from rstar.data.tables.detect.sheets import Need, Sheet


class AmbiguousTableError(InputError):
    """The columns or their forms are unclear. `options` give the likeliest answers, if each has one."""

    def __init__(self, causes: str, options: Sequence[str] = ()) -> None:
        super().__init__(causes, options)
        self.causes, self.options = causes, options

    def __str__(self) -> str:
        return self.advice([])

    def advice(self, command: Sequence[str]) -> str:
        """The message, with the options added to `command`."""
        if not self.options:
            return self.causes
        line = " ".join(map(_quoted, (*command, *self.options)))
        verb = "run" if command else "give"
        return f"{self.causes}\nIf the first candidate of each is right, {verb}:\n  {line}"

    @classmethod
    def of(
        cls,
        sheet: Sheet,
        choice: Selection,
        verdicts: Mapping[Need, DetectedForm],
        chosen: Mapping[str, str],
        stated: Mapping[str, str],
        fault: InputError | None,
    ) -> Self:
        """Build the message. `fault` is any further error that came from reading the likeliest columns."""
        columns, forms, unclear = dict(chosen), dict(stated), list(choice.open.values())
        for need, column in choice.columns.items():
            if need in choice.missing or need in choice.open:
                columns = {role: heading for role, heading in columns.items() if role not in need}
                columns[column.role] = column.sheet.name(column.place)
            if (detected := verdicts.get(need)) and not detected.is_settled:
                forms[column.role] = detected.form
                readings = "; or ".join(
                    f"{IN_WORDS[form]} ({form})" for form in (detected.form, *detected.rivals)
                )
                unclear.append(f"the form of {column.role}: {column.sketch()} could be {readings}")
        parts = {"has no values for": list(choice.missing.values()), "leaves open": unclear}
        causes = "\nand ".join(f"{what}:\n  " + "\n  ".join(lines) for what, lines in parts.items() if lines)
        lines = [f"{sheet.grid.origin} {causes}", *sheet.grid.encoding_notes]
        if choice.missing:
            lines.append(
                f"Its headings are {quoted_list(list(sheet.titles.values()))}. --list-columns shows all."
            )
        lines.append(
            "Say which is which with --column ROLE=HEADING, and how it is given with --form ROLE=FORM."
        )
        if fault:
            lines.append(f"With the first candidates, this must be mended too: {fault}")
        options = role_options(columns, forms)
        return cls("\n".join(lines), options if set(choice.missing) <= choice.proposed else ())


def role_options(columns: Mapping[str, str], forms: Mapping[str, str]) -> list[str]:
    """The options --column and --form for these choices, as words of a command line."""
    words = []
    for option, choices in (("--column", columns), ("--form", forms)):
        for role, choice in choices.items():
            words += [option, f"{role}={choice}"]
    return words


def _quoted(word: str) -> str:
    """Quote a word for the shell. Double quotes are preferred, because they also work on Windows."""
    if shlex.quote(word) == word or set(word) & set('"$`\\!'):
        return shlex.quote(word)
    return f'"{word}"'


def overview(sheet: Sheet) -> Iterator[str]:
    """Each column's number, heading and range, and the roles that its heading or else its values suggest."""
    yield f"{sheet.grid.origin}:"
    if not data_columns(sheet):
        yield f"  no dates, and the headings {quoted_list(list(sheet.titles.values()), len(sheet.titles))}"
    for place in data_columns(sheet):
        column = Candidate(sheet, place, "")
        if not (fits := [f"headed as {role}" for role in sheet.fitting if place in sheet.fitting[role]]):
            costs = {kind: cost_as(replace(column, role=kind), kind) for kind in (GDP, PRICES, RATE)}
            fits = [
                f"moves like {kind}"
                for kind in sorted(costs, key=costs.__getitem__)
                if costs[kind] < CLEAR_LEAD
            ]
        yield f"  #{place + 1} {column.sketch()}{': ' * bool(fits)}{', '.join(fits)}"
