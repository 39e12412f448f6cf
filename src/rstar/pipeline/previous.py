"""What `previous` stands for. Last quarter means an edition, and never a draft."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from rstar.errors import InputError
from rstar.pipeline import editions
from rstar.pipeline.editions import Edition
from rstar.publish.provenance import check_inputs
from rstar.sources import locate
from rstar.sources.manifest import Manifest


@dataclass(frozen=True)
class Previous:
    name: str
    folder: Path
    edition: Edition | None
    """None: the vintage has no edition, so it is estimated with today's settings."""


def previous_folder(
    setting: str | None, day: dt.date | None, today: dt.date, root: Path = Path()
) -> Path | None:
    """The folder of the vintage or edition to compare a vintage of `day` with. It is never downloaded."""
    if setting is None or setting in ("none", "null"):
        return None
    if setting == "latest":
        return _latest_before(day, root) if day else None
    return locate.folder_of(setting, today)


def find_previous(
    folder: Path, current: Path, for_draft: bool, today: dt.date, root: Path = Path()
) -> Previous:
    if (folder / editions.CONTENTS).is_file():
        edition = Edition.open(folder)
        if edition.is_draft and not for_draft:
            raise InputError(f"The previous results, {folder}, are a draft. Name an edition, or add --draft.")
        return Previous(edition.provenance["vintage"]["name"], folder, edition)
    # A run that makes an edition of this very vintage would find another one each time.
    kept = [] if folder == current and not for_draft else _editions(folder.name, root)
    faults = {}
    for edition in kept:
        if for_draft or not edition.is_draft:
            if (fault := _mismatch(edition, folder, today)) is None:
                return Previous(folder.name, folder, edition)
            faults[edition.folder] = fault
    for other, fault in faults.items():
        raise InputError(
            f"{other} was not made from {folder}. {fault} Run that folder first, or give the edition's "
            "folder as previous."
        )
    if not folder.is_dir():
        cause = (
            "its results are a draft" if (root / "results" / folder.name).is_dir() else "it has no edition"
        )
        raise InputError(f"The previous vintage {folder} is not a folder, and {cause}.")
    if folder != current and folder.name == current.name:
        raise InputError(f"vintage and previous are different folders, both named {folder.name}. Rename one.")
    return Previous(folder.name, folder, None)


def _editions(vintage: str, root: Path) -> list[Edition]:
    # A real run has kept the working copy by now, and a dry run reads it in place.
    return editions.editions_of(vintage, root) or list(filter(None, [editions.not_yet_kept(vintage, root)]))


def _mismatch(edition: Edition, folder: Path, today: dt.date) -> str | None:
    """The edition alone is enough where the folder that it came from has been archived."""
    provenance = edition.provenance
    if not folder.is_dir() and locate.folder_of(provenance["config"]["vintage"], today) == folder:
        return None
    try:
        inputs = {name: value for name, value in provenance["inputs"].items() if not Path(name).is_absolute()}
        check_inputs(inputs, folder)
    except InputError as error:
        return str(error)
    return None


def _latest_before(day: dt.date, root: Path) -> Path | None:
    """The newest earlier dated vintage with an edition, or else the newest that was downloaded.

    A download that was left unfinished never counts.
    """
    for name in sorted(locate.dated(root / editions.STORE) | locate.dated(root / "results"), reverse=True):
        folder = locate.STORE.resolve() / name
        if name < str(day) and any(not edition.is_draft for edition in _editions(name, root)):
            manifest = Manifest.load(folder)
            if not manifest or manifest.finished:
                return folder
    return locate.latest_before(day)
