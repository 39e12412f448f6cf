"""For track_record.smk, and for the report's section on the track record."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

from rstar.core.errors import InputError
from rstar.pipeline.records import as_json
from rstar.pipeline.rule_inputs.cells import cell_listing
from rstar.pipeline.rule_inputs.common import Wildcards, result_paths, source_files
from rstar.pipeline.runner.run import Run
from rstar.settings.track_record import REAL_RATE_ROLES, TRACK_RECORD, is_available

_FILES = ("scores.csv", "scores.parquet", "first_estimates.csv", "figures")


def real_rate_sources(run: Run, wildcards: Wildcards) -> list[str | Path]:
    inputs = run.config.economy.inputs
    return source_files(run, wildcards, list(map(inputs.reading, inputs.sources_of(REAL_RATE_ROLES))))


def track_record_products(run: Run, wildcards: Wildcards) -> list[str]:
    run.plan(run.name)  # A dated vintage has to be downloaded first.
    return result_paths(run.name, [TRACK_RECORD], _FILES)


def current_track_record(run: Run, wildcards: Wildcards) -> dict[str, str | None]:
    """The digests of the track record's files. Empty unless it exists and is current."""
    run.plan(wildcards.vintage)
    return _digests_if_current(run, wildcards.vintage) if is_available(run.config.models) else {}


@cache
def _digests_if_current(run: Run, vintage: str) -> dict[str, str | None]:
    files = [run.root / name for name in result_paths(vintage, [TRACK_RECORD], _FILES)]
    if not all(file.exists() for file in files):
        return {}
    try:
        records = run.store.checked(files)
        cells = cell_listing(run, SimpleNamespace(vintage=vintage, grid=TRACK_RECORD))
    except InputError:
        return {}
    # The records do not know which models, settings and origins the config asks for today.
    if not any(record.params == as_json({"cells": cells}) for record in records.values()):
        return {}
    return {file.name: run.store.digest(file) for file in files}
