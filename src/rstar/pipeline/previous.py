"""Finds the results that the setting `previous` refers to. A draft or a held edition is never used."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.sources import vintage_folders
from rstar.data.sources.manifest import Manifest
from rstar.pipeline import editions
from rstar.pipeline.editions import Edition
from rstar.pipeline.provenance import check_inputs


@dataclass(frozen=True)
class Previous:
    name: str
    folder: Path
    edition: Edition | None
    """None: the vintage has no edition, so it is estimated with today's settings."""


@dataclass(frozen=True)
class NoBaseline:
    """Nothing is compared, because the previous editions are held and their data may be wrong."""

    why: str


def previous_folder(
    setting: str | None, day: dt.date | None, today: dt.date, root: Path = Path()
) -> Path | None:
    """The folder of the vintage or edition to compare a vintage of `day` with. It is never downloaded."""
    if setting is None or setting in ("none", "null"):
        return None
    if setting == "latest":
        return _latest_before(day, root) if day else None
    return vintage_folders.folder_of(setting, today)


def find_previous(
    folder: Path, current: Path, for_draft: bool, today: dt.date, root: Path = Path()
) -> Previous | NoBaseline:
    """The results to compare with. `folder` is the previous edition or vintage, and `current` the run's."""
    if (folder / editions.CONTENTS).is_file():
        edition = Edition.open(folder)
        if edition.is_draft and not for_draft:
            raise InputError(
                f"The previous results, {folder}, are a draft. Name an edition as the previous one, or make "
                "this run a draft too with --draft."
            )
        if edition.is_held and not for_draft:
            return _no_baseline(edition)
        return Previous(edition.provenance["vintage"]["name"], folder, edition)
    if not folder.is_dir():
        # A vintage's name is enough if all its editions were made from one folder.
        sources = {_source(edition, today) for edition in _editions(folder.name, root)}
        folder = sources.pop() if len(sources) == 1 else folder
    # A run adds an edition to its own vintage, so comparing with those would change the baseline each time.
    kept = [] if folder == current and not for_draft else _editions(folder.name, root)
    kept = [edition for edition in kept if for_draft or not edition.is_draft]
    mismatches = {edition.folder: _mismatch(edition, folder, today) for edition in kept}
    matching = [edition for edition in kept if not mismatches[edition.folder]]
    # If the folder was edited and the edition made from it is held, an edition from before the edit serves.
    earlier = [edition for edition in kept if matching and _source(edition, today) == folder]
    for edition in (*matching, *earlier):
        if not _was_last_held(edition, kept):
            return Previous(folder.name, folder, edition)
    if kept and (matching or all(edition.is_held for edition in kept)):
        return _no_baseline((matching or kept)[0])
    for other, mismatch in mismatches.items():
        raise InputError(
            f"{other} was not made from {folder}. {mismatch} Run that folder first, or give the edition's "
            "folder as previous."
        )
    if not folder.is_dir():
        cause = (
            "its results are a draft" if (root / "results" / folder.name).is_dir() else "it has no edition"
        )
        raise InputError(f"The previous vintage {folder} is not a folder, and {cause}.")
    if folder != current and folder.name == current.name:
        raise InputError(
            f"The vintage and the previous vintage are different folders, but both are named {folder.name}. "
            "Rename one."
        )
    return Previous(folder.name, folder, None)


def _editions(vintage: str, root: Path) -> list[Edition]:
    # A real run has kept the working copy by now, and a dry run reads it in place.
    return editions.editions_of(vintage, root) or list(filter(None, [editions.not_yet_kept(vintage, root)]))


def _was_last_held(edition: Edition, kept: list[Edition]) -> bool:
    """Whether the last review of these very estimates held them. `kept` has the newest first."""

    def estimates(each: Edition) -> dict[str, str | None]:
        return {name: digest for name, digest in each.files.items() if name.endswith("/estimates.parquet")}

    return next(other for other in kept if estimates(other) == estimates(edition)).is_held


def _no_baseline(edition: Edition) -> NoBaseline:
    return NoBaseline(
        f"The previous edition, {edition.folder}, is held, and there is no other to compare with. "
        "Accept its holds or correct their causes, and run again."
    )


def _source(edition: Edition, today: dt.date) -> Path:
    return vintage_folders.folder_of(edition.provenance["config"]["vintage"], today)


def _mismatch(edition: Edition, folder: Path, today: dt.date) -> str | None:
    """Why the edition was not made from this folder, or None if it was.

    The folder may have been archived since, and then its name is enough.
    """
    provenance = edition.provenance
    if not folder.is_dir():
        source = _source(edition, today)
        return None if source == folder else f"That folder does not exist, and the edition is of {source}."
    try:
        inputs = {name: value for name, value in provenance["inputs"].items() if not Path(name).is_absolute()}
        check_inputs(inputs, folder)
    except InputError as error:
        return str(error)
    return None


def _latest_before(day: dt.date, root: Path) -> Path | None:
    """The newest earlier dated vintage with an edition that is not held, or else the newest downloaded.

    A download that was left unfinished counts only if a review has seen what it lacks.
    """
    held = None
    for name in sorted(
        vintage_folders.dated(root / editions.STORE) | vintage_folders.dated(root / "results"), reverse=True
    ):
        folder = vintage_folders.STORE.resolve() / name
        for edition in (kept := _editions(name, root) if name < str(day) else []):
            manifest = Manifest.load(folder)
            is_whole = not manifest or manifest.finished or "findings.parquet" in edition.files
            if is_whole and not edition.is_draft:
                if not _was_last_held(edition, kept):
                    return folder
                held = held or folder
    return held or vintage_folders.latest_before(day)
