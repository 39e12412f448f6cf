"""One run of the workflow: its vintages, what can be estimated from them, and which jobs are out of date."""

import datetime as dt
import os
import sys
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
from rstar.pipeline.previous import NoBaseline, Previous, find_previous, previous_folder
from rstar.pipeline.records import IN_VINTAGE, RecordStore, as_json, first_changed_key, script_name
from rstar.pipeline.runner import cluster, file_times, working_folder
from rstar.pipeline.runner.workers import WORKERS
from rstar.settings.config import with_defaults
from rstar.settings.economies import ECONOMIES

_WHOLE_RUN = (
    "logs/{}/publish/target_all.log",
    "logs/{}/publish/target_report.log",
    "results/{}/report.html",
    "results/{}/edition.json",
)
"""Asking for one of these files, or for the rule that makes it, makes a run a whole run."""
_MANY_JOBS = 50


class Run:
    current: ClassVar["Run | None"] = None
    """The run in this process, for the progress bar and the closing summary."""

    def __init__(
        self, config: Mapping[str, Any], snakemake: SnakemakeAdapter, await_download: Callable[[], object]
    ) -> None:
        """`await_download` raises until the vintage has been sealed."""
        os.environ.update(ONE_THREAD)
        if snakemake.is_main or STARTED not in os.environ:
            os.environ[STARTED] = snakemake.started
        self.config, self.snakemake, self.root = with_defaults(config), snakemake, snakemake.root
        if self.config.review.strict and snakemake.is_module:
            raise InputError(
                "review.strict cannot set the exit status when rstar runs inside another Snakefile. Read "
                "`status` in edition.json instead."
            )
        self.store, self.stamp = RecordStore(self.config, self.root), stamps.StampFile(self.root)
        today = self.store.today
        self.day = vintage_folders.day_of(self.config.vintage, today)
        self.folder = vintage_folders.folder_of(self.config.vintage, today)
        self.name = self.folder.name
        self.previous_folder = previous_folder(self.config.previous, self.day, today, self.root)
        manifest = Manifest.load(self.folder) if self.day else None
        may_download = snakemake.is_main and OFFLINE not in os.environ
        self.must_download = bool(may_download and self.day and not (manifest and manifest.finished))
        self._await_download, self._say_once = await_download, cache(say)
        self.plan, self.latest_observation = cache(self._plan), cache(self._latest_observation)
        self.seconds: dict[str, dict[Path, int]] = {}
        """By rule, how long each job of the graph should take."""
        self.out_of_date: dict[Path, int] = {}
        """The same for the jobs that are out of date."""
        self._python = sys.executable
        Run.current = self
        WORKERS.stop_on_interrupt()
        if snakemake.is_main:
            self._begin()

    @property
    def previous(self) -> Previous | None:
        return self.baseline if isinstance(self.baseline, Previous) else None

    @cached_property
    def baseline(self) -> Previous | NoBaseline | None:
        if not self.previous_folder:
            return None
        is_draft = self.store.is_draft(self.name)
        return find_previous(self.previous_folder, self.folder, is_draft, self.store.today, self.root)

    def rerun_if_stale(self, function: Callable[..., Any], wildcards: Any) -> list[str]:
        """The stamp that a job takes as its input `stale`. It is new if the job is out of date."""
        self.plan(wildcards.vintage)
        job = self.snakemake.job_spec(function, wildcards)
        record = self.store.record_of(job.log)
        if self.snakemake.is_main and record not in self.seconds.setdefault(job.rule, {}):
            self.seconds[job.rule][record] = max(1, job.seconds)
            if reason := self.store.stale_reason(record) or self._change_in_rule(job, record):
                self.out_of_date[record] = self.seconds[job.rule][record]
                self.stamp.mark_stale(record)
                self._explain(job, record, reason)
        stamp = stamps.stamp_for(self.store, record)
        return [str(stamps.FOLDER / stamp)] if stamp else []

    @cached_property
    def is_whole(self) -> bool:
        """Whether the targets need every model, so that the run is reviewed."""
        if not self.snakemake.is_main:
            return self.stamp.whole_run_marker.exists()
        return self.snakemake.may_ask_for([self.root / file.format(self.name) for file in _WHOLE_RUN])

    @property
    def has_many_jobs(self) -> bool:
        """Whether it pays to start workers for the short jobs, as in a whole run or a large grid."""
        return self.snakemake.is_main and (self.is_whole or len(self.out_of_date) > _MANY_JOBS)

    def includes(self, record: Path) -> bool:
        """Whether the job with this record is in this run's graph."""
        return any(record in jobs for jobs in self.seconds.values())

    def targets_done(self) -> set[str]:
        """The targets whose last job has passed in this run. A dry run or a listing succeeds with none."""
        logs = (self.root / "logs" / self.name / "publish").glob("target_*.log")
        return {log.stem.removeprefix("target_") for log in logs if self.stamp.name in log.read_text("utf-8")}

    def _prepare_cluster(self) -> None:
        """Snakemake chooses its executor after it has read the workflow, so this waits for the first plan."""
        vintages, before = [self.name], self.previous_folder
        # A previous vintage without an edition is estimated in this run too.
        if before and not (before / editions.CONTENTS).exists() and not self._has_editions(before):
            vintages.append(before.name)
        cluster.check(self._python, vintages)
        if self.is_whole:
            self.stamp.whole_run_marker.touch()
        # A local run has no use for the executor, or for the time that it takes to import.
        from rstar.pipeline.adapter import slurm

        slurm.install(self.root / "logs", self.stamp.path.stat().st_mtime)

    def _begin(self) -> None:
        """Lock the working folder, and keep the finished results in it that this run might write over."""
        if self.snakemake.is_dry:
            self.stamp.write(is_kept=False)
            return
        # The workers of an earlier run in this process have that run's folder and environment.
        WORKERS.shutdown()
        working_folder.check_disk_space(Path.cwd())
        working_folder.lock_until_exit(Path.cwd())
        self.stamp.write(is_kept=True)
        names = [self.name]
        # If the previous vintage has other editions, that of its working copy was deleted on purpose.
        if self.previous_folder and not self._has_editions(self.previous_folder):
            names.append(self.previous_folder.name)
        for name in names:
            if working := editions.not_yet_kept(name, self.root):
                editions.keep(working)
        for folder in filter(None, (self.folder, self.previous_folder)):
            if folder.name in names and folder.is_dir():
                file_times.restore_order(self.store, folder.name, self.stamp.path)
        if cluster.NEEDS_QUOTING.search(sys.executable):
            avoid_spaces_in_python()

    def _has_editions(self, vintage: Path) -> bool:
        return bool(editions.editions_of(vintage.name, self.root))

    def _change_in_rule(self, job: JobSpec, path: Path) -> str | None:
        """What a record cannot know: that its rule now has other files, other params or another script."""
        record, vintage = self.store.load(path), self.store.vintage_of(path)
        assert record
        for file, is_temporary in job.outputs.items():
            if self.store.name(file, vintage) not in record.outputs or not (is_temporary or file.exists()):
                return f"{file} is missing"
        inputs = [self.store.name(file, vintage) for file in job.inputs]
        if added := [name for name in inputs if name not in record.inputs | record.also_read]:
            return f"it now reads {added[0].removeprefix(IN_VINTAGE)}"
        if dropped := [name for name in record.inputs if name.startswith("results/") and name not in inputs]:
            return f"it no longer reads {dropped[0]}"
        if name := first_changed_key(record.params, as_json(job.params)):
            return f"{name} has changed"
        return "it has another script" if record.script != script_name(job.script) else None

    def _explain(self, job: JobSpec, path: Path, reason: str) -> None:
        """Say why a job that has run before must run again."""
        record, output = self.store.load(path), next(iter(job.outputs))
        if not (record or output.exists()):
            return
        if self.snakemake.only_touches:
            raise InputError(
                f"{output} is out of date: {reason}. --touch cannot fix that, because rstar judges a result "
                "by the data, settings and code that it was made from, and not by the file's date. Run "
                "without --touch."
            )
        if record and record.version != __version__:
            self._say_once(
                f"Results of rstar {record.version} are computed again, since this is {__version__}."
            )
        elif QUIET not in os.environ:
            say(f"{output} is out of date: {reason}.")

    def _plan(self, name: str) -> Plan:
        if name == ECONOMIES and self.config.economies.tables:
            if self.snakemake.is_main and not self.snakemake.is_dry:
                file_times.restore_order(self.store, name, self.stamp.path)
        elif name not in (self.name, self.previous_folder and self.previous_folder.name):
            raise InputError(
                f"This run is of the vintage {self.name}, not {name}. Choose that vintage with --vintage."
            )
        if self.snakemake.is_main and not self.snakemake.is_local:
            self._prepare_cluster()
        if name == self.name and self.must_download:
            self._await_download()
            # What was seen of the unfinished vintage is out of date.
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
