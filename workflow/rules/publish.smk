# What spans the models: comparisons, changes, tables, the brief, the report and the edition.

PUBLISH_LOGS = "logs/{vintage}/publish"
# The report's optional sections.
SECTIONS = {
    "comparisons": branch(needs.compared_models(), f"{RESULTS}/comparisons.parquet"),
    "changes": branch(needs.has_previous(), f"{RESULTS}/changes.parquet"),
    "causes": branch(needs.has_previous(), f"{RESULTS}/causes.parquet"),
    "revisions": branch(needs.has_previous(), f"{RESULTS}/revisions.parquet"),
    "real_time": branch(needs.reports_real_time(), f"{RESULTS}/real_time.parquet"),
}


rule publish_comparisons:
    """Our estimates beside those that the Reserve Banks publish."""
    input:
        results=needs.results(of=needs.compared_models()),
        published=needs.published_series(),
        check=recheck("publish_comparisons"),
    output:
        comparisons=f"{RESULTS}/comparisons.parquet",
        figures=figures(f"{RESULTS}/figures/comparisons", "Summary", "comparisons"),
    log:
        f"{PUBLISH_LOGS}/comparisons.log",
    conda:
        inherited
    params:
        rules=needs.comparisons(),
    script:
        "../scripts/publish/comparisons.py"


rule publish_changes:
    """Each model's change from the previous edition, by cause."""
    input:
        results=needs.results(),
        previous=needs.previous_results(),
        check=recheck("publish_changes"),
    output:
        changes=f"{RESULTS}/changes.parquet",
        causes=f"{RESULTS}/causes.parquet",
        revisions=f"{RESULTS}/revisions.parquet",
        figures=figures(f"{RESULTS}/figures/changes", "Summary", "changes"),
    log:
        f"{PUBLISH_LOGS}/changes.log",
    conda:
        inherited
    params:
        previous=needs.previous(),
    script:
        "../scripts/publish/changes.py"


rule publish_real_time:
    """The real-time estimates beside today's, and the New York Fed's record."""
    input:
        batches=[f"{RESULTS}/real_time/batch_{n}.parquet" for n in range(RUN.config.real_time.batches)],
        estimates=needs.results(of=needs.real_time_model(), files=["estimates.parquet"]),
        record=needs.if_there("nyfed_lw_real_time"),
        check=recheck("publish_real_time"),
    output:
        real_time=f"{RESULTS}/real_time.parquet",
        figures=figures(f"{RESULTS}/figures/real_time", "Summary", "real_time"),
    log:
        f"{PUBLISH_LOGS}/real_time.log",
    conda:
        inherited
    script:
        "../scripts/publish/real_time.py"


rule publish_overview:
    """Every r* in one figure."""
    input:
        results=needs.results(),
        check=recheck("publish_overview"),
    output:
        figures=figures(f"{RESULTS}/figures/overview", "Summary", "overview"),
    log:
        f"{PUBLISH_LOGS}/overview.log",
    conda:
        inherited
    script:
        "../scripts/publish/overview.py"


rule publish_provenance:
    """The data, settings, code and libraries behind the numbers."""
    input:
        results=needs.results(),
        figures=needs.results(files=["figures"]),
        comparisons=SECTIONS["comparisons"],
        real_time=SECTIONS["real_time"],
        check=recheck("publish_provenance"),
    output:
        provenance=f"{RESULTS}/provenance.json",
    log:
        f"{PUBLISH_LOGS}/provenance.log",
    conda:
        inherited
    params:
        run=needs.description(),
    script:
        "../scripts/publish/provenance.py"


rule publish_tables:
    """All estimates as a long table, as a workbook and in the Banks' layouts."""
    input:
        **SECTIONS,
        results=needs.results(),
        provenance=f"{RESULTS}/provenance.json",
        check=recheck("publish_tables"),
    output:
        csv=f"{RESULTS}/estimates.csv",
        parquet=f"{RESULTS}/estimates.parquet",
        workbook=report(f"{RESULTS}/estimates.xlsx", caption="../report/workbook.rst", category="Summary"),
        layouts=directory(f"{RESULTS}/layouts"),
    log:
        f"{PUBLISH_LOGS}/tables.log",
    conda:
        inherited
    script:
        "../scripts/publish/tables.py"


rule publish_brief:
    """The one-page brief."""
    input:
        **SECTIONS,
        results=needs.results(),
        provenance=f"{RESULTS}/provenance.json",
        check=recheck("publish_brief"),
    output:
        brief=f"{RESULTS}/brief.pdf",
    log:
        f"{PUBLISH_LOGS}/brief.log",
    conda:
        inherited
    script:
        "../scripts/publish/brief.py"


rule publish_report:
    """The report, as one self-contained page."""
    input:
        **SECTIONS,
        results=needs.results(),
        provenance=f"{RESULTS}/provenance.json",
        figures=needs.results(files=["figures"]),
        comparison_figures=branch(needs.compared_models(), f"{RESULTS}/figures/comparisons"),
        change_figures=branch(needs.has_previous(), f"{RESULTS}/figures/changes"),
        real_time_figures=branch(needs.reports_real_time(), f"{RESULTS}/figures/real_time"),
        check=recheck("publish_report"),
    output:
        page=report(f"{RESULTS}/report.html", caption="../report/report.rst", category="Summary"),
    log:
        f"{PUBLISH_LOGS}/report.log",
    conda:
        inherited
    script:
        "../scripts/publish/report.py"


rule keep_edition:
    """Check every record of a whole run, and copy it to editions/, where nothing rewrites it."""
    input:
        products=[f"{RESULTS}/{file}" for file in PRODUCTS],
        check=recheck("keep_edition"),
    output:
        contents=f"{RESULTS}/edition.json",
    log:
        f"{PUBLISH_LOGS}/keep_edition.log",
    localrule: True
    conda:
        inherited
    script:
        "../scripts/publish/edition.py"
