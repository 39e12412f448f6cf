"""What the scripts that draw share."""

from collections.abc import Iterable
from pathlib import Path

from rstar.findings import holds
from rstar.pipeline.jobs import Job
from rstar.publish.figures import style
from rstar.storage import read_table


def save_figures(job: Job, charts: Iterable[style.Chart]) -> None:
    """To the output `figures`. They say so if the input `verdict` holds the run."""
    held = []
    if verdict := job.snakemake.input.get("verdict"):
        job.also_reads(*(findings := list(map(Path, verdict))))
        held = holds(read_table(*findings))
    is_sample = job.ledger.vintage(job.vintage_name).is_sample
    stamp = style.Stamp(job.vintage_name, is_sample, job.is_draft, held=held)
    style.save_charts(charts, job.snakemake.output.figures, stamp)
