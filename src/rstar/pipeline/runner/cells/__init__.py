"""How a grid or the track record ends: its summary, its exit status, and its tables if a job failed."""

import os
from contextlib import suppress
from pathlib import Path

from rstar.core.errors import RstarError
from rstar.pipeline import SUMMARISED
from rstar.pipeline.runner.cells.grid import GridTarget
from rstar.pipeline.runner.cells.target import CellTarget
from rstar.pipeline.runner.cells.track_record import TrackRecordTarget
from rstar.pipeline.runner.economies import FAILED_STATUS
from rstar.pipeline.runner.failed_run import FailedRun
from rstar.pipeline.runner.run import Run, say
from rstar.settings.track_record import TRACK_RECORD, is_available


def targets(run: Run) -> dict[str, CellTarget]:
    """The config's targets that are made of cells, by name."""
    found: dict[str, CellTarget] = {name: GridTarget(run, name) for name in sorted(run.config.grids)}
    if is_available(run.config.models):
        found[TRACK_RECORD] = TrackRecordTarget(run, TRACK_RECORD)
    return found


def summarise(run: Run) -> int:
    """Print each of them that has finished. The exit status is 0 unless one has no estimate at all."""
    status, done = 0, run.targets_done()
    for name, target in targets(run).items():
        if name in done:
            print("\n".join(target.summary()), flush=True)
            if (target.outcomes()["status"] == "failed").all():
                status = FAILED_STATUS
    return status


def say_what_was_made(run: Run) -> int:
    """After plain Snakemake. Returns the exit status."""
    return 0 if SUMMARISED in os.environ else summarise(run)


def publish_what_finished(run: Run) -> None:
    """A lost job leaves the summary's rule without an input, and the last run's tables would stay."""
    included = [each for each in targets(run).values() if run.includes(each.folder / "records/summary.json")]
    if not included:
        return
    ending = FailedRun(run)
    for target in included:
        if not ending.is_current(target.folder / target.outcome_file):
            with suppress(RstarError):  # On a full disk, the run must still say why it failed.
                _publish(run, target, ending)
                if ending.causes:
                    say("\n".join(target.summary()))


def _publish(run: Run, target: CellTarget, ending: FailedRun) -> None:
    from rstar.analysis.grids.results import read_cells

    listing = target.listing()
    unfinished = {
        folder: ending.reason(run.root / "logs" / run.name / target.name / f"{Path(folder).name}.log")
        for folder in filter(None, (cell["folder"] for cell in listing))
        if not ending.is_current(run.root / folder)
    }
    target.write(read_cells(listing, run.root, run.config.models.__getitem__, unfinished))
