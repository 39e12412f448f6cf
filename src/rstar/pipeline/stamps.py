"""Snakemake goes by dates, and the records by content. A stamp is the new file that makes it rerun a job."""

import atexit
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from rstar.errors import InputError
from rstar.pipeline import STARTED
from rstar.pipeline.records import RUN_AGAIN, Ledger, Record
from rstar.storage import write_text

FOLDER = Path(".snakemake", "stamps")
UNREAD = ("check", "after")
"""The names of the inputs that decide whether and when a job runs, and cannot change its result."""


class Stamp:
    """This run's. Beside it is the list of the jobs that were given it, which the jobs read too."""

    def __init__(self, root: Path) -> None:
        self.name = os.environ.get(STARTED, "none")
        self.file, self.path = str(FOLDER / self.name), root / FOLDER / self.name
        """As a rule names it, and as it is below a module's prefix."""
        self._list = self.path.with_suffix(".txt")

    def write(self, is_kept: bool) -> None:
        """Before the graph is built, and with a value of its own, or Snakemake would not see it."""
        if not self.path.exists():
            write_text(self.name, self.path)
            atexit.register(_tidy, self.path.absolute(), self._list.absolute(), is_kept)

    def give(self, record: Path) -> None:
        with self._list.open("a", encoding="utf-8") as file:
            print(record, file=file)

    def given(self) -> set[Path]:
        with suppress(FileNotFoundError):
            return set(map(Path, self._list.read_text(encoding="utf-8").splitlines()))
        return set()

    def require_remade(self, records: Mapping[Path, Record]) -> None:
        """Snakemake can be told to leave out a job that was given the stamp."""
        for path in self.given() & records.keys():
            if records[path].stamp != self.name:
                output = next(iter(records[path].outputs))
                raise InputError(f"{output} is out of date, and was not made again. {RUN_AGAIN}")


def stamp_for(ledger: Ledger, record: Path) -> str:
    """The name of a job's stamp: this run's if it is out of date, or else the one that it last ran with.

    Snakemake takes any change in a job's set of inputs for a change in the job.
    """
    if record in (stamp := Stamp(ledger.root)).given():
        return stamp.name
    last = ledger.load(record)
    return last.stamp if last and last.stamp and (ledger.root / FOLDER / last.stamp).is_file() else ""


def put_dates_in_order(ledger: Ledger, vintages: Iterable[str]) -> None:
    """Copying and restoring shuffle dates. Mend those that would make Snakemake rerun a job that is current.

    Every result stays older than the stamp, so this cannot hide one that is out of date.
    """
    latest = Stamp(ledger.root).path.stat().st_mtime_ns - 1
    jobs = []
    for vintage in vintages:
        for folder in ("results", "logs"):
            for path in (ledger.root / folder / vintage).rglob("*"):
                if _date(path) > latest:
                    _set_date(path, latest - 10**10)
        for path in set(ledger.producers(vintage).values()):
            if (record := ledger.load(path)) and not ledger.fault(path):
                benchmark = ledger.root / "logs" / vintage / path.parents[1].name / f"{path.stem}.tsv"
                outputs = [*(ledger.root / name for name in record.outputs), benchmark]
                jobs.append(
                    (record.made, path, [ledger.file(name, vintage) for name in record.inputs], outputs)
                )
    for marker in (ledger.root / "results/.compiled").glob("*"):
        _set_date(marker, 1)

    # A job is dated like its newest input or output. That stands for its temporary outputs too.
    dates: dict[Path, int] = {}
    has_moved = True
    while has_moved:
        has_moved = False
        for _, _, inputs, outputs in sorted(jobs):
            needed = min(latest, max((dates.get(path) or _date(path) for path in inputs), default=0))
            for path in outputs:
                if 0 < _date(path) < needed:
                    has_moved |= _set_date(path, needed)
            dates |= dict.fromkeys(outputs, max(needed, *map(_date, outputs)))


def _dated(path: Path) -> Path:
    """Snakemake dates a folder by a file in it."""
    inside = path / ".snakemake_timestamp"
    return inside if inside.exists() else path


def _date(path: Path) -> int:
    return _dated(path).stat().st_mtime_ns if path.exists() else 0


def _set_date(path: Path, date: int) -> bool:
    """Whether it took. Another user's file is left, and its job is at worst run again."""
    before = _date(path)
    with suppress(OSError):
        os.utime(_dated(path), ns=(date, date))
    return _date(path) != before


def _tidy(stamp: Path, given: Path, is_kept: bool) -> None:
    if not (is_kept and given.exists()):
        stamp.unlink(missing_ok=True)
    given.unlink(missing_ok=True)
