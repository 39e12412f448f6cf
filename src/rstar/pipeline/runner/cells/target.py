"""What a grid and the track record have in common at the end of a run."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from rstar.analysis.metadata import RunMetadata
from rstar.core.storage import read_table
from rstar.pipeline.rule_inputs.cells import CellsOf, cell_listing
from rstar.pipeline.runner.run import Run

if TYPE_CHECKING:
    import pandas as pd

    from rstar.analysis.grids.results import CellResults

_MOST_REASONS = 5


class CellTarget(ABC):
    """A target whose jobs are cells."""

    cells_of: CellsOf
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
        return cell_listing(self.run, SimpleNamespace(vintage=self.run.name, grid=self.name), self.cells_of)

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
