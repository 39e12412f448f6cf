"""Findings: the holds, warnings and notes on a run, their codes, and the status that follows from them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict, astuple, dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

if TYPE_CHECKING:
    import pandas as pd


class Severity(StrEnum):
    """How serious a finding is. The most serious comes first."""

    HOLD = "hold"
    WARNING = "warning"
    NOTE = "note"


class Code(NamedTuple):
    in_headline: Severity
    """Its severity in the review, where it bears on a headline model."""
    elsewhere: Severity
    meaning: str
    """The brief prints this in place of a technical message, so it names no setting and no file."""


_HOLD, _WARNING, _NOTE = Severity
CODES = {
    "absent": Code(
        _HOLD,
        _NOTE,
        "A model is missing, because the vintage lacks its data or it was removed from the config.",
    ),
    "download": Code(_HOLD, _WARNING, "A file could not be downloaded."),
    "lost_input": Code(
        _HOLD, _WARNING, "A model was estimated without one of its inputs, or with a poorer substitute."
    ),
    "fallback": Code(
        _HOLD, _NOTE, "The inputs were built from raw series, because the New York Fed's workbook is missing."
    ),
    "identity": Code(
        _HOLD, _NOTE, "A model's settings, inputs or dates differ from those of the previous edition."
    ),
    "short_start": Code(_HOLD, _NOTE, "A series starts too late for the model's sample."),
    "late": Code(_HOLD, _NOTE, "The sample ends long before the vintage's date."),
    "stale": Code(_HOLD, _WARNING, "A series has not been kept up to date, or repeats its last value."),
    "revision": Code(
        _HOLD,
        _NOTE,
        "A past value differs from that in the previous edition or in the New York Fed's workbook.",
    ),
    "surprise": Code(_HOLD, _NOTE, "A new quarter's value is far from the model's forecast."),
    "step": Code(_HOLD, _NOTE, "A series makes an unusually large jump, or jumps and comes straight back."),
    "restated": Code(
        _HOLD,
        _NOTE,
        "The one-sided r* for the previous edition's last quarter has been revised substantially.",
    ),
    "publisher": Code(
        _HOLD,
        _NOTE,
        "An estimate is far from the published one, and there is no previous edition to compare with.",
    ),
    "replication": Code(
        _HOLD, _HOLD, "The New York Fed's own inputs do not reproduce its published estimates."
    ),
    "unconverged": Code(
        _HOLD, _WARNING, "The simulation has not converged: its chains disagree, are too short or are stuck."
    ),
    "unidentified": Code(_HOLD, _WARNING, "The data do not determine r*, or the estimate is implausible."),
    "doubtful_data": Code(
        _WARNING, _WARNING, "An input of a model, a policy rule or an outside measure looks wrong."
    ),
    "not_compared": Code(
        _WARNING, _WARNING, "A published series cannot be read, so our estimate is not compared with it."
    ),
    "not_shown": Code(_WARNING, _WARNING, "A file for an outside measure or a policy rule cannot be used."),
    "not_checked": Code(_WARNING, _WARNING, "The brief uses a source for which the review has no check."),
    "no_effect": Code(_WARNING, _WARNING, "A setting has no effect."),
    "vintage": Code(_WARNING, _WARNING, "A file may not have the data as of the vintage's date."),
    "no_baseline": Code(
        _WARNING, _WARNING, "Every previous edition is held, so this run was not compared with any."
    ),
    "other": Code(_WARNING, _WARNING, "This warning has no code of its own."),
    "moved": Code(_WARNING, _NOTE, "r* has moved substantially since the previous edition."),
    "own_settings": Code(
        _WARNING,
        _NOTE,
        "Some settings differ from the published ones, or from those of the previous edition.",
    ),
    "mismatch": Code(
        _WARNING, _NOTE, "An estimate is further from the published series than its tolerance allows."
    ),
    "not_in_range": Code(_WARNING, _NOTE, "One of the headline models is left out of the range."),
    "stand_in": Code(_WARNING, _NOTE, "Another series is used in place of one that the vintage lacks."),
    "gap": Code(_WARNING, _NOTE, "A series has a missing value. A VAR imputes it."),
    "filled": Code(
        _WARNING, _NOTE, "One missing month was filled with the mean of the months before and after it."
    ),
    "behind": Code(_WARNING, _NOTE, "A model's sample ends earlier than the other data would allow."),
    "continued": Code(
        _WARNING, _NOTE, "Import prices are extended far past the end of the New York Fed's series."
    ),
    "fragile": Code(
        _WARNING, _NOTE, "The estimate or its band depends heavily on a bound, a prior or a few draws."
    ),
    "incomplete": Code(_WARNING, _NOTE, "Some dates, or some of the pooled models, could not be estimated."),
    "side_file": Code(_NOTE, _NOTE, "The vintage lacks a file for an outside measure or a policy rule."),
    "waived": Code(_NOTE, _NOTE, "The config or the vintage declares that there are no import prices."),
    "check_off": Code(_NOTE, _NOTE, "A check of the review is switched off or loosened."),
    "newest": Code(
        _NOTE, _NOTE, "This is a series' newest observation, in the form that a press release gives."
    ),
    "remark": Code(_NOTE, _NOTE, "This is background information, which applies to every run of this kind."),
}


@dataclass(frozen=True, eq=False)
class Finding(str):
    """A hold, warning or note. It is also the `str` of its message and remedy, and behaves as one."""

    severity: Severity
    code: str
    subject: str
    """The series, period or model that it concerns. If empty, it is the model that raises it."""
    message: str
    """What was seen, and what was expected."""
    remedy: str = ""

    def __new__(cls, severity: Severity, code: str, subject: str, message: str, remedy: str = "") -> Self:
        return super().__new__(cls, f"{message} {remedy}".strip())

    def __reduce__(self) -> tuple[type[Self], tuple]:
        return type(self), astuple(self)

    def __deepcopy__(self, memo: dict) -> Self:
        # pandas copies a table's attrs at every step.
        return self


def warning(code: str, message: str, remedy: str = "", subject: str = "") -> Finding:
    """A model cannot hold a run. The review makes a hold of this, or a note, as `CODES` says."""
    return Finding(_WARNING, code, subject, message, remedy)


def note(code: str, message: str, remedy: str = "", subject: str = "") -> Finding:
    return Finding(_NOTE, code, subject, message, remedy)


def typed(warnings: Iterable[str], notes: Iterable[str] = ()) -> list[Finding]:
    """Plain sentences, such as those of earlier releases, get the codes `other` and `remark`."""
    return [
        *(each if isinstance(each, Finding) else warning("other", each) for each in warnings),
        *(each if isinstance(each, Finding) else note("remark", each) for each in notes),
    ]


def packed(content: Mapping[str, Any]) -> dict[str, Any]:
    """Add the findings' fields under `findings`, since JSON keeps only the text of `warnings` and `notes`."""
    sentences = (*content.get("warnings", ()), *content.get("notes", ()))
    fields = [asdict(each) for each in sentences if isinstance(each, Finding)]
    return {**content, "findings": fields} if fields else dict(content)


