"""A vintage: a folder of the publishers' files, as they stood on one date."""

import calendar
import datetime
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import yaml
from pydantic import Field, ValidationError, field_validator

from rstar.core.errors import InputError
from rstar.core.storage import FilePath, check_format
from rstar.data.sources.catalog import SOURCES, is_own_file, is_source, source, sources_in
from rstar.data.sources.manifest import FORMAT, NOT_FETCHED, Manifest
from rstar.data.tables.files import read_text
from rstar.settings.base import Section
from rstar.settings.lw_inputs import PathInVintage

DESCRIPTION_FILE = "vintage.yaml"
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet"}


class StandIn(Section):
    """What takes the place of a source. With no file, the vintage does not have the source."""

    file: PathInVintage | None = None
    column: str | None = None
    """The heading or BEA code of the series, where the file has several."""
    model: str | None = None
    """A model whose output stands in."""
    note: str = ""


class _Description(Section):
    format: int = FORMAT
    description: str = ""
    sample: bool = False
    date: datetime.date | None = None
    stand_ins: dict[str, StandIn] = Field(default_factory=dict)
    real_jumps: dict[str, tuple[str, ...]] = Field(default_factory=dict)

    @field_validator("stand_ins", "real_jumps")
    @classmethod
    def _name_sources(cls, entries: dict) -> dict:
        if unknown := [name for name in entries if not is_source(name)]:
            raise ValueError(f"{unknown[0]} is neither a FRED id nor one of {', '.join(SOURCES)}")
        return entries


