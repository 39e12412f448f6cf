"""The figures of HLW with priors."""

from rstar.families import FAMILIES
from rstar.pipeline.jobs import Job
from rstar.publish.figures.hlw_bayes import charts
from rstar.steps.figures import save


def figures(job: Job) -> None:
    estimates, looser, densities = map(job.table, ("estimates", "looser", "densities"))
    is_us = FAMILIES[job.settings.family].economy(job.settings) == "US"
    save(job, charts(estimates, looser, densities, job.title(), job.settings.band, is_us))
