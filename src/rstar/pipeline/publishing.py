"""The steps that span the models: comparisons, tables, the brief, the report and the edition."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.errors import InputError
from rstar.families import FAMILIES
from rstar.families.declaration import Step
from rstar.pipeline import editions, real_time
from rstar.pipeline.fingerprints import code_digest
from rstar.pipeline.graph import Needs
from rstar.publish.provenance import Imprint
from rstar.settings.config import resolved
from rstar.settings.lw_inputs import BANKS_ECONOMIES
from rstar.sources.vintage import DESCRIPTION_FILE

if TYPE_CHECKING:
    from rstar.pipeline.run import Run

STEPS: dict[Step, Callable[[Run, str], Needs]] = dict(real_time.STEPS)
"""Each step, and the function that says what it needs for a vintage."""


def _step(rule: str, action: str, *writes: str, **details: Any) -> Callable[[Any], Any]:
    details = {"folder": "results/{vintage}", "group": "publish", "seconds": 1.5, **details}
    return partial(STEPS.setdefault, Step(rule, f"rstar.steps.{action}", writes, **details))


def targets(run: Run, target: str) -> list[str]:
    """The files that `all`, `report`, `real_time` or a model's name asks for."""
    vintage = run.name
    if target in run.config.models:
        return [*run.graph.results(vintage, [target]), f"results/{vintage}/{target}/figures"]
    if target == "real_time":
        return _in(vintage, ["real_time.parquet"])
    return _products(vintage) + _in(vintage, [editions.CONTENTS] * (not run.graph.is_draft(vintage)))


@_step("publish_comparisons", "summary:comparisons", "comparisons.parquet", "figures/comparisons")
def _comparisons(run: Run, vintage: str) -> Needs:
    models, source = _compared(run, vintage), run.graph.plan(vintage).vintage.path
    files = [source(run.config.comparisons[model].source) for model in models]
    rules = {model: run.config.comparisons[model].model_dump(mode="json") for model in models}
    return [*run.graph.results(vintage, models), *files], {"models": models, "rules": rules}


@_step(
    "publish_changes",
    "summary:changes",
    "changes.parquet",
    "causes.parquet",
    "revisions.parquet",
    "figures/changes",
)
def _changes(run: Run, vintage: str) -> Needs:
    if not (previous := run.previous):
        raise InputError("There is no previous vintage. Name one with --previous.")
    models = _planned(run, vintage)
    old: list[str] | list[Path]
    if edition := previous.edition:
        entries = edition.provenance["config"]["models"]
        settings = {model: entries[model] for model in edition.provenance["models"] if model in models}
        tables = (
            f"{model}/{file}" for model in settings for file in FAMILIES[entries[model]["family"]].results
        )
        folder, old = edition.folder, [edition.file(table) for table in tables if table in edition.files]
    else:
        both = [model for model in run.graph.plan(previous.name).feeds if model in models]
        settings = {model: run.config.models[model].model_dump(mode="json") for model in both}
        folder, old = Path("results", previous.name), run.graph.results(previous.name, both)
    then = {
        "name": previous.name,
        "folder": str(folder),
        "models": settings,
        "created": edition and edition.provenance["created"],
    }
    code = [code_digest(family.explain) for family in FAMILIES.values() if family.explain]
    return [*run.graph.results(vintage, models), *old], {"models": models, "previous": then, "the code": code}


@_step("publish_provenance", "provenance:provenance", "provenance.json")
def _provenance(run: Run, vintage: str) -> Needs:
    plan, parts = run.graph.plan(vintage), _parts(run, vintage)
    results = run.graph.results(vintage, _planned(run, vintage))
    results += _in(vintage, (f"{part}.parquet" for part in ("comparisons", "real_time") if part in parts))
    figures = _in(vintage, (f"{model}/figures" for model in plan.feeds))
    records = [task.record for task in run.currency.tasks_behind(map(Path, results + figures))]
    previous = run.previous
    # `today` and `latest` are replaced by what they stand for.
    config = resolved(run.config) | {
        "vintage": str(run.day or ("sample" if run.config.vintage == "sample" else run.folder)),
        "previous": previous and str(previous.folder),
    }
    facts = {
        "config": config,
        "imprint": asdict(Imprint.of(plan.vintage, run.graph.is_draft(vintage))),
        "left_out": plan.left_out,
        "previous_edition": previous and previous.edition and str(previous.edition.folder),
    }
    return [*results, *figures, *records, *plan.vintage.folder.glob(DESCRIPTION_FILE)], facts


@_step("publish_tables", "tables:tables", "estimates.csv", "estimates.parquet", "estimates.xlsx", "layouts")
def _tables(run: Run, vintage: str) -> Needs:
    return _brief(run, vintage)


@_step("publish_overview", "summary:overview", "figures/overview")
def _overview(run: Run, vintage: str) -> Needs:
    models = _planned(run, vintage)
    return run.graph.results(vintage, models), {"models": models}


@_step("publish_brief", "report:brief", "brief.pdf")
def _brief(run: Run, vintage: str) -> Needs:
    models, parts = _planned(run, vintage), _parts(run, vintage)
    files = _in(vintage, ["provenance.json", *(f"{part}.parquet" for part in parts)])
    return [*run.graph.results(vintage, models), *files], {"models": models, "parts": parts}


@_step("publish_report", "report:report", "report.html")
def _report(run: Run, vintage: str) -> Needs:
    files, facts = _brief(run, vintage)
    figures = [f"{model}/figures" for model in facts["models"]]
    figures += [
        f"figures/{part}" for part in ("comparisons", "changes", "real_time") if part in facts["parts"]
    ]
    return [*files, *_in(vintage, figures)], facts


@_step("keep_edition", "provenance:keep_edition", editions.CONTENTS, is_local=True, group=None)
def _edition(run: Run, vintage: str) -> Needs:
    if run.graph.is_draft(vintage):
        raise InputError("This run is a draft, and a draft is not kept as an edition.")
    tasks = run.currency.tasks_behind(map(Path, _products(vintage)))
    own = [task for task in tasks if task.wildcards["vintage"] == vintage]
    kept = [path for task in own for path in (task.record, *task.outputs * (not task.is_temporary))]
    return _products(vintage), {"files": list(map(str, kept))}


def _in(vintage: str, files: Iterable[str]) -> list[str]:
    return [f"results/{vintage}/{file}" for file in files]


def _products(vintage: str) -> list[str]:
    tables = "estimates.xlsx", "estimates.csv", "estimates.parquet", "layouts"
    return _in(vintage, ["brief.pdf", "report.html", *tables, "provenance.json", "figures/overview"])


def _planned(run: Run, vintage: str) -> list[str]:
    return run.graph.plan(vintage).runnable()


def _parts(run: Run, vintage: str) -> list[str]:
    """The tables of the report's optional sections."""
    wanted = {
        "comparisons": _compared(run, vintage),
        **dict.fromkeys(("changes", "causes", "revisions"), run.previous),
        "real_time": run.config.real_time.in_report and real_time.models(run, vintage),
    }
    return [part for part in wanted if wanted[part]]


def _compared(run: Run, vintage: str) -> list[str]:
    """A published model that the user has pointed at another economy has nothing to be compared with."""
    plan, compared = run.graph.plan(vintage), []
    for model, rule in run.config.comparisons.items():
        settings = run.config.models[model]
        covered = BANKS_ECONOMIES if rule.source == "nyfed_hlw" else ["US"]
        is_covered = FAMILIES[settings.family].economy(settings) in covered
        if is_covered and model in plan.feeds and plan.vintage.has(rule.source):
            compared.append(model)
    return compared
