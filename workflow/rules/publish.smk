# What spans the models: comparisons, changes, the review, tables, the brief, the report and the edition.

from rstar.pipeline.rule_inputs.common import findings_file, model_results, optional_sources
from rstar.pipeline.rule_inputs.lw import real_time_model
from rstar.pipeline.rule_inputs.publish import (
    absences,
    acceptance_files,
    compared_models,
    comparison_settings,
    has_previous,
    holds_elsewhere,
    logo_file,
    lw_and_hlw,
    previous_result_files,
    previous_run,
    published_series,
    reports_real_time,
    run_description,
    why_no_previous,
)
from rstar.pipeline.rule_inputs.replay import replay_results
from rstar.pipeline.rule_inputs.track_record import current_track_record

PUBLISH_LOGS = "logs/{vintage}/publish"
# The report's optional sections.
SECTIONS = {
    "comparisons": branch(per_job(compared_models), f"{RESULTS}/comparisons.parquet"),
    "differences": branch(per_job(lw_and_hlw), f"{RESULTS}/differences.parquet"),
    "changes": branch(per_job(has_previous), f"{RESULTS}/changes.parquet"),
    "causes": branch(per_job(has_previous), f"{RESULTS}/causes.parquet"),
    "surprises": branch(per_job(has_previous), f"{RESULTS}/surprises.parquet"),
    "revisions": branch(per_job(has_previous), f"{RESULTS}/revisions.parquet"),
    "real_time": branch(per_job(reports_real_time), f"{RESULTS}/real_time.parquet"),
    **POLICY,
}


rule publish_comparisons:
    """Our estimates beside those that the Reserve Banks publish."""
    input:
        results=per_job(model_results, of=compared_models),
        published=per_job(published_series),
        stale=rerun_if_stale(),
    output:
        comparisons=f"{RESULTS}/comparisons.parquet",
        series=f"{RESULTS}/compared_series.parquet",
    log:
        f"{PUBLISH_LOGS}/comparisons.log",
    params:
        rules=per_job(comparison_settings),
    script:
        "../scripts/publish/comparisons.py"


rule publish_differences:
    """LW's r* less HLW's, by component and by input."""
    input:
        results=per_job(model_results, of=lw_and_hlw),
        stale=rerun_if_stale(),
    output:
        differences=f"{RESULTS}/differences.parquet",
    log:
        f"{PUBLISH_LOGS}/differences.log",
    script:
        "../scripts/publish/differences.py"


rule publish_changes:
    """Each model's change from the previous edition, by cause."""
    input:
        results=per_job(model_results),
        previous=per_job(previous_result_files),
        stale=rerun_if_stale(),
    output:
        changes=f"{RESULTS}/changes.parquet",
        causes=f"{RESULTS}/causes.parquet",
        drivers=f"{RESULTS}/drivers.parquet",
        surprises=f"{RESULTS}/surprises.parquet",
        revisions=f"{RESULTS}/revisions.parquet",
    log:
        f"{PUBLISH_LOGS}/changes.log",
    params:
        previous=per_job(previous_run),
    script:
        "../scripts/publish/changes.py"


rule publish_real_time:
    """The real-time estimates beside today's, and the New York Fed's record."""
    input:
        batches=[f"{RESULTS}/real_time/batch_{n}.parquet" for n in range(RUN.config.real_time.batches)],
        estimates=per_job(model_results, of=real_time_model, files=["estimates.parquet"]),
        record=branch(per_job(optional_sources, "nyfed_lw_real_time"), RELEASES),
        stale=rerun_if_stale(),
    output:
        real_time=f"{RESULTS}/real_time.parquet",
    log:
        f"{PUBLISH_LOGS}/real_time.log",
    script:
        "../scripts/publish/real_time.py"


rule review:
    """Everything that a person should know before using the numbers. A hold marks every product."""
    input:
        **SECTIONS,
        results=per_job(model_results),
        previous=per_job(previous_result_files),
        acceptances=per_job(acceptance_files),
        stale=rerun_if_stale(),
    output:
        findings=f"{RESULTS}/findings.parquet",
    log:
        f"{PUBLISH_LOGS}/review.log",
    params:
        run=per_job(run_description),
        previous=per_job(previous_run),
        absences=per_job(absences),
        passed_over=per_job(why_no_previous),
        holds_elsewhere=per_job(holds_elsewhere),
    script:
        "../scripts/publish/review.py"


rule publish_comparison_figures:
    """Our series beside the published ones."""
    input:
        results=per_job(model_results, of=compared_models),
        series=f"{RESULTS}/compared_series.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/comparisons", "Summary", "comparisons"),
    log:
        f"{PUBLISH_LOGS}/comparison_figures.log",
    params:
        rules=per_job(comparison_settings),
    script:
        "../scripts/publish/comparison_figures.py"


