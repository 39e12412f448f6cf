# FRB/US: the database, then short-run r* at every date. bluebook.smk draws its figure.


rule frbus_inputs:
    input:
        vintage_files,
    output:
        f"{RESULTS}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=models_of("frbus"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=2,
    params:
        vintage=vintage_state,
        settings=settings(only=["sample_end"]),
        code=code("frbus/inputs"),
    script:
        "../scripts/frbus/inputs.py"


rule frbus_estimates:
    input:
        sources=vintage_files,
        data=f"{RESULTS}/inputs.parquet",
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        responses=f"{RESULTS}/responses.parquet",
        standard_errors=f"{RESULTS}/standard_errors.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=models_of("frbus"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=700,
        runtime=5,
    params:
        seed=CONFIG.seed,
        vintage=vintage_state,
        settings=settings(),
        code=code("frbus/estimates"),
    script:
        "../scripts/frbus/estimates.py"
