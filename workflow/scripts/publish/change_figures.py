"""Each model beside its previous edition, and its change by cause."""

from rstar.analysis.changes import restored
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import parts, previous_results, results
from rstar.publish.figures.summary import change_charts

with recorded(snakemake, __file__) as job:
    previous, splits = snakemake.params.previous, parts(job)
    found = restored(previous_results(job, previous), results(job), splits["causes"], splits["drivers"])
    save_figures(job, change_charts(found, previous["name"]))
