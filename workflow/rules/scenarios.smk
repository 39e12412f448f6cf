# Scenarios: the finished models, conditioned on a stated path. Only the report reads what these rules make.

from rstar.pipeline.rule_inputs.common import findings_file, model_results, model_sources, upstream_results
from rstar.pipeline.rule_inputs.scenarios import scenario_files, scenario_model_files, scenario_models

SCENARIO_MODELS = {
    "results": per_job(model_results, of=scenario_models),
    "further": per_job(scenario_model_files),
}
# The report's section.
SCENARIOS = {
    "sensitivities": f"{RESULTS}/sensitivities.parquet",
    "scenarios": branch(bool(RUN.config.scenarios), f"{RESULTS}/scenarios.parquet", []),
    "scenario_figures": branch(bool(RUN.config.scenarios), f"{RESULTS}/figures/scenarios", []),
}


rule scenario_background:
    """Quarterly inflation and the growth of potential, which turn a scenario into a Bluebook model's inputs."""
    input:
        series=per_job(model_sources),
        models=per_job(upstream_results, "estimates.parquet"),
        stale=rerun_if_stale(),
    output:
        background=f"{MODEL}/scenarios/background.parquet",
    log:
        f"{LOGS}/background.log",
    wildcard_constraints:
        model=models_of("bluebook_simple", "bluebook_small"),
    script:
        "../scripts/scenarios/background.py"


rule scenario_paths:
    """Each model's r* along each scenario, at today's parameters."""
    input:
        **SCENARIO_MODELS,
        files=per_job(scenario_files),
        stale=rerun_if_stale(),
    output:
        scenarios=f"{RESULTS}/scenarios.parquet",
    log:
        "logs/{vintage}/publish/scenarios.log",
    script:
        "../scripts/scenarios/paths.py"


rule scenario_sensitivities:
    """How far r* moves for one point more growth or inflation in the next quarter."""
    input:
        **SCENARIO_MODELS,
        stale=rerun_if_stale(),
    output:
        sensitivities=f"{RESULTS}/sensitivities.parquet",
    log:
        "logs/{vintage}/publish/sensitivities.log",
    script:
        "../scripts/scenarios/sensitivities.py"


rule scenario_figures:
    """The paths along each scenario."""
    input:
        results=per_job(model_results, of=scenario_models),
        scenarios=f"{RESULTS}/scenarios.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/scenarios", "Summary", "scenarios"),
    log:
        "logs/{vintage}/publish/scenario_figures.log",
    script:
        "../scripts/scenarios/figures.py"
