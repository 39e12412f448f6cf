"""From a file to the task that makes it, and from a task to the files that it needs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from rstar.errors import InputError
from rstar.families import FAMILIES
from rstar.families.declaration import Step
from rstar.pipeline.plan import Plan
from rstar.pipeline.records import IN_VINTAGE, Task
from rstar.settings.config import Config
from rstar.sources.catalog import SITES, SOURCES, source
from rstar.sources.vintage import Vintage

Needs = tuple[Iterable[str | Path], Mapping[str, Any]]
"""A task's input files, and its facts."""

_PLAIN_SERIES = [
    "[A-Z0-9][A-Z0-9_]*",
    *(name for name, entry in SOURCES.items() if entry.frequency and name.islower()),
]
REAL_TIME_DATA = ("realtime_gdp", "realtime_core_prices", "realtime_prices")
READINGS = {
    Step(
        f"read_{kind}",
        "rstar.steps.sources:read_source",
        folder="results/{vintage}/series",
        log="{reading}",
        writes=("{reading}.parquet",),
        priority=2,
        is_local=True,
    ): pattern
    for kind, pattern in {
        "series": "|".join(_PLAIN_SERIES),
        "oxcgrt": r"oxcgrt(?:\.[A-Z]+)?",
        "nyfed": r"nyfed_lw|nyfed_hlw\.[A-Z]+",
        "frbus": "frbus_data",
        "real_time_data": "|".join(REAL_TIME_DATA),
    }.items()
}
"""The steps that turn a publisher's file into parquet, and what each reads. Other sources stay files."""


