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
    """Save the charts in the output `figures`. US recessions are shaded only if `is_us`."""
    if not is_us:
        charts = style.without_recessions(charts)
    style.save_charts(charts, job.snakemake.output.figures, source_note(job))


def source_note(job: Job) -> style.SourceNote:
    """The note on a figure, which names the vintage and says if the run is a draft or is held."""
    held, findings = [], job.folder / "findings.parquet"
    if job.snakemake.input.get("review") or _is_still_valid(findings, job):
        job.also_reads(findings)
        held = holds(read_table(findings))
    is_sample = job.store.vintage(job.vintage_name).is_sample
    return style.SourceNote(job.vintage_name, is_sample, job.is_draft, held=held)


def _is_still_valid(findings: Path, job: Job) -> bool:
    """Whether the last whole run's findings are current. A run of one model then marks its figures too."""
    with suppress(InputError):
        return not job.is_draft and findings.exists() and bool(job.store.checked([findings]))
    return False
