"""Why did r* move?"""

from rstar.analysis import changes
from rstar.core.errors import InputError
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import previous_results, results

with recorded(snakemake, __file__) as job:
    if not (previous := snakemake.params.previous):
        raise InputError("There is no previous edition to compare with. Name one with --previous.")
    found = changes.explain(previous_results(job, previous), results(job))
    job.save(
        changes=changes.summarise(found, previous["name"], previous["created"]),
        causes=changes.summarise_parts(found),
        drivers=changes.summarise_drivers(found),
        surprises=changes.summarise_surprises(found),
        revisions=changes.summarise_revisions(found),
    )
