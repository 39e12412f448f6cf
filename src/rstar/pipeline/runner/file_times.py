"""Copying a folder shuffles its modification times, and Snakemake would then rerun jobs that are current."""

import os
from contextlib import suppress
from pathlib import Path

from rstar.pipeline.records import RecordStore


def restore_order(store: RecordStore, vintage: str, stamp: Path) -> None:
    """Date each current job's outputs no earlier than its inputs.

    Every result ends up older than the stamp, so this cannot hide one that is out of date.
    """
    latest = _date(stamp) - 1
    for folder in ("results", "logs"):
        for path in (store.root / folder / vintage).rglob("*"):
            if _date(path) > latest:
                _set_date(path, latest - 10**10)

    jobs = []
    for path in set(store.producers(vintage).values()):
        if (record := store.load(path)) and not store.stale_reason(path):
            inputs = [store.file(name, vintage) for name in record.inputs | record.also_read]
            outputs = [store.root / name for name in record.outputs]
            jobs.append((record.made, inputs, [*outputs, store.benchmark_of(path)]))
    # A job is dated like its newest file, which stands for its temporary outputs too.
    dates: dict[Path, int] = {}
    has_moved = True
    while has_moved:
        has_moved = False
        for _, inputs, outputs in sorted(jobs):
            needed = min(latest, max((dates.get(path) or _date(path) for path in inputs), default=0))
            for path in outputs:
                has_moved |= 0 < _date(path) < needed and _set_date(path, needed)
            dates |= dict.fromkeys(outputs, max(needed, *map(_date, outputs)))

    # The markers of compiled kernels are inputs of jobs, but no record lists them.
    oldest = min(filter(None, map(_date, dates)), default=latest)
    for marker in (store.root / "results/.compiled").glob("*"):
        _set_date(marker, min(_date(marker), oldest))


def _dated(path: Path) -> Path:
    """Snakemake dates a folder by a file in it."""
    inside = path / ".snakemake_timestamp"
    return inside if inside.exists() else path


def _date(path: Path) -> int:
    return _dated(path).stat().st_mtime_ns if path.exists() else 0


def _set_date(path: Path, date: int) -> bool:
    """Return whether the date changed. That of another user's file cannot, so its job may run again."""
    before = _date(path)
    with suppress(OSError):
        os.utime(_dated(path), ns=(date, date))
    return _date(path) != before
