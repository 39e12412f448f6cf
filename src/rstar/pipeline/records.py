"""The record of what a job's outputs were made from, and whether it is still valid."""

from __future__ import annotations

import datetime as dt
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.core.paths import PACKAGE, ROOT
from rstar.core.storage import RESULTS_FORMAT, read_json, write_json
from rstar.data.sources import vintage_folders
from rstar.data.sources.catalog import source
from rstar.data.sources.vintage import Vintage
from rstar.pipeline import STARTED
from rstar.pipeline.fingerprints import Roots, code_digest, digest, library_versions
from rstar.settings.config import Config
from rstar.settings.economies import ECONOMIES
from rstar.settings.tracing import lookup

IN_VINTAGE = "vintage:"
RUN_AGAIN = "Run the workflow again, without skipping any rule."
Digests = dict[str, str | None]


@dataclass(frozen=True)
class JobRecord:
    """Files are named so that the record stays valid if the working folder or the vintage is moved."""

    rule: str
    made: str
    version: str
    code: str
    libraries: dict[str, str]
    settings: dict[str, Any]
    """Each key of the config that the job read, with its value."""
    facts: dict[str, Any]
    """Whether it is a draft or the sample, and what the vintage said of each source that it asked about."""
    inputs: Digests
    outputs: Digests
    script: str = ""
    """Empty in the records of rstar 0.2, which lack the rest too."""
    settings_module: str = ""
    params: dict[str, Any] = field(default_factory=dict)
    also_read: Digests = field(default_factory=dict)
    """Files that it opened though its rule does not list them."""
    stamp: str = ""
    """The name of the stamp file that was among its inputs. See stamps.py."""

    @classmethod
    def load(cls, path: Path) -> JobRecord | None:
        """None if the record is absent, damaged or from a later format: the job is then run again."""
        try:
            content = read_json(path)
            record = cls(**content) if content.pop("format") == RESULTS_FORMAT else None
        except (InputError, TypeError, KeyError, AttributeError):
            return None
        parts = "libraries", "settings", "facts", "inputs", "outputs", "params", "also_read"
        return record if all(isinstance(getattr(record, part, None), dict) for part in parts) else None

    @property
    def sources(self) -> set[str]:
        """The sources that the job asked about."""
        return self.facts.keys() - {"draft", "sample"}

    def save(self, path: Path) -> None:
        write_json({"format": RESULTS_FORMAT, **asdict(self)}, path)


def script_name(path: str | Path) -> str:
    path, top = Path(path).resolve(), ROOT.resolve()
    return str(path.relative_to(top) if path.is_relative_to(top) else path)


def code_roots(script: str, settings_module: str = "") -> Roots:
    module = PACKAGE.parent / f"{settings_module.replace('.', '/')}.py"
    return (ROOT / script, module) if settings_module else (ROOT / script,)


def as_json(params: Mapping[str, Any]) -> dict[str, Any]:
    """The params as they come back from a stored record."""
    return json.loads(json.dumps(dict(params), default=str))


def first_changed_key(then: Mapping[str, Any], now: Mapping[str, Any]) -> str | None:
    return next((key for key in {**then, **now} if then.get(key, ...) != now.get(key, ...)), None)


