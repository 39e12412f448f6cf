"""The review's findings for a policymaker: without remedies, series codes, file names or config keys.

The report and the terminal have each finding in full.

A finding's code does not say whether its message names a key or a file, since messages of one code differ and
some quote the user's own file names. So `plain` looks at the text. That chooses only the brief's wording.
"""

import re
from itertools import takewhile
from typing import Any

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.core.findings import CODES, Severity, statement
from rstar.core.labels import capital, when
from rstar.core.text import listed
from rstar.data.sources.catalog import SOURCES

_ALWAYS_REWORDED = {
    "own_settings": "The settings are not the standard ones.",
    "identity": "The models, their settings or their inputs have been changed.",
    "check_off": "Some of the automatic checks on these figures were switched off or loosened.",
    "unconverged": "The simulation behind the estimate has not converged, so the estimate is unreliable.",
    "waived": "No import prices were used.",
}
"""The messages of these codes list settings or a sampler's statistics, so the brief never uses them."""
_IN_GENERAL = {
    "absent": "It is left out, because its data or its settings are missing.",
    "not_in_range": "One of the chosen models is not in the range.",
    "other": "There is a warning, which the report gives in full.",
}
"""For a technical message, where the code's own meaning would not serve a reader of the brief."""
_TECHNICAL = re.compile(r"[A-Za-z]{2}\.[A-Za-z]|\w_\w|\w/\w+\.\w|--\w|`")
"""A config key, a file name or a command's option."""
_NAMES = {
    name: each.title
    for each in SOURCES.values()
    for name in (each.path, each.name)
    if not name.isalpha() or name.isupper()
}
_SERIES = re.compile(
    "|".join(rf"\b{re.escape(name)}\b(?: \({re.escape(title)}\))?" for name, title in _NAMES.items())
)


def cautions(brief: Brief) -> list[str]:
    """The warnings, and the user's choices that a reader should know of. An unused setting is neither."""
    rows = [*brief.findings(Severity.WARNING), *brief.noted("waived", "check_off")]
    return list(dict.fromkeys(_with_other_models(row, brief) for row in rows if row.code != "no_effect"))


def accepted(brief: Brief) -> list[str]:
    """Who accepted which holds, and why. The name and the reason are printed as they were typed."""
    signed: dict[str, list[str]] = {}
    for row in brief.findings(Severity.HOLD):
        if row.accepted_by:
            signature = f"Accepted by {row.accepted_by} on {row.accepted_on}: “{row.accepted_reason}”"
            signed.setdefault(signature, []).append(_with_other_models(row, brief))
    return [" ".join([signature, *dict.fromkeys(lines)]) for signature, lines in signed.items()]


def _with_other_models(row: Any, brief: Brief) -> str:
    """The review reports unconverged chains for one model, and makes those of the others notes."""
    if row.code != "unconverged":
        return plain(row)
    others = [
        model.mention
        for model in brief.models.values()
        if model.mention != row.subject and any(each.code == row.code for each in model.diagnostics.findings)
    ]
    return plain(row) + f" The same is true of {listed(others)}." * bool(others)


def plain(row: Any) -> str:
    """A row of the review's table, up to its first technical sentence, or else the meaning of its code."""
    text = with_titles(statement(row))
    if row.code in ("gap", "filled"):
        text = re.sub(r"\b\d{4}-(0\d|1[0-2])\b", lambda month: when(pd.Period(month[0]), in_full=True), text)
    sentences = re.split(r"(?<=\.) (?=[A-Z])", text)
    readable = " ".join(takewhile(lambda sentence: not _TECHNICAL.search(sentence), sentences))
    if readable and row.code not in _ALWAYS_REWORDED:
        return readable
    subject = with_titles(row.subject)
    meaning = (_ALWAYS_REWORDED | _IN_GENERAL).get(row.code) or CODES.get(row.code, CODES["other"]).meaning
    return f"{subject}: {meaning}" if subject and not _TECHNICAL.search(subject) else meaning


def with_titles(text: str) -> str:
    """The text with each source's title in place of its code or its file."""
    # A name that is also a word, such as `richmond`, is known to be a source only where it is the subject.
    subject, colon, rest = text.partition(": ")
    if subject in SOURCES:
        text = SOURCES[subject].title + colon + rest
    return capital(_SERIES.sub(lambda found: _NAMES[found[0].partition(" (")[0]], text))
