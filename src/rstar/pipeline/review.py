"""The review of a run, together with the holds and acceptances that its working folder has stored."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis.policy import TABLES
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review_with_holds
from rstar.core.storage import read_table
from rstar.pipeline import holds
from rstar.pipeline.acceptances import Acceptance, stored_acceptances, with_acceptances
from rstar.pipeline.editions import Edition
from rstar.pipeline.holds import StoredHold
from rstar.pipeline.jobs import Job


def reviewed(
    evidence: ReviewInputs,
    basis: str,
    root: Path,
    acceptances: Sequence[Acceptance] | None = None,
    older_holds: Sequence[StoredHold] = (),
) -> pd.DataFrame:
    """The findings, with every earlier hold that still stands and every acceptance that is still valid.

    The new holds are stored. `basis` is the digest of this run's files and settings. `acceptances` are by
    default all those in the working folder. `older_holds` count as if the folder had stored them.
    """
    if acceptances is None:
        acceptances = list(stored_acceptances(root).values())
    earlier, accepted = [], []
    for stored in reversed([*older_holds, *holds.stored_holds(root)]):
        accepted_bases = [each.basis for each in acceptances if each.settles(stored.hold, stored.basis)]
        if accepted_bases:
            accepted.append(stored.hold)
        # A run on the same files that were held or accepted still shows the hold, marked as accepted.
        if not accepted_bases or basis in (stored.basis, *accepted_bases):
            earlier.append(stored.hold)
    table, found = review_with_holds(replace(evidence, earlier_holds=earlier, accepted_holds=accepted))
    date, previous = str(evidence.vintage.date or ""), evidence.previous_name or ""
    new = (hold for row in found.values() for hold in row if hold.data.check and not hold.vintage)
    holds.store(
        (StoredHold(hold, basis, date, previous) for hold in new), holds.file_of(evidence.vintage.name, root)
    )
    return with_acceptances(table, found, basis, acceptances)


def from_previous_edition(job: Job, previous: Mapping[str, Any] | None) -> dict[str, Any]:
    """The fields of `ReviewInputs` that only an edition can fill. `previous` is the param of that name."""
    if not previous or not previous["edition"]:
        return {}
    edition = Edition.open(Path(previous["edition"]))
    names = [name for name in (*TABLES, "findings") if f"{name}.parquet" in edition.files]
    files = {name: edition.file(f"{name}.parquet") for name in names}
    job.also_reads(*files.values())
    return {
        "previous_parts": {name: read_table(file) for name, file in files.items()},
        "previous_config": edition.provenance["config"],
    }


def sources_behind_tables(job: Job) -> set[str]:
    """The sources that were asked for by the jobs behind the brief's tables, according to their records."""
    paths = (job.store.producer(path) for path in map(Path, job.inputs) if path.parent == job.folder)
    records = (job.store.load(path) for path in paths if path)
    return {name for record in records if record for name in record.sources}
