"""The models' own findings, graded by whether the model is in the headline."""

from collections.abc import Iterator

from rstar.analysis import real_time, staleness
from rstar.analysis.headlines import headlines
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding, typed
from rstar.data.sources.catalog import is_own_file, is_source


def model_findings(evidence: ReviewInputs) -> Iterator[Finding]:
    estimates = headlines(evidence.models.values())
    for name, model in evidence.models.items():
        for each in model.diagnostics.findings:
            is_of_a_series = is_source(each.subject) or is_own_file(each.subject)
            subject = each.subject if is_of_a_series else model.mention
            message = each.message + " The value is imputed." * (each.code == "gap" and bool(model.imputed))
            matters = name in evidence.headline and not _is_expected(each, model, evidence.before(model))
            yield graded(each.code, subject, message, each.remedy, in_headline=matters)
    for headline in estimates:
        if lag := staleness.warning(headline, staleness.newest_quarter(estimates)):
            model = headline.model
            yield graded("behind", model.mention, lag, in_headline=model.name in evidence.headline)
    if "real_time" in evidence.parts:
        for line in real_time.warnings(evidence.parts["real_time"]):
            yield graded("incomplete", "", line, in_headline=not evidence.is_whole)
    if "differences" in evidence.parts:
        yield from evidence.parts["differences"].attrs["notes"]
    for line in evidence.unread_settings:
        yield graded("no_effect", "", line)


def _is_expected(finding: Finding, model: ModelResults, before: ModelResults | None) -> bool:
    """Whether it is a gap that was reported before, or old data in a sample that is meant to end early."""
    if finding.code in ("gap", "filled"):
        earlier = typed(before.inputs.attrs.get("warnings", ())) if before and before.has("inputs") else []
        # A warning that an earlier release stored as plain text has the code "other" and no subject.
        kinds = (finding.code, finding.subject), ("other", "")
        return any((each.code, each.subject) in kinds and str(each) == str(finding) for each in earlier)
    return finding.code == "stale" and model.declaration.ends_early(model.settings)
