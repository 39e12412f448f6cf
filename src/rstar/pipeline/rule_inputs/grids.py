"""For grids.smk. The cells of the track record are planned here too, like those of a grid."""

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
from rstar.settings.grids import Cell, expand
from rstar.settings.origins import origin_cells
from rstar.settings.track_record import TRACK_RECORD, YEARS_AHEAD


@dataclass(frozen=True)
class _PlannedGrid:
    cells: list[Cell]
    jobs: dict[str, tuple[Cell, Dependencies]]
    """The cells that have no obstacle, by name."""


def check_grid(run: Run, grid: str) -> None:
    """Refuse an unknown key or an impossible value, whatever the run's targets are."""
    model = run.config.grids[grid].extends
    if not FAMILIES[run.config.models[model].family].estimate_cell:
        raise InputError(f"grids.{grid}.extends: the family of {model} cannot be estimated in a grid.")
    _expanded(run, grid)


def grid_products(run: Run, wildcards: Wildcards, grid: str) -> list[str]:
    run.plan(run.name)  # A dated vintage has to be downloaded first.
    files = ["summary.csv", "summary.parquet", "summary.tex", "paths.csv", "parameters.csv", "figures"]
    return result_paths(run.name, [grid], files)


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


def _job(run: Run, wildcards: Wildcards) -> tuple[Cell, Dependencies]:
    jobs = _planned(run, wildcards.vintage, wildcards.grid).jobs
    if wildcards.cell not in jobs:
        raise InputError(f"With these settings, {wildcards.grid} has no cell {wildcards.cell}.")
    return jobs[wildcards.cell]


@cache
def _expanded(run: Run, grid: str) -> list[Cell]:
    return expand(grid, run.config.grids[grid], run.config.models)


def _origin_cells(run: Run, plan: Plan) -> list[Cell]:
    """The origins depend on where the real rate ends, so this is the one plan that reads series."""
    from rstar.data.inputs.realised_rate import realised_rate

    settings, known = run.config.track_record, realised_rate(plan.vintage).index
    last = (known[-1] + 1).year - 1 - YEARS_AHEAD if len(known) else 0
    if last < settings.first_year:
        raise InputError(
            f"The track record needs {YEARS_AHEAD} years of the real funds rate after "
            f"{settings.first_year}Q4, which the vintage lacks. Lower track_record.first_year."
        )
    return origin_cells(run.config, range(settings.first_year, min(last, settings.last_year or last) + 1))


@cache
def _planned(run: Run, vintage: str, grid: str) -> _PlannedGrid:
    """A cell whose sources the vintage lacks gets no job."""
    plan, planned = Plan(run.plan(vintage).vintage, run.config.models), _PlannedGrid([], {})
    for cell in _origin_cells(run, plan) if grid == TRACK_RECORD else _expanded(run, grid):
        if not cell.obstacle:
            dependencies, lacks = plan.requirements(cell.settings)
            if lacks:
                cell = replace(cell, obstacle=f"The vintage lacks {lacks}.")
            else:
                planned.jobs[cell.name] = cell, dependencies
        planned.cells.append(cell)
    return planned
