"""Carrying out a job: in which process, with what log, and the record that it leaves."""

import gc
import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from pkgutil import resolve_name

from rstar.errors import RstarError
from rstar.pipeline import QUIET
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.jobs import Job
from rstar.pipeline.records import Record
from rstar.storage import table_marks

FAILURE = "FAILED: "
# Logging, warnings and matplotlib keep their state for the whole process.
_TURN = threading.Lock()
# Ctrl-C ends a job without a traceback, also during its imports, which leave no garbage worth a search.
_PROGRAM = f"""
import gc, signal
signal.signal(signal.SIGINT, signal.SIG_DFL)
gc.set_threshold(500_000)
from {__name__} import main
main()
"""

log = logging.getLogger("rstar")


class JobError(Exception):
    """A job has failed, and its log says why."""


def perform(job: Job, apart: bool = False) -> None:
    """Run a job in this process, when its turn comes, or else in a process of its own."""
    if apart:
        command = [sys.executable, "-P", "-c", _PROGRAM]
        succeeded = subprocess.run(command, input=pickle.dumps(job), check=False).returncode == 0
    else:
        with _TURN:
            succeeded = _attempt(job)
    if not succeeded:
        raise JobError(f"{job.task.rule} failed: see {job.task.log}")


def failures(logs: Path, since: float) -> list[str]:
    """The causes that jobs have logged since a time. On a cluster they never reach the terminal otherwise."""
    found = []
    for path in sorted(logs.rglob("*.log")):
        if path.stat().st_mtime >= since:
            _, failed, cause = path.read_text(encoding="utf-8", errors="replace").partition(FAILURE)
            if failed:
                found.append(f"{cause.split('Traceback')[0].strip()}\n    (log: {path})")
    return found


def _attempt(job: Job) -> bool:
    task, began = job.task, time.thread_time()
    with _logging_to(task.log) as terminal:
        marks = table_marks.set({"vintage": task.wildcards.get("vintage"), "draft": task.facts.get("draft")})
        try:
            inputs = {name: digest(path) for name, path in task.inputs.items()}
            resolve_name(task.action)(job)
            Record.of(task, inputs, job.whole_config.model_dump(mode="json"), job.keys_read).save(task.record)
        except RstarError as error:
            log.error("%s%s", FAILURE, error)
            return False
        except Exception as error:
            log.exception("%s%s: %s", FAILURE, type(error).__name__, error)
            return False
        finally:
            table_marks.reset(marks)
        log.removeHandler(terminal)
        log.info("Used %.1f CPU seconds.", time.thread_time() - began)
    # Searching the libraries' objects for cycles, again and again, would take a fifth of a short job.
    gc.collect()
    gc.freeze()
    return True


@contextmanager
def _logging_to(path: Path) -> Iterator[logging.Handler]:
    """Send messages to the terminal and to the rule's log. Snakemake's `log:` alone captures nothing."""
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


def main() -> None:
    sys.exit(not _attempt(pickle.load(sys.stdin.buffer)))
