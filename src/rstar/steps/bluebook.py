"""The Bluebook's small models, Greenbook-consistent r* and the pool."""

from rstar.bluebook import estimation
from rstar.bluebook import greenbook as greenbook_model
from rstar.bluebook import pool as pooling
from rstar.pipeline.jobs import Job


def gap_model(job: Job) -> None:
    job.save_result(estimation.estimate(job.table("inputs"), job.settings, job.generator()))


def greenbook(job: Job) -> None:
    responses = job.table("responses", job.settings.frbus_model)
    job.save_result(greenbook_model.estimate(job.table("inputs"), responses, job.settings))


def pool(job: Job) -> None:
    members = {
        model: pooling.Member(
            job.settings_of(model).family,
            job.title(model),
            job.table("estimates", model),
            job.table("standard_errors", model),
        )
        for model in job.facts["models"]
    }
    result = pooling.estimate(members, job.settings, job.generator())
    job.save_result(result, inputs=result.points)
