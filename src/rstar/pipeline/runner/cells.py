"""How a grid or the track record ends: its summary, its exit status, and its tables if a job failed."""

from __future__ import annotations

import math
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from rstar.analysis.metadata import RunMetadata
from rstar.core.errors import RstarError
from rstar.core.storage import read_table
from rstar.pipeline import FAILED_STATUS
from rstar.pipeline.rule_inputs.cells import cell_listing
from rstar.pipeline.runner.failed_run import FailedRun
from rstar.pipeline.runner.run import Run, say
from rstar.settings.grids import as_text, described
from rstar.settings.track_record import TRACK_RECORD, is_available

if TYPE_CHECKING:
    import pandas as pd

    from rstar.analysis.grids.results import CellResults

_MOST_REASONS = 5
_MOST_ROWS = 30


def targets(run: Run) -> dict[str, CellTarget]:
    """The config's targets that are made of cells, by name."""
    found: dict[str, CellTarget] = {name: GridTarget(run, name) for name in sorted(run.config.grids)}
    if is_available(run.config.models):
        found[TRACK_RECORD] = TrackRecordTarget(run, TRACK_RECORD)
    return found


def summarise(run: Run) -> int:
    """Print each target that has finished. The exit status is 0 unless one has no estimate at all."""
    status, done = 0, run.targets_done()
    for name, target in targets(run).items():
        if name in done:
            print("\n".join(target.summary()), flush=True)
            if (target.outcomes()["status"] == "failed").all():
                status = FAILED_STATUS
    return status


def publish_what_finished(run: Run) -> None:
    """Write each target's tables after a cell's job has failed.

    The rule that writes them cannot run without that cell, and the last run's tables would stay.
    """
    included = [each for each in targets(run).values() if run.includes(each.folder / "records/summary.json")]
    if not included:
        return
    failed_run = FailedRun(run)
    for target in included:
        if not failed_run.is_current(target.folder / target.outcome_file):
            with suppress(RstarError):  # On a full disk, the run must still say why it failed.
                target.write(target.cells_after(failed_run))
                if failed_run.causes:
                    say("\n".join(target.summary()))


class CellTarget(ABC):
    """A target whose jobs are cells: a grid, or the track record."""

    outcome_file: str
    """The parquet table that has each cell's status and message."""

    def __init__(self, run: Run, name: str) -> None:
        self.run, self.name, self.folder = run, name, run.root / "results" / run.name / name

    @abstractmethod
    def write(self, cells: list[CellResults]) -> None:
        """Write the tables and the figure, as the target's own rule would."""

    @abstractmethod
    def summary(self) -> Iterator[str]:
        """The lines for the terminal."""

    @property
    def metadata(self) -> RunMetadata:
        run = self.run
        return RunMetadata.of(
            run.plan(run.name).vintage, run.store.is_draft(run.name), run.config.economy.is_us
        )

    def listing(self) -> list[dict[str, Any]]:
        return cell_listing(self.run, SimpleNamespace(vintage=self.run.name, grid=self.name))

    def cells_after(self, failed_run: FailedRun) -> list[CellResults]:
        """Each cell's results, or the reason why its job did not finish."""
        from rstar.analysis.grids.results import read_cells

        run, listing = self.run, self.listing()
        unfinished = {
            folder: failed_run.reason(run.root / "logs" / run.name / self.name / f"{Path(folder).name}.log")
            for folder in filter(None, (cell["folder"] for cell in listing))
            if not failed_run.is_current(run.root / folder)
        }
        return read_cells(listing, run.root, run.config.models.__getitem__, unfinished)

    def outcomes(self) -> pd.DataFrame:
        """A row for each cell."""
        return read_table(self.folder / self.outcome_file)

    def problems(self, labels: list[str]) -> Iterator[str]:
        """The number of warnings, and the first few reasons for failures. `labels` names each outcome."""
        outcomes, file = self.outcomes(), Path(self.outcome_file).with_suffix(".csv")
        if warned := (outcomes["status"] == "warning").sum():
            yield f"Estimates with a warning: {warned:,}. The column `message` of {file} has the warnings."
        failed: dict[str, list[str]] = {}
        for label, status, reason in zip(labels, outcomes["status"], outcomes["message"], strict=True):
            if status == "failed":
                failed.setdefault(reason, []).append(label)
        for reason, (first, *others) in list(failed.items())[:_MOST_REASONS]:
            yield f"Failed: {first}{f' (and {len(others):,} more)' * bool(others)}: {reason}"
        if len(failed) > _MOST_REASONS:
            yield f"{file} has the reasons for the other failures."


