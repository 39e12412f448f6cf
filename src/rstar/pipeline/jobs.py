"""The frame around every script: a log file, and one clear message for a fault in the input."""

import gc
import logging
import resource
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from rstar.errors import RstarError
from rstar.storage import vintage_label

FAILURE = "FAILED: "


@contextmanager
def job(snakemake: Any) -> Iterator[logging.Logger]:
    """Send messages to the terminal and to the rule's log. Snakemake's `log:` alone captures nothing."""
    path = Path(snakemake.log[0])
    terminal = logging.StreamHandler()
    terminal.setFormatter(
        logging.Formatter(f"{path.parent.name}/{path.stem}: ".replace("%", "%%") + "%(message)s")
    )
    # A full disk must not bury the cause under the log's own failures.
    logging.raiseExceptions = False
    logging.basicConfig(format="%(message)s", handlers=[terminal], force=True)
    with suppress(OSError):
        logging.root.addHandler(logging.FileHandler(path, "w", encoding="utf-8"))
    logging.captureWarnings(True)
    log = logging.getLogger("rstar")
    log.setLevel(logging.INFO)
    # Searching the libraries' objects for cycles, above all at exit, would take a fifth of a short job.
    gc.freeze()
    vintage_label.set(snakemake.wildcards.get("vintage"))
    try:
        yield log
    except RstarError as error:
        log.error("%s%s", FAILURE, error)
        sys.exit(1)
    except Exception as error:
        log.exception("%s%s: %s", FAILURE, type(error).__name__, error)
        sys.exit(1)
    logging.root.removeHandler(terminal)
    log.info("Used %.1f CPU seconds and %d MB.", *_usage())
    gc.freeze()


def _usage() -> tuple[float, float]:
    used = resource.getrusage(resource.RUSAGE_SELF)
    return used.ru_utime + used.ru_stime, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def failures(logs: Path, since: float) -> list[str]:
    """The causes that jobs have logged since a time. On a cluster they never reach the terminal otherwise."""
    found = []
    for path in sorted(logs.rglob("*.log")):
        if path.stat().st_mtime >= since:
            _, failed, cause = path.read_text(encoding="utf-8", errors="replace").partition(FAILURE)
            if failed:
                found.append(f"{cause.split('Traceback')[0].strip()}\n    (log: {path})")
    return found
