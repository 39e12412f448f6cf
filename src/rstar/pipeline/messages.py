"""What a run says as it ends."""

import datetime as dt
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rstar.errors import RstarError
from rstar.pipeline import QUIET
from rstar.pipeline.perform import failures
from rstar.pipeline.run import Run
from rstar.pipeline.workspace import check_room
from rstar.sources.vintage import Vintage


@contextmanager
def clear_errors() -> Iterator[None]:
    """End with the message alone. Snakemake would bury it in a traceback."""
    try:
        yield
    except RstarError as error:
        _say(f"Error: {error}")
        sys.exit(1)


def say_if_unfinished(run: Run) -> None:
    vintage = Vintage.open(run.folder)
    if vintage.manifest and not vintage.manifest.finished:
        _say(
            f"The vintage {run.name} is unfinished. Run again with vintage={run.name} to fetch the rest, "
            "or list what you can do without under download.skip."
        )


def say_what_was_made(run: Run) -> None:
    if QUIET in os.environ:
        return
    for warning in Vintage.open(run.folder).warnings:
        _say(f"Warning: {warning}")
    say_if_unfinished(run)
    for model, lack in run.graph.plan(run.name).left_out.items():
        _say(f"Left out: {model}, which lacks {lack}.")
    page = Path("results", run.name, "report.html")
    if page.is_file() and page.stat().st_mtime >= _began(run):
        _say(f"The report is {page.resolve()}")


def say_what_failed(run: Run, log: str) -> None:
    causes = failures(Path("logs"), _began(run))
    for cause in causes:
        _say(f"\nError: {cause}")
    if QUIET in os.environ and not causes:
        _say(f"Not every job finished. Snakemake's log is {log}")
    # On a full disk, the jobs could not even log the cause.
    with clear_errors():
        check_room(Path.cwd())


def _began(run: Run) -> float:
    return dt.datetime.strptime(run.started[:17], "%Y-%m-%d_%H%M%S").timestamp()


def _say(line: str) -> None:
    print(line, file=sys.stderr)
