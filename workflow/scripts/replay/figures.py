"""The replay beside the printed figures."""

from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.replay import comparison_charts

with recorded(snakemake, __file__) as job:
    save_figures(job, comparison_charts(read_table(snakemake.input.comparison)))
