"""One model's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.hlw_bayes import charts

with recorded(snakemake, __file__) as job:
    tables = (read_table(snakemake.input[name]) for name in ("estimates", "looser", "densities"))
    is_us = job.settings.inputs.economy == "US"
    save_figures(job, charts(*tables, job.title(), job.settings.band, is_us, colour_of(job.model)))
