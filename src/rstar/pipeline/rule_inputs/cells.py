"""For grids.smk and track_record.smk, which both have one job for each cell.

The wildcard `grid` is the name of a grid, or `track_record`. No grid may have that name.
"""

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
from rstar.settings.grids import EstimationCell, expand
from rstar.settings.origins import origin_cells, origin_years
from rstar.settings.track_record import TRACK_RECORD


@dataclass(frozen=True)
class _PlannedCells:
    cells: list[EstimationCell]
    jobs: dict[str, tuple[EstimationCell, Dependencies]]
    """The cells that have no obstacle, by name."""


def cell_definition(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    return _job(run, wildcards)[0].definition


def cell_sources(run: Run, wildcards: Wildcards) -> list[str | Path]:
    cell, dependencies = _job(run, wildcards)
    return source_files(run, wildcards, list(map(cell.settings.reading, dependencies.sources)))


def cell_upstream(run: Run, wildcards: Wildcards) -> list[str]:
    """The tables of the models whose results the cell takes."""
    cell, dependencies = _job(run, wildcards)
    files = [f"{table}.parquet" for table in FAMILIES[cell.settings.family].upstream_tables]
    return result_paths(wildcards.vintage, dependencies.models, files)


def cell_baseline(run: Run, wildcards: Wildcards) -> list[Path]:
    """The user's own forecast, for a Greenbook model."""
    settings = _job(run, wildcards)[0].settings
    return required_file(f"grids.{wildcards.grid}, baseline", getattr(settings, "baseline", None))


def cell_resources(run: Run) -> dict[str, Any]:
    def expected(wildcards: Wildcards) -> int:
        settings = _job(run, wildcards)[0].settings
        return round(FAMILIES[settings.family].seconds(settings))

    return timed_resources(expected)


def cell_folders(run: Run, wildcards: Wildcards) -> list[str]:
    return [cell["folder"] for cell in cell_listing(run, wildcards) if cell["folder"]]


def cell_listing(run: Run, wildcards: Wildcards) -> list[dict[str, Any]]:
    """Each cell's model and values, and either the folder of its results or why it has no job."""
    folder = f"results/{wildcards.vintage}/{wildcards.grid}/cells"
    return [
        {
            "model": cell.model,
            "values": list(cell.values.items()),  # A list keeps its order when records are compared.
            "folder": "" if cell.obstacle else f"{folder}/{cell.name}",
            "obstacle": cell.obstacle,
        }
        for cell in _planned(run, wildcards.vintage, wildcards.grid).cells
    ]


@cache
def grid_cells(run: Run, grid: str) -> list[EstimationCell]:
    return expand(grid, run.config.grids[grid], run.config.models)


def _track_record_cells(run: Run, vintage: str) -> list[EstimationCell]:
    """The origins depend on where the real rate ends, so series are read here while the run is planned."""
    from rstar.data.inputs.realised_rate import realised_rate

    known = realised_rate(run.plan(vintage).vintage, run.config.economy.inputs).index
    return origin_cells(run.config, origin_years(run.config.track_record, known))


def _job(run: Run, wildcards: Wildcards) -> tuple[EstimationCell, Dependencies]:
    jobs = _planned(run, wildcards.vintage, wildcards.grid).jobs
    if wildcards.cell not in jobs:
        raise InputError(f"With these settings, {wildcards.grid} has no cell {wildcards.cell}.")
    return jobs[wildcards.cell]


@cache
def _planned(run: Run, vintage: str, target: str) -> _PlannedCells:
    """A cell whose sources the vintage lacks gets no job."""
    plan, planned = Plan(run.plan(vintage).vintage, run.config.models), _PlannedCells([], {})
    for cell in _track_record_cells(run, vintage) if target == TRACK_RECORD else grid_cells(run, target):
        if not cell.obstacle:
            dependencies, lacks = plan.requirements(cell.settings)
            if lacks:
                cell = replace(cell, obstacle=f"The vintage lacks {lacks}.")
            else:
                planned.jobs[cell.name] = cell, dependencies
        planned.cells.append(cell)
    return planned
