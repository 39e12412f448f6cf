"""Guards on the folder that a run works in."""

import fcntl
import shutil
import socket
from pathlib import Path
from typing import IO

from rstar.core.errors import RstarError

_REQUIRED_MB = 200
_locks: dict[Path, IO[str]] = {}


def lock_until_exit(folder: Path) -> None:
    """The user's Snakefile may load ours as a module more than once."""
    if folder not in _locks:
        _locks[folder] = lock_folder(folder)


def lock_folder(folder: Path) -> IO[str]:
    """Lock the folder for as long as the returned file is open.

    Snakemake's own lock outlives a killed run. The system drops this one when the process dies, so getting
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


def check_disk_space(folder: Path) -> None:
    """Refuse to start on a full disk: Snakemake deletes a job's old results before it makes the new ones."""
    free = shutil.disk_usage(folder).free // 2**20
    if free < _REQUIRED_MB:
        raise RstarError(
            f"The disk of {folder} is full: it has {free} MB free, and a run needs {_REQUIRED_MB}. "
            "Make room and run again."
        )
