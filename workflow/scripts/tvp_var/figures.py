"""One VAR's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.tvp_var import charts

with recorded(snakemake, __file__) as job:
    tables = (read_table(snakemake.input[name]) for name in ("sample", "estimates", "volatility", "traces"))
    is_us = job.settings.inputs.economy == "US"
    save_figures(job, charts(*tables, job.settings, job.title(), colour_of(job.model)), is_us)