class RecordStore:
    """The records of a working folder, and their comparison with its files. It reads each file once."""

    def __init__(self, config: Config, root: Path = Path()) -> None:
        """`root` contains results/, logs/ and editions/."""
        self.config, self.root = config, root
        self.today = dt.date.fromisoformat(os.environ.get(STARTED, str(dt.date.today()))[:10])
        self.digest, self.load, self.vintage = cache(digest), cache(JobRecord.load), cache(self._open_vintage)
        self.producers, self._source_facts = cache(self._producers), cache(self._describe_source)

    def record_of(self, log: str | Path) -> Path:
        """A job's record is named after its log."""
        *folders, name = Path(log).relative_to(self.root / "logs").parts
        folder = self.root.joinpath("results", *(each for each in folders if each != "publish"))
        return (folder / "records" / name).with_suffix(".json")

    def benchmark_of(self, record: Path) -> Path:
        """The benchmark file of the job with this record. It lies beside the log."""
        vintage, *folder = record.parents[1].relative_to(self.root / "results").parts
        return self.root.joinpath("logs", vintage, *(folder or ["publish"]), f"{record.stem}.tsv")

    def name(self, file: str | Path, vintage: str) -> str:
        """The name that a record has for a file. The method `file` is the inverse."""
        path, folder = Path(file), self.vintage(vintage).folder
        if any(path.is_relative_to(self.root / ours) for ours in ("results", "editions")):
            return str(path.relative_to(self.root))
        return (
            f"{IN_VINTAGE}{path.relative_to(folder)}" if path.is_relative_to(folder) else str(path.absolute())
        )

    def file(self, name: str, vintage: str) -> Path:
        folder = self.vintage(vintage).folder if name.startswith(IN_VINTAGE) else self.root
        return folder / name.removeprefix(IN_VINTAGE)

    def vintage_of(self, result: Path) -> str:
        return result.relative_to(self.root).parts[1]

    def is_draft(self, vintage: str) -> bool:
        return self.config.draft or self.vintage(vintage).is_sample

    def facts(self, name: str, sources: Iterable[str]) -> dict[str, Any]:
        described = {each: self._source_facts(name, each) for each in sorted(sources)}
        return {"draft": self.is_draft(name), "sample": self.vintage(name).is_sample, **described}

    def settings(self, keys: Iterable[str]) -> dict[str, Any]:
        return {key: lookup(self._dump, key) for key in sorted(keys)}

    def stale_reason(self, path: Path) -> str | None:
        """Why the job with this record might give something else now. None: it would not.

        Only this job is checked. A missing output does not count, since it may have been temporary.
        """
        if (record := self.load(path)) is None:
            return "it has no record"
        if not record.script:
            return f"it was made by rstar {record.version}"
        vintage, roots = self.vintage_of(path), code_roots(record.script, record.settings_module)
        if key := first_changed_key(record.settings, self.settings(record.settings)):
            return f"the setting {key} has changed"
        for name, then in (record.inputs | record.also_read).items():
            if self._digest_as_made(self.file(name, vintage)) != then:
                return f"{name.removeprefix(IN_VINTAGE)} has changed"
        if fact := first_changed_key(record.facts, self.facts(vintage, record.sources)):
            return f"{fact} has changed"
        if library := first_changed_key(record.libraries, library_versions(roots)):
            return f"the version of {library} has changed"
        if record.code != code_digest(roots):
            return "the code has changed"
        for name, then in record.outputs.items():
            if self.digest(self.root / name) not in (then, None):
                return f"{name} has been changed since it was made"
        return None

    def checked(self, files: Iterable[str | Path]) -> dict[Path, JobRecord]:
        """The records that these results were made from, by path. It is an error if one is stale."""
        found: dict[Path, JobRecord] = {}
        waiting = [Path(file) for file in files]
        while waiting:
            file = waiting.pop()
            if not file.is_relative_to(self.root / "results") or (path := self.producer(file)) in found:
                continue
            reason = self.stale_reason(path) if path else "it has no record"
            if reason or not path or not (record := self.load(path)):
                raise InputError(f"{file} is out of date: {reason}. {RUN_AGAIN}")
            found[path] = record
            waiting += [self.file(name, self.vintage_of(path)) for name in record.inputs]
        return dict(sorted(found.items()))

    def producer(self, file: Path) -> Path | None:
        """The record of the job that last made a file."""
        is_result = file.is_relative_to(self.root / "results")
        return self.producers(self.vintage_of(file)).get(file) if is_result else None

    def _describe_source(self, vintage: str, name: str) -> str:
        return f"{self.vintage(vintage).described(name)} {source(name)}"

    def _producers(self, vintage: str) -> dict[Path, Path]:
        folder = self.root / "results" / vintage
        paths = (*folder.glob("records/*.json"), *folder.glob("*/records/*.json"))
        records = sorted((record.made, path, record.outputs) for path in paths if (record := self.load(path)))
        return {self.root / name: path for _, path, outputs in records for name in outputs}

    def _digest_as_made(self, file: Path) -> str | None:
        """The file's digest. That of a deleted temporary file comes from its producer's record."""
        if not file.exists() and (path := self.producer(file)) and (record := self.load(path)):
            return record.outputs[str(file.relative_to(self.root))]
        return self.digest(file)

    def _open_vintage(self, name: str) -> Vintage:
        if name == ECONOMIES != Path(self.config.vintage).name and self.config.economies.tables:
            # The economies are estimated from the user's own tables, so they get a vintage without files.
            return Vintage(self.root / "results" / name, name, "", False, None, {}, {}, None)
        previous = self.config.previous
        for setting in filter(None, (self.config.vintage, name if previous == "latest" else previous)):
            if (folder := vintage_folders.folder_of(setting, self.today)).name == name:
                return Vintage.open(folder)
        raise InputError(f"This run is not of the vintage {name}. Choose that vintage with --vintage.")

    @cached_property
    def _dump(self) -> dict[str, Any]:
        return self.config.model_dump(mode="json")
