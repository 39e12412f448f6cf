"""Every finding on the run, graded, with the acceptances that are still valid."""

from pathlib import Path

from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review
from rstar.pipeline.acceptances import Acceptance, basis, with_acceptances
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import data_behind, parts, previous_results, results, unread_settings_of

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
    )
    table = review(evidence)
    job.also_reads(*records)
    headline = {name: given.run["config"]["models"][name] for name in evidence.headline}
    table.attrs["basis"] = basis(data_behind(records), headline)
    job.save(
        findings=with_acceptances(
            table, (Acceptance.load(Path(file)) for file in snakemake.input.acceptances)
        )
    )