class GridTarget(CellTarget):
    outcome_file = "summary.parquet"

    def write(self, cells: list[CellResults]) -> None:
        from rstar.analysis.grids.results import RobustnessGridResults
        from rstar.publish.grids import write_grid

        write_grid(RobustnessGridResults(self.name, cells), self.metadata, self.folder)

    def summary(self) -> Iterator[str]:
        from tabulate import tabulate

        table, grid = self.outcomes(), self.run.config.grids[self.name]
        values = [dict(cell["values"]) for cell in self.listing()]
        yield f"r* of {grid.extends} in percent a year, in the grid {self.name} ({self.metadata.label})\n"
        if len(table) <= _MOST_ROWS:
            rows = [
                [*map(as_text, each.values()), *_printed_columns(row)]
                for each, row in zip(values, table.to_dict("records"), strict=True)
            ]
            headings = [*grid.vary, "r*", "band", "date", "status"]
            alignment = [*["left"] * len(grid.vary), "right", "right", "right", "left"]
            yield tabulate(rows, headings, colalign=alignment, disable_numparse=True) + "\n"
        rstar = table["rstar"].dropna()
        yield f"Cells with an estimate: {len(rstar):,} of {len(table):,}." + (
            f" Their latest r* runs from {rstar.min():z.2f} to {rstar.max():z.2f}." if len(rstar) > 1 else ""
        )
        yield from self.problems(list(map(described, values)))
        yield f"The summary is {(self.folder / 'summary.csv').resolve()}\n"


def _printed_columns(row: Mapping[Any, Any]) -> list[str]:
    """A cell's r*, band, date and status."""
    if row["status"] == "failed":
        return ["", "", "", "FAILED"]
    band = "" if math.isnan(row["lower"]) else f"{row['lower']:z.1f} to {row['upper']:z.1f}"
    return [f"{row['rstar']:z.2f}", band, row["date"], row["status"]]


class TrackRecordTarget(CellTarget):
    outcome_file = "first_estimates.parquet"

    def write(self, cells: list[CellResults]) -> None:
        from rstar.analysis.track_record import track_record
        from rstar.data.inputs.realised_rate import realised_rate
        from rstar.publish.grids import write_track_record

        real_rate = realised_rate(self.run.plan(self.run.name).vintage, self.run.config.economy.inputs)
        write_track_record(track_record(cells, real_rate), self.metadata, self.folder)

    def outcomes(self) -> pd.DataFrame:
        """The rows of the median and of the benchmarks are not cells."""
        return super().outcomes().query("kind == 'model'")

    def summary(self) -> Iterator[str]:
        from tabulate import tabulate

        from rstar.publish.track_record import sentences, shown_scores

        scores, table = read_table(self.folder / "scores.parquet"), self.outcomes()
        origins, shown = " to ".join(table["origin"].iloc[[0, -1]]), shown_scores(scores)
        yield f"The track record in percentage points, for origins from {origins} ({self.metadata.label})\n"
        alignment = ["left"] + ["right"] * len(shown.columns)
        yield tabulate(shown.itertuples(), ["", *shown], colalign=alignment, disable_numparse=True) + "\n"
        yield textwrap.fill(" ".join(sentences(scores)), 100)
        yield from self.problems([f"{row.model} to {row.origin}" for row in table.itertuples()])
        yield f"The scores are in {(self.folder / 'scores.csv').resolve()}\n"
