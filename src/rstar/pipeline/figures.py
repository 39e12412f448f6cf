"""What the scripts that draw share."""

from collections.abc import Iterable

from rstar.pipeline.jobs import Job
from rstar.publish.figures import style


def save_figures(job: Job, charts: Iterable[style.Chart]) -> None:
    """To the output `figures`."""
    stamp = style.Stamp(job.vintage_name, job.ledger.vintage(job.vintage_name).is_sample, job.is_draft)
    style.save_charts(charts, job.snakemake.output.figures, stamp)
