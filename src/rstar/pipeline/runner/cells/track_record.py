"""The track record at the end of a run."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rstar.core.storage import read_table
from rstar.pipeline.rule_inputs.track_record import track_record_cells
from rstar.pipeline.runner.cells.target import CellTarget

if TYPE_CHECKING:
    import pandas as pd

    from rstar.analysis.grids.results import CellResults


class TrackRecordTarget(CellTarget):
    cells_of = staticmethod(track_record_cells)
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
