"""The estimates and their checks, from the summaries."""

from rstar.core.storage import read_table
from rstar.models.tvp_var.results import SUMMARIES, build_result
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    summaries = {name: read_table(snakemake.input[name]) for name in SUMMARIES}
    sample, imputations = read_table(snakemake.input.sample), read_table(snakemake.input.imputations)
    job.save_result(build_result(summaries, sample, imputations, job.settings))
