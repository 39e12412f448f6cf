"""Greenbook-consistent r*."""

from rstar.core.storage import read_table
from rstar.models.bluebook.greenbook import estimate
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    (responses,) = map(read_table, snakemake.input.responses)
    job.save_result(estimate(read_table(snakemake.input.data), responses, job.settings))
