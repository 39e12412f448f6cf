"""Each model's figures."""

from collections.abc import Iterable

from rstar.families import FAMILIES
from rstar.pipeline.jobs import Job
from rstar.publish.figures import bluebook as bluebook_figures
from rstar.publish.figures import hlw_bayes as bayes_figures
from rstar.publish.figures import lw as lw_figures
from rstar.publish.figures import tvp_var as var_figures
from rstar.publish.figures.style import Chart, Stamp, save_charts
from rstar.publish.palette import colour_of


def save(job: Job, charts: Iterable[Chart], folder: str = "figures") -> None:
    stamp = Stamp(job.task.wildcards["vintage"], job.facts["sample"], job.facts["draft"])
    save_charts(charts, job.output(folder), stamp)


def lw(job: Job) -> None:
    charts = list(lw_figures.charts(job.table("estimates"), job.title(), _is_us(job), colour_of(job.model)))
    if job.has("covid"):
        charts.append(lw_figures.covid_chart(job.table("covid"), job.title(), colour_of(job.model)))
    save(job, charts)


def hlw_bayes(job: Job) -> None:
    estimates, looser, densities = map(job.table, ("estimates", "looser", "densities"))
    look = job.title(), job.settings.band, _is_us(job), colour_of(job.model)
    save(job, bayes_figures.charts(estimates, looser, densities, *look))


def tvp_var(job: Job) -> None:
    tables = {name: job.table(name) for name in ("sample", "estimates", "volatility", "traces")}
    save(
        job,
        var_figures.charts(**tables, settings=job.settings, title=job.title(), colour=colour_of(job.model)),
    )


def bluebook(job: Job) -> None:
    charts = bluebook_figures.CHARTS[job.settings.family]
    save(job, charts(job.table("estimates"), job.title(), colour_of(job.model)))


def bluebook_pool(job: Job) -> None:
    titles = {model: job.title(model) for model in job.facts["models"]}
    estimates, points = job.table("estimates"), job.table("inputs")
    save(job, bluebook_figures.pool_charts(estimates, points, titles, job.title(), colour_of(job.model)))


def _is_us(job: Job) -> bool:
    return FAMILIES[job.settings.family].economy(job.settings) == "US"
