"""Check our estimates and settings against the published ones."""

from collections.abc import Iterator

from rstar.analysis.comparisons import misses
from rstar.analysis.identity import changed_settings
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding
from rstar.core.labels import label, listed
from rstar.settings.config import load_config

_STARS = ("rstar", "rstar_one_sided", "rstar_two_sided", "ustar")


def published_series(evidence: ReviewInputs) -> Iterator[Finding]:
    if (table := evidence.parts.get("comparisons")) is None:
        return
    for name, fault in table.attrs.get("unreadable", {}).items():
        remedy = "The estimates stand, but nothing has checked them against the Bank's."
        yield graded("not_compared", evidence.models[name].mention, fault, remedy)
    limit = evidence.config.review.publisher
    for name, rows in table.groupby("model", sort=False):
        model, is_headline = evidence.models[name], name in evidence.headline
        gaps = rows["largest"].where(rows["measure"] == "largest", rows["rms"])[rows["series"].isin(_STARS)]
        if rows["replication"].any():
            remedy = "Find out why before you publish: it puts every model's code or settings in doubt."
            for miss in misses(rows, evidence.models):
                yield graded("replication", model.mention, miss, remedy)
        elif is_headline and limit and gaps.max() > limit and not evidence.was_published(model):
            series = label(rows.at[gaps.idxmax(), "series"].removesuffix("_one_sided"))
            message = f"{series} is {gaps.max():.2f} points from the Bank's, where the limit is {limit:g}."
            yield graded("publisher", model.mention, message, _what_to_check(model))
        else:
            # Chains that have not converged explain a miss, and have a finding of their own.
            is_explained = any(each.code == "unconverged" for each in model.diagnostics.findings)
            for miss in misses(rows, evidence.models):
                yield graded("mismatch", model.mention, miss, in_headline=is_headline and not is_explained)


def published_settings(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report settings that are not the published ones. Once an edition has used them, it is a note."""
    for model in evidence.headline.values():
        if departures := _changed_from_published(model):
            message = f"The settings are not the published ones: {departures}."
            yield graded(
                "own_settings", model.mention, message, in_headline=not evidence.was_published(model)
            )


def _changed_from_published(model: ModelResults) -> str:
    shipped = load_config().models.get(model.name)
    if shipped is None:
        return ""
    return "; ".join(words for _, words in changed_settings(shipped, model.settings))


def _what_to_check(model: ModelResults) -> str:
    if departures := _changed_from_published(model):
        return f"Check the settings: {departures}."
    return f"Check {listed(list(model.inputs.attrs.get('series', {}).values())) or 'the inputs'}."
