"""One model's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.bluebook import CHARTS

with recorded(snakemake, __file__) as job:
    charts = CHARTS[job.settings.family]
    save_figures(job, charts(read_table(snakemake.input.estimates), job.title(), colour_of(job.model)))
