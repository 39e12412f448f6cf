"""Run every check, and make one table of the findings."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from datetime import date

import pandas as pd

from rstar.analysis.review.checks import continuity, new_data, published, run_setup
from rstar.analysis.review.checks.model_findings import model_findings
from rstar.analysis.review.checks.revisions import Baselines, lost_periods, revisions
from rstar.analysis.review.checks.timeliness import lateness
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.series import watched_series
from rstar.core.errors import InputError
from rstar.core.findings import CODES, Finding, Severity
from rstar.core.labels import listed

_SIGNATURE = ["accepted_by", "accepted_reason", "accepted_on"]
COLUMNS = ("severity", "code", "subject", "message", "remedy", *_SIGNATURE)


def review(evidence: ReviewInputs) -> pd.DataFrame:
    """A row of `COLUMNS` for each finding, the gravest first. A draft or a partial run is never held."""
    findings = sorted(_run_checks(evidence), key=_rank)
    if evidence.is_draft or not evidence.is_whole:
        findings = [
            replace(each, severity=Severity.WARNING) if each.severity == Severity.HOLD else each
            for each in findings
        ]
    ranked = sorted(_merged(_condense_unconverged(findings)), key=_rank)
    return pd.DataFrame(
        [[*map(str, astuple(each)), "", "", ""] for each in ranked], columns=COLUMNS, dtype=str
    )


def accept(table: pd.DataFrame, code: str, by: str, reason: str, on: date | str) -> pd.DataFrame:
    """The table with the holds of that code signed."""
    is_hold = table["severity"] == Severity.HOLD
    if not (is_chosen := is_hold & (table["code"] == code)).any():
        codes = listed(list(table.loc[is_hold, "code"].unique()))
        raise InputError(
            f"No hold has the code {code}. " + (f"The holds are {codes}." if codes else "Nothing is held.")
        )
    if not by.strip() or not reason.strip():
        raise InputError("An acceptance needs a name and a reason, and neither may be empty.")
    signed = table.copy()
    signed.loc[is_chosen, _SIGNATURE] = by.strip(), reason.strip(), str(on)
    return signed


def _run_checks(evidence: ReviewInputs) -> Iterator[Finding]:
    yield from model_findings(evidence)
    if not evidence.is_whole:
        return
    watched = watched_series(evidence)
    baselines = Baselines(evidence, watched)
    yield from baselines.faults
    for series in watched:
        for check in (lost_periods, revisions, new_data.surprises, new_data.steps, new_data.repeats):
            yield from check(series, baselines)
        yield new_data.newest(series)
    yield from lateness(evidence, watched)
    yield from continuity.membership(evidence)
    yield from continuity.identity(evidence)
    yield from continuity.movements(evidence)
    yield from published.published_series(evidence)
    yield from published.published_settings(evidence)
    yield from run_setup.vintage_files(evidence)
    yield from run_setup.policy_tables(evidence)
    yield from run_setup.review_settings(evidence)


def _rank(finding: Finding) -> tuple[int, int]:
    """Sort by severity and then by the order of `CODES`, which puts causes before their effects."""
    return list(Severity).index(finding.severity), [*CODES, finding.code].index(finding.code)


def _condense_unconverged(findings: list[Finding]) -> Iterator[Finding]:
    """Short chains fail several tests at once. Keep the first such finding, and make the rest notes."""
    chains = [each for each in findings if each.code == "unconverged"]
    yield from (each for each in findings if each.code != "unconverged")
    for severity in Severity:
        if alike := [each for each in chains if each.severity == severity]:
            first, *rest = alike
            others = list(dict.fromkeys(each.subject for each in rest if each.subject != first.subject))
            also = f" The chains of {listed(others)} have not converged either." * bool(others)
            yield replace(first, message=first.message + also)
            yield from (replace(each, severity=Severity.NOTE) for each in rest)


def _merged(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Merge the findings with the same code and message into one, which has the gravest severity."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for each in findings:
        groups.setdefault((each.code, each.message), []).append(each)
    for group in groups.values():
        subjects = list(dict.fromkeys(each.subject for each in group))
        yield replace(min(group, key=_rank), subject=listed(subjects))
