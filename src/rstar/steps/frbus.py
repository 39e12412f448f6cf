"""FRB/US's short-run r* at every date."""

from rstar.frbus.estimation import estimate
from rstar.frbus.model import Model
from rstar.pipeline.jobs import Job
from rstar.sources.frbus import read_model


def estimates(job: Job) -> None:
    model = Model.parse(read_model(job.vintage.path("frbus_model")))
    job.save_result(estimate(model, job.table("inputs"), job.settings, job.generator()))
