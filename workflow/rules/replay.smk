# The replay of the Bluebooks, its comparison with the printed figures, and the one-page exhibits.

from rstar.pipeline.rule_inputs.common import findings_file, model_results
from rstar.pipeline.rule_inputs.publish import previous_result_files
from rstar.pipeline.rule_inputs.replay import (
    exhibited_models,
    exhibits,
    greenbook_model,
    previous_exhibit,
    printed_table,
    replay_products,
    replay_results,
    replay_sources,
    why_no_replay,
)

REPLAY = f"{RESULTS}/bluebook_replay"
REPLAY_LOGS = "logs/{vintage}/bluebook_replay"
# What a whole run makes of all this, as inputs of the report. It replays only to compare, or for an exhibit.
BLUEBOOKS = {
    "replay_comparison": branch(per_job(printed_table), f"{RESULTS}/replay_comparison.parquet", []),
    "replay_figures": branch(per_job(printed_table), f"{RESULTS}/figures/replay", []),
    "replay_diagnostics": branch(per_job(printed_table), per_job(replay_results, "replay.json"), []),
    "exhibits": per_job(exhibits),
}


rule bluebook_replay_inputs:
    """What the staff knew at each Greenbook: the small models' inputs, and its forecast."""
    input:
        sources=per_job(replay_sources),
        stale=rerun_if_stale(),
    output:
        histories=f"{REPLAY}/histories.parquet",
        forecasts=f"{REPLAY}/staff_forecasts.parquet",
    log:
        f"{REPLAY_LOGS}/replay_inputs.log",
    script:
        "../scripts/replay/inputs.py"


rule bluebook_replay_estimates:
    """The three models, their bands and the Greenbook-consistent rate, for each Greenbook."""
    input:
        histories=f"{REPLAY}/histories.parquet",
        forecasts=f"{REPLAY}/staff_forecasts.parquet",
        frbus=per_job(replay_sources, "frbus_data", "frbus_model"),
        stale=rerun_if_stale(),
    output:
        replay=f"{REPLAY}/replay.parquet",
        paths=f"{REPLAY}/paths.parquet",
        diagnostics=f"{REPLAY}/replay.json",
    log:
        f"{REPLAY_LOGS}/replay.log",
    benchmark:
        f"{REPLAY_LOGS}/replay.tsv"
    resources:
        **resources_for(10),
    script:
        "../scripts/replay/estimates.py"


rule bluebook_replay_comparison:
    """The replay beside the user's table of the printed figures."""
    input:
        replay=per_job(replay_results, "replay.parquet"),
        stale=rerun_if_stale(),
    output:
        comparison=f"{RESULTS}/replay_comparison.parquet",
    log:
        "logs/{vintage}/publish/replay_comparison.log",
    params:
        printed=per_job(printed_table),
        obstacle=per_job(why_no_replay),
    script:
        "../scripts/replay/comparison.py"


rule bluebook_replay_figures:
    """The same, in figures."""
    input:
        comparison=f"{RESULTS}/replay_comparison.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/replay", "Bluebook models", "replay"),
    log:
        "logs/{vintage}/publish/replay_figures.log",
    script:
        "../scripts/replay/figures.py"


rule bluebook_replay_exhibit:
    """The exhibit of one replayed meeting."""
    input:
        replay=f"{REPLAY}/replay.parquet",
        paths=f"{REPLAY}/paths.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        exhibit=f"{REPLAY}/exhibit_{{day}}.pdf",
    log:
        f"{REPLAY_LOGS}/exhibit_{{day}}.log",
    wildcard_constraints:
        day=r"\d{4}-\d\d-\d\d",
    script:
        "../scripts/replay/exhibit.py"


rule bluebook_pool_exhibit:
    """The pool's range and its measures on one page, now and in the previous edition."""
    input:
        results=per_job(model_results, of=exhibited_models),
        previous=per_job(previous_result_files, of=previous_exhibit),
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        exhibit=f"{MODEL}/exhibit.pdf",
    log:
        f"{LOGS}/exhibit.log",
    wildcard_constraints:
        model=models_of("bluebook"),
    params:
        consistent=per_job(greenbook_model),
        previous=per_job(previous_exhibit),
    script:
        "../scripts/bluebook/exhibit.py"


# An older config may have a model of this name, whose target then takes the place of this one.
if "bluebook_replay" not in RUN.config.models:

    rule bluebook_replay:
        """Each Bluebook's estimates from what the staff then knew."""
        input:
            products=per_job(replay_products),
        log:
            f"{TARGET_LOG}_bluebook_replay.log",
        localrule: True
        script:
            "../scripts/publish/check.py"
