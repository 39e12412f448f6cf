"""Stamp files. Snakemake compares modification times, so a stale job gets a new file as an input."""

import atexit
import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.storage import write_text
from rstar.pipeline import STARTED
from rstar.pipeline.records import RUN_AGAIN, JobRecord, RecordStore

FOLDER = Path(".snakemake", "stamps")
SCHEDULING_INPUTS = ("stale", "after")
"""The names of the inputs that decide whether and when a job runs, and cannot change its result."""


class StampFile:
    """This run's stamp. Beside it is the list of the stale jobs' records, which the jobs read too."""

    def __init__(self, root: Path) -> None:
        self.name = os.environ.get(STARTED, "none")
        self.file = str(FOLDER / self.name)
        """Its name in a rule, to which Snakemake adds a module's prefix."""
        self.path = root / self.file
        self._list = self.path.with_suffix(".txt")
        self.whole_run_marker = self.path.with_suffix(".whole")
        """It tells cluster jobs, which do not know the run's targets, that this is a whole run."""

    def write(self, is_kept: bool) -> None:
        """Call this before Snakemake builds its graph, or it would not see the file.

        If `is_kept` and some job is stale, the file outlasts the run, because it stays that job's input.
        """
        if not self.path.exists():
            write_text(self.name, self.path)
            atexit.register(_tidy, self.path.absolute(), is_kept)

    def mark_stale(self, record: Path) -> None:
        with self._list.open("a", encoding="utf-8") as file:
            print(record, file=file)

    def is_stale(self, record: Path) -> bool:
        """Every job asks, so the list is searched as text, which stays quick with thousands of jobs."""
        with suppress(FileNotFoundError):
            return f"\n{record}\n" in "\n" + self._list.read_text(encoding="utf-8")
        return False

    def require_remade(self, records: Mapping[Path, JobRecord]) -> None:
        """Fail if a stale job was not run again. Some of Snakemake's options leave such jobs out."""
        for path, record in records.items():
            if record.stamp != self.name and self.is_stale(path):
                output = next(iter(record.outputs))
                raise InputError(f"{output} is out of date, and was not made again. {RUN_AGAIN}")


def stamp_for(store: RecordStore, record: Path) -> str:
    """The name of a job's stamp: this run's if it is out of date, or else the one that it last ran with.

    Snakemake takes any change in a job's set of inputs for a change in the job.
    """
    if (stamp := StampFile(store.root)).is_stale(record):
        return stamp.name
    last = store.load(record)
    return last.stamp if last and last.stamp and (store.root / FOLDER / last.stamp).is_file() else ""


def _tidy(stamp: Path, is_kept: bool) -> None:
    if not (is_kept and stamp.with_suffix(".txt").exists()):
        stamp.unlink(missing_ok=True)
    for suffix in (".txt", ".whole"):
        stamp.with_suffix(suffix).unlink(missing_ok=True)
