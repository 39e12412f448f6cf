"""The rules' inputs and params that depend on the config or the vintage.

Each method gives a function of a job's wildcards, which is what Snakemake takes.
"""

import re
import time
from collections.abc import Callable, Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any, Concatenate, ParamSpec

from rstar.errors import InputError
from rstar.families import FAMILIES
from rstar.pipeline import acceptances
from rstar.pipeline.bridge.scripts import START_UP
from rstar.pipeline.editions import CONTENTS
from rstar.pipeline.messages import clear_errors
from rstar.pipeline.previous import PassedOver
from rstar.pipeline.run import Run
from rstar.publish.provenance import Imprint
from rstar.settings.config import resolved
from rstar.settings.lw_inputs import BANKS_ECONOMIES
from rstar.sources.catalog import SOURCES, source

REAL_TIME_DATA = ("realtime_gdp", "realtime_core_prices", "realtime_prices")
_OTHER_SERIES = [name for name, entry in SOURCES.items() if entry.frequency and name.islower()]
READINGS = {
    "series": "|".join(["[A-Z0-9][A-Z0-9_]*", *_OTHER_SERIES]),
    "oxcgrt": r"oxcgrt(?:\.[A-Z]+)?",
    "nyfed": r"nyfed_lw|nyfed_hlw\.[A-Z]+",
    "frbus": "frbus_data",
    "real_time_data": "|".join(REAL_TIME_DATA),
}
"""The sources that a rule turns into parquet. The others are read by the jobs that use them."""
_RESULTS = ("inputs.parquet", "estimates.parquet", "diagnostics.json")

P = ParamSpec("P")
OfJob = Callable[[Any], Any]


def _per_job(method: Callable[Concatenate[Any, Any, P], Any]) -> Callable[Concatenate[Any, P], OfJob]:
    def given(self: Any, /, *arguments: P.args, **options: P.kwargs) -> OfJob:
        def of_job(wildcards: Any) -> Any:
            with clear_errors():
                return method(self, wildcards, *arguments, **options)

        return of_job

    return given


