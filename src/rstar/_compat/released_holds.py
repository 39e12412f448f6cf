"""The holds and acceptances of release 0.3, which did not record the data behind a hold.

The review's script passes them on to `pipeline/review.py`, which may not import this package.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd

from rstar.analysis.results import ModelResults, load_results, run_tables
from rstar.analysis.review.holds import HeldData, Hold
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review_with_holds
from rstar.core.errors import InputError, RstarError
from rstar.core.findings import Severity, rows_of
from rstar.core.labels import listed
from rstar.core.storage import read_table
from rstar.data.sources.vintage import DESCRIPTION_FILE
from rstar.pipeline import acceptances, holds
from rstar.pipeline.acceptances import Acceptance, is_among
from rstar.pipeline.editions import STORE, Edition, editions_of
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.holds import StoredHold
from rstar.settings.config import parse_config

_NEED_A_BASELINE = ("identity", "revision", "surprise", "step", "restated")


def holds_in(root: Path, evidence: ReviewInputs, basis: str) -> list[StoredHold]:
    """The holds of each vintage whose last edition by that release is held."""
    found = []
    for folder in sorted((root / STORE).glob("*/")):
        # A damaged edition is an error only for a run that is compared with it.
        with suppress(InputError):
            editions = editions_of(folder.name, root)
            if any(each.is_held for each in editions):
                for edition, findings in list(_released(editions))[:1]:
                    found += _holds_of(edition, findings, evidence, basis)
    return found


def still_valid(root: Path, evidence: ReviewInputs) -> list[Acceptance]:
    """The working folder's acceptances, without those of that release that cannot count in this run."""
    stored = acceptances.stored_acceptances(root)
    return [each for path, each in stored.items() if each.holds or _applies(each, path, evidence)]


def _applies(acceptance: Acceptance, path: Path, evidence: ReviewInputs) -> bool:
    """Whether an acceptance in format 1 may count. Its basis leaves out the seed and the vintage's date."""
    if acceptance.code == "late" and path.parent.name != evidence.vintage.name:
        return False
    if acceptance.code not in ("late", "unconverged", "unidentified"):
        return True
    runs = [
        edition.provenance
        for edition, findings in _released(editions_of(path.parent.name, path.parents[2]))
        if findings.attrs["basis"] == acceptance.basis and edition.status == "accepted"
    ]
    if acceptance.code == "late":
        now = digest(evidence.vintage.folder / DESCRIPTION_FILE)
        return not runs or any(run["inputs"].get(DESCRIPTION_FILE) == now for run in runs)
    return not runs or any(run["seed"] == evidence.config.seed for run in runs)


def _released(editions: list[Edition]) -> Iterator[tuple[Edition, pd.DataFrame]]:
    """The editions that the release reviewed, with their findings."""
    for edition in editions:
        if "findings.parquet" in edition.files:
            findings = read_table(edition.file("findings.parquet"))
            if "holds" not in findings.attrs:
                yield edition, findings


def _holds_of(
    edition: Edition, findings: pd.DataFrame, evidence: ReviewInputs, basis: str
) -> list[StoredHold]:
    """Today's checks find the data behind each hold. One that they cannot stands while its basis does.

    Once they have found them all, the result is saved, and the edition is not reviewed again.
    """
    if not (rows := [row for row in rows_of(findings, Severity.HOLD) if not row.accepted_by]):
        return []
    saved = edition.folder.with_name(f"holds_of_{edition.folder.name}.json")
    if saved.exists():
        with suppress(InputError):  # A damaged file is made again.
            return holds.load(saved)
    vintage, then = edition.folder.parent.name, findings.attrs["basis"]
    found, converted, is_complete = _reviewed_again(edition, evidence), [], True
    for row in rows:
        same = [each for each in found if each.code == row.code and is_among(each.subject, row.subject)]
        is_complete &= (
            bool(same) and listed(list(dict.fromkeys(each.subject for each in same))) == row.subject
        )
        if not same and row.code in _NEED_A_BASELINE and then == basis:
            data = HeldData("files", "", {})
            same = [Hold(Severity.HOLD, row.code, row.subject, row.message, row.remedy, data=data)]
        converted += [StoredHold(replace(each, vintage=vintage), then) for each in same if each.data.check]
    if is_complete:
        # Without the file, the next review only repeats this work.
        with suppress(RstarError):
            holds.save(converted, saved)
    return converted


def _reviewed_again(edition: Edition, evidence: ReviewInputs) -> list[Hold]:
    """The holds of an edition's models. There are none if its previous edition or a source has gone."""
    with suppress(InputError):
        before = edition.provenance.get("previous_edition")
        previous = Edition.open(Path(before)) if before else None
        then = ReviewInputs(
            models=_models(edition),
            vintage=evidence.vintage,
            config=parse_config(edition.provenance["config"]),
            parts=run_tables(edition.folder.glob("comparisons.parquet"), edition.folder),
            previous=_models(previous) if previous else None,
            previous_name=previous.folder.parent.name if previous else None,
            previous_headline=previous.provenance["config"].get("headline", {}).get("models", ())
            if previous
            else (),
        )
        return [hold for row in review_with_holds(then)[1].values() for hold in row]
    return []


def _models(edition: Edition) -> dict[str, ModelResults]:
    entries = edition.provenance["config"]["models"]
    return load_results(edition.folder, {name: entries[name] for name in edition.provenance["models"]})