rule publish_change_figures:
    """Each model beside its previous edition."""
    input:
        results=per_job(model_results),
        previous=per_job(previous_result_files),
        causes=f"{RESULTS}/causes.parquet",
        drivers=f"{RESULTS}/drivers.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/changes", "Summary", "changes"),
    log:
        f"{PUBLISH_LOGS}/change_figures.log",
    params:
        previous=per_job(previous_run),
    script:
        "../scripts/publish/change_figures.py"


rule publish_real_time_figures:
    """The real-time estimates beside today's."""
    input:
        real_time=f"{RESULTS}/real_time.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/real_time", "Summary", "real_time"),
    log:
        f"{PUBLISH_LOGS}/real_time_figures.log",
    params:
        model=per_job(real_time_model),
    script:
        "../scripts/publish/real_time_figures.py"


rule publish_overview:
    """Every r* in one figure."""
    input:
        results=per_job(model_results),
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/overview", "Summary", "overview"),
    log:
        f"{PUBLISH_LOGS}/overview.log",
    script:
        "../scripts/publish/overview.py"


rule publish_provenance:
    """The data, settings, code and libraries behind the numbers."""
    input:
        results=per_job(model_results),
        replay=branch(
            bool(RUN.config.bluebook_replay.exhibits), per_job(replay_results, "replay.parquet"), []
        ),
        replay_comparison=BLUEBOOKS["replay_comparison"],
        findings=f"{RESULTS}/findings.parquet",
        stale=rerun_if_stale(),
    output:
        provenance=f"{RESULTS}/provenance.json",
    log:
        f"{PUBLISH_LOGS}/provenance.log",
    priority: 2
    params:
        run=per_job(run_description),
    script:
        "../scripts/publish/provenance.py"


rule publish_tables:
    """All estimates as a long table, as a workbook and in the Reserve Banks' layouts."""
    input:
        **SECTIONS,
        results=per_job(model_results),
        findings=f"{RESULTS}/findings.parquet",
        provenance=f"{RESULTS}/provenance.json",
        stale=rerun_if_stale(),
    output:
        csv=f"{RESULTS}/estimates.csv",
        parquet=f"{RESULTS}/estimates.parquet",
        workbook=report(f"{RESULTS}/estimates.xlsx", caption="../report/workbook.rst", category="Summary"),
        layouts=directory(f"{RESULTS}/layouts"),
    log:
        f"{PUBLISH_LOGS}/tables.log",
    priority: 1
    script:
        "../scripts/publish/tables.py"


rule publish_brief:
    """The one-page brief, and its figures as JSON."""
    input:
        **SECTIONS,
        logo=per_job(logo_file),
        results=per_job(model_results),
        findings=f"{RESULTS}/findings.parquet",
        provenance=f"{RESULTS}/provenance.json",
        stale=rerun_if_stale(),
    output:
        brief=f"{RESULTS}/brief.pdf",
        headline=f"{RESULTS}/headline.json",
    log:
        f"{PUBLISH_LOGS}/brief.log",
    priority: 1
    script:
        "../scripts/publish/brief.py"


rule publish_report:
    """The report, as one self-contained page."""
    input:
        **SECTIONS,
        **SCENARIOS,
        **BLUEBOOKS,
        results=per_job(model_results),
        findings=f"{RESULTS}/findings.parquet",
        provenance=f"{RESULTS}/provenance.json",
        figures=per_job(model_results, files=["figures"]),
        comparison_figures=branch(per_job(compared_models), f"{RESULTS}/figures/comparisons"),
        change_figures=branch(per_job(has_previous), f"{RESULTS}/figures/changes"),
        real_time_figures=branch(per_job(reports_real_time), f"{RESULTS}/figures/real_time"),
        policy_figures=f"{RESULTS}/figures/policy",
        stale=rerun_if_stale(),
    output:
        page=report(f"{RESULTS}/report.html", caption="../report/report.rst", category="Summary"),
    log:
        f"{PUBLISH_LOGS}/report.log",
    params:
        # The track record is a param. If it were an input, every whole run would compute it.
        track_record=per_job(current_track_record),
    script:
        "../scripts/publish/report.py"


rule keep_edition:
    """Check every record of a whole run, and copy it to editions/, where nothing rewrites it."""
    input:
        products=[f"{RESULTS}/{file}" for file in PRODUCTS],
        stale=rerun_if_stale(),
    output:
        contents=f"{RESULTS}/edition.json",
    log:
        f"{PUBLISH_LOGS}/keep_edition.log",
    localrule: True
    script:
        "../scripts/publish/edition.py"
