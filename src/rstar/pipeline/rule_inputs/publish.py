"""For publish.smk."""

from collections.abc import Callable
from dataclasses import asdict
from itertools import permutations
from pathlib import Path
from typing import Any

from rstar.analysis.metadata import RunMetadata
from rstar.pipeline import acceptances, holds
from rstar.pipeline.previous import NoBaseline
from rstar.pipeline.rule_inputs.common import (
    MODEL_RESULTS,
    Wildcards,
    required_file,
    result_paths,
    runnable_models,
    usable_as_inputs,
)
from rstar.pipeline.runner.run import Run
from rstar.settings.config import resolved
from rstar.settings.families import FAMILIES
from rstar.settings.lw_inputs import NYFED_ECONOMIES


def acceptance_files(run: Run, wildcards: Wildcards) -> list[Path]:
    return [path.relative_to(run.root) for path in acceptances.files(wildcards.vintage, run.root)]


def logo_file(run: Run, wildcards: Wildcards) -> list[Path]:
    return required_file("brief.logo", run.config.brief.logo)


def holds_elsewhere(run: Run, wildcards: Wildcards) -> list[str]:
    """The holds of other vintages, and their acceptances. A new one makes the review run again.

    The vintages that follow this one are left out, so that their holds do not redo a finished quarter.
    """
    name, date = wildcards.vintage, str(run.plan(wildcards.vintage).vintage.date or "9999")
    stored = [
        each
        for each in holds.stored_holds(run.root)
        if name not in (each.hold.vintage, each.compared_with) and each.date <= date
    ]
    vintages = {each.hold.vintage for each in stored}
    signed = (path.name for vintage in vintages for path in acceptances.files(vintage, run.root))
    return sorted({*(each.hold.id for each in stored), *signed})


def absences(run: Run, wildcards: Wildcards) -> dict[str, str]:
    return run.plan(wildcards.vintage).vintage.absences()


def reports_real_time(run: Run, wildcards: Wildcards) -> bool:
    runnable, settings = run.plan(wildcards.vintage).dependencies, run.config.real_time
    return settings.in_report and any(name in runnable for name in settings.models)


def compared_models(run: Run, wildcards: Wildcards) -> list[str]:
    """A published model that the user has pointed at another economy has nothing to be compared with."""
    plan, compared = run.plan(wildcards.vintage), []
    for model, rule in run.config.comparisons.items():
        settings = run.config.models[model]
        covered = NYFED_ECONOMIES if rule.source == "nyfed_hlw" else ["US"]
        is_covered = FAMILIES[settings.family].economy(settings) in covered
        if is_covered and model in plan.dependencies and plan.vintage.has(rule.source):
            compared.append(model)
    return compared


def lw_and_hlw(run: Run, wildcards: Wildcards) -> list[str]:
    """The first LW and HLW models of the headline that can run and are of one economy, if there are any."""
    runnable = run.plan(wildcards.vintage).dependencies
    models = [(name, run.config.models[name]) for name in run.config.headline.models if name in runnable]
    family = [(name, settings) for name, settings in models if settings.family == "lw"]
    for (lw, first), (hlw, second) in permutations(family, 2):
        if not first.is_hlw and second.is_hlw and first.inputs.economy == second.inputs.economy:
            return [lw, hlw]
    return []


def comparison_settings(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    models = compared_models(run, wildcards)
    return {model: run.config.comparisons[model].model_dump(mode="json") for model in models}


def published_series(run: Run, wildcards: Wildcards) -> list[Path]:
    names = dict.fromkeys(rule["source"] for rule in comparison_settings(run, wildcards).values())
    return usable_as_inputs(map(run.plan(wildcards.vintage).vintage.path, names))


def why_no_previous(run: Run, wildcards: Wildcards) -> str:
    """Empty unless there is a previous edition that cannot be compared with."""
    return run.baseline.why if isinstance(run.baseline, NoBaseline) else ""


def previous_run(run: Run, wildcards: Wildcards) -> dict[str, Any] | None:
    """Where the previous results are, and the settings of their models. None if there are none."""
    runnable = runnable_models(run, wildcards)
    if not (previous := run.previous):
        return None
    if edition := previous.edition:
        config = edition.provenance["config"]
        entries = {name: config["models"][name] for name in edition.provenance["models"]}
        settings = {name: entry for name, entry in entries.items() if entry["family"] in FAMILIES}
    else:
        in_both = [name for name in run.plan(previous.name).dependencies if name in runnable]
        settings = {name: run.config.models[name].model_dump(mode="json") for name in in_both}
    return {
        "name": previous.name,
        "edition": edition and str(edition.folder),
        "created": edition and edition.provenance["created"],
        "models": settings,
        "headline": config.get("headline", {}).get("models", []) if edition else [],
    }


def has_previous(run: Run, wildcards: Wildcards) -> bool:
    return bool(previous_run(run, wildcards))


def previous_result_files(
    run: Run, wildcards: Wildcards, of: Callable[[Run, Wildcards], dict[str, Any] | None] = previous_run
) -> list[str]:
    """The results of a previous vintage that has no edition, and so is estimated in this run."""
    previous = of(run, wildcards)
    if not previous or previous["edition"]:
        return []
    return result_paths(previous["name"], previous["models"], MODEL_RESULTS)


def run_description(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    """What provenance.json says of the run. `today` and `latest` are replaced by what they stand for."""
    plan, previous = run.plan(wildcards.vintage), run.previous
    vintage = str(run.day or ("sample" if run.config.vintage == "sample" else run.folder))
    return {
        "config": resolved(run.config) | {"vintage": vintage, "previous": previous and str(previous.folder)},
        "vintage": asdict(
            RunMetadata.of(plan.vintage, run.store.is_draft(wildcards.vintage), run.config.economy.is_us)
        ),
        "left_out": plan.left_out,
        "previous_setting": run.config.previous,
        "previous_edition": previous and previous.edition and str(previous.edition.folder),
    }
