"""How far first estimates have later moved."""

from rstar.pipeline.jobs import recorded
from rstar.policy.first_estimates import first_estimates

with recorded(snakemake, __file__) as job:
    job.save(first_estimates=first_estimates(job.vintage))
