"""Filling a dated vintage. Its files are not outputs, so no rerun or clean-up can touch them."""

from datetime import date
from typing import Any

from rstar.pipeline.jobs import Job
from rstar.sources.download import fill
from rstar.storage import write_text


def fetch(job: Job) -> None:
    fill.fetch_site(site=job.task.outputs[0].stem, **_vintage(job))
    write_text("The manifest has the outcome.\n", job.task.outputs[0])


def seal(job: Job) -> None:
    vintage = fill.seal(**_vintage(job))
    write_text("\n".join(vintage.missing or ["Nothing is missing."]) + "\n", job.task.outputs[0])


def _vintage(job: Job) -> dict[str, Any]:
    config = job.whole_config
    day = date.fromisoformat(job.task.wildcards["vintage"])
    return {"folder": job.folder, "day": day, "settings": config.download, "extra": config.sources_named()}