def unpacked(content: Mapping[str, Any]) -> dict[str, Any]:
    """Undo `packed`."""
    rest = dict(content)
    found = (Finding(**each | {"severity": Severity(each["severity"])}) for each in rest.pop("findings", ()))
    # Findings on several subjects may share a sentence, so they are matched in order.
    known: dict[str, list[Finding]] = {}
    for each in found:
        known.setdefault(str(each), []).append(each)
    kinds = [kind for kind in ("warnings", "notes") if kind in rest and known]
    return rest | {
        kind: [(known.get(sentence) or [sentence]).pop(0) for sentence in rest[kind]] for kind in kinds
    }


def status(table: pd.DataFrame) -> Literal["clear", "held", "accepted"]:
    """The status of a run, from the review's table."""
    return "held" if holds(table) else "accepted" if acceptances(table) else "clear"


def holds(table: pd.DataFrame) -> list[str]:
    """A line for each hold that nobody has accepted, with its code."""
    return [f"{statement(row)} [{row.code}]" for row in rows_of(table, _HOLD) if not row.accepted_by]


def acceptances(table: pd.DataFrame) -> list[str]:
    """Who accepted what, and why."""
    signed: dict[tuple[str, str, str], list[Any]] = {}
    for row in rows_of(table, _HOLD):
        if row.accepted_by:
            signed.setdefault((row.accepted_by, row.accepted_on, row.accepted_reason), []).append(row)
    return [
        f"{by} accepted {', '.join(dict.fromkeys(row.code for row in rows))} on {on}: “{reason}” "
        + " ".join(map(statement, rows))
        for (by, on, reason), rows in signed.items()
    ]


def rows_of(table: pd.DataFrame, severity: Severity) -> list[Any]:
    return [row for row in table.itertuples() if row.severity == severity]


def in_full(row: Any) -> str:
    """A row of the review's table, as a person reads it."""
    return f"{statement(row)} {row.remedy}".strip()


def statement(row: Any) -> str:
    """What was found, without the remedy."""
    return row.message if row.message.startswith(row.subject) else f"{row.subject}: {row.message}"
