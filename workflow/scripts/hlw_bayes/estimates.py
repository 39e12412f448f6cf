"""The posterior of HLW with priors."""

from rstar.hlw_bayes.procedure import estimate
from rstar.pipeline.jobs import recorded
from rstar.storage import read_table

with recorded(snakemake, __file__) as job:
    job.save_result(estimate(read_table(snakemake.input.data), job.settings, job.config.seed, job.model))
