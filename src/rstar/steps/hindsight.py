"""The real-time estimates beside today's."""

import logging

from rstar.pipeline.jobs import Job
from rstar.publish import hindsight
from rstar.publish.figures.hindsight import hindsight_chart
from rstar.sources.nyfed import read_real_time
from rstar.steps import figures
from rstar.storage import read_table

log = logging.getLogger(__name__)


def real_time(job: Job) -> None:
    model, has_record = job.facts["model"], job.facts["the Bank's record"]
    record = read_real_time(job.vintage.path("nyfed_lw_real_time")) if has_record else None
    batches = [read_table(job.input(batch)) for batch in job.facts["batches"]]
    table = hindsight.combine(batches, job.table("estimates", model), record)
    for message in (hindsight.describe(table), *hindsight.warnings(table)):
        log.info(message)
    job.save(real_time=table)
    is_us = job.settings_of(model).inputs.economy == "US"
    drawn = [hindsight_chart(table, job.title(model), is_us)] if len(table) else []
    figures.save(job, drawn, "figures/real_time")
