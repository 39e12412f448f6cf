"""The policy rate and inflation."""

from rstar.analysis.policy.conditions import conditions
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save(conditions=conditions(job.vintage, job.config.economy.inputs))
