"""HLW with priors."""

from rstar.hlw_bayes.procedure import estimate
from rstar.pipeline.jobs import Job


def estimates(job: Job) -> None:
    job.save_result(estimate(job.table("inputs"), job.settings, job.config.seed, job.model))
