# From the models' results to tables, workbooks and the report.


include: "publish_inputs.smk"


rule publish_provenance:
    input:
        results=all_tables,
        sources=files_read,
    output:
        "results/{vintage}/provenance.json",
    log:
        "logs/{vintage}/publish/provenance.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=200,
        runtime=5,
    params:
        vintage=edition,
        config=resolved_config(),
        left_out=lambda wildcards: plan(wildcards.vintage).left_out,
        code=code("publish/provenance"),
    script:
        "../scripts/publish/provenance.py"


rule publish_tables:
    input:
        results=all_tables,
        provenance="results/{vintage}/provenance.json",
    output:
        csv="results/{vintage}/estimates.csv",
        parquet="results/{vintage}/estimates.parquet",
        xlsx=report("results/{vintage}/estimates.xlsx", caption="../report/workbook.rst", category="Summary"),
        layouts=directory("results/{vintage}/layouts"),
    log:
        "logs/{vintage}/publish/tables.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        models=models_planned,
        code=code("publish/tables"),
    script:
        "../scripts/publish/tables.py"


rule publish_overview:
    input:
        all_tables,
    output:
        summary_figures("overview"),
    log:
        "logs/{vintage}/publish/overview.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        models=models_planned,
        stamp=stamp,
        code=code("publish/overview"),
    script:
        "../scripts/publish/overview.py"


rule publish_comparisons:
    input:
        results=results_compared,
        published=files_compared,
    output:
        table="results/{vintage}/comparisons.parquet",
        figures=summary_figures("comparisons"),
    log:
        "logs/{vintage}/publish/comparisons.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        vintage=lambda wildcards: source_state(wildcards, files_compared),
        models=lambda wildcards: model_settings(comparisons_possible(wildcards)),
        rules=comparisons_possible,
        stamp=stamp,
        code=code("publish/comparisons"),
    script:
        "../scripts/publish/comparisons.py"


rule publish_changes:
    input:
        new=all_tables,
        old=previous_results,
    output:
        changes="results/{vintage}/changes.parquet",
        causes="results/{vintage}/causes.parquet",
        revisions="results/{vintage}/revisions.parquet",
        figures=summary_figures("changes"),
    log:
        "logs/{vintage}/publish/changes.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        models=models_planned,
        previous=previous_state,
        stamp=stamp,
        code=code("publish/changes"),
    script:
        "../scripts/publish/changes.py"


rule publish_real_time_batch:
    input:
        real_time_file("inputs.parquet"),
    output:
        "results/{vintage}/real_time/batch_{batch,\\d+}.parquet",
    log:
        "logs/{vintage}/publish/real_time_{batch}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        settings=real_time_settings,
        start=CONFIG.real_time.start,
        batches=CONFIG.real_time.batches,
        code=code("publish/real_time_batch"),
    script:
        "../scripts/publish/real_time_batch.py"


rule publish_real_time:
    input:
        batches=real_time_batches,
        today=real_time_file("estimates.parquet"),
        record=real_time_record,
    output:
        table="results/{vintage}/real_time.parquet",
        figures=summary_figures("real_time"),
    log:
        "logs/{vintage}/publish/real_time.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        vintage=lambda wildcards: source_state(wildcards, real_time_record),
        title=lambda wildcards: CONFIG.title(real_time_model(wildcards)),
        stamp=stamp,
        code=code("publish/real_time"),
    script:
        "../scripts/publish/real_time.py"


rule publish_report:
    input:
        unpack(report_parts),
        results=all_tables,
        figures=all_figures,
        provenance="results/{vintage}/provenance.json",
    output:
        report("results/{vintage}/report.html", caption="../report/report.rst", category="Summary"),
    log:
        "logs/{vintage}/publish/report.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        models=models_planned,
        templates=digest(sorted((PACKAGE / "publish" / "templates").iterdir())),
        code=code("publish/report"),
    script:
        "../scripts/publish/report.py"
