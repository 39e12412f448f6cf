"""The gap equation or the small model."""

from rstar.core.storage import read_table
from rstar.models.bluebook.estimation import estimate
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save_result(estimate(read_table(snakemake.input.data), job.settings, job.generator()))
