# The time-varying VARs: missing releases and the prior, one job a chain, pooling, the checks.

from rstar.pipeline.rule_inputs.common import findings_file, model_sources
from rstar.pipeline.rule_inputs.tvp_var import chain_folders, compiled_kernels, number_of_chains
from rstar.settings.families import tvp_var

VAR = models_of("tvp_var")


rule tvp_var_inputs:
    """The VAR's variables, from the series."""
    input:
        series=per_job(model_sources),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=VAR,
    priority: 2
    script:
        "../scripts/tvp_var/inputs.py"


rule tvp_var_compile:
    """Compile the sampler, or the first chains would all wait, each on a core, for one of them to do it."""
    output:
        marker="results/.compiled/tvp_var_{variables}",
    log:
        "logs/.compiled/tvp_var_{variables}.log",
    benchmark:
        "logs/.compiled/tvp_var_{variables}.tsv"
    wildcard_constraints:
        variables=r"\d+",
    priority: 2
    resources:
        **resources_for(10),
    script:
        "../scripts/tvp_var/compile.py"


rule tvp_var_priors:
    """Impute the missing releases, and set the prior from the training sample."""
    input:
        data=f"{MODEL}/inputs.parquet",
        after=per_job(compiled_kernels),
        stale=rerun_if_stale(),
    output:
        problem=f"{MODEL}/problem.npz",
        sample=f"{MODEL}/sample.parquet",
        imputations=f"{MODEL}/imputations.parquet",
    log:
        f"{LOGS}/priors.log",
    benchmark:
        f"{LOGS}/priors.tsv"
    priority: 2
    resources:
        **resources_for(tvp_var.prior_seconds),
    script:
        "../scripts/tvp_var/priors.py"


rule tvp_var_chain:
    """One chain of the Gibbs sampler. Its draws are deleted once they are pooled."""
    input:
        problem=f"{MODEL}/problem.npz",
        stale=rerun_if_stale(),
    output:
        draws=temp(directory(f"{MODEL}/chains/{{chain}}")),
    log:
        f"{LOGS}/chain{{chain}}.log",
    benchmark:
        f"{LOGS}/chain{{chain}}.tsv"
    wildcard_constraints:
        chain=r"\d+",
    resources:
        **resources_for(tvp_var.chain_seconds),
    script:
        "../scripts/tvp_var/chain.py"


rule tvp_var_chains_to_target:
    """With sampler.target_mcse: all the chains, in rounds, until r* is that precise."""
    input:
        problem=f"{MODEL}/problem.npz",
        stale=rerun_if_stale(),
    output:
        draws=temp(directory(f"{MODEL}/chains/all")),
    log:
        f"{LOGS}/chains.log",
    benchmark:
        f"{LOGS}/chains.tsv"
    wildcard_constraints:
        model=VAR,
    threads: per_job(number_of_chains)
    resources:
        **resources_for(tvp_var.target_seconds),
    script:
        "../scripts/tvp_var/chains_to_target.py"


rule tvp_var_pool:
    """Quantiles and diagnostics over all the chains' draws, and the few draws that scenarios need."""
    input:
        sample=f"{MODEL}/sample.parquet",
        chains=per_job(chain_folders),
        stale=rerun_if_stale(),
    output:
        stars=f"{MODEL}/stars.parquet",
        drifts=f"{MODEL}/drifts.parquet",
        stability=f"{MODEL}/stability.parquet",
        volatility=f"{MODEL}/volatility.parquet",
        traces=f"{MODEL}/traces.parquet",
        path_draws=f"{MODEL}/path_draws.parquet",
        last_coefficients=f"{MODEL}/last_coefficients.parquet",
        drift_covariance=f"{MODEL}/drift_covariance.parquet",
        shock_covariance=f"{MODEL}/shock_covariance.parquet",
    log:
        f"{LOGS}/pool.log",
    benchmark:
        f"{LOGS}/pool.tsv"
    priority: 1
    resources:
        **resources_for(tvp_var.pool_seconds),
    script:
        "../scripts/tvp_var/pool.py"


rule tvp_var_estimates:
    """r* and u* with their bands, and the checks on the chains."""
    input:
        stars=f"{MODEL}/stars.parquet",
        drifts=f"{MODEL}/drifts.parquet",
        stability=f"{MODEL}/stability.parquet",
        volatility=f"{MODEL}/volatility.parquet",
        traces=f"{MODEL}/traces.parquet",
        sample=f"{MODEL}/sample.parquet",
        imputations=f"{MODEL}/imputations.parquet",
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        parameters=f"{MODEL}/parameters.parquet",
        convergence=f"{MODEL}/convergence.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=VAR,
    script:
        "../scripts/tvp_var/estimates.py"


rule tvp_var_figures:
    """One VAR's figures."""
    input:
        sample=f"{MODEL}/sample.parquet",
        estimates=f"{MODEL}/estimates.parquet",
        volatility=f"{MODEL}/volatility.parquet",
        traces=f"{MODEL}/traces.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Time-varying VARs"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=VAR,
    script:
        "../scripts/tvp_var/figures.py"
