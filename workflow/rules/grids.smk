# Grids: one job for each cell, and one that gathers them. The Snakefile adds a target for each grid.
# A cell is named after a digest of its settings, so it keeps its results when the grid gains other values.

from rstar.pipeline.rule_inputs.cells import (
    cell_baseline,
    cell_definition,
    cell_folders,
    cell_listing,
    cell_resources,
    cell_sources,
    cell_upstream,
)

GRID = "results/{vintage}/{grid}"
GRID_LOGS = "logs/{vintage}/{grid}"
CELL_NAME = r"\w+-[0-9a-f]{12}"
GRID_NAMES = "|".join(RUN.config.grids) or "(?!)"


rule grid_cell:
    """One cell of a grid: its inputs and its whole estimate, or why there is none."""
    input:
        series=per_job(cell_sources),
        upstream=per_job(cell_upstream),
        baseline=per_job(cell_baseline),
        stale=rerun_if_stale(),
    output:
        results=directory(f"{GRID}/cells/{{cell}}"),
    log:
        f"{GRID_LOGS}/{{cell}}.log",
    benchmark:
        f"{GRID_LOGS}/{{cell}}.tsv"
    wildcard_constraints:
        grid=GRID_NAMES,
        cell=CELL_NAME,
    resources:
        **cell_resources(RUN),
    params:
        cell=per_job(cell_definition),
    script:
        "../scripts/grids/cell.py"


rule grid_summary:
    """Each cell's status and latest r*, all the paths and parameters, and a figure of the paths."""
    input:
        cells=per_job(cell_folders),
        stale=rerun_if_stale(),
    output:
        summary=multiext(f"{GRID}/summary", ".csv", ".parquet", ".tex"),
        paths=multiext(f"{GRID}/paths", ".csv", ".parquet"),
        parameters=multiext(f"{GRID}/parameters", ".csv", ".parquet"),
        figures=figures(f"{GRID}/figures", "Grids", "{grid}"),
    log:
        f"{GRID_LOGS}/summary.log",
    wildcard_constraints:
        grid=GRID_NAMES,
    localrule: True
    params:
        cells=per_job(cell_listing),
    script:
        "../scripts/grids/summary.py"
