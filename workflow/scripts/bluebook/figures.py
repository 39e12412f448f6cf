"""One model's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.bluebook import CHARTS

with recorded(snakemake, __file__) as job:
    family, estimates = job.settings.family, read_table(snakemake.input.estimates)
    # Only the gap equation can be estimated for another economy.
    is_us = family != "bluebook_simple" or job.settings.inputs.economy == "US"
    save_figures(job, CHARTS[family](estimates, job.title(), colour_of(job.model)), is_us)
