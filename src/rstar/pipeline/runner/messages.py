"""The end of a run: its messages and its exit status."""

from __future__ import annotations

import os
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rstar.analysis.metadata import HELD
from rstar.core.errors import RstarError
from rstar.core.findings import Severity, acceptances, holds, in_full, rows_of
from rstar.core.storage import read_table
from rstar.data.sources.vintage import Vintage
from rstar.pipeline import HELD_STATUS, QUIET, SUMMARISED
from rstar.pipeline.logs import failures
from rstar.pipeline.plan import Plan
from rstar.pipeline.runner import cells, economies
from rstar.pipeline.runner.run import Run, say
from rstar.pipeline.runner.working_folder import check_disk_space

if TYPE_CHECKING:
    import pandas as pd


@contextmanager
def clear_errors() -> Iterator[None]:
    """End with the message alone. Snakemake would bury it in a traceback."""
    try:
        yield
    except RstarError as error:
        say(f"Error: {error}")
        sys.exit(1)


def on_success(run: Run) -> None:
    """Say what was made, and set the exit status. Under `rstar run`, the command does that itself."""
    if SUMMARISED in os.environ:
        return
    status = cells.summarise(run)
    if has_economies := economies.is_done(run):
        status = economies.summarise(run) or status
    # The economies have no vintage, so it is mentioned only if another target used it.
    if run.targets_done() or not has_economies:
        _say_what_was_made(run)
    if status:
        sys.exit(status)


def on_error(run: Run, log: str) -> None:
    """Publish the economies and cells that did finish, and say what failed. `log` is Snakemake's own."""
    economies.publish_what_finished(run)
    cells.publish_what_finished(run)
    causes = failures(run.root / "logs", run.stamp.path.stat().st_mtime)
    for cause in causes:
        say(f"\nError: {cause}")
    if QUIET in os.environ and not causes:
        say(f"Not every job finished. Snakemake's log is {log}")
    # On a full disk, the jobs could not even log the cause.
    with clear_errors():
        check_disk_space(Path.cwd())


def say_if_unfinished(run: Run) -> None:
    vintage = Vintage.open(run.folder)
    if vintage.manifest and not vintage.manifest.finished:
        say(
            f"The vintage {run.name} is unfinished. Run again with vintage={run.name} to fetch the rest, or "
            "list the sources that you do not need under download.skip."
        )


def _say_what_was_made(run: Run) -> None:
    vintage, is_whole = Vintage.open(run.folder), bool({"all", "report"} & run.targets_done())
    for warning in vintage.missing if is_whole else vintage.warnings:
        say(f"Warning: {warning}")
    say_if_unfinished(run)
    for model, lack in Plan(vintage, run.config.whole_run).left_out.items():
        say(f"Left out: {model}, which lacks {lack}.")
    if is_whole:
        findings = read_table(run.root / "results" / run.name / "findings.parquet")
        say("\n".join(warnings(findings)))
        say(f"The report is {(run.root / 'results' / run.name / 'report.html').resolve()}")
        for line in closing_lines(findings, run):
            say(line)
        if holds(findings) and run.config.review.strict:
            sys.exit(HELD_STATUS)


def warnings(findings: pd.DataFrame) -> list[str]:
    lines = [f"Warning: {in_full(row)}" for row in rows_of(findings, Severity.WARNING)]
    return lines if lines or holds(findings) else ["No warnings."]


def closing_lines(findings: pd.DataFrame, run: Run) -> list[str]:
    """The holds and acceptances of a whole run. Empty if it is clear."""
    held = [row for row in rows_of(findings, Severity.HOLD) if not row.accepted_by]
    if not held:
        return acceptances(findings)
    directory = shlex.quote(str(Path.cwd()))
    return [
        *acceptances(findings),
        *(f"Hold: {in_full(row)} [{row.code}]" for row in held),
        "If the data and the settings are right, accept the holds:",
        *(
            f"  rstar accept {shlex.quote(run.name)} {code} --by NAME --reason TEXT -d {directory}"
            for code in dict.fromkeys(row.code for row in held)
        ),
        f"{HELD} Correct the cause and run again, or accept the holds as shown above.",
    ]