class Graph:
    def __init__(
        self,
        config: Config,
        open_vintage: Callable[[str], Vintage],
        further: Mapping[Step, Callable[[str], Needs]],
    ) -> None:
        """`further` has the steps that span the models, each with what it needs for a vintage's name."""
        self.config, self._open_vintage, self._further = config, open_vintage, further
        own = (step for family in FAMILIES.values() for step in family.steps)
        self.steps = {step.rule: step for step in (*READINGS, *own, *further)}
        if taken := set(config.models) & {
            *self.steps,
            "seal_vintage",
            *(f"download_{site}" for site in SITES),
        }:
            raise InputError(f"models.{min(taken)}: a rule of the workflow has that name, so choose another.")
        self._plans: dict[str, Plan] = {}
        self._tasks: dict[str, Task] = {}
        self._producers: dict[Path, Task | None] = {}

    def plan(self, vintage: str) -> Plan:
        if vintage not in self._plans:
            self._plans[vintage] = Plan(self._open_vintage(vintage), self.config.models)
        return self._plans[vintage]

    def is_draft(self, vintage: str) -> bool:
        return self.config.draft or self.plan(vintage).vintage.is_sample

    def constraints(self, step: Step) -> dict[str, str]:
        """The pattern of each of the step's wildcards."""
        models = [name for name, model in self.config.models.items() if step in FAMILIES[model.family].steps]
        known = {"vintage": "[^/]+", "model": "|".join(models) or "(?!)", "reading": READINGS.get(step, "")}
        return {name: known.get(name, r"\d+") for name in re.findall(r"{(\w+)}", step.outputs[0])}

    def section(self, step: Step) -> str:
        return next((family.section for family in FAMILIES.values() if step in family.steps), "Summary")

    def producer(self, path: Path) -> Task | None:
        if path not in self._producers:
            matches = ((step, pattern.fullmatch(str(path))) for step, pattern in self._patterns)
            tasks = (self.task(step.rule, match.groupdict()) for step, match in matches if match)
            self._producers[path] = next(tasks, None)
        return self._producers[path]

    def task(self, rule: str, wildcards: Mapping[str, str]) -> Task:
        """It is an error if the vintage lacks what the task needs."""
        step = self.steps[rule]
        if (record := step.record_file.format_map(wildcards)) not in self._tasks:
            self._tasks[record] = self._wire(step, dict(wildcards))
        return self._tasks[record]

    def results(self, vintage: str, models: Iterable[str]) -> list[str]:
        """The files of these models that the report reads."""
        return [
            f"results/{vintage}/{model}/{file}"
            for model in models
            for file in FAMILIES[self.config.models[model].family].results
        ]

    @cached_property
    def _patterns(self) -> list[tuple[Step, re.Pattern[str]]]:
        patterns = []
        for step in self.steps.values():
            groups = {name: f"(?P<{name}>{pattern})" for name, pattern in self.constraints(step).items()}
            patterns += [
                (step, re.compile(path.replace(".", r"\.").format_map(groups))) for path in step.outputs
            ]
        return patterns

    def _wire(self, step: Step, wildcards: dict[str, str]) -> Task:
        name, model = wildcards.get("vintage"), wildcards.get("model")
        inputs, facts = {}, {}
        if name:
            vintage = self.plan(name).vintage
            if step in self._further:
                files, own = self._further[step](name)
            elif model:
                files, own = self._of_model(step, name, model)
            else:
                files, own = _of_reading(vintage, wildcards["reading"].partition(".")[0])
            inputs = {_input_name(Path(file), vintage): Path(file) for file in files}
            facts = {"draft": self.is_draft(name), "sample": vintage.is_sample, **own}
        return Task(
            rule=step.rule,
            action=step.action,
            wildcards=wildcards,
            inputs=inputs,
            outputs=tuple(Path(output.format_map(wildcards)) for output in step.outputs),
            record=Path(step.record_file.format_map(wildcards)),
            log=Path(step.log_file.format_map(wildcards)),
            facts=facts,
            after=tuple(map(Path, step.after(self.config.models[model]))) if step.after and model else (),
            is_temporary=step.is_temporary,
        )

    def _of_model(self, step: Step, name: str, model: str) -> Needs:
        plan, settings = self.plan(name), self.config.models[model]
        feed, family, vintage = plan.feed(model), FAMILIES[settings.family], plan.vintage

        def has_source_for(file: str) -> bool:
            (maker,) = (other for other in family.steps if file in other.writes)
            return bool(maker.sources and list(maker.sources(settings, feed.sources)))

        reads = step.reads(settings) if callable(step.reads) else step.reads
        files: list[str | Path] = [
            f"results/{name}/{model}/{file.rstrip('?')}"
            for file in reads
            if not file.endswith("?") or has_source_for(file[:-1])
        ]
        files += [f"results/{name}/{other}/{file}" for other in feed.models for file in step.from_models]
        facts: dict[str, Any] = {"models": feed.models} if feed.models else {}
        if step.sources:
            files += [_stored(vintage, reading) for reading in step.sources(settings, feed.sources)]
            files += [_own_file(model, key, path) for key, path in family.own_files(settings).items() if path]
            named = (*settings.needs(), *settings.needs_instead(), *settings.uses())
            facts |= {each: vintage.described(each) for each in named}
        return files, facts


def _stored(vintage: Vintage, reading: str) -> str | Path:
    """The parquet file of a reading, or the publisher's own where no step reads it."""
    if any(re.fullmatch(pattern, reading) for pattern in READINGS.values()):
        return f"results/{vintage.name}/series/{reading}.parquet"
    return vintage.path(reading)


def _of_reading(vintage: Vintage, name: str) -> Needs:
    names = [name, *(["bea_register"] if source(name).site == "bea" else [])]
    facts = {each: vintage.described(each) for each in names}
    if source(name).stale_after is not None and not vintage.is_sample:
        facts["the vintage's date"] = str(vintage.date or _latest_observation(vintage))
    return [vintage.path(each) for each in names if each == name or vintage.has(each)], facts


def _latest_observation(vintage: Vintage) -> object:
    # Only a folder with no date in its name or description makes the planning import pandas.
    from rstar.sources.series import as_of

    return as_of(vintage)


def _own_file(model: str, key: str, path: str) -> Path:
    if not Path(path).is_file():
        raise InputError(f"models.{model}.{key}: there is no file {Path(path).absolute()}.")
    return Path(path).absolute()


def _input_name(path: Path, vintage: Vintage) -> str:
    inside = path.is_absolute() and path.is_relative_to(vintage.folder)
    return f"{IN_VINTAGE}{path.relative_to(vintage.folder)}" if inside else str(path)
