"""What several rule files ask for: a model's sources, the models' results and a job's resources."""

import re
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.core.paths import SNAKEMAKE_SYNTAX
from rstar.data.sources.catalog import SOURCES
from rstar.pipeline.adapter.scripts import START_UP
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES

Wildcards = Any
MODEL_RESULTS = ("inputs.parquet", "estimates.parquet", "diagnostics.json")

REAL_TIME_DATA = ("realtime_gdp", "realtime_core_prices", "realtime_prices")
_OTHER_SERIES = [name for name, entry in SOURCES.items() if entry.frequency and name.islower()]
READINGS = {
    "series": "|".join(["[A-Z0-9][A-Z0-9_]*", *_OTHER_SERIES]),
    "oxcgrt": r"oxcgrt(?:\.[A-Z]+)?",
    "nyfed": r"nyfed_lw|nyfed_hlw\.[A-Z]+",
    "frbus": "frbus_data",
    "real_time_data": "|".join(REAL_TIME_DATA),
}
"""The sources that a rule of read.smk turns into parquet. The others are read by the jobs that use them."""


def model_pattern(run: Run, *families: str) -> str:
    """A regular expression for the names of these families' models."""
    if unknown := set(families) - set(FAMILIES):
        raise InputError(f"There is no family {min(unknown)} in settings/families/__init__.py.")
    return "|".join(name for name, model in run.config.models.items() if model.family in families) or "(?!)"


def job_resources(run: Run, seconds: float | Callable[[Any], float]) -> dict[str, Any]:
    """The resources of a job that may be long, from its seconds or a function of its model's settings."""

    def expected(wildcards: Wildcards) -> int:
        return round(seconds(run.config.models[wildcards.model]) if callable(seconds) else seconds)

    return timed_resources(expected)


def timed_resources(expected: Callable[[Wildcards], int]) -> dict[str, Any]:
    """The resources of a job, from a function that gives its seconds."""
    return {
        "seconds": expected,
        # This leaves time for a slow node that must compile first.
        "runtime": lambda wildcards, attempt: attempt * (5 + expected(wildcards) // 6),
        "main_process_slot": lambda wildcards: int(expected(wildcards) <= START_UP),
    }


def model_sources(run: Run, wildcards: Wildcards, *only: str, but: str = "") -> list[str | Path]:
    """The files of those of the model's sources that the vintage has."""
    available = run.plan(wildcards.vintage).dependencies_of(wildcards.model).sources
    names = [name for name in available if name != but and (name in only or not only)]
    return source_files(run, wildcards, list(map(run.config.models[wildcards.model].reading, names)))


def source_files(run: Run, wildcards: Wildcards, names: Sequence[str]) -> list[str | Path]:
    """Each source's parquet file if a rule makes one, or else the publisher's own file."""
    converted = [name for name in names if re.fullmatch("|".join(READINGS.values()), name)]
    others = (run.plan(wildcards.vintage).vintage.path(name) for name in names if name not in converted)
    parquet = result_paths(wildcards.vintage, ["series"], [f"{name}.parquet" for name in converted])
    return [*parquet, *usable_as_inputs(others)]


def has_source(run: Run, wildcards: Wildcards, name: str) -> bool:
    return name in run.plan(wildcards.vintage).dependencies_of(wildcards.model).sources


def optional_sources(run: Run, wildcards: Wildcards, *names: str) -> list[Path]:
    """The files that the vintage has of these sources. The job goes on without the others."""
    vintage = run.plan(wildcards.vintage).vintage
    return usable_as_inputs(vintage.folder / vintage.file(name) for name in names if vintage.has(name))


def required_file(setting: str, name: str | None) -> list[Path]:
    """The user's file that a setting names, if it names one."""
    if name and not Path(name).is_file():
        raise InputError(f"{setting}: there is no file {Path(name).absolute()}.")
    return usable_as_inputs([Path(name).absolute()] if name else [])


def runnable_models(run: Run, wildcards: Wildcards) -> list[str]:
    return run.plan(wildcards.vintage).runnable()


def model_results(
    run: Run,
    wildcards: Wildcards,
    of: Callable[[Run, Wildcards], list[str]] = runnable_models,
    files: Iterable[str] = MODEL_RESULTS,
) -> list[str]:
    """The inputs, estimates and diagnostics of the models that `of` gives."""
    return result_paths(wildcards.vintage, of(run, wildcards), files)


def upstream_results(run: Run, wildcards: Wildcards, file: str) -> list[str]:
    """That file of each model whose results this model takes."""
    models = run.plan(wildcards.vintage).dependencies_of(wildcards.model).models
    return result_paths(wildcards.vintage, models, [file])


def findings_file(run: Run, wildcards: Wildcards) -> list[str]:
    """The review's findings, if the review can hold this run: it is a whole run, and not a draft."""
    vintage = run.plan(wildcards.vintage).vintage.folder.name
    can_be_held = run.is_whole and vintage == run.name and not run.store.is_draft(vintage)
    return [f"results/{vintage}/findings.parquet"] if can_be_held else []


def result_paths(vintage: str, folders: Iterable[str], files: Iterable[str]) -> list[str]:
    return [f"results/{vintage}/{folder}/{file}" for folder in folders for file in files]


def usable_as_inputs(paths: Iterable[Path]) -> list[Path]:
    """Snakemake fails on an input that is dated in the future, or whose path looks like its own syntax.

    Such a file is left out. The job's record still lists it, so a change in it is still noticed.
    """
    plain = (path for path in paths if not SNAKEMAKE_SYNTAX.search(str(path)))
    return [path for path in plain if path.stat().st_mtime <= time.time()]
