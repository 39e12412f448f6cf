"""Helpers for the scripts that draw figures."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.findings import holds
from rstar.core.storage import read_table
from rstar.pipeline.jobs import Job
from rstar.publish.figures import style


def save_figures(job: Job, charts: Iterable[style.Chart], is_us: bool = True) -> None:
    """To the output `figures`. They keep their shading of US recessions only if `is_us`."""
    if not is_us:
        charts = style.without_recessions(charts)
    style.save_charts(charts, job.snakemake.output.figures, stamp_of(job))


def stamp_of(job: Job) -> style.SourceNote:
    """It says so if the review holds the run."""
    held, findings = [], job.folder / "findings.parquet"
    if job.snakemake.input.get("review") or _is_still_valid(findings, job):
        job.also_reads(findings)
        held = holds(read_table(findings))
    is_sample = job.store.vintage(job.vintage_name).is_sample
    return style.SourceNote(job.vintage_name, is_sample, job.is_draft, held=held)


def _is_still_valid(findings: Path, job: Job) -> bool:
    """A figure that is drawn again for one model keeps the mark of the last whole run."""
    with suppress(InputError):
        return not job.is_draft and findings.exists() and bool(job.store.checked([findings]))
    return False
