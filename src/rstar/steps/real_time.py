"""The whole Laubach-Williams procedure on samples that end at each quarter."""

from rstar.lw.procedure import real_time
from rstar.lw.sample import prepare
from rstar.pipeline.jobs import Job
from rstar.storage import write_table


def batch(job: Job) -> None:
    model, share = job.facts["model"], job.config.real_time
    data, settings = job.table("inputs", model), job.settings_of(model)
    dates = prepare(data, settings).dates
    ends = dates[dates >= share.start][int(job.task.wildcards["batch"]) :: share.batches]
    write_table(real_time(data, settings, ends), job.task.outputs[0])
