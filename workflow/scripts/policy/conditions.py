"""The funds rate and inflation."""

from rstar.pipeline.jobs import recorded
from rstar.policy.conditions import conditions

with recorded(snakemake, __file__) as job:
    job.save(conditions=conditions(job.vintage))
