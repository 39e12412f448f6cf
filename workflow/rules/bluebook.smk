# The Bluebook's gap equation and small model, FRB/US, Greenbook-consistent r*, and the pool of models.

from rstar.pipeline.rule_inputs.bluebook import baseline_file
from rstar.pipeline.rule_inputs.common import findings_file, model_sources, upstream_results
from rstar.settings.families import bluebook

GAP_MODEL = models_of("bluebook_simple", "bluebook_small")
FRBUS = models_of("frbus")
GREENBOOK = models_of("greenbook")
POOL = models_of("bluebook")


rule bluebook_inputs:
    """The output gap, the real rate and the small model's other variables."""
    input:
        series=per_job(model_sources),
        stand_ins=per_job(upstream_results, "estimates.parquet"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=GAP_MODEL,
    script:
        "../scripts/bluebook/inputs.py"


rule bluebook_estimates:
    """Short-run and medium-run r* of the gap equation or the small model."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        parameters=f"{MODEL}/parameters.parquet",
        standard_errors=f"{MODEL}/standard_errors.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    benchmark:
        f"{LOGS}/estimates.tsv"
    wildcard_constraints:
        model=GAP_MODEL,
    resources:
        **resources_for(bluebook.gap_model_seconds),
    script:
        "../scripts/bluebook/estimates.py"


rule frbus_inputs:
    """FRB/US's database, over the sample."""
    input:
        database=per_job(model_sources, "frbus_data"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=FRBUS,
    script:
        "../scripts/bluebook/frbus_inputs.py"


rule frbus_estimates:
    """FRB/US's short-run r* at every date, and its responses to the real rate."""
    input:
        data=f"{MODEL}/inputs.parquet",
        equations=per_job(model_sources, "frbus_model"),
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        responses=f"{MODEL}/responses.parquet",
        standard_errors=f"{MODEL}/standard_errors.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    benchmark:
        f"{LOGS}/estimates.tsv"
    wildcard_constraints:
        model=FRBUS,
    resources:
        **resources_for(bluebook.frbus_seconds),
    script:
        "../scripts/bluebook/frbus.py"


rule greenbook_inputs:
    """The staff's forecasts of the gap and the real rate, and the user's own."""
    input:
        sources=per_job(model_sources),
        baseline=per_job(baseline_file),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=GREENBOOK,
    script:
        "../scripts/bluebook/greenbook_inputs.py"


rule greenbook_estimates:
    """The real rate that closes each forecast's gap, by FRB/US's responses."""
    input:
        data=f"{MODEL}/inputs.parquet",
        responses=per_job(upstream_results, "responses.parquet"),
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        forecasts=f"{MODEL}/forecasts.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=GREENBOOK,
    script:
        "../scripts/bluebook/greenbook.py"


rule bluebook_figures:
    """One model's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Bluebook models"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=f"{GAP_MODEL}|{FRBUS}|{GREENBOOK}",
    script:
        "../scripts/bluebook/figures.py"


rule bluebook_pool:
    """The models' mean, with bands across them."""
    input:
        estimates=per_job(upstream_results, "estimates.parquet"),
        standard_errors=per_job(upstream_results, "standard_errors.parquet"),
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        inputs=f"{MODEL}/inputs.parquet",
        standard_errors=f"{MODEL}/standard_errors.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=POOL,
    script:
        "../scripts/bluebook/pool.py"


rule bluebook_pool_figures:
    """The pool's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        points=f"{MODEL}/inputs.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Bluebook models"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=POOL,
    script:
        "../scripts/bluebook/pool_figures.py"
