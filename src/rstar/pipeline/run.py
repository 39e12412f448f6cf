"""One run of the workflow: its vintages, and all that the rules ask of it."""

import datetime as dt
import os
import time
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import IO, Any, ClassVar

from rstar.errors import InputError
from rstar.pipeline import cluster, editions, publishing, workspace
from rstar.pipeline.currency import Currency
from rstar.pipeline.graph import Graph
from rstar.pipeline.jobs import Job
from rstar.pipeline.perform import perform
from rstar.pipeline.previous import Previous, find_previous, previous_folder
from rstar.pipeline.records import Record, Task
from rstar.settings.config import Config
from rstar.sources import locate
from rstar.sources.manifest import Manifest
from rstar.sources.vintage import Vintage

STARTED = "RSTAR_STARTED"
"""Cluster jobs read the workflow again, perhaps after midnight, so they inherit the run's start."""
_START_UP = 3
"""The seconds that a new process spends on imports."""


class Run:
    current: ClassVar["Run | None"] = None
    """The run in this process, for the progress bar and the closing summary."""

    def __init__(
        self, config: Config, is_main: bool = True, await_download: Callable[[], object] = bool
    ) -> None:
        """`is_main` is false in a cluster job. `await_download` raises until the vintage has been sealed."""
        if is_main or STARTED not in os.environ:
            os.environ[STARTED] = f"{dt.datetime.now():%Y-%m-%d_%H%M%S}_{os.getpid()}"
        self.config, self.is_main, self.started = config, is_main, os.environ[STARTED]
        self.today = dt.date.fromisoformat(self.started[:10])
        self.day = locate.day_of(config.vintage, self.today)
        self.folder = locate.folder_of(config.vintage, self.today)
        self.name = self.folder.name
        self.previous_folder = previous_folder(config.previous, self.day, self.today)
        manifest = Manifest.load(self.folder) if self.day else None
        self.must_download = bool(is_main and self.day and not (manifest and manifest.finished))
        self._lock: IO[str] | None = None
        self._await_download = await_download
        further = {step: partial(needs, self) for step, needs in publishing.STEPS.items()}
        self.graph = Graph(config, self._open_vintage, further)
        self.currency = Currency(self.graph.producer, config.model_dump(mode="json"))
        self._reminders = workspace.Reminders(self.started)
        self.asked: set[str] = set()
        """The named targets."""
        self.work: dict[tuple[str, frozenset[tuple[str, str]]], float] = {}
        """The seconds that each job which is out of date should take, by its rule and wildcards."""
        Run.current = self

    def begin(self) -> None:
        """Take the working folder, and keep the finished results in it that this run might write over."""
        workspace.check_room(Path.cwd())
        self._lock = workspace.claim(Path.cwd())
        names = [self.name]
        # An edition of the previous vintage that has been deleted, beside others, is meant to be gone.
        if self.previous_folder and not editions.editions_of(self.previous_folder.name):
            names.append(self.previous_folder.name)
        for working in filter(None, map(editions.not_yet_kept, names)):
            editions.keep(working)

    @cached_property
    def previous(self) -> Previous | None:
        if not self.previous_folder:
            return None
        return find_previous(self.previous_folder, self.folder, self.graph.is_draft(self.name), self.today)

    def targets(self, target: str) -> list[str]:
        self.asked.add(target)
        files = publishing.targets(self, target)
        for path in files:
            self.graph.producer(Path(path))  # A model that cannot run is an error here.
        return files

    def inputs(
        self, rule: str, wildcards: Mapping[str, str], settled: Callable[[str], Any] = str
    ) -> list[Any]:
        """A job's input files, such that Snakemake, which goes by dates, runs it if it is out of date.

        `settled` hides the date of a file that is current. A job that is out of date gets a new file besides.
        """
        task = self.graph.task(rule, wildcards)
        paths = [path for path in task.inputs.values() if path.parent.name != "records"]
        if not self.is_main:
            return [str(path) for path in paths if not _is_postdated(path)]
        reminders = []
        if reason := self.currency.outdated(task):
            self.work[rule, frozenset(wildcards.items())] = self._seconds(rule, wildcards)
            paths += task.after
            reminders.append(self._reminders.give(reason, task.outputs))
            if (
                self.must_download
                and task.wildcards.get("reading")
                and task.wildcards["vintage"] == self.name
            ):
                reminders.append(f"logs/{self.name}/download/{self.started}.txt")
        coming = [path for path in paths if self._will_be_made(path)]
        there = [path for path in paths if path not in coming and not _is_postdated(path)]
        return [*map(str, coming), *map(settled, map(str, there)), *reminders]

    def download_reminder(self) -> str:
        """Input: has a download run even where the results that the unfinished vintage allows are current."""
        return self._reminders.give("the vintage is unfinished")

    def job(self, rule: str, wildcards: Mapping[str, str]) -> Job:
        task = self.graph.task(rule, wildcards)
        name = task.wildcards.get("vintage")
        return Job(task, self.config, self.graph.plan(name).vintage.folder if name else None)

    def perform(self, rule: str, wildcards: Mapping[str, str]) -> None:
        perform(self.job(rule, wildcards), apart=self.is_long(rule, wildcards) and self.is_main)

    def is_long(self, rule: str, wildcards: Mapping[str, str]) -> bool:
        """A long job gets a process of its own. The others take turns in Snakemake's, with its imports."""
        return self._seconds(rule, wildcards) > _START_UP

    def download(self, action: str, wildcards: Mapping[str, str], note: str, log: str) -> None:
        """A download's note is of one run's attempt, so nothing ever reads its record."""
        record = Path(note).with_suffix(".json")
        task = Task(
            action, f"rstar.steps.download:{action}", dict(wildcards), {}, (Path(note),), record, Path(log)
        )
        perform(Job(task, self.config, self.folder), apart=True)

    def minutes(self, rule: str, wildcards: Mapping[str, str]) -> int:
        """The run time to ask a cluster for: room for a slow node that must compile first."""
        return 5 + int(self._seconds(rule, wildcards) / 6)

    def has_made_its_targets(self) -> bool:
        """By the records as they are now. Snakemake also succeeds at a dry run, a listing or a clean-up."""
        now = Currency(self.graph.producer, self.currency.config) if self.work else self.currency
        files = [Path(file) for target in self.asked for file in publishing.targets(self, target)]
        return bool(self._lock and files) and not any(map(now.outdated, now.tasks_behind(files)))

    def keys_read(self, model: str) -> set[str]:
        tasks = self.currency.tasks_behind(map(Path, publishing.targets(self, model)))
        return {key for task in tasks if (record := Record.load(task.record)) for key in record.settings}

    def check_for_cluster(self, python: str) -> None:
        estimated = [self.previous.name] if self.previous and not self.previous.edition else []
        cluster.check(python, [self.name, *estimated])

    def _seconds(self, rule: str, wildcards: Mapping[str, str]) -> float:
        seconds = self.graph.steps[rule].seconds
        return seconds(self.config.models[wildcards["model"]]) if callable(seconds) else seconds

    def _will_be_made(self, path: Path) -> bool:
        task = self.graph.producer(path)
        return bool(task and (self.currency.outdated(task) or not path.exists()))

    def _open_vintage(self, name: str) -> Vintage:
        if name == self.name:
            if self.must_download:
                self._await_download()
            folder = self.folder
        elif self.previous_folder and name == self.previous_folder.name:
            folder = self.previous_folder
        else:
            raise InputError(f"This run is of the vintage {self.name}, not {name}. Name that with --vintage.")
        vintage = Vintage.open(folder)
        vintage.verify()
        return vintage


def _is_postdated(path: Path) -> bool:
    """A restored file can be dated in the future. Snakemake would fail a job that had it as an input."""
    return path.exists() and any(file.stat().st_mtime > time.time() for file in (path, *path.glob(".*")))