class Needs:
    def __init__(self, run: Run) -> None:
        self.run, self.config = run, run.config

    @clear_errors()
    def models_of(self, *families: str) -> str:
        """The pattern of the wildcard `model`."""
        if unknown := set(families) - set(FAMILIES):
            raise InputError(f"There is no family {min(unknown)} in families/__init__.py.")
        return (
            "|".join(name for name, each in self.config.models.items() if each.family in families) or "(?!)"
        )

    @clear_errors()
    def free_name(self, model: str) -> str:
        """A model's name is also its target's, which a second `use rule` finds there already."""
        if (log := self.run.host.log_of(model)) and not log.endswith(f"target_{model}.log"):
            raise InputError(f"models.{model}: a rule of the workflow has that name, so choose another.")
        return model

    def effort(self, seconds: float | Callable[[Any], float]) -> dict[str, Any]:
        """The resources of a job that may be long, from its seconds or a function of its model's settings."""

        def expected(wildcards: Any) -> int:
            return round(seconds(self.config.models[wildcards.model]) if callable(seconds) else seconds)

        return {
            "seconds": expected,
            # Room for a slow node that must compile first.
            "runtime": lambda wildcards, attempt: attempt * (5 + expected(wildcards) // 6),
            "turn": lambda wildcards: int(expected(wildcards) <= START_UP),
        }

    # For one source

    @_per_job
    def publishers_file(self, job: Any) -> list[Path]:
        vintage, name = self.run.plan(job.vintage).vintage, job.reading.partition(".")[0]
        register = ["bea_register"] if source(name).site == "bea" and vintage.has("bea_register") else []
        return _usable(map(vintage.path, [name, *register]))

    @_per_job
    def vintage_date(self, job: Any) -> str | None:
        """The day on which the series should be current."""
        vintage = self.run.plan(job.vintage).vintage
        if vintage.is_sample or source(job.reading).stale_after is None:
            return None
        return str(vintage.date or self.run.latest_observation(job.vintage) or "") or None

    # For one model

    @_per_job
    def sources(self, job: Any, *only: str, but: str = "") -> list[str | Path]:
        """What the vintage has of the model's sources: their parquet files, or else the publishers' own."""
        plan, settings = self.run.plan(job.vintage), self.config.models[job.model]
        names = [name for name in plan.feed(job.model).sources if name != but and (name in only or not only)]
        readings = list(map(settings.reading, names))
        stored = [name for name in readings if re.fullmatch("|".join(READINGS.values()), name)]
        raw = _usable(plan.vintage.path(name) for name in readings if name not in stored)
        return [*(f"results/{job.vintage}/series/{name}.parquet" for name in stored), *raw]

    @_per_job
    def has_source(self, job: Any, name: str) -> bool:
        return name in self.run.plan(job.vintage).feed(job.model).sources

    @_per_job
    def is_null(self, job: Any, key: str) -> bool:
        return getattr(self.config.models[job.model], key) is None

    @_per_job
    def own_file(self, job: Any, key: str) -> list[Path]:
        """The user's file that a setting names."""
        paths = [Path(name).absolute() for name in [getattr(self.config.models[job.model], key)] if name]
        if paths and not paths[0].is_file():
            raise InputError(f"models.{job.model}.{key}: there is no file {paths[0]}.")
        return _usable(paths)

    @_per_job
    def of_other_models(self, job: Any, file: str) -> list[str]:
        """That file of each model whose results this model takes."""
        return _files(job.vintage, self.run.plan(job.vintage).feed(job.model).models, [file])

    @_per_job
    def chains(self, job: Any) -> list[str]:
        numbers = range(1, self.config.models[job.model].sampler.chains + 1)
        return _files(job.vintage, [job.model], [f"chains/{number}" for number in numbers])

    @_per_job
    def compiled_kernels(self, job: Any) -> list[str]:
        """A model that has run does not ask for a marker that is gone, or it would be run again."""
        marker = f"results/.compiled/tvp_var_{len(self.config.models[job.model].variables)}"
        has_run = (self.run.root / "results" / job.vintage / job.model / "problem.npz").exists()
        return [marker] * ((self.run.root / marker).exists() or not has_run)

    @_per_job
    def model_results(self, job: Any, model: str) -> list[str]:
        self.run.plan(self.run.name).feed(model)
        return _files(self.run.name, [model], [*_RESULTS, "figures"])

    # For all models

    @_per_job
    def results(self, job: Any, of: OfJob | None = None, files: Iterable[str] = _RESULTS) -> list[str]:
        """The inputs, estimates and diagnostics of every model that can run, or of those that `of` gives."""
        return _files(job.vintage, (of or self.models())(job), files)

    @_per_job
    def models(self, job: Any) -> list[str]:
        return self.run.plan(job.vintage).runnable()

    @_per_job
    def whole_run(self, job: Any, products: Iterable[str]) -> list[str]:
        """These files of the run's vintage, and its edition unless it is a draft."""
        self.run.plan(self.run.name)
        self.run.make_whole()
        edition = [] if self.run.ledger.is_draft(self.run.name) else [CONTENTS]
        return [f"results/{self.run.name}/{file}" for file in (*products, *edition)]

    @_per_job
    def every_models_figures(self, job: Any) -> list[str]:
        self.run.make_whole()
        return self.results(files=["figures"])(job)

    @_per_job
    def verdict(self, job: Any) -> list[str]:
        """The findings, in a run that they can hold: a whole one that is no draft."""
        self.run.plan(job.vintage)
        can_be_held = (
            self.run.is_whole and job.vintage == self.run.name and not self.run.ledger.is_draft(job.vintage)
        )
        return [f"results/{job.vintage}/findings.parquet"] * can_be_held

    @_per_job
    def acceptances(self, job: Any) -> list[Path]:
        return [path.relative_to(self.run.root) for path in acceptances.files(job.vintage, self.run.root)]

    @_per_job
    def absences(self, job: Any) -> dict[str, str]:
        return self.run.plan(job.vintage).vintage.absences()

    @_per_job
    def passed_over(self, job: Any) -> str:
        self.run.plan(job.vintage)
        return self.run.baseline.why if isinstance(self.run.baseline, PassedOver) else ""

    @_per_job
    def compared_models(self, job: Any) -> list[str]:
        """A published model that the user has pointed at another economy has nothing to be compared with."""
        plan, compared = self.run.plan(job.vintage), []
        for model, rule in self.config.comparisons.items():
            settings = self.config.models[model]
            covered = BANKS_ECONOMIES if rule.source == "nyfed_hlw" else ["US"]
            is_covered = FAMILIES[settings.family].economy(settings) in covered
            if is_covered and model in plan.feeds and plan.vintage.has(rule.source):
                compared.append(model)
        return compared

    @_per_job
    def comparisons(self, job: Any) -> dict[str, Any]:
        rules = self.config.comparisons
        return {model: rules[model].model_dump(mode="json") for model in self.compared_models()(job)}

    @_per_job
    def published_series(self, job: Any) -> list[Path]:
        names = dict.fromkeys(rule["source"] for rule in self.comparisons()(job).values())
        return _usable(map(self.run.plan(job.vintage).vintage.path, names))

    @_per_job
    def if_there(self, job: Any, name: str) -> list[Path]:
        vintage = self.run.plan(job.vintage).vintage
        return _usable([vintage.path(name)]) if vintage.has(name) else []

    @_per_job
    def has_previous(self, job: Any) -> bool:
        self.run.plan(job.vintage)
        return bool(self.run.previous)

    @_per_job
    def previous(self, job: Any) -> dict[str, Any] | None:
        """Where the previous results are, and the settings of their models."""
        now = self.models()(job)
        if not (previous := self.run.previous):
            return None
        if edition := previous.edition:
            entries = {
                name: edition.provenance["config"]["models"][name] for name in edition.provenance["models"]
            }
            settings = {name: entry for name, entry in entries.items() if entry["family"] in FAMILIES}
        else:
            both = filter(now.__contains__, self.run.plan(previous.name).feeds)
            settings = {name: self.config.models[name].model_dump(mode="json") for name in both}
        return {
            "name": previous.name,
            "edition": edition and str(edition.folder),
            "created": edition and edition.provenance["created"],
            "models": settings,
            "headline": edition.provenance["config"].get("headline", {}).get("models", []) if edition else [],
        }

    @_per_job
    def previous_results(self, job: Any) -> list[str]:
        """Those of a previous vintage with no edition, which are estimated in this run."""
        previous = self.previous()(job)
        return (
            _files(previous["name"], previous["models"], _RESULTS)
            if previous and not previous["edition"]
            else []
        )

    @_per_job
    def description(self, job: Any) -> dict[str, Any]:
        """What provenance.json says of the run. `today` and `latest` are replaced by what they stand for."""
        run, plan = self.run, self.run.plan(job.vintage)
        vintage = str(run.day or ("sample" if self.config.vintage == "sample" else run.folder))
        previous = run.previous
        return {
            "config": resolved(self.config)
            | {"vintage": vintage, "previous": previous and str(previous.folder)},
            "vintage": asdict(Imprint.of(plan.vintage, run.ledger.is_draft(job.vintage))),
            "left_out": plan.left_out,
            "previous_setting": self.config.previous,
            "previous_edition": previous and previous.edition and str(previous.edition.folder),
        }

    # For real time

    @_per_job
    def reports_real_time(self, job: Any) -> bool:
        feeds = self.run.plan(job.vintage).feeds
        return self.config.real_time.in_report and any(name in feeds for name in self.config.real_time.models)

    @_per_job
    def real_time_model(self, job: Any) -> list[str]:
        """The first of `real_time.models` that can run."""
        plan, wanted = self.run.plan(job.vintage), self.config.real_time.models
        if runnable := [model for model in wanted if model in plan.feeds]:
            return runnable[:1]
        raise InputError(f"real_time cannot run: it needs one of {'; '.join(map(plan.cause, wanted))}.")

    @_per_job
    def data_known_then(self, job: Any) -> list[str]:
        """The real-time data serve only a model of US GDP and core PCE prices."""
        inputs = self.config.models[self.real_time_model()(job)[0]].inputs
        is_usual = inputs.source == "workbook" or all(map(inputs.is_us_series, ("real_gdp", "price_index")))
        has_all = all(map(self.run.plan(job.vintage).vintage.has, REAL_TIME_DATA))
        files = _files(job.vintage, ["series"], [f"{name}.parquet" for name in REAL_TIME_DATA])
        return files if inputs.economy == "US" and is_usual and has_all else []


def _files(vintage: str, folders: Iterable[str], files: Iterable[str]) -> list[str]:
    return [f"results/{vintage}/{folder}/{file}" for folder in folders for file in files]


def _usable(paths: Iterable[Path]) -> list[Path]:
    """Snakemake would fail a job with an input that is dated in the future. Its record still has it."""
    return [path for path in paths if path.stat().st_mtime <= time.time()]
