"""FRB/US's input table."""

from rstar.data.inputs.frbus import build
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save_inputs(build(job.vintage, job.settings))
