"""The record of a downloaded vintage: where each file came from, when, and its checksum."""

from datetime import date, datetime
from functools import cache
from pathlib import Path

from pydantic import BaseModel, ValidationError

from rstar.core.errors import InputError
from rstar.core.storage import check_format, file_digest, read_json, write_json
from rstar.data.sources.catalog import sources_in

FILE_NAME = "manifest.json"
FORMAT = 1
NOT_FETCHED = "It has not been fetched yet."
SKIPPED = "It was left out, as download.skip asks."
"""Older manifests have no `skipped`, and record a skipped file only by this exact sentence."""


class ManifestEntry(BaseModel):
    address: str
    """Without any key or password. Empty for a file that the user put in place."""
    retrieved: datetime
    sha256: str
    size: int
    history: str
    later_data: bool = False
    """Whether the file may contain data published after the vintage's date."""


class Manifest(BaseModel):
    format: int = FORMAT
    date: date
    finished: bool = False
    files: dict[str, ManifestEntry] = {}
    """By path within the vintage."""
    missing: dict[str, str] = {}
    """The reason why each absent file is absent, by path."""
    lost: list[str] = []
    """The missing files that the vintage finishes without."""
    failed_runs: dict[str, int] = {}
    """How many runs have failed to fetch each file that the vintage could finish without."""
    skipped: list[str] = []
    """The sources that were listed under download.skip, or that the economy does not need, by name."""

    @classmethod
    def load(cls, folder: Path) -> "Manifest | None":
        path = folder / FILE_NAME
        if not path.is_file():
            return None
        try:
            content = read_json(path)
        except InputError as error:
            raise _damaged(path) from error
        if isinstance(content, dict):
            check_format(content.get("format"), path, FORMAT)
        try:
            manifest = cls.model_validate(content)
        except ValidationError as error:
            raise _damaged(path) from error
        if "skipped" not in manifest.model_fields_set:
            files = [file for file, reason in manifest.missing.items() if reason == SKIPPED]
            manifest.skipped = sorted(name for file in files for name in sources_in(file))
        return manifest

    def save(self, folder: Path) -> None:
        write_json(self.model_dump(mode="json"), folder / FILE_NAME)

    def forget_failure(self, file: str) -> None:
        self.missing.pop(file, None)
        self.lost = [other for other in self.lost if other != file]

    def verify(self, folder: Path, file: str) -> None:
        """Refuse a listed file that is no longer what was downloaded."""
        path = folder / file
        remedy = (
            "A vintage must stay as it was downloaded. Restore the file from a backup. To work with edited "
            f"data, copy the folder under another name and delete {FILE_NAME} from the copy."
        )
        if not path.is_file():
            # An entry is written just before its file, so an interruption can leave it without one.
            if self.finished:
                raise InputError(f"{path} has been deleted since it was downloaded. {remedy}")
        elif sha256(path) != self.files[file].sha256:
            raise InputError(f"{path} has changed since it was downloaded: its SHA-256 differs. {remedy}")


def sha256(path: Path) -> str:
    state = path.stat()
    return _sha256(path, state.st_ino, state.st_size, state.st_ctime_ns)


@cache
def _sha256(path: Path, *_state: int) -> str:
    """Planning a run asks for the same files once per model."""
    return file_digest(path)


def _damaged(path: Path) -> InputError:
    return InputError(f"{path} is damaged, so the vintage cannot be checked. Restore it from a backup.")
