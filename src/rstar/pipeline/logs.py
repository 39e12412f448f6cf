"""A job's log. Snakemake's `log:` alone captures nothing."""

import logging
import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rstar.core.errors import RstarError
from rstar.pipeline import QUIET

FAILURE = "FAILED: "

log = logging.getLogger("rstar")


@contextmanager
def logged(path: str | Path) -> Iterator[logging.Logger]:
    """Send messages to the log and the terminal. A failure is logged, and ends the script with status 1."""
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then leaves no traceback.
    began = time.thread_time()
    with _logging_to(Path(path)) as terminal:
        try:
            yield log
        except RstarError as error:
            log.error("%s%s", FAILURE, error)
            raise SystemExit(1) from None
        except Exception as error:
            log.exception("%s%s: %s", FAILURE, type(error).__name__, error)
            raise SystemExit(1) from None
        log.removeHandler(terminal)
        log.info("Used %.1f CPU seconds.", time.thread_time() - began)


def failures(logs: Path, since: float) -> list[str]:
    """The causes that jobs have logged since a time. On a cluster they never reach the terminal otherwise."""
    found = []
    for path in sorted(logs.rglob("*.log")):
        if path.stat().st_mtime >= since:
            _, failed, cause = path.read_text(encoding="utf-8", errors="replace").partition(FAILURE)
            if failed:
                found.append(f"{cause.split('Traceback')[0].strip()}\n    (log: {path})")
    return found


@contextmanager
def _logging_to(path: Path) -> Iterator[logging.Handler]:
    terminal = logging.StreamHandler()
    terminal.setFormatter(
        logging.Formatter(f"{path.parent.name}/{path.stem}: ".replace("%", "%%") + "%(message)s")
    )
    terminal.setLevel(logging.CRITICAL if QUIET in os.environ else logging.INFO)
    handlers: list[logging.Handler] = [terminal]
    # A full disk must not bury the cause under the log's own failures.
    logging.raiseExceptions = False
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        handlers.append(logging.FileHandler(path, "w", encoding="utf-8"))
    loggers = log, logging.getLogger("py.warnings")
    before = [(logger.handlers, logger.level, logger.propagate) for logger in loggers]
    logging.captureWarnings(True)
    for logger in loggers:
        logger.handlers, logger.propagate = handlers.copy(), False
        logger.setLevel(logging.INFO)
    try:
        yield terminal
    finally:
        logging.captureWarnings(False)
        for logger, (logger.handlers, level, logger.propagate) in zip(loggers, before, strict=True):
            logger.setLevel(level)
        with suppress(OSError):
            handlers[-1].close()
