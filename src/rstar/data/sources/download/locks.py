"""File locks, which let several processes download into one store of vintages."""

import fcntl
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rstar.core.errors import RstarError

log = logging.getLogger(__name__)


@contextmanager
def locked(folder: Path, name: str, shared: bool = False, waiting_for: str = "") -> Iterator[None]:
    """Hold a lock common to the vintages beside `folder`. It ends with the process, even a killed one."""
    mode = fcntl.LOCK_SH if shared else fcntl.LOCK_EX
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = (folder.parent / f".{name}.lock").open("a+")
    except OSError as error:
        raise RstarError(f"Cannot write to {folder}: {error.strerror}. Mend that and run again.") from error
    with lock:
        try:
            fcntl.flock(lock, mode | fcntl.LOCK_NB)
        except BlockingIOError:
            if waiting_for:
                log.info("Waiting for %s into %s.", waiting_for, folder.parent)
            fcntl.flock(lock, mode)
        yield
