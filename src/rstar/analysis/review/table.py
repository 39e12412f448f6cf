"""Run every check, and make one table of the findings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

import pandas as pd

from rstar.analysis.review.checks import continuity, coverage, new_data, outside, published, rules, run_setup
from rstar.analysis.review.checks.earlier_holds import with_earlier_holds
from rstar.analysis.review.checks.model_findings import model_findings
from rstar.analysis.review.checks.revisions import Baselines, lost_periods, revisions
from rstar.analysis.review.checks.timeliness import lateness
from rstar.analysis.review.holds import HeldData, Hold
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.series import WatchedSeries, watched_series
from rstar.core.errors import InputError
from rstar.core.findings import CODES, Finding, Severity
from rstar.core.labels import listed

_SIGNATURE = ["accepted_by", "accepted_reason", "accepted_on"]
_FIELDS = ("severity", "code", "subject", "message", "remedy")
COLUMNS = (*_FIELDS, *_SIGNATURE)


def review(evidence: ReviewInputs) -> pd.DataFrame:
    """A row of `COLUMNS` for each finding, the gravest first. A draft or a partial run is never held."""
    return review_with_holds(evidence)[0]


def review_with_holds(evidence: ReviewInputs) -> tuple[pd.DataFrame, dict[int, list[Hold]]]:
    """The table of `review` and, by the number of its row, the holds that each row states."""
    watched = watched_series(evidence) if evidence.is_whole else []
    findings = sorted(with_earlier_holds(list(_run_checks(evidence, watched)), evidence, watched), key=_rank)
    if evidence.is_draft or not evidence.is_whole:
        findings = [
            replace(each, severity=Severity.WARNING) if each.severity == Severity.HOLD else each
            for each in findings
        ]
    groups = sorted(_grouped(_condense_unconverged(findings)), key=lambda group: min(map(_rank, group)))
    rows = [[*(str(getattr(each, name)) for name in _FIELDS), "", "", ""] for each in map(_merged, groups)]
    table = pd.DataFrame(rows, columns=COLUMNS, dtype=str)
    table.attrs["reviewed_through"] = {each.name: str(each.levels.index[-1]) for each in watched}
    holds = {}
    for row, group in enumerate(groups):
        if found := [_with_data(each, evidence) for each in group if each.severity == Severity.HOLD]:
            holds[row] = found
    return table, holds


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


def _run_checks(evidence: ReviewInputs, watched: list[WatchedSeries]) -> Iterator[Finding]:
    yield from model_findings(evidence)
    if not evidence.is_whole:
        return
    only_in_rules = rules.unwatched_series(evidence, watched)
    baselines = Baselines(evidence, [*watched, *only_in_rules])
    yield from baselines.faults
    for series in watched:
        for check in (lost_periods, revisions, new_data.surprises, new_data.steps, new_data.repeats):
            yield from check(series, baselines)
        yield new_data.newest(series)
    yield from lateness(evidence, watched)
    yield from continuity.membership(evidence)
    yield from continuity.inflation_target(evidence)
    yield from continuity.identity(evidence)
    yield from continuity.movements(evidence)
    yield from published.published_series(evidence)
    yield from published.published_settings(evidence)
    yield from rules.rule_series(only_in_rules, baselines)
    yield from rules.gaps(evidence)
    yield from rules.rule_settings(evidence)
    yield from outside.measures(evidence)
    yield from outside.first_estimates(evidence)
    yield from coverage.unchecked_sources(evidence)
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
            also = f" The chains of {listed(others)} have not converged either." if others else ""
            yield replace(first, message=first.message + also)
            yield from (replace(each, severity=Severity.NOTE) for each in rest)


def _grouped(findings: Iterable[Finding]) -> Iterable[list[Finding]]:
    """Group the findings that have the same code and message."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for each in findings:
        groups.setdefault((each.code, each.message), []).append(each)
    return groups.values()


def _merged(group: list[Finding]) -> Finding:
    """One finding for a group, with all its subjects and the gravest severity."""
    subjects = list(dict.fromkeys(each.subject for each in group))
    return replace(min(group, key=_rank), subject=listed(subjects))


def _with_data(finding: Finding, evidence: ReviewInputs) -> Hold:
    """Make a `Hold` of a plain finding. Its data are the vintage's date or the seed, where either matters."""
    if isinstance(finding, Hold):
        return finding
    values: dict[str, object] = {}
    if finding.code in ("late", "stale"):
        values["date"] = str(evidence.vintage.date)[:7]
    elif finding.code in ("unconverged", "unidentified"):
        values["seed"] = evidence.config.seed
    return Hold(*(getattr(finding, name) for name in _FIELDS), data=HeldData("", "", values))
