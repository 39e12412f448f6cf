"""Keeping a second process out of a chain's folder, and recovering from a folder that is damaged."""

import fcntl
import logging
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from rstar.core.errors import RstarError
from rstar.models.tvp_var.chain_store import DamagedChainError

log = logging.getLogger(__name__)


@contextmanager
def checkpoint_for(output: Path) -> Iterator[Path]:
    """Give the folder to sample in, and rename it to `output` if the block finishes.

    Snakemake deletes the outputs of a killed job, so a chain takes its output's name only when it is done.
    """
    with locked(output):
        checkpoint = output.with_suffix(".checkpoint")
        yield checkpoint
        discard(output)
        checkpoint.rename(output)


@contextmanager
def discarding_damaged(folders: Iterable[Path]) -> Iterator[None]:
    """Delete the folder with a chain that the block finds damaged, so that the next run makes it again."""
    try:
        yield
    except DamagedChainError as error:
        for folder in filter(error.folder.is_relative_to, folders):
            with locked(folder):
                discard(folder)
        raise


def discard(folder: Path) -> None:
    if folder.is_dir():
        shutil.rmtree(folder)
    else:
        folder.unlink(missing_ok=True)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait until no other process is writing the folder. The lock ends with its process, even a killed one.

    The worker of a killed run may live a moment longer, and its job on a cluster much longer.
    """
    # The lock is beside the folder, because the folder gets deleted and renamed.
    path = folder.with_name(f".{folder.name}.lock")
    while True:
        with _opened(path) as file:
            _wait_for(file, folder)
            # The last owner deletes the file, and a lock on a deleted file keeps nobody out.
            if _is_still_at(path, file):
                try:
                    yield
                finally:
                    path.unlink(missing_ok=True)
                return


def _opened(path: Path) -> IO[str]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        return path.open("a")
    except OSError as error:
        raise RstarError(f"Cannot write {path}: {error.strerror}. Correct that and run again.") from error


def _wait_for(file: IO[str], folder: Path) -> None:
    # A file system without locks raises OSError. The chains' checksums still guard the result there.
    with suppress(OSError):
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            log.warning("Waiting for another process, which is still writing %s.", folder)
            fcntl.flock(file, fcntl.LOCK_EX)


def _is_still_at(path: Path, file: IO[str]) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(file.fileno()))
    except FileNotFoundError:
        return False
