# Fill a dated vintage from the publishers.
#
# The vintage's files are not outputs, so no rerun or clean-up can touch them. The output is a note of one
# run's attempt, which is asked for only while the vintage is unfinished.


checkpoint download:
    output:
        "logs/{vintage}/download/{run}.txt",
    log:
        "logs/{vintage}/download/{run}.log",
    wildcard_constraints:
        vintage=str(DAY or "(?!)"),
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=900,
        runtime=60,
    params:
        folder=str(FOLDER),
        settings=CONFIG.download.model_dump(mode="json"),
        sources=sources_named(),
    script:
        "../scripts/download/fill.py"
