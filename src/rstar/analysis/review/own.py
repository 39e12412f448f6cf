"""What each model says of itself, graded by whether the headline rests on it."""

from collections.abc import Iterator

from rstar.analysis.review.evidence import Evidence, found
from rstar.core.findings import Finding
from rstar.data.sources.catalog import is_own_file, is_source
from rstar.publish import hindsight, staleness
from rstar.publish.headlines import headlines
from rstar.publish.results import ModelResults


def own_findings(evidence: Evidence) -> Iterator[Finding]:
    estimates = headlines(evidence.models.values())
    for name, model in evidence.models.items():
        for each in model.diagnostics.findings:
            is_of_a_series = is_source(each.subject) or is_own_file(each.subject)
            subject = each.subject if is_of_a_series else model.mention
            message = each.message + " The VAR imputes it." * (each.code == "gap" and bool(model.imputed))
            matters = name in evidence.headline and not _is_settled(each, model, evidence.before(model))
            yield found(each.code, subject, message, each.remedy, in_headline=matters)
    for headline in estimates:
        if lag := staleness.warning(headline, staleness.newest_quarter(estimates)):
            model = headline.model
            yield found("behind", model.mention, lag, in_headline=model.name in evidence.headline)
    if "real_time" in evidence.parts:
        for line in hindsight.warnings(evidence.parts["real_time"]):
            yield found("incomplete", "", line, in_headline=not evidence.is_whole)
    for line in evidence.unread_settings:
        yield found("no_effect", "", line)


def _is_settled(finding: Finding, model: ModelResults, before: ModelResults | None) -> bool:
    """A hole stays for ever, and is news only once. A sample that is meant to end needs no newer data."""
    if finding.code in ("gap", "filled"):
        return bool(before and before.has("inputs") and finding in before.inputs.attrs.get("warnings", ()))
    return finding.code == "stale" and model.declaration.ends_early(model.settings)
