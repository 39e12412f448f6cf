"""A grid at the end of a run."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from rstar.pipeline.rule_inputs.grids import grid_cells
from rstar.pipeline.runner.cells.target import CellTarget
from rstar.settings.grids import as_text, described

if TYPE_CHECKING:
    from rstar.analysis.grids.results import CellResults

_MOST_ROWS = 30


class GridTarget(CellTarget):
    cells_of = staticmethod(grid_cells)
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
                [*map(as_text, each.values()), *_shown(row)]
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


def _shown(row: Mapping[Any, Any]) -> list[str]:
    """A cell's r*, band, date and status."""
    if row["status"] == "failed":
        return ["", "", "", "FAILED"]
    band = "" if math.isnan(row["lower"]) else f"{row['lower']:z.1f} to {row['upper']:z.1f}"
    return [f"{row['rstar']:z.2f}", band, row["date"], row["status"]]
