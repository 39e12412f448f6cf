"""Our series beside the published ones."""

from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import matches
from rstar.publish.figures.summary import comparison_charts

with recorded(snakemake, __file__) as job:
    save_figures(job, comparison_charts(matches(job)))
