"""The gap equation or the small model."""

from rstar.bluebook.estimation import estimate
from rstar.pipeline.jobs import recorded
from rstar.storage import read_table

with recorded(snakemake, __file__) as job:
    job.save_result(estimate(read_table(snakemake.input.data), job.settings, job.generator()))
