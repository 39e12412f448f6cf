# The time-varying VARs: inputs, missing releases and the prior, one job a chain, pooling, figures.


include: "tvp_var_inputs.smk"


TVP_VAR = models_of("tvp_var")
# Settings that only the pooling reads.
POOLING_KEYS = ["note", "checks"]


rule tvp_var_inputs:
    input:
        vintage_files,
    output:
        f"{RESULTS}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=TVP_VAR,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=400,
        runtime=2,
    params:
        vintage=vintage_state,
        settings=settings(without=[*POOLING_KEYS, "horizon", "band", "sampler", "imputation"]),
        code=code("tvp_var/inputs"),
    script:
        "../scripts/tvp_var/inputs.py"


# Fills numba's cache before the chains start. Do not mark its output ancient(): when it then reruns,
# Snakemake skips every job after it, even those with missing outputs.
rule tvp_var_compile:
    output:
        touch("results/.compiled/tvp_var_{variables}x{lags}"),
    log:
        "logs/tvp_var/compile_{variables}x{lags}.log",
    wildcard_constraints:
        variables=r"\d+",
        lags=r"\d+",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=600,
        runtime=5,
    params:
        code=code("tvp_var/compile"),
    script:
        "../scripts/tvp_var/compile.py"


rule tvp_var_priors:
    input:
        tvp_var_compiled,
        data=f"{RESULTS}/inputs.parquet",
    output:
        problem=f"{RESULTS}/problem.npz",
        sample=f"{RESULTS}/sample.parquet",
        imputations=f"{RESULTS}/imputations.parquet",
    log:
        f"{LOGS}/priors.log",
    wildcard_constraints:
        model=TVP_VAR,
    # The chains wait for this job, and they are most of a run.
    priority: 2
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=600,
        runtime=10,
    params:
        seed=CONFIG.seed,
        settings=settings(without=[*POOLING_KEYS, "horizon"]),
        code=code("tvp_var/priors"),
    script:
        "../scripts/tvp_var/priors.py"


rule tvp_var_chain:
    input:
        tvp_var_compiled,
        problem=f"{RESULTS}/problem.npz",
    output:
        temp(directory(f"{RESULTS}/chains/{{chain}}")),
    log:
        f"{LOGS}/chain{{chain}}.log",
    wildcard_constraints:
        model=TVP_VAR,
        chain=r"\d+",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=600,
        runtime=tvp_var_minutes(lambda sampler: (sampler.burn_in + sampler.draws_per_chain) / 5000),
    params:
        seed=CONFIG.seed,
        settings=settings(without=POOLING_KEYS),
        code=code("tvp_var/chain"),
    script:
        "../scripts/tvp_var/chain.py"


rule tvp_var_pool:
    input:
        chains=tvp_var_chains,
        sample=f"{RESULTS}/sample.parquet",
        imputations=f"{RESULTS}/imputations.parquet",
    output:
        estimates=f"{RESULTS}/estimates.parquet",
        parameters=f"{RESULTS}/parameters.parquet",
        convergence=f"{RESULTS}/convergence.parquet",
        volatility=f"{RESULTS}/volatility.parquet",
        traces=f"{RESULTS}/traces.parquet",
        diagnostics=f"{RESULTS}/diagnostics.json",
    log:
        f"{LOGS}/pool.log",
    wildcard_constraints:
        model=TVP_VAR,
    # It frees the disk of the chains' draws.
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=600,
        runtime=tvp_var_minutes(lambda sampler: sampler.draws / 100_000),
    params:
        settings=settings(),
        # The chains' own code too, since their outputs are gone by the time it changes.
        code=[code("tvp_var/pool"), code("tvp_var/chain")],
    script:
        "../scripts/tvp_var/pool.py"


rule tvp_var_figures:
    input:
        sample=f"{RESULTS}/sample.parquet",
        estimates=f"{RESULTS}/estimates.parquet",
        volatility=f"{RESULTS}/volatility.parquet",
        traces=f"{RESULTS}/traces.parquet",
    output:
        figure_folder("Time-varying VARs"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=TVP_VAR,
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=400,
        runtime=2,
    params:
        title=title,
        stamp=stamp,
        settings=settings(without=POOLING_KEYS),
        code=code("tvp_var/figures"),
    script:
        "../scripts/tvp_var/figures.py"
