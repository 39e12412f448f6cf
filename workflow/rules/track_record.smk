# The track record. Each model at each origin is a job of the rule grid_cell, in the grid `track_record`.

from rstar.pipeline.rule_inputs.common import source_files
from rstar.pipeline.rule_inputs.grids import cell_folders, cell_listing
from rstar.pipeline.rule_inputs.track_record import track_record_products


rule track_record:
    """The headline models with their samples ending in earlier years, and how those estimates fared."""
    input:
        products=per_job(track_record_products),
    log:
        f"{TARGET_LOG}_track_record.log",
    localrule: True
    script:
        "../scripts/publish/check.py"


rule track_record_scores:
    """The first estimates, their revisions and their errors as forecasts of the real rate."""
    input:
        cells=per_job(cell_folders),
        series=per_job(source_files, ["FEDFUNDS", "PCEPILFE"]),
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
