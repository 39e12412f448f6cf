# The replay of the Bluebooks, its comparison with the printed figures, and the one-page exhibits.

REPLAY = f"{RESULTS}/bluebook_replay"
REPLAY_LOGS = "logs/{vintage}/bluebook_replay"
# What a whole run makes of all this, as inputs of the report. It replays only to compare, or for an exhibit.
BLUEBOOKS = {
    "replay_comparison": branch(needs.printed_table(), f"{RESULTS}/replay_comparison.parquet", []),
    "replay_figures": branch(needs.printed_table(), f"{RESULTS}/figures/replay", []),
    "replay_diagnostics": branch(needs.printed_table(), needs.replay_results("replay.json"), []),
    "exhibits": needs.exhibits(),
}


rule bluebook_replay_inputs:
    """What the staff knew at each Greenbook: the small models' inputs, and its forecast."""
    input:
        sources=needs.replay_sources(),
        stale=rerun_if_stale(),
    output:
        histories=f"{REPLAY}/histories.parquet",
        forecasts=f"{REPLAY}/staff_forecasts.parquet",
    log:
        f"{REPLAY_LOGS}/replay_inputs.log",
    conda:
        inherited
    script:
        "../scripts/replay/inputs.py"


rule bluebook_replay_estimates:
    """The three models, their bands and the Greenbook-consistent rate, for each Greenbook."""
    input:
        histories=f"{REPLAY}/histories.parquet",
        forecasts=f"{REPLAY}/staff_forecasts.parquet",
        frbus=needs.replay_sources("frbus_data", "frbus_model"),
        stale=rerun_if_stale(),
    output:
        replay=f"{REPLAY}/replay.parquet",
        paths=f"{REPLAY}/paths.parquet",
        diagnostics=f"{REPLAY}/replay.json",
    log:
        f"{REPLAY_LOGS}/replay.log",
    benchmark:
        f"{REPLAY_LOGS}/replay.tsv"
    conda:
        inherited
    resources:
        **needs.effort(10),
    script:
        "../scripts/replay/estimates.py"


rule bluebook_replay_comparison:
    """The replay beside the user's table of the printed figures."""
    input:
        replay=needs.replay_results("replay.parquet"),
        stale=rerun_if_stale(),
    output:
        comparison=f"{RESULTS}/replay_comparison.parquet",
    log:
        "logs/{vintage}/publish/replay_comparison.log",
    conda:
        inherited
    params:
        printed=needs.printed_table(),
        obstacle=needs.replay_obstacle(),
    script:
        "../scripts/replay/comparison.py"


rule bluebook_replay_figures:
    """The same, in figures."""
    input:
        comparison=f"{RESULTS}/replay_comparison.parquet",
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/replay", "Bluebook models", "replay"),
    log:
        "logs/{vintage}/publish/replay_figures.log",
    conda:
        inherited
    script:
        "../scripts/replay/figures.py"


rule bluebook_replay_exhibit:
    """The exhibit of one replayed meeting."""
    input:
        replay=f"{REPLAY}/replay.parquet",
        paths=f"{REPLAY}/paths.parquet",
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        exhibit=f"{REPLAY}/exhibit_{{day}}.pdf",
    log:
        f"{REPLAY_LOGS}/exhibit_{{day}}.log",
    wildcard_constraints:
        day=r"\d{4}-\d\d-\d\d",
    conda:
        inherited
    script:
        "../scripts/replay/exhibit.py"


rule bluebook_pool_exhibit:
    """The pool's range and its measures on one page, now and in the previous edition."""
    input:
        results=needs.results(of=needs.exhibited()),
        previous=needs.exhibited_results_before(),
        verdict=needs.verdict(),
        stale=rerun_if_stale(),
    output:
        exhibit=f"{MODEL}/exhibit.pdf",
    log:
        f"{LOGS}/exhibit.log",
    wildcard_constraints:
        model=needs.models_of("bluebook"),
    conda:
        inherited
    params:
        consistent=needs.greenbook_model(),
        previous=needs.exhibited_before(),
    script:
        "../scripts/bluebook/exhibit.py"


# A model of this name came before the target, and keeps it.
if "bluebook_replay" not in RUN.config.models:

    rule bluebook_replay:
        """Each Bluebook's estimates from what the staff then knew."""
        input:
            products=needs.replay_products(),
        log:
            f"{TARGET_LOG}_bluebook_replay.log",
        localrule: True
        conda:
            inherited
        script:
            "../scripts/publish/check.py"
