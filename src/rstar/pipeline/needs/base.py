"""What every rule's needs are made from: the plan, the models that can run, and their results."""

import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Concatenate, ParamSpec

from rstar.core.errors import InputError
from rstar.pipeline.adapter.scripts import START_UP
from rstar.pipeline.runner.messages import clear_errors
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES

RESULTS = ("inputs.parquet", "estimates.parquet", "diagnostics.json")

P = ParamSpec("P")
OfJob = Callable[[Any], Any]


def per_job(method: Callable[Concatenate[Any, Any, P], Any]) -> Callable[Concatenate[Any, P], OfJob]:
    def given(self: Any, /, *arguments: P.args, **options: P.kwargs) -> OfJob:
        def of_job(wildcards: Any) -> Any:
            with clear_errors():
                return method(self, wildcards, *arguments, **options)

        return of_job

    return given


class BaseNeeds:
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
            "main_process_slot": lambda wildcards: int(expected(wildcards) <= START_UP),
        }

    @per_job
    def results(self, job: Any, of: OfJob | None = None, files: Iterable[str] = RESULTS) -> list[str]:
        """The inputs, estimates and diagnostics of every model that can run, or of those that `of` gives."""
        return in_results(job.vintage, (of or self.models())(job), files)

    @per_job
    def models(self, job: Any) -> list[str]:
        return self.run.plan(job.vintage).runnable()


def in_results(vintage: str, folders: Iterable[str], files: Iterable[str]) -> list[str]:
    return [f"results/{vintage}/{folder}/{file}" for folder in folders for file in files]


def usable(paths: Iterable[Path]) -> list[Path]:
    """Snakemake would fail a job with an input that is dated in the future. Its record still has it."""
    return [path for path in paths if path.stat().st_mtime <= time.time()]
