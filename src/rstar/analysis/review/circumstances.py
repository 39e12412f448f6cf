"""How the vintage was put together, and how the review itself was set."""

from collections.abc import Iterator

from rstar.analysis.policy import TABLES
from rstar.analysis.review.evidence import Evidence, found
from rstar.core.findings import Finding
from rstar.data.sources.catalog import source
from rstar.publish.identity import changed_settings
from rstar.settings.config import load_config
from rstar.settings.review import ReviewSettings


def of_the_vintage(evidence: Evidence) -> Iterator[Finding]:
    vintage, needed = evidence.vintage, evidence.headline_sources
    remedy = "Run again to download it, or put the file into the vintage."
    for name, why in evidence.absences.items():
        if name in needed:
            yield found("download", name, why, remedy)
    others = [
        why for name, why in evidence.absences.items() if not (name in needed or source(name).is_context)
    ]
    if others:
        yield found("download", "", " ".join(dict.fromkeys(others)), in_headline=False)
    if doubts := [line for line in vintage.warnings if line not in vintage.missing]:
        yield found("vintage", "", " ".join(doubts))
    for name, stand_in in vintage.stand_ins.items():
        # The sample's banner says as much.
        matters = name in needed and not vintage.is_sample
        yield found("stand_in", name, stand_in.note or f"{vintage.label(name)}.", in_headline=matters)


def of_the_context(evidence: Evidence) -> Iterator[Finding]:
    """What the tables on policy had to leave out."""
    for name in TABLES:
        if name in evidence.parts:
            yield from evidence.parts[name].attrs["warnings"] + evidence.parts[name].attrs["notes"]


def of_the_review(evidence: Evidence) -> Iterator[Finding]:
    if evidence.passed_over:
        yield found("no_baseline", "", evidence.passed_over)
    for key, usual in ReviewSettings():
        name, value = f"review.{key}", getattr(evidence.config.review, key)
        if value is None:
            yield found("check_off", name, f"{name} is null, so that check is off.")
        elif key != "strict" and value > usual:
            yield found("check_off", name, f"{name} is loosened from {usual:g} to {value:g}.")
    shipped = load_config().models
    for model in evidence.headline.values():
        if checks := getattr(model.settings, "checks", None):
            usual = getattr(shipped.get(model.name), "checks", None) or type(checks)()
            for key, words in changed_settings(usual, checks, f"models.{model.name}.checks."):
                yield found("check_off", key, f"{words}.")
