"""One run of the workflow: its vintages, what can be estimated from them, and which jobs are out of date."""

import atexit
import datetime as dt
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, ClassVar

from rstar import __version__
from rstar.core.errors import InputError
from rstar.data.sources import vintage_folders
from rstar.data.sources.manifest import Manifest
from rstar.pipeline import OFFLINE, ONE_THREAD, QUIET, STARTED, editions, stamps
from rstar.pipeline.adapter.scripts import avoid_spaces_in_python
from rstar.pipeline.adapter.workflow import JobSpec, SnakemakeAdapter
from rstar.pipeline.plan import Plan
from rstar.pipeline.previous import PassedOver, Previous, find_previous, previous_folder
from rstar.pipeline.records import IN_VINTAGE, RecordStore, differing, plain, script_name
from rstar.pipeline.runner import cluster, file_times, working_folder
from rstar.pipeline.runner.workers import WORKERS
from rstar.settings.config import with_defaults
from rstar.settings.economies import ECONOMIES

_WHOLE = Path("the whole run")
"""An entry in the stamp's list, from which cluster jobs learn of it."""


class Run:
    current: ClassVar["Run | None"] = None
    """The run in this process, for the progress bar and the closing summary."""

    def __init__(
        self, config: Mapping[str, Any], host: SnakemakeAdapter, await_download: Callable[[], object]
    ) -> None:
        """`await_download` raises until the vintage has been sealed."""
        os.environ.update(ONE_THREAD)
        if host.is_main or STARTED not in os.environ:
            os.environ[STARTED] = host.started
        self.config, self.host, self.root = with_defaults(config), host, host.root
        if self.config.review.strict and host.is_module:
            raise InputError(
                "review.strict cannot set another Snakefile's exit status. Read edition.json's status."
            )
        self.store, self.stamp = RecordStore(self.config, self.root), stamps.StampFile(self.root)
        today = self.store.today
        self.day = vintage_folders.day_of(self.config.vintage, today)
        self.folder = vintage_folders.folder_of(self.config.vintage, today)
        self.name = self.folder.name
        self.previous_folder = previous_folder(self.config.previous, self.day, today, self.root)
        manifest = Manifest.load(self.folder) if self.day else None
        may_download = host.is_main and OFFLINE not in os.environ
        self.must_download = bool(may_download and self.day and not (manifest and manifest.finished))
        self._await_download, self._said = await_download, cache(say)
        self.plan, self.latest_observation = cache(self._plan), cache(self._latest_observation)
        self.seconds: dict[str, dict[Path, int]] = {}
        """By rule, how long each job of the graph should take."""
        self.out_of_date: dict[Path, int] = {}
        """The same for the jobs that were given the stamp."""
        self._python = sys.executable
        Run.current = self
        if host.is_main:
            self._begin()

    @property
    def previous(self) -> Previous | None:
        return self.baseline if isinstance(self.baseline, Previous) else None

    @cached_property
    def baseline(self) -> Previous | PassedOver | None:
        if not self.previous_folder:
            return None
        is_draft = self.store.is_draft(self.name)
        return find_previous(self.previous_folder, self.folder, is_draft, self.store.today, self.root)

    def rerun_if_stale(self, check: Callable[..., Any], wildcards: Any) -> list[str]:
        """The stamp that a job takes as its input `check`. It is new if the job is out of date."""
        self.plan(wildcards.vintage)
        task = self.host.task(check, wildcards)
        record = self.store.record_of(task.log)
        if self.host.is_main and record not in self.seconds.setdefault(task.rule, {}):
            self.seconds[task.rule][record] = max(1, task.seconds)
            if reason := self.store.stale_reason(record) or self._change_in_rule(task, record):
                self.out_of_date[record] = self.seconds[task.rule][record]
                self.stamp.give(record)
                self._explain(task, record, reason)
        stamp = stamps.stamp_for(self.store, record)
        return [str(stamps.FOLDER / stamp)] if stamp else []

    @property
    def is_whole(self) -> bool:
        """Whether all models are asked for, and so reviewed."""
        return _WHOLE in self.stamp.given()

    def make_whole(self) -> None:
        if self.host.is_main:
            self.stamp.give(_WHOLE)

    def targets_done(self) -> set[str]:
        """Those whose check has passed in this run. Snakemake also succeeds at a dry run or a listing."""
        logs = (self.root / "logs" / self.name / "publish").glob("target_*.log")
        return {log.stem.removeprefix("target_") for log in logs if self.stamp.name in log.read_text("utf-8")}

    def _prepare_cluster(self) -> None:
        """Snakemake chooses its executor after it has read the workflow, so this waits for the first plan."""
        before = self.previous_folder
        is_kept = before and (
            (before / editions.CONTENTS).exists() or editions.editions_of(before.name, self.root)
        )
        cluster.check(self._python, [self.name, *([before.name] if before and not is_kept else [])])
        # A local run has no use for the executor, or for the time that it takes to import.
        from rstar.pipeline.adapter import slurm

        slurm.install(self.root / "logs", self.stamp.path.stat().st_mtime)

    def _begin(self) -> None:
        """Take the working folder, and keep the finished results in it that this run might write over."""
        if self.host.is_dry:
            self.stamp.write(is_kept=False)
            return
        # Those of an earlier run in this process have its folder and its environment.
        WORKERS.dismiss()
        working_folder.check_room(Path.cwd())
        working_folder.hold(Path.cwd())
        self.stamp.write(is_kept=True)
        names = [self.name]
        # An edition of the previous vintage that has been deleted, beside others, is meant to be gone.
        if self.previous_folder and not editions.editions_of(self.previous_folder.name, self.root):
            names.append(self.previous_folder.name)
        for name in names:
            if working := editions.not_yet_kept(name, self.root):
                editions.keep(working)
        for folder in filter(None, (self.folder, self.previous_folder)):
            if folder.name in names and folder.is_dir():
                file_times.put_in_order(self.store, folder.name, self.stamp.path)
        if re.search(r"[^\w@%+=:,./-]", sys.executable):
            atexit.register(shutil.rmtree, scratch := tempfile.mkdtemp(prefix="rstar-"))
            avoid_spaces_in_python(Path(scratch))

    def _change_in_rule(self, task: JobSpec, path: Path) -> str | None:
        """What a record cannot know: that its rule now has other files, other params or another script."""
        record, vintage = self.store.load(path), self.store.vintage_of(path)
        assert record
        for file, is_temporary in task.outputs.items():
            if self.store.name(file, vintage) not in record.outputs or not (is_temporary or file.exists()):
                return f"{file} is missing"
        inputs = [self.store.name(file, vintage) for file in task.inputs]
        if added := [name for name in inputs if name not in record.inputs | record.also_read]:
            return f"it now reads {added[0].removeprefix(IN_VINTAGE)}"
        if dropped := [name for name in record.inputs if name.startswith("results/") and name not in inputs]:
            return f"it no longer reads {dropped[0]}"
        if name := differing(record.params, plain(task.params)):
            return f"{name} has changed"
        return "it has another script" if record.script != script_name(task.script) else None

    def _explain(self, task: JobSpec, path: Path, reason: str) -> None:
        record, output = self.store.load(path), next(iter(task.outputs))
        if not (record or output.exists()):
            return
        if self.host.only_touches:
            raise InputError(
                f"{output} is out of date: {reason}. --touch cannot mend that, since a result is current by "
                "its record and not by its date. Run without --touch."
            )
        if record and record.version != __version__:
            self._said(f"Results of rstar {record.version} are computed again, since this is {__version__}.")
        elif QUIET not in os.environ:
            say(f"{output} is out of date: {reason}.")

    def _plan(self, name: str) -> Plan:
        if name == ECONOMIES and self.config.economies.tables:
            if self.host.is_main and not self.host.is_dry:
                file_times.put_in_order(self.store, name, self.stamp.path)
        elif name not in (self.name, self.previous_folder and self.previous_folder.name):
            raise InputError(f"This run is of the vintage {self.name}, not {name}. Name that with --vintage.")
        if self.host.is_main and not self.host.is_local:
            self._prepare_cluster()
        if name == self.name and self.must_download:
            self._await_download()
            # What was seen of the unfinished vintage no longer holds.
            self.store = RecordStore(self.config, self.root)
        vintage = self.store.vintage(name)
        vintage.verify()
        return Plan(vintage, self.config.whole_run, on_request=self.config.models)

    def _latest_observation(self, name: str) -> dt.date | None:
        # Only a folder with no date in its name or description makes the planning import pandas.
        from rstar.data.sources.readers.series import as_of

        return as_of(self.plan(name).vintage)


def say(line: str) -> None:
    print(line, file=sys.stderr)
