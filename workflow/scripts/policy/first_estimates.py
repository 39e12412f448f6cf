"""How far first estimates have later moved."""

from rstar.analysis.policy.first_estimates import first_estimates
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save(first_estimates=first_estimates(job.vintage, job.config.economy.is_us))
