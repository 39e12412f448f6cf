"""The estimates and their checks, from the summaries."""

from rstar.pipeline.jobs import recorded
from rstar.storage import read_table
from rstar.tvp_var.results import SUMMARIES, conclude

with recorded(snakemake, __file__) as job:
    summaries = {name: read_table(snakemake.input[name]) for name in SUMMARIES}
    sample, imputations = read_table(snakemake.input.sample), read_table(snakemake.input.imputations)
    job.save_result(conclude(summaries, sample, imputations, job.settings))
