"""The folder that a run works in: guards on it, and the files that tell Snakemake what is out of date."""

import atexit
import fcntl
import os
import re
import shutil
import socket
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from rstar.errors import RstarError
from rstar.storage import write_text

_ROOM_MB = 200


def claim(folder: Path) -> IO[str]:
    """Hold the folder for as long as the returned file is open.

    Snakemake's own lock outlives a killed run. The system drops this one when the process dies, so holding
    it shows that a lock which Snakemake left on this host is stale.
    """
    state, host = folder / ".snakemake", socket.gethostname()
    try:
        state.mkdir(exist_ok=True)
        lock = (state / "rstar.lock").open("a+")
    except OSError as error:
        raise RstarError(f"Cannot work in {folder}: {error.strerror}.") from error
    lock.seek(0)
    last_host = lock.read()
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        lock.close()
        raise RstarError(
            f"Another run is working in {folder}. Wait for it to end, or use another folder."
        ) from None
    except OSError:
        return lock  # This file system has no locks, which leaves Snakemake's own.
    if last_host == host:
        for stale in (state / "locks").glob("*"):
            stale.unlink()
    elif not any((state / "locks").glob("*")):
        lock.truncate(0)
        print(host, end="", file=lock, flush=True)
    return lock


def check_room(folder: Path) -> None:
    """Refuse to start on a full disk: Snakemake deletes a job's old results before it makes the new ones."""
    free = shutil.disk_usage(folder).free // 2**20
    if free < _ROOM_MB:
        raise RstarError(
            f"The disk of {folder} is full: it has {free} MB free, and a run needs {_ROOM_MB}. "
            "Make room and run again."
        )


class Reminders:
    """New files, each named after a reason. As an input, one makes Snakemake run a job, and say why."""

    def __init__(self, run: str) -> None:
        self.run, self.folder = run, Path(".snakemake", "out_of_date", run)

    def give(self, reason: str, outputs: Iterable[Path] = ()) -> str:
        path = self.folder / re.sub(r"[^\w.]+", "_", reason, flags=re.ASCII)[-150:]
        if not self.folder.exists():
            # Only here, since a cluster job shares the folder with others that still wait for their files.
            atexit.register(shutil.rmtree, self.folder.absolute(), ignore_errors=True)
        if not path.exists():
            # Snakemake passes over a newer input whose content it has seen before.
            write_text(self.run, path)
        # A restored file can be dated in the future, and some file systems round dates.
        now = path.stat().st_mtime
        for file in (file for output in outputs if output.exists() for file in (output, *output.glob("*"))):
            if file.stat().st_mtime >= now:
                os.utime(file, (now - 10, now - 10))
        return str(path)
