# Laubach-Williams and Holston-Laubach-Williams: stage 1, λg, stage 2, λz, stage 3, standard errors.

LW = models_of("lw")
# What all stages depend on. Each rule adds the settings that are its alone.
SAMPLE_KEYS = ["specification", "sample_start", "sample_end", "kappa_windows", "phi"]
STAGE_KEYS = [*SAMPLE_KEYS, "b3_min", "max_iterations"]
STAGE3_KEYS = [*STAGE_KEYS, "a3_max", "c", "initial_stage3"]


rule lw_stage1:
    input:
        data=f"{RESULTS}/inputs.parquet",
    output:
        f"{RESULTS}/stage1.parquet",
    log:
        f"{LOGS}/stage1.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    params:
        stage=1,
        settings=settings(only=[*STAGE_KEYS, "rival_b3_starts", "initial_stage1"]),
        code=code("lw/stage"),
    script:
        "../scripts/lw/stage.py"


rule lw_lambda_g:
    input:
        stage1=lw_stage_unless_fixed(1, "lambda_g"),
    output:
        f"{RESULTS}/lambda_g.parquet",
    log:
        f"{LOGS}/lambda_g.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        settings=settings(only=["lambda_g"]),
        code=code("lw/lambda_g"),
    script:
        "../scripts/lw/lambda_g.py"


rule lw_stage2:
    input:
        data=f"{RESULTS}/inputs.parquet",
        lambda_g=f"{RESULTS}/lambda_g.parquet",
    output:
        f"{RESULTS}/stage2.parquet",
    log:
        f"{LOGS}/stage2.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    params:
        stage=2,
        settings=settings(only=[*STAGE_KEYS, "a3_max", "c", "buncic_correction", "initial_stage2"]),
        code=code("lw/stage"),
    script:
        "../scripts/lw/stage.py"


rule lw_lambda_z:
    input:
        data=f"{RESULTS}/inputs.parquet",
        stage2=lw_stage_unless_fixed(2, "lambda_z"),
    output:
        f"{RESULTS}/lambda_z.parquet",
    log:
        f"{LOGS}/lambda_z.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        settings=settings(only=[*SAMPLE_KEYS, "buncic_correction", "lambda_z"]),
        code=code("lw/lambda_z"),
    script:
        "../scripts/lw/lambda_z.py"


rule lw_stage3:
    input:
        data=f"{RESULTS}/inputs.parquet",
        lambda_g=f"{RESULTS}/lambda_g.parquet",
        lambda_z=f"{RESULTS}/lambda_z.parquet",
    output:
        f"{RESULTS}/stage3.parquet",
    log:
        f"{LOGS}/stage3.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    params:
        stage=3,
        settings=settings(only=STAGE3_KEYS),
        code=code("lw/stage"),
    script:
        "../scripts/lw/stage.py"


rule lw_standard_errors:
    input:
        data=f"{RESULTS}/inputs.parquet",
        stage3=f"{RESULTS}/stage3.parquet",
    output:
        f"{RESULTS}/standard_errors.parquet",
    log:
        f"{LOGS}/standard_errors.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    params:
        seed=CONFIG.seed,
        settings=settings(only=[*STAGE3_KEYS, "draws", "r_seed"]),
        code=code("lw/standard_errors"),
    script:
        "../scripts/lw/standard_errors.py"


rule lw_estimates:
    input:
        data=f"{RESULTS}/inputs.parquet",
        stage1=lw_stage_unless_fixed(1, "lambda_g"),
        stage2=lw_stage_unless_fixed(2, "lambda_z"),
        stage3=f"{RESULTS}/stage3.parquet",
        lambda_g=f"{RESULTS}/lambda_g.parquet",
        lambda_z=f"{RESULTS}/lambda_z.parquet",
        standard_errors=f"{RESULTS}/standard_errors.parquet",
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        parameters=f"{RESULTS}/parameters.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=300,
        runtime=2,
    params:
        settings=settings(only=[*SAMPLE_KEYS, "draws"]),
        code=code("lw/estimates"),
    script:
        "../scripts/lw/estimates.py"


rule lw_figures:
    input:
        f"{RESULTS}/estimates.parquet",
    output:
        figure_folder("Laubach-Williams"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=LW,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=400,
        runtime=2,
    params:
        title=title,
        stamp=stamp,
        economy=lambda wildcards: CONFIG.models[wildcards.model].inputs.economy,
        code=code("lw/figures"),
    script:
        "../scripts/lw/figures.py"
