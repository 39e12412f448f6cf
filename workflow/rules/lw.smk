# Laubach-Williams and Holston-Laubach-Williams: stage 1, λg, stage 2, λz, stage 3, standard errors.
#
# MODEL is results/{vintage}/{model}, and LOGS is logs/{vintage}/{model}. The rest comes from common.smk:
#   stale       reruns a job whose settings, code or files have changed. Its record, MODEL/records/NAME.json,
#               lists the settings of models.{model} that it read.
#   per_job     gives an input that depends on the config or on what the vintage has.
# A rule whose file other families make too is constrained to this family's models.
#
# To add an output, write a rule on these files, and ask Snakemake for its path. It needs none of the above.

from rstar.pipeline.rule_inputs.common import findings_file, has_source, model_results, model_sources
from rstar.pipeline.rule_inputs.lw import is_estimated, real_time_data, real_time_model

LW = models_of("lw")


rule covid_indicator:
    """The stringency index, fading to zero after the tracker ends."""
    input:
        stringency=per_job(model_sources, "oxcgrt"),
        stale=rerun_if_stale(),
    output:
        covid=f"{MODEL}/covid.parquet",
    log:
        f"{LOGS}/covid.log",
    script:
        "../scripts/lw/covid.py"


rule lw_inputs:
    """GDP, inflation, its expectation and the policy rate, from the series or the New York Fed's sheet."""
    input:
        series=per_job(model_sources, but="oxcgrt"),
        covid=branch(per_job(has_source, "oxcgrt"), f"{MODEL}/covid.parquet"),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
    log:
        f"{LOGS}/inputs.log",
    wildcard_constraints:
        model=LW,
    script:
        "../scripts/lw/inputs.py"


rule lw_stage1:
    """Potential output with constant trend growth, and no interest rate."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stale=rerun_if_stale(),
    output:
        fit=f"{MODEL}/stage1.parquet",
    log:
        f"{LOGS}/stage1.log",
    params:
        stage=1,
    script:
        "../scripts/lw/stage.py"


rule lw_lambda_g:
    """The median-unbiased λg, unless the config fixes it."""
    input:
        stage1=branch(per_job(is_estimated, "lambda_g"), f"{MODEL}/stage1.parquet"),
        stale=rerun_if_stale(),
    output:
        ratio=f"{MODEL}/lambda_g.parquet",
    log:
        f"{LOGS}/lambda_g.log",
    script:
        "../scripts/lw/lambda_g.py"


rule lw_stage2:
    """Trend growth and the IS curve, given λg."""
    input:
        data=f"{MODEL}/inputs.parquet",
        lambda_g=f"{MODEL}/lambda_g.parquet",
        stale=rerun_if_stale(),
    output:
        fit=f"{MODEL}/stage2.parquet",
    log:
        f"{LOGS}/stage2.log",
    params:
        stage=2,
    script:
        "../scripts/lw/stage.py"


rule lw_lambda_z:
    """The median-unbiased λz, unless the config fixes it."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stage2=branch(per_job(is_estimated, "lambda_z"), f"{MODEL}/stage2.parquet"),
        stale=rerun_if_stale(),
    output:
        ratio=f"{MODEL}/lambda_z.parquet",
    log:
        f"{LOGS}/lambda_z.log",
    script:
        "../scripts/lw/lambda_z.py"


rule lw_stage3:
    """The whole model, given λg and λz."""
    input:
        data=f"{MODEL}/inputs.parquet",
        lambda_g=f"{MODEL}/lambda_g.parquet",
        lambda_z=f"{MODEL}/lambda_z.parquet",
        stale=rerun_if_stale(),
    output:
        fit=f"{MODEL}/stage3.parquet",
    log:
        f"{LOGS}/stage3.log",
    params:
        stage=3,
    script:
        "../scripts/lw/stage.py"


rule lw_standard_errors:
    """The standard errors of r*, trend growth and potential output, by simulation."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stage3=f"{MODEL}/stage3.parquet",
        stale=rerun_if_stale(),
    output:
        standard_errors=f"{MODEL}/standard_errors.parquet",
    log:
        f"{LOGS}/standard_errors.log",
    wildcard_constraints:
        model=LW,
    script:
        "../scripts/lw/standard_errors.py"


rule lw_estimates:
    """r*, its parts, the parameters and the checks on them."""
    input:
        data=f"{MODEL}/inputs.parquet",
        stage1=branch(per_job(is_estimated, "lambda_g"), f"{MODEL}/stage1.parquet"),
        lambda_g=f"{MODEL}/lambda_g.parquet",
        stage2=branch(per_job(is_estimated, "lambda_z"), f"{MODEL}/stage2.parquet"),
        lambda_z=f"{MODEL}/lambda_z.parquet",
        stage3=f"{MODEL}/stage3.parquet",
        standard_errors=f"{MODEL}/standard_errors.parquet",
        stale=rerun_if_stale(),
    output:
        estimates=f"{MODEL}/estimates.parquet",
        parameters=f"{MODEL}/parameters.parquet",
        path_draws=f"{MODEL}/path_draws.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=LW,
    script:
        "../scripts/lw/estimates.py"


rule lw_figures:
    """One model's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        covid=branch(per_job(has_source, "oxcgrt"), f"{MODEL}/covid.parquet"),
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "Laubach-Williams"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=LW,
    script:
        "../scripts/lw/figures.py"


rule publish_real_time_batch:
    """The whole procedure again, on samples that end at some of the quarters."""
    input:
        data=per_job(model_results, of=real_time_model, files=["inputs.parquet"]),
        known_then=per_job(real_time_data),
        stale=rerun_if_stale(),
    output:
        batch=f"{RESULTS}/real_time/batch_{{batch}}.parquet",
    log:
        "logs/{vintage}/publish/real_time_{batch}.log",
    benchmark:
        "logs/{vintage}/publish/real_time_{batch}.tsv"
    wildcard_constraints:
        batch=r"\d+",
    resources:
        **resources_for(5),
    script:
        "../scripts/lw/real_time.py"
