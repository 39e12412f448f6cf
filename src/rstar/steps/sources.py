"""From a publisher's file to parquet."""

from rstar.pipeline.jobs import Job
from rstar.sources.readings import read


def read_source(job: Job) -> None:
    reading = job.task.wildcards["reading"]
    job.save(**{reading: read(job.vintage, reading)})
