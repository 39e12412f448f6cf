"""Finds the form of each selected column: as stated, from a level beside it, or by heading and values."""

from collections.abc import Collection, Mapping

import numpy as np

from rstar.data.tables.detect import forms, roles, sample_range, scoring
from rstar.data.tables.detect.candidates import Candidate, is_of_another_kind
from rstar.data.tables.detect.scoring import GDP, PRICES, DetectedForm
from rstar.data.tables.detect.selection import Selection
from rstar.data.tables.detect.sheets import Need

_EXPECTED = ("expected_inflation",)


def detect_forms(
    choice: Selection, limits: sample_range.SampleRange, stated: Mapping[str, str], chosen: Collection[str]
) -> dict[Need, DetectedForm]:
    """The form of each column, judged by its values within the sample.

    Where a column is better replaced by the level beside it, `choice` is changed accordingly.
    """
    known = {need: _known_form(choice, need, stated, chosen) for need in choice.columns}
    columns = choice.columns
    spans = sample_range.used_spans({each.role: each.table for each in columns.values()}, limits)
    values = {
        need: sample_range.within(each.table, spans[each.role]).frame[each.heading]
        for need, each in columns.items()
    }
    detected = {need: DetectedForm(known[need] or forms.default_form(columns[need].role)) for need in columns}
    needs = {each.kind: need for need, each in columns.items() if each.kind}
    to_score = {
        kind: (values[need], {form: 0.0} if (form := known[need]) else columns[need].costs(kind))
        for kind, need in needs.items()
    }
    detected |= {needs[kind]: form for kind, form in scoring.choose_forms(to_score).items()}
    if _EXPECTED in columns and not known[_EXPECTED] and (prices := needs.get(PRICES)):
        detected[_EXPECTED] = scoring.form_of_expectations(
            values[_EXPECTED], values[prices], detected[prices].form
        )
    return detected


def _known_form(
    choice: Selection, need: Need, stated: Mapping[str, str], chosen: Collection[str]
) -> str | None:
    """The form that the user states, or else that a level beside a logarithm or a rate of change proves."""
    column = choice.columns[need]
    if form := next((stated[role] for role in need if role in stated), None):
        return forms.in_percent(form) if column.table.is_percent else form
    if (kind := column.kind) not in (GDP, PRICES):
        return None
    if (headed_as := scoring.cheapest(column.costs(kind))) == "level":
        return None
    beside = (each for each in choice.others.get(need, []) if each.economy == column.economy)
    levels = [each for each in beside if each.role == kind and each.resemblance(kind)[1] == "level"]
    for level in levels:
        if form := scoring.form_matching_level(column.values, level.values):
            if form == headed_as == "log":
                choice.warnings += _log_mismatch_warnings(column, level)
            if form == headed_as or column.role in chosen:
                return form
            choice.notes.append(
                f"{column.label} is {level.label} as {forms.IN_WORDS[form]}, so the level is read."
            )
            choice.columns[need] = level
            return "level"
    if levels and kind == GDP:
        choice.warnings.append(
            f"{column.label} is read, but does not move as {levels[0].label} does. If that is real GDP, give "
            f"{levels[0].option}."
        )
    return None


def _log_mismatch_warnings(logs: Candidate, level: Candidate) -> list[str]:
    """Warn if a logarithm departs from its level, as when only one of the two was corrected."""
    if logs.values.index.freqstr != level.values.index.freqstr:
        return []
    gaps = (logs.values - np.log(level.values.where(level.values > 0))).diff().abs()
    if gaps.max() < max(0.002, 10 * gaps.median()):
        return []
    return [
        f"{logs.label} is read, but is not the logarithm of {level.label} in {gaps.idxmax()}. Check both."
    ]


def column_warnings(column: Candidate, verdict: DetectedForm) -> list[str]:
    """Warnings about a column's heading and form, for the user to check."""
    return _form_warnings(column, verdict) + role_warnings(column)


def role_warnings(column: Candidate) -> list[str]:
    """Warn if a column's heading names another series than the one that it is taken for."""
    kind = column.kind
    if not (kind and (roles.contradicts(kind, column.heading) or is_of_another_kind(column.heading, kind))):
        return []
    needs = "The models need real GDP, actual prices and a nominal short rate."
    return [f"{column.label} is taken for {column.role}, but is headed as something else. {needs}"]


def _form_warnings(column: Candidate, verdict: DetectedForm) -> list[str]:
    opening = f"{column.label} is read as {forms.IN_WORDS[verdict.form]}"
    if verdict.form in forms.ON_THE_YEAR:
        return [
            f"{opening}, which is smoother and later than the change on the period before that the model "
            "needs. Give the index itself, monthly or quarterly."
        ]
    if verdict.rivals:
        other = verdict.rivals[0]
        is_refused = column.kind == GDP and other in forms.ON_THE_YEAR
        remedy = "the level of GDP instead" if is_refused else f"--form {column.role}={other}"
        return [f"{opening}, but its values also suit {forms.IN_WORDS[other]}. If so, give {remedy}."]
    if verdict.overrules:
        return [f"{opening}, as its values show. If that is wrong, give --form {column.role}=FORM."]
    if column.is_stand_in and " " not in column.heading and column.role.endswith("_inflation"):
        return [f"{column.label} is taken for {column.role}. If it is not a change in prices, remove it."]
    return []
