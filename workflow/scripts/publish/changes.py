"""Why did r* move?"""

from rstar.errors import InputError
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import previous_results, results
from rstar.publish import changes
from rstar.publish.figures.summary import change_charts

with recorded(snakemake, __file__) as job:
    if not (previous := snakemake.params.previous):
        raise InputError("There is no previous vintage. Name one with --previous.")
    found = changes.explain(previous_results(job, previous), results(job))
    job.save(
        changes=changes.summarise(found, previous["name"], previous["created"]),
        causes=changes.summarise_parts(found),
        revisions=changes.summarise_revisions(found),
    )
    save_figures(job, change_charts(found, previous["name"]))
