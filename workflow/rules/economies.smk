# Several economies, each from a table of the user's. The Snakefile includes this if `economies.tables` is set.
# They need no vintage, and take the place of one in results/ and logs/.

from rstar.pipeline.rule_inputs.economies import (
    economy_listing,
    economy_results,
    economy_settings,
    economy_table,
    seconds_for_a_table,
)


rule economies:
    """Each of `economies.models` on each economy, in one long table and on one page."""
    input:
        products=expand(
            "results/economies/{file}", file=["economies.html", "economies.parquet", "latest.csv"]
        ),
    log:
        "logs/economies/publish/target.log",
    localrule: True
    script:
        "../scripts/publish/check.py"


rule economies_estimates:
    """One model on one economy's table: its estimates, or why there are none."""
    input:
        stale=rerun_if_stale(),
    output:
        results=directory(f"{MODEL}/{{economy}}"),
    log:
        f"{LOGS}/{{economy}}.log",
    benchmark:
        f"{LOGS}/{{economy}}.tsv"
    wildcard_constraints:
        vintage="economies",
        economy="[A-Z]{2,3}|[a-z0-9-]+-[0-9a-f]{8}",
    resources:
        **resources_for(seconds_for_a_table),
    params:
        # If the file were an input, a correction to one sheet would redo every economy. This param has the
        # digest of this economy's cells alone.
        table=per_job(economy_table),
        choices=per_job(economy_settings),
    script:
        "../scripts/economies/estimates.py"


rule economies_publish:
    """The long table, each economy's status and latest r*, and the page."""
    input:
        results=per_job(economy_results),
        stale=rerun_if_stale(),
    output:
        page=f"{RESULTS}/economies.html",
        parquet=f"{RESULTS}/economies.parquet",
        csv=f"{RESULTS}/economies.csv",
        latest=f"{RESULTS}/latest.csv",
    log:
        "logs/{vintage}/publish/economies.log",
    wildcard_constraints:
        vintage="economies",
    localrule: True
    params:
        listing=per_job(economy_listing),
    script:
        "../scripts/economies/publish.py"
