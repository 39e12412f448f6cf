"""Helpers for the scripts that read several models' results."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.results import ModelResults, load_results, run_tables
from rstar.core.errors import InputError
from rstar.pipeline.editions import Edition
from rstar.pipeline.jobs import Job
from rstar.pipeline.provenance import read_provenance
from rstar.pipeline.records import IN_VINTAGE, Digests, JobRecord
from rstar.settings.config import Config
from rstar.settings.publish import Comparison
from rstar.settings.unread import unread_settings

_DRAWN = r"results/[^/]+/(.*/)?(figures(/.*)?|exhibit[^/]*\.pdf)$"


def results(job: Job) -> dict[str, ModelResults]:
    """The finished models that are among the input `results`."""
    models = {}
    for folder in dict.fromkeys(Path(file).parent for file in job.snakemake.input.results):
        job.also_reads(*folder.glob("*.parquet"))
        models[folder.name] = ModelResults(folder.name, job.settings_of(folder.name), folder).checked()
    return models


def previous_results(job: Job, previous: Mapping[str, Any]) -> dict[str, ModelResults]:
    """The previous edition's or vintage's models. `previous` is the rule's param of that name."""
    edition = Edition.open(Path(previous["edition"])) if previous["edition"] else None
    folder = edition.folder if edition else job.folder.with_name(previous["name"])
    for model in previous["models"]:
        if edition:
            job.also_reads(
                *(edition.file(name) for name in edition.files if Path(name).parent == Path(model))
            )
        else:
            job.also_reads(*(folder / model).glob("*.parquet"))
    return load_results(folder, previous["models"])


def brief_of(job: Job) -> Brief:
    brief = Brief(results(job), read_provenance(job.snakemake.input.provenance), parts(job))
    if brief.branding.logo:
        job.also_reads(Path(brief.branding.logo))
    return brief


def unpublished_brief(job: Job) -> Brief:
    """For a job that must know the headline before the run has been reviewed."""
    return Brief.unpublished(results(job), job.config.headline, parts(job), economy=job.config.economy)


def parts(job: Job) -> dict[str, pd.DataFrame]:
    """The inputs that are tables across the models, such as the findings and the comparisons."""
    return run_tables(job.inputs, job.folder)


def compared(job: Job) -> list[tuple[ModelResults, Comparison]]:
    """Each model with its settings under `comparisons`, which are in the param `rules`."""
    return [(model, Comparison(**job.snakemake.params.rules[name])) for name, model in results(job).items()]


def unread_settings_of(
    models: Collection[str], records: Mapping[Path, JobRecord], config: Config
) -> list[str]:
    """The changed settings of these models that none of the models' own jobs has read.

    Other jobs, such as the comparisons, read a model's settings too, but that cannot change its estimates.
    """
    keys = {
        key for path, record in records.items() if path.parents[1].name in models for key in record.settings
    }
    return [line for name in models for line in unread_settings(name, config, keys)]


def data_behind(records: Mapping[Path, JobRecord], edition: str | None = None) -> Digests:
    """The vintage's files and the user's own that these jobs read. The previous `edition` is not data."""
    return {
        name.removeprefix(IN_VINTAGE): digest
        for record in records.values()
        for name, digest in (record.inputs | record.also_read).items()
        if name.startswith((IN_VINTAGE, "/")) and not (edition and Path(name).is_relative_to(edition))
    }


def require_reviewed_figures(job: Job) -> None:
    """Refuse a figure that was drawn without the review's findings, and so may lack the mark of a hold.

    Snakemake fixes a job's inputs for the first target that needs the job, which may not be a whole run.
    """
    findings = job.store.name(job.folder / "findings.parquet", job.vintage_name)
    for record in () if job.is_draft else job.store.checked(job.inputs).values():
        drawn = [name for name in record.outputs if re.match(_DRAWN, name)]
        if drawn and findings not in record.also_read:
            raise InputError(f"{drawn[0]} was made without {findings}. Ask for the target `all`.")
