# HLW with priors, rstar's own estimator, on the input table of the Laubach-Williams family.

from rstar.pipeline.rule_inputs.common import findings_file, has_source, model_sources
from rstar.settings.families import hlw_bayes

BAYES = models_of("hlw_bayes")


rule hlw_bayes_inputs:
    """The same table as lw_inputs makes."""
    input:
        series=per_job(model_sources, but="oxcgrt"),
        covid=branch(per_job(has_source, "oxcgrt"), f"{MODEL}/covid.parquet"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=BAYES,
    script:
        "../scripts/lw/inputs.py"


rule hlw_bayes_estimates:
    """The posterior, and the same under looser priors."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        parameters=f"{MODEL}/parameters.parquet",
        looser=f"{MODEL}/looser.parquet",
        densities=f"{MODEL}/densities.parquet",
        convergence=f"{MODEL}/convergence.parquet",
        draws=f"{MODEL}/draws.parquet",
        path_draws=f"{MODEL}/path_draws.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    benchmark:
        f"{LOGS}/estimates.tsv"
    wildcard_constraints:
        model=BAYES,
    resources:
        **resources_for(hlw_bayes.seconds),
    script:
        "../scripts/hlw_bayes/estimates.py"


rule hlw_bayes_figures:
    """One model's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        looser=f"{MODEL}/looser.parquet",
        densities=f"{MODEL}/densities.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "HLW with priors"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=BAYES,
    script:
        "../scripts/hlw_bayes/figures.py"
