"""Every finding on the run, graded, with the earlier holds and the acceptances that are still valid."""

from rstar._compat import released_holds
from rstar.analysis.review.inputs import ReviewInputs
from rstar.pipeline import holds
from rstar.pipeline.acceptances import basis
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import data_behind, parts, previous_results, results, unread_settings_of
from rstar.pipeline.review import from_previous_edition, reviewed, sources_behind_tables

with recorded(snakemake, __file__) as job:
    given, models, previous = snakemake.params, results(job), snakemake.params.previous
    # The param `run` has the whole config, so the review need not note the keys that it reads.
    config, records = job.store.config, job.store.checked(snakemake.input.results)
    evidence = ReviewInputs(
        models=models,
        vintage=job.vintage,
        config=config,
        previous=previous and previous_results(job, previous),
        previous_name=previous and previous["name"],
        previous_headline=previous["headline"] if previous else (),
        left_out=given.run["left_out"],
        absences=given.absences,
        parts=parts(job),
        unread_settings=unread_settings_of(models, records, config),
        is_draft=job.is_draft,
        passed_over=given.passed_over,
        brief_sources=sources_behind_tables(job),
        **from_previous_edition(job, previous),
    )
    headline = {name: given.run["config"]["models"][name] for name in evidence.headline}
    run_basis, root = basis(data_behind(records), headline), job.store.root
    acceptances = released_holds.still_valid(root, evidence)
    older_holds = released_holds.holds_in(root, evidence, run_basis)
    findings = reviewed(evidence, run_basis, root, acceptances, older_holds)
    job.also_reads(*records, holds.file_of(job.vintage_name, root))
    job.save(findings=findings)
