"""HLW with priors."""

from rstar.hlw_bayes.procedure import estimate
from rstar.inputs.lw import build
from rstar.pipeline.jobs import Job


def inputs(job: Job) -> None:
    job.save(
        inputs=build(job.vintage, job.settings.as_lw(), job.table("covid") if job.has("covid") else None)
    )


def estimates(job: Job) -> None:
    job.save_result(estimate(job.table("inputs"), job.settings, job.config.seed, job.model))
