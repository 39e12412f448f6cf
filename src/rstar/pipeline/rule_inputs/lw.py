"""For lw.smk."""

from rstar.core.errors import InputError
from rstar.pipeline.rule_inputs.common import REAL_TIME_DATA, Wildcards, result_paths
from rstar.pipeline.runner.run import Run


def is_estimated(run: Run, wildcards: Wildcards, ratio: str) -> bool:
    """Whether the config leaves this signal-to-noise ratio to be estimated."""
    return getattr(run.config.models[wildcards.model], ratio) is None


def real_time_model(run: Run, wildcards: Wildcards) -> list[str]:
    """The first of `real_time.models` that can run."""
    plan, wanted = run.plan(wildcards.vintage), run.config.real_time.models
    if runnable := [model for model in wanted if model in plan.dependencies]:
        return runnable[:1]
    raise InputError(f"real_time cannot run: it needs one of {'; '.join(map(plan.cause, wanted))}.")


def real_time_data(run: Run, wildcards: Wildcards) -> list[str]:
    """The Philadelphia Fed's real-time data, which serve only a model of US GDP and core PCE prices."""
    inputs = run.config.models[real_time_model(run, wildcards)[0]].inputs
    is_usual = inputs.source == "workbook" or all(map(inputs.is_us_series, ("real_gdp", "price_index")))
    has_all = all(map(run.plan(wildcards.vintage).vintage.has, REAL_TIME_DATA))
    files = result_paths(wildcards.vintage, ["series"], [f"{name}.parquet" for name in REAL_TIME_DATA])
    return files if inputs.economy == "US" and is_usual and has_all else []
