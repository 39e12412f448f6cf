"""Editions: the products of each finished run, kept where nothing rewrites them.

`results/<vintage>/` is the working copy. Its edition is a read-only copy in `editions/<vintage>/<time>/`.
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.core.storage import RESULTS_FORMAT, atomic, check_format, read_json, write_json
from rstar.pipeline.fingerprints import digest, files_in
from rstar.pipeline.provenance import is_draft, read_provenance

STORE = Path("editions")
CONTENTS = "edition.json"


@dataclass(frozen=True)
class Edition:
    folder: Path
    files: dict[str, str | None]
    """The digest of each file, by its path in the folder."""
    status: str = "clear"
    """`clear`, `held` or `accepted`. An edition from before there was a review is clear."""

    @classmethod
    def of(cls, folder: Path, paths: Iterable[Path], status: str = "clear") -> Edition:
        """The edition that consists of these files and folders, without the chains' draws."""
        files = (file for path in paths for file in (files_in(path) if path.is_dir() else [path]))
        names = {str(file.relative_to(folder)): file for file in sorted(files)}
        digests = {name: digest(file) for name, file in names.items() if "/chains/" not in name}
        return cls(folder, digests, status)

    @classmethod
    def open(cls, folder: Path) -> Edition:
        try:
            contents = read_json(folder / CONTENTS)
            version, files = contents["format"], dict(contents["files"])
        except (InputError, KeyError, TypeError, ValueError) as error:
            raise _damaged(folder / CONTENTS) from error
        check_format(version, folder / CONTENTS)
        return cls(folder, files, contents.get("status", "clear"))

    @cached_property
    def provenance(self) -> dict[str, Any]:
        return read_provenance(self.file("provenance.json"))

    @property
    def is_draft(self) -> bool:
        """Drafts are not kept, except those of the first release, which did not mark them."""
        return is_draft(self.provenance)

    @property
    def is_held(self) -> bool:
        return self.status == "held"

    def file(self, name: str) -> Path:
        """The path of one of its files. It is an error if the file has changed."""
        if digest(self.folder / name) != self.files.get(name, ""):
            raise _damaged(self.folder / name)
        return self.folder / name

    def save_contents(self, path: Path, **more: Any) -> None:
        write_json({"format": RESULTS_FORMAT, "status": self.status, **more, "files": self.files}, path)


def editions_of(vintage: str, root: Path = Path()) -> list[Edition]:
    """The newest first."""
    folders = [folder for folder in (root / STORE / vintage).glob("[!.]*") if folder.is_dir()]
    return [Edition.open(folder) for folder in sorted(folders, reverse=True)]


def keep(working: Edition) -> Edition:
    """Copy a finished working copy into the store, unless it is there already."""
    vintage, root = working.folder.name, working.folder.parents[1]
    store = root / STORE / vintage
    if same := [edition for edition in editions_of(vintage, root) if edition.files == working.files]:
        return same[0]
    partial = store / ".partial"
    shutil.rmtree(partial, ignore_errors=True)
    for name in working.files:
        with atomic(partial / name) as copy:
            shutil.copyfile(working.file(name), copy)
    if "steps" not in working.provenance:  # It is from the first release.
        _restore_overwritten_models(partial, working.provenance["models"])
    kept = Edition.of(partial, [partial], working.status)
    kept.save_contents(partial / CONTENTS)
    for file in files_in(partial):
        file.chmod(0o444)
    made = working.provenance["created"][:19].replace("T", "_").replace(":", "")
    names = (made + f"_{number:02}" * (number > 1) + "_draft" * working.is_draft for number in count(1))
    folder = next(store / name for name in names if not os.path.lexists(store / name))
    return replace(kept, folder=partial.rename(folder))


def not_yet_kept(vintage: str, root: Path = Path()) -> Edition | None:
    """The vintage's working copy, if it is finished and has no edition.

    Such a copy was made by the first release, or restored from a backup without editions/.
    """
    folder = root / "results" / vintage
    if not (recorded := digest(folder / "provenance.json")):
        return None
    if any(edition.files.get("provenance.json") == recorded for edition in editions_of(vintage, root)):
        return None
    try:
        provenance = read_provenance(folder / "provenance.json")
        if "steps" in provenance:
            working = Edition.open(folder)
            return working if all(map(working.file, working.files)) else None
    except InputError:
        return None  # It is unfinished or partly overwritten, and the run will make it again.
    if not all((folder / product).is_file() for product in ("report.html", "estimates.parquet")):
        return None
    parts = {*provenance["models"], "figures", "layouts"}
    paths = [path for path in folder.glob("[!.]*") if path.is_file() or path.name in parts]
    return Edition.of(folder, paths)


def _restore_overwritten_models(folder: Path, models: Iterable[str]) -> None:
    """In the first release, running one model again overwrote that model's folder in a finished run.

    The long table still has the published estimates, so they replace the contents of such a folder.
    """
    from rstar.analysis.long_table import from_long_table
    from rstar.core.storage import read_table, write_table

    published = read_table(folder / "estimates.parquet")
    for model in models:
        estimates = from_long_table(published, model)
        try:
            there = read_table(folder / model / "estimates.parquet").reindex(columns=estimates.columns)
            series = [name for name in estimates if not name.endswith(("_lower", "_upper"))]
            intact = there[series].astype(float).dropna(how="all").equals(estimates[series])
        except InputError:
            intact = False
        if not intact:
            shutil.rmtree(folder / model, ignore_errors=True)
            write_table(estimates, folder / model / "estimates.parquet")


def _damaged(path: Path) -> InputError:
    return InputError(
        f"{path} is missing or has been changed, so its edition cannot be trusted. Restore it from a backup, "
        "or move the edition's folder away."
    )
