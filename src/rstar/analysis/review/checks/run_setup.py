"""Check how the vintage was put together, and whether the review's own limits were loosened."""

from collections.abc import Iterator

from rstar.analysis.identity import changed_settings
from rstar.analysis.policy import TABLES
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding
from rstar.data.sources.catalog import source


def vintage_files(evidence: ReviewInputs) -> Iterator[Finding]:
    vintage, needed = evidence.vintage, evidence.headline_sources
    remedy = "Run again to download it, or put the file into the vintage."
    for name, why in evidence.absences.items():
        if name in needed:
            yield graded("download", name, why, remedy)
    others = [
        why for name, why in evidence.absences.items() if not (name in needed or source(name).is_context)
    ]
    if others:
        yield graded("download", "", " ".join(dict.fromkeys(others)), in_headline=False)
    if doubts := [line for line in vintage.warnings if line not in vintage.missing]:
        yield graded("vintage", "", " ".join(doubts))
    for name, stand_in in vintage.stand_ins.items():
        # The sample's banner says as much.
        matters = name in needed and not vintage.is_sample
        yield graded("stand_in", name, stand_in.note or f"{vintage.label(name)}.", in_headline=matters)


def policy_tables(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report what the tables on policy had to leave out."""
    for name in TABLES:
        if name in evidence.parts:
            yield from evidence.parts[name].attrs["warnings"] + evidence.parts[name].attrs["notes"]


def review_settings(evidence: ReviewInputs) -> Iterator[Finding]:
    if evidence.passed_over:
        yield graded("no_baseline", "", evidence.passed_over)
    for key, usual in evidence.standard.review:
        name, value = f"review.{key}", getattr(evidence.config.review, key)
        if value is None:
            yield graded("check_off", name, f"{name} is null, so that check is off.")
        elif key != "strict" and value > usual:
            yield graded("check_off", name, f"{name} is loosened from {usual:g} to {value:g}.")
    shipped = evidence.standard.models
    for model in evidence.headline.values():
        if checks := getattr(model.settings, "checks", None):
            usual = getattr(shipped.get(model.name), "checks", None) or type(checks)()
            for key, words in changed_settings(usual, checks, f"models.{model.name}.checks."):
                yield graded("check_off", key, f"{words}.")
