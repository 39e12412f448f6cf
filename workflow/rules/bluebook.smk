# The Bluebook's gap equation and small model, FRB/US, Greenbook-consistent r*, and the pool of models.

from rstar.settings.families import bluebook

GAP_MODEL = needs.models_of("bluebook_simple", "bluebook_small")
FRBUS = needs.models_of("frbus")
GREENBOOK = needs.models_of("greenbook")
POOL = needs.models_of("bluebook")


rule bluebook_inputs:
    """The output gap, the real rate and the small model's other variables."""
    input:
        series=needs.sources(),
        stand_ins=needs.of_other_models("estimates.parquet"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=GAP_MODEL,
    conda:
        inherited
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
    conda:
        inherited
    resources:
        **needs.effort(bluebook.gap_model_seconds),
    script:
        "../scripts/bluebook/estimates.py"


rule frbus_inputs:
    """FRB/US's database, over the sample."""
    input:
        database=needs.sources("frbus_data"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=FRBUS,
    conda:
        inherited
    script:
        "../scripts/bluebook/frbus_inputs.py"


rule frbus_estimates:
    """FRB/US's short-run r* at every date, and its responses to the real rate."""
    input:
        data=f"{MODEL}/inputs.parquet",
        equations=needs.sources("frbus_model"),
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
    conda:
        inherited
    resources:
        **needs.effort(bluebook.frbus_seconds),
    script:
        "../scripts/bluebook/frbus.py"


rule greenbook_inputs:
    """The staff's forecasts of the gap and the real rate, and the user's own."""
    input:
        sources=needs.sources(),
        baseline=needs.own_file("baseline"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=GREENBOOK,
    conda:
        inherited
    script:
        "../scripts/bluebook/greenbook_inputs.py"


rule greenbook_estimates:
    """The real rate that closes each forecast's gap, by FRB/US's responses."""
    input:
        data=f"{MODEL}/inputs.parquet",
        responses=needs.of_other_models("responses.parquet"),
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        forecasts=f"{MODEL}/forecasts.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=GREENBOOK,
    conda:
        inherited
    script:
        "../scripts/bluebook/greenbook.py"


rule bluebook_figures:
    """One model's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Bluebook models"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=f"{GAP_MODEL}|{FRBUS}|{GREENBOOK}",
    conda:
        inherited
    script:
        "../scripts/bluebook/figures.py"


rule bluebook_pool:
    """The models' mean, with bands across them."""
    input:
        estimates=needs.of_other_models("estimates.parquet"),
        standard_errors=needs.of_other_models("standard_errors.parquet"),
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
    conda:
        inherited
    script:
        "../scripts/bluebook/pool.py"


rule bluebook_pool_figures:
    """The pool's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        points=f"{MODEL}/inputs.parquet",
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Bluebook models"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=POOL,
    conda:
        inherited
    script:
        "../scripts/bluebook/pool_figures.py"
