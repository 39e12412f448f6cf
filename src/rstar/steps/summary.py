"""The overview, and two of the report's questions: do we match, and why did it move?"""

import logging
from pathlib import Path

from rstar.pipeline.jobs import Job
from rstar.publish import changes as moves
from rstar.publish import comparisons as checks
from rstar.publish.figures import summary as charts
from rstar.publish.headlines import distinct, headlines, main_economy, real_rate
from rstar.publish.results import load_results
from rstar.settings.publish import Comparison
from rstar.steps import figures
from rstar.steps.tables import results

log = logging.getLogger(__name__)


def overview(job: Job) -> None:
    shown = distinct(headlines(results(job).values()), job.config.headline.models)
    rate = real_rate((each.model for each in shown), main_economy(shown))
    figures.save(job, [charts.overview(shown, rate.path if rate else None)], "figures/overview")


def comparisons(job: Job) -> None:
    rules = {name: Comparison(**rule) for name, rule in job.facts["rules"].items()}
    matches = [checks.compare(model, rules[name], job.vintage) for name, model in results(job).items()]
    table = checks.summarise(matches)
    for miss in table.attrs["misses"]:
        log.warning(miss)
    job.save(comparisons=table)
    figures.save(job, charts.comparison_charts(matches), "figures/comparisons")


def changes(job: Job) -> None:
    previous = job.facts["previous"]
    found = moves.explain(load_results(Path(previous["folder"]), previous["models"]), results(job))
    job.save(
        changes=moves.summarise(found, previous["name"], previous["created"]),
        causes=moves.summarise_parts(found),
        revisions=moves.summarise_revisions(found),
    )
    figures.save(job, charts.change_charts(found, previous["name"]), "figures/changes")
