# The Bluebook's gap equation and small model, Greenbook-consistent r*, and the pool of models.


include: "bluebook_inputs.smk"


GAP_MODELS = models_of("bluebook_simple", "bluebook_small")
GAP_INPUT_KEYS = [
    "family",
    "gap",
    "greenbook_date",
    "gap_model",
    "sample_start",
    "potential_growth",
    "fiscal_target",
]


rule bluebook_inputs:
    input:
        sources=vintage_files,
        models=results_fed("estimates.parquet"),
    output:
        f"{RESULTS}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=GAP_MODELS,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=2,
    params:
        vintage=vintage_state,
        settings=settings(only=GAP_INPUT_KEYS),
        code=code("bluebook/inputs"),
    script:
        "../scripts/bluebook/inputs.py"


rule bluebook_estimates:
    input:
        data=f"{RESULTS}/inputs.parquet",
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        parameters=f"{RESULTS}/parameters.parquet",
        standard_errors=f"{RESULTS}/standard_errors.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=GAP_MODELS,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=2,
    params:
        seed=CONFIG.seed,
        settings=settings(),
        code=code("bluebook/estimates"),
    script:
        "../scripts/bluebook/estimates.py"


rule greenbook_inputs:
    input:
        sources=vintage_files,
        baseline=baseline_file,
    output:
        f"{RESULTS}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=models_of("greenbook"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=2,
    params:
        vintage=vintage_state,
        baseline=lambda wildcards: digest(map(Path, baseline_file(wildcards))),
        settings=settings(only=["sample_end", "baseline", "baseline_start"]),
        code=code("bluebook/greenbook_inputs"),
    script:
        "../scripts/bluebook/greenbook_inputs.py"


rule greenbook_estimates:
    input:
        data=f"{RESULTS}/inputs.parquet",
        responses=results_fed("responses.parquet"),
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        forecasts=f"{RESULTS}/forecasts.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=models_of("greenbook"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=2,
    params:
        settings=settings(),
        code=code("bluebook/greenbook"),
    script:
        "../scripts/bluebook/greenbook.py"


rule bluebook_pool:
    input:
        estimates=results_fed("estimates.parquet"),
        standard_errors=results_fed("standard_errors.parquet"),
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        points=f"{RESULTS}/inputs.parquet",
        standard_errors=f"{RESULTS}/standard_errors.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=models_of("bluebook"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=2,
    params:
        seed=CONFIG.seed,
        members=members_pooled,
        settings=settings(),
        code=code("bluebook/pool"),
    script:
        "../scripts/bluebook/pool.py"


rule bluebook_figures:
    input:
        estimates=f"{RESULTS}/estimates.parquet",
    output:
        figure_folder("Bluebook"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=models_of("bluebook_simple", "bluebook_small", "frbus", "greenbook"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=2,
    params:
        family=lambda wildcards: CONFIG.models[wildcards.model].family,
        title=title,
        stamp=stamp,
        code=code("bluebook/figures"),
    script:
        "../scripts/bluebook/figures.py"


rule bluebook_pool_figures:
    input:
        estimates=f"{RESULTS}/estimates.parquet",
        points=f"{RESULTS}/inputs.parquet",
    output:
        figure_folder("Bluebook"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=models_of("bluebook"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=2,
    params:
        members=members_pooled,
        title=title,
        stamp=stamp,
        code=code("bluebook/pool_figures"),
    script:
        "../scripts/bluebook/pool_figures.py"
