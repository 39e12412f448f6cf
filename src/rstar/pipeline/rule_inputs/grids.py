"""For grids.smk, and for the grids' targets in the Snakefile."""

from functools import cache

from rstar.core.errors import InputError
from rstar.pipeline.rule_inputs.common import Wildcards, result_paths
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES
from rstar.settings.grids import EstimationCell, expand


@cache
def grid_cells(run: Run, vintage: str, grid: str) -> list[EstimationCell]:
    return expand(grid, run.config.grids[grid], run.config.models)


def check_grid(run: Run, grid: str) -> None:
    """Refuse an unknown key or an impossible value, whatever the run's targets are."""
    model = run.config.grids[grid].extends
    if not FAMILIES[run.config.models[model].family].estimate_cell:
        raise InputError(f"grids.{grid}.extends: the family of {model} cannot be estimated in a grid.")
    grid_cells(run, run.name, grid)


def grid_products(run: Run, wildcards: Wildcards, grid: str) -> list[str]:
    run.plan(run.name)  # A dated vintage has to be downloaded first.
    files = ["summary.csv", "summary.parquet", "summary.tex", "paths.csv", "parameters.csv", "figures"]
    return result_paths(run.name, [grid], files)
