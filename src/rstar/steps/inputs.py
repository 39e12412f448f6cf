"""From the series to each model's input table."""

import logging

import pandas as pd

from rstar.inputs import bluebook as bluebook_inputs
from rstar.inputs import frbus as frbus_inputs
from rstar.inputs import greenbook as greenbook_inputs
from rstar.inputs import lw as lw_inputs
from rstar.inputs import tvp_var as var_inputs
from rstar.inputs.covid import covid_table
from rstar.pipeline.jobs import Job

log = logging.getLogger(__name__)


def covid(job: Job) -> None:
    inputs = job.settings.inputs
    job.save(covid=covid_table(job.vintage, inputs.covid, inputs.country))


def lw(job: Job) -> None:
    indicator = job.table("covid") if job.has("covid") else None
    _save(job, lw_inputs.build(job.vintage, job.settings.as_lw(), indicator))


def tvp_var(job: Job) -> None:
    _save(job, var_inputs.build(job.vintage, job.settings))


def bluebook(job: Job) -> None:
    models = {model: job.table("estimates", model) for model in job.facts.get("models", ())}
    _save(job, bluebook_inputs.build(job.vintage, job.settings, models))


def frbus(job: Job) -> None:
    _save(job, frbus_inputs.build(job.vintage, job.settings))


def greenbook(job: Job) -> None:
    _save(job, greenbook_inputs.build(job.vintage, job.settings))


def _save(job: Job, inputs: pd.DataFrame) -> None:
    for column, origin in inputs.attrs["sources"].items():
        log.info("%s: %s", column, origin)
    job.save(inputs=inputs)
