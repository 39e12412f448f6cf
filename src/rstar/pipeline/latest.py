"""The newest edition that is not held, and its headline figures, for programs that use rstar's results."""

import re
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.core.storage import FilePath, read_json, read_table
from rstar.pipeline.editions import STORE, Edition

_HEADLINE = "headline.json"


def latest_edition(directory: FilePath = ".", vintage: str | None = None) -> Path:
    """Return the folder of the newest edition under `directory` that is neither held nor a draft.

    An edition is passed over too if a later one, with the same data and models, is held. If no edition is
    left, this raises `InputError`.
    """
    store, held = Path(directory, STORE), []
    folders = [
        path for path in store.glob("*/[!.]*") if path.is_dir() and vintage in (None, path.parent.name)
    ]
    for edition in map(Edition.open, sorted(folders, key=_age, reverse=True)):
        if edition.is_held:
            held.append(_made_from(edition))
        elif not edition.is_draft and _made_from(edition) not in held:
            return edition.folder
    where = (store / (vintage or "")).absolute()
    if held:
        raise InputError(
            f"{where} has no edition that may be published, because the review has held them. Correct the "
            "causes of the holds, or accept them."
        )
    raise InputError(
        f"{where} has no edition. To make one, run all the models without --draft or --quick, on a vintage "
        "other than the sample."
    )


def headline_of(folder: FilePath) -> dict[str, Any]:
    """Return an edition's headline.json as a dictionary. If the edition has no such file, compute it."""
    edition = Edition.open(Path(folder))
    return read_json(edition.file(_HEADLINE)) if _HEADLINE in edition.files else _computed_headline(edition)


def _age(folder: Path) -> tuple[str, str]:
    """A sort key. The vintage's date comes first, so that an old vintage that is run again is not the newest.

    An edition's folder is named after the time when it was made, which serves for a vintage with no date.
    """
    date = re.match(r"\d{4}-\d\d(-\d\d)?", folder.parent.name)
    return date[0] if date else folder.name[:10], folder.name


def _made_from(edition: Edition) -> tuple:
    provenance = edition.provenance
    return provenance["inputs"], provenance["config"]["models"], provenance["config"].get("headline")


def _computed_headline(edition: Edition) -> dict[str, Any]:
    from rstar.analysis import changes, comparisons
    from rstar.analysis.brief import Brief
    from rstar.analysis.headline_summary import headline_summary
    from rstar.analysis.results import load_results

    provenance = edition.provenance
    needed = {
        "findings": (),
        "conditions": (),
        "changes": changes.COLUMNS,
        "comparisons": comparisons.COLUMNS,
    }
    files = {name: f"{name}.parquet" for name in needed}
    tables = {name: read_table(edition.file(file)) for name, file in files.items() if file in edition.files}
    # The first releases' tables lack some of today's columns.
    parts = {name: table for name, table in tables.items() if {*needed[name]} <= {*table}}
    models = load_results(
        edition.folder, {name: provenance["config"]["models"][name] for name in provenance["models"]}
    )
    return headline_summary(Brief(models, provenance, parts))
