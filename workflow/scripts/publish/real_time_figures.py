"""The real-time estimates beside today's, in a figure."""

from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.real_time import real_time_chart

with recorded(snakemake, __file__) as job:
    table, (model,) = read_table(snakemake.input.real_time), snakemake.params.model
    is_us = job.settings_of(model).inputs.economy == "US"
    save_figures(job, [real_time_chart(table, job.title(model), is_us)] if len(table) else [])
