# The track record. Each model at each origin is a cell, which is estimated as the cell of a grid is.

from rstar.pipeline.rule_inputs.cells import (
    cell_definition,
    cell_folders,
    cell_listing,
    cell_resources,
    cell_sources,
)
from rstar.pipeline.rule_inputs.track_record import real_rate_sources, track_record_products


rule track_record:
    """The headline models with their samples ending in earlier years, and how those estimates fared."""
    input:
        products=per_job(track_record_products),
    log:
        f"{TARGET_LOG}_track_record.log",
    localrule: True
    script:
        "../scripts/publish/check.py"


rule track_record_cell:
    """One model with its sample ending at one origin, or the reason why it cannot be estimated."""
    input:
        series=per_job(cell_sources),
        stale=rerun_if_stale(),
    output:
        results=directory(f"{GRID}/cells/{{cell}}"),
    log:
        f"{GRID_LOGS}/{{cell}}.log",
    benchmark:
        f"{GRID_LOGS}/{{cell}}.tsv"
    wildcard_constraints:
        grid="track_record",
        cell=CELL_NAME,
    resources:
        **cell_resources(RUN),
    params:
        cell=per_job(cell_definition),
    script:
        "../scripts/grids/cell.py"


rule track_record_scores:
    """The first estimates, their revisions and their errors as forecasts of the real rate."""
    input:
        cells=per_job(cell_folders),
        series=per_job(real_rate_sources),
        stale=rerun_if_stale(),
    output:
        scores=multiext(f"{GRID}/scores", ".csv", ".parquet"),
        first_estimates=multiext(f"{GRID}/first_estimates", ".csv", ".parquet"),
        figures=figures(f"{GRID}/figures", "Summary", "track_record"),
    log:
        f"{GRID_LOGS}/summary.log",
    wildcard_constraints:
        grid="track_record",
    localrule: True
    params:
        cells=per_job(cell_listing),
    script:
        "../scripts/grids/track_record.py"
