"""For the jobs of cells, which grids.smk and track_record.smk both have.

Each function takes `cells_of`, the function that lists the cells of a grid or of the track record.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.pipeline.plan import Dependencies, Plan
from rstar.pipeline.rule_inputs.common import (
    Wildcards,
    required_file,
    result_paths,
    source_files,
    timed_resources,
)
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES
from rstar.settings.grids import EstimationCell

CellsOf = Callable[[Run, str, str], list[EstimationCell]]
"""It takes the run, and the names of the vintage and of the target."""


@dataclass(frozen=True)
class _PlannedCells:
    cells: list[EstimationCell]
    jobs: dict[str, tuple[EstimationCell, Dependencies]]
    """The cells that have no obstacle, by name."""


def cell_definition(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> dict[str, Any]:
    return _job(run, wildcards, cells_of)[0].definition


def cell_sources(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> list[str | Path]:
    cell, dependencies = _job(run, wildcards, cells_of)
    return source_files(run, wildcards, list(map(cell.settings.reading, dependencies.sources)))


def cell_upstream(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> list[str]:
    """The tables of the models whose results the cell takes."""
    cell, dependencies = _job(run, wildcards, cells_of)
    files = [f"{table}.parquet" for table in FAMILIES[cell.settings.family].upstream_tables]
    return result_paths(wildcards.vintage, dependencies.models, files)


def cell_baseline(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> list[Path]:
    """The user's own forecast, for a Greenbook model."""
    settings = _job(run, wildcards, cells_of)[0].settings
    return required_file(f"grids.{wildcards.grid}, baseline", getattr(settings, "baseline", None))


def cell_resources(run: Run, cells_of: CellsOf) -> dict[str, Any]:
    def expected(wildcards: Wildcards) -> int:
        settings = _job(run, wildcards, cells_of)[0].settings
        return round(FAMILIES[settings.family].seconds(settings))

    return timed_resources(expected)


def cell_folders(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> list[str]:
    return [cell["folder"] for cell in cell_listing(run, wildcards, cells_of) if cell["folder"]]


def cell_listing(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> list[dict[str, Any]]:
    """Each cell's model and values, and either the folder of its results or why it has no job."""
    folder = f"results/{wildcards.vintage}/{wildcards.grid}/cells"
    return [
        {
            "model": cell.model,
            "values": list(cell.values.items()),  # A list keeps its order when records are compared.
            "folder": "" if cell.obstacle else f"{folder}/{cell.name}",
            "obstacle": cell.obstacle,
        }
        for cell in _planned(run, wildcards.vintage, wildcards.grid, cells_of).cells
    ]


def _job(run: Run, wildcards: Wildcards, cells_of: CellsOf) -> tuple[EstimationCell, Dependencies]:
    jobs = _planned(run, wildcards.vintage, wildcards.grid, cells_of).jobs
    if wildcards.cell not in jobs:
        raise InputError(f"With these settings, {wildcards.grid} has no cell {wildcards.cell}.")
    return jobs[wildcards.cell]


@cache
def _planned(run: Run, vintage: str, target: str, cells_of: CellsOf) -> _PlannedCells:
    """A cell whose sources the vintage lacks gets no job."""
    plan, planned = Plan(run.plan(vintage).vintage, run.config.models), _PlannedCells([], {})
    for cell in cells_of(run, vintage, target):
        if not cell.obstacle:
            dependencies, lacks = plan.requirements(cell.settings)
            if lacks:
                cell = replace(cell, obstacle=f"The vintage lacks {lacks}.")
            else:
                planned.jobs[cell.name] = cell, dependencies
        planned.cells.append(cell)
    return planned
