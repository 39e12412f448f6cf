# Scenarios: the finished models, led along a stated path. Only the report reads what these rules make.


FOLLOWERS = {
    "results": needs.results(of=needs.followers()),
    "further": needs.followers_files(),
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
        series=needs.sources(),
        models=needs.of_other_models("estimates.parquet"),
        stale=rerun_if_stale(),
    output:
        background=f"{MODEL}/scenarios/background.parquet",
    log:
        f"{LOGS}/background.log",
    wildcard_constraints:
        model=needs.models_of("bluebook_simple", "bluebook_small"),
    conda:
        inherited
    script:
        "../scripts/scenarios/background.py"


rule scenario_paths:
    """Each model's r* along each scenario, at today's parameters."""
    input:
        **FOLLOWERS,
        files=needs.scenario_files(),
        stale=rerun_if_stale(),
    output:
        scenarios=f"{RESULTS}/scenarios.parquet",
    log:
        "logs/{vintage}/publish/scenarios.log",
    conda:
        inherited
    script:
        "../scripts/scenarios/paths.py"


rule scenario_sensitivities:
    """How far r* moves for one point more growth or inflation in the next quarter."""
    input:
        **FOLLOWERS,
        stale=rerun_if_stale(),
    output:
        sensitivities=f"{RESULTS}/sensitivities.parquet",
    log:
        "logs/{vintage}/publish/sensitivities.log",
    conda:
        inherited
    script:
        "../scripts/scenarios/sensitivities.py"


rule scenario_figures:
    """The paths along each scenario."""
    input:
        results=needs.results(of=needs.followers()),
        scenarios=f"{RESULTS}/scenarios.parquet",
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/scenarios", "Summary", "scenarios"),
    log:
        "logs/{vintage}/publish/scenario_figures.log",
    conda:
        inherited
    script:
        "../scripts/scenarios/figures.py"
