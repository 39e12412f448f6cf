"""Finds the form of each selected column: as stated, from a level beside it, or by heading and values."""

from collections.abc import Collection, Mapping
from contextlib import suppress

import numpy as np

from rstar.core.errors import InputError
from rstar.data.tables.detect import forms, roles, sample_range, scoring
from rstar.data.tables.detect.candidates import Candidate, is_of_another_kind
from rstar.data.tables.detect.scoring import GDP, PRICES, DetectedForm
from rstar.data.tables.detect.selection import Selection, kind_of
from rstar.data.tables.detect.sheets import Need

_EXPECTED = ("expected_inflation",)


def detect_forms(
    choice: Selection, limits: sample_range.SampleRange, stated: Mapping[str, str], chosen: Collection[str]
) -> dict[Need, DetectedForm]:
    """The form of each column, judged by its values within the sample.

    Where a column is better replaced by the level beside it, `choice` is changed accordingly.
    """
    known: dict[Need, str | None] = {}
    for need, column in list(choice.columns.items()):
        if form := next((stated[role] for role in need if role in stated), None):
            known[need] = forms.in_percent(form) if column.table.is_percent else form
        elif kind_of(need) in (GDP, PRICES):
            known[need] = _compare_with_level(choice, need, column.role in chosen)

    spans = sample_range.used_spans({each.role: each.table for each in choice.columns.values()}, limits)
    verdicts, needs, to_score = {}, {}, {}
    for need, column in choice.columns.items():
        form = known.get(need)
        verdicts[need] = DetectedForm(form or forms.default_form(column.role))
        if kind := kind_of((column.role,)):
            values = sample_range.within(column.table, spans[column.role]).frame[column.heading]
            needs[kind], to_score[kind] = need, (values, {form: 0.0} if form else column.costs(kind))
    verdicts |= {needs[kind]: verdict for kind, verdict in scoring.choose_forms(to_score).items()}
    if _EXPECTED in verdicts and _EXPECTED not in known and PRICES in needs:
        expected = sample_range.within(choice.columns[_EXPECTED].table, spans[_EXPECTED[0]]).frame.iloc[:, 0]
        verdicts[_EXPECTED] = scoring.form_of_expectations(
            expected, to_score[PRICES][0], verdicts[needs[PRICES]].form
        )
    return verdicts


def _compare_with_level(choice: Selection, need: Need, is_chosen: bool) -> str | None:
    """Check a logarithm or a rate of change against the level. If they differ in form, the level is taken."""
    column, kind = choice.columns[need], str(kind_of(need))
    costs = column.costs(kind)
    if (usual := min(costs, key=costs.__getitem__)) == "level":
        return None
    others = [
        each for each in choice.others.get(need, []) if each.role == kind and each.economy == column.economy
    ]
    levels = [each for each in others if each.resemblance(kind)[1] == "level"]
    for level in levels:
        with suppress(InputError):
            if form := scoring.form_matching_level(column.values, level.values):
                choice.warnings += _log_mismatch_warnings(column, level) if form == usual == "log" else []
                if form == usual or is_chosen:
                    return form
                choice.notes.append(
                    f"{column.label} is {level.label} as {forms.IN_WORDS[form]}, so that is read."
                )
                choice.columns[need] = level
                choice.others[need] = [column, *(each for each in choice.others[need] if each != level)]
                return "level"
    if levels and kind == GDP:
        choice.warnings.append(
            f"{column.label} is read, and does not move as {levels[0].label} does. If that is real GDP, give "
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
        f"{logs.label} is read, and departs from the logarithm of {level.label} "
        f"in {gaps.idxmax()}. Check both."
    ]


def column_warnings(column: Candidate, verdict: DetectedForm) -> list[str]:
    """Warnings about a column's heading and form, for the user to check."""
    return _form_warnings(column, verdict) + role_warnings(column)


def role_warnings(column: Candidate) -> list[str]:
    kind = kind_of((column.role,))
    if not (kind and (roles.contradicts(kind, column.heading) or is_of_another_kind(column.heading, kind))):
        return []
    needs = "The models need real GDP, actual inflation and a nominal short rate."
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
        is_refused = kind_of((column.role,)) == GDP and other in forms.ON_THE_YEAR
        remedy = "the level of GDP instead" if is_refused else f"--form {column.role}={other}"
        return [f"{opening}, but its values also suit {forms.IN_WORDS[other]}. If so, give {remedy}."]
    if verdict.overrules:
        return [f"{opening}, as its values show. If that is wrong, give --form {column.role}=FORM."]
    if column.is_stand_in and " " not in column.heading and column.role.endswith("_inflation"):
        return [
            f"{column.label} is taken for {column.role}, by its values. "
            "If it is not a change in prices, leave it out."
        ]
    return []
