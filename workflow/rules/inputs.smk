# From the vintage's files to the input table of each model in the Laubach-Williams family.


rule lw_inputs:
    input:
        vintage_files,
    output:
        f"{RESULTS}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=models_of("lw"),
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=400,
        runtime=2,
    params:
        vintage=vintage_state,
        settings=settings(only=["specification", "inputs"]),
        code=code("lw/inputs"),
    script:
        "../scripts/lw/inputs.py"
