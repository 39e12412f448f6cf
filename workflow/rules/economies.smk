# Several economies, each from a table of the user's. The Snakefile includes this if `economies.tables` is set.
# They need no vintage, and take the place of one in results/ and logs/.


rule economies:
    """Each of `economies.models` on each economy, in one long table and on one page."""
    input:
        products=expand(
            "results/economies/{file}", file=["economies.html", "economies.parquet", "latest.csv"]
        ),
    log:
        "logs/economies/publish/target.log",
    localrule: True
    conda:
        inherited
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
    conda:
        inherited
    resources:
        **needs.effort(needs.seconds_for_a_table),
    params:
        # The file is no input, or a correction to one sheet would redo all. This has the digest of its own cells.
        table=needs.economy(),
        choices=needs.choices(),
    script:
        "../scripts/economies/estimates.py"


rule economies_publish:
    """The long table, each economy's status and latest r*, and the page."""
    input:
        results=needs.every_economy(),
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
    conda:
        inherited
    params:
        listing=needs.listing(),
    script:
        "../scripts/economies/publish.py"