@dataclass(frozen=True)
class Vintage:
    """A folder of source files, as they were published on one date."""

    folder: Path
    name: str
    description: str
    is_sample: bool
    date: datetime.date | None
    """The day that the data are meant to be current on, where that is known."""
    stand_ins: dict[str, StandIn]
    real_jumps: dict[str, tuple[str, ...]]
    """Periods with a change that the checks would refuse, but the user says is real, by source."""
    manifest: Manifest | None
    """Only a downloaded vintage has one."""
    stored: Mapping[str, Path] = field(default_factory=dict)
    """Sources that have been read already, and the parquet file of each."""
    last_quarter: str | None = None
    """For the track record: every series is cut off after this quarter, as it is loaded."""

    @classmethod
    def open(cls, folder: FilePath) -> "Vintage":
        """Open the vintage in this folder. `rstar.core.paths.SAMPLE` is the folder of the sample data."""
        folder = Path(folder)
        if not folder.is_dir():
            raise InputError(f"The vintage {folder} is not a folder. Give sample, today, a date or a folder.")
        name = Path(os.path.abspath(folder)).name  # noqa: PTH100 (a link keeps its own name)
        given = _read_description(folder / DESCRIPTION_FILE)
        manifest = Manifest.load(folder)
        date = manifest.date if manifest else given.date or _date_in(name)
        return cls(
            folder, name, given.description, given.sample, date, given.stand_ins, given.real_jumps, manifest
        )

    def has(self, name: str) -> bool:
        return bool(self._files(name))

    def awaits(self, name: str) -> bool:
        """Whether the source is missing and is to be downloaded, rather than taken from a stand-in."""
        stand_in = self.stand_ins.get(name)
        return not self.has(name) and (not stand_in or stand_in.file == source(name).path)

    def file(self, name: str) -> str:
        """The path within the vintage at which the source is, or is expected."""
        stand_in = self.stand_ins.get(name)
        expected = stand_in.file if stand_in and stand_in.file else source(name).path
        return next(iter(self._files(name)), expected)

    def path(self, name: str) -> Path:
        """The source's file, checked against the manifest if there is one."""
        files, file = self._files(name), self.file(name)
        if len(files) > 1:
            raise InputError(f"{self.folder} contains {name} twice, as {' and '.join(files)}. Keep one.")
        if self.manifest and file in self.manifest.files:
            self.manifest.verify(self.folder, file)
        if not files:
            reason = self.manifest.missing.get(file, "") if self.manifest else ""
            raise InputError(
                f"The vintage lacks {self.folder / file} ({source(name).title}). {reason}".strip()
            )
        return self.folder / file

    def label(self, name: str) -> str:
        """A description of the source, for the provenance."""
        if is_own_file(name):
            return name
        entry = source(name)
        if stand_in := self.stand_ins.get(name):
            what = stand_in.file or (f"the model {stand_in.model}" if stand_in.model else "nothing")
            return f"{what} in place of {name}" + (f" ({stand_in.note.rstrip('.')})" if stand_in.note else "")
        return f"{entry.title} ({entry.publisher}, {self.file(name)})"

    def described(self, name: str) -> str:
        """Whether the vintage has a source, and all that vintage.yaml says of how it is read."""
        facts = (self._files(name), self.file(name), self.stand_ins.get(name), self.real_jumps.get(name))
        # The job that reads such a file also checks that it is up to date.
        return repr((*facts, self.date) if is_own_file(name) else facts)

    def verify(self) -> None:
        """Refuse a downloaded vintage in which a file has been changed or deleted."""
        if self.manifest:
            for file in self.manifest.files:
                self.manifest.verify(self.folder, file)

    def absences(self) -> dict[str, str]:
        """The file and the cause, for each source that the download was to bring and did not."""
        if not (manifest := self.manifest):
            return {}
        # A download that was killed has not recorded what it never reached.
        unreached = {} if manifest.finished else {entry.path: NOT_FETCHED for entry in SOURCES.values()}
        return {
            name: f"{file} is missing. {reason}"
            for file, reason in (unreached | manifest.missing).items()
            # A file that has a `url` is its own source. One that the user supplies is never fetched.
            for name in sources_in(file) or ([] if reason == NOT_FETCHED else [file])
            if name not in manifest.skipped and self.awaits(name)
        }

    @property
    def missing(self) -> list[str]:
        """A sentence for each file that the download did not bring, with the reason.

        A file that only gives context is left out once the download has given it up. The review notes it
        instead.
        """
        if not self.manifest:
            return []
        return [
            f"{file} is missing. {reason}"
            for file, reason in self.manifest.missing.items()
            if not (self.manifest.finished and (self.folder / file).exists())
            and not (file in self.manifest.lost and any(source(name).is_context for name in sources_in(file)))
        ]

    @property
    def warnings(self) -> list[str]:
        """What a reader of the results must know about how the vintage was put together."""
        if not self.manifest:
            return []
        entries = self.manifest.files
        later = [
            f"{file} may hold data published after {self.date}: its publisher keeps no history, and it was "
            f"fetched on {entry.retrieved:%Y-%m-%d}."
            for file, entry in entries.items()
            if entry.later_data and entry.address
        ]
        present = dict.fromkeys([*(self.file(name) for name in SOURCES if self.has(name)), *entries])
        added = [
            f"{file} was put into the vintage, not downloaded, so its date is not known."
            for file in present
            if file not in entries or not entries[file].address
        ]
        return self.missing + later + added

    def _files(self, name: str) -> list[str]:
        """The files that contain the source, in any letter case and any table format."""
        if stand_in := self.stand_ins.get(name):
            return [stand_in.file] if stand_in.file and (self.folder / stand_in.file).is_file() else []
        if is_own_file(name):
            return [name] if (self.folder / name).is_file() else []
        entry = source(name)
        usual = PurePosixPath(entry.path.lower())
        stems = {usual.stem, *map(str.lower, entry.other_stems)}
        suffixes = _TABLE_SUFFIXES if usual.suffix in _TABLE_SUFFIXES else {usual.suffix}
        return sorted(
            f"{usual.parent}/{path.name}"
            for path in (self.folder / usual.parent).glob("*")
            if path.stem.lower() in stems and path.suffix.lower() in suffixes and path.is_file()
        )


def _read_description(path: Path) -> _Description:
    if not path.is_file():
        return _Description()
    try:
        content = yaml.safe_load(read_text(path)) or {}
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid YAML: {error}") from error
    if isinstance(content, dict):
        check_format(content.get("format"), path, FORMAT)
    try:
        return _Description.model_validate(content)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"])) or "top level"
        raise InputError(f"{path}, {key}: {fault['msg'].removeprefix('Value error, ')}.") from error


def _date_in(name: str) -> datetime.date | None:
    """The day that a folder is named after; for a month, its last."""
    if not (match := re.fullmatch(r"(\d{4})-(\d\d)(?:-(\d\d))?", name)):
        return None
    year, month = int(match[1]), int(match[2])
    try:
        return datetime.date(year, month, int(match[3] or calendar.monthrange(year, month)[1]))
    except ValueError:
        return None
