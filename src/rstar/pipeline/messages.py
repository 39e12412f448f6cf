"""What a run says as it ends."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rstar.errors import RstarError
from rstar.pipeline import QUIET
from rstar.pipeline.logs import failures
from rstar.pipeline.plan import Plan
from rstar.pipeline.run import Run, say
from rstar.pipeline.workspace import check_room
from rstar.sources.vintage import Vintage


@contextmanager
def clear_errors() -> Iterator[None]:
    """End with the message alone. Snakemake would bury it in a traceback."""
    try:
        yield
    except RstarError as error:
        say(f"Error: {error}")
        sys.exit(1)


def say_if_unfinished(run: Run) -> None:
    vintage = Vintage.open(run.folder)
    if vintage.manifest and not vintage.manifest.finished:
        say(
            f"The vintage {run.name} is unfinished. Run again with vintage={run.name} to fetch the rest, "
            "or list what you can do without under download.skip."
        )


def say_what_was_made(run: Run) -> None:
    if QUIET in os.environ:
        return
    vintage = Vintage.open(run.folder)
    for warning in vintage.warnings:
        say(f"Warning: {warning}")
    say_if_unfinished(run)
    for model, lack in Plan(vintage, run.config.models).left_out.items():
        say(f"Left out: {model}, which lacks {lack}.")
    if {"all", "report"} & run.targets_done():
        say(f"The report is {(run.root / 'results' / run.name / 'report.html').resolve()}")


def say_what_failed(run: Run, log: str) -> None:
    causes = failures(run.root / "logs", run.stamp.path.stat().st_mtime)
    for cause in causes:
        say(f"\nError: {cause}")
    if QUIET in os.environ and not causes:
        say(f"Not every job finished. Snakemake's log is {log}")
    # On a full disk, the jobs could not even log the cause.
    with clear_errors():
        check_room(Path.cwd())
