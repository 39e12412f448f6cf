from rstar.pipeline.jobs import job
from rstar.publish.changes import explain, summarise, summarise_parts, summarise_revisions
from rstar.publish.figures.style import Stamp, save_charts
from rstar.publish.figures.summary import change_charts
from rstar.publish.results import load_results
from rstar.storage import write_table

with job(snakemake):
    previous = snakemake.params.previous
    old = load_results(previous["name"], previous["models"])
    changes = explain(old, load_results(snakemake.wildcards.vintage, snakemake.params.models))
    write_table(summarise(changes, previous["name"]), snakemake.output.changes)
    write_table(summarise_parts(changes), snakemake.output.causes)
    write_table(summarise_revisions(changes), snakemake.output.revisions)
    save_charts(
        change_charts(changes, previous["name"]), snakemake.output.figures, Stamp(**snakemake.params.stamp)
    )
