"""The pool's exhibit."""

from rstar.analysis.exhibit import of_pool
from rstar.pipeline.figures import source_note
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import previous_results, results
from rstar.publish.figures.exhibit import save_exhibit

with recorded(snakemake, __file__) as job:
    previous = snakemake.params.previous
    before, name = (previous_results(job, previous), previous["name"]) if previous else ({}, None)
    exhibit = of_pool(job.model, snakemake.params.consistent, results(job), before, (job.vintage_name, name))
    save_exhibit(exhibit, snakemake.output.exhibit, source_note(job))
