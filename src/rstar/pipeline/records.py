"""A task, and the record of what its outputs were made from. A result is current when its record says so."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from rstar import __version__
from rstar.errors import InputError
from rstar.pipeline.fingerprints import code_digest, digest, library_versions
from rstar.settings.tracing import lookup
from rstar.storage import RESULTS_FORMAT, read_json, write_json

IN_VINTAGE = "vintage:"


@dataclass(frozen=True)
class Task:
    """One step for one vintage, model or chain: all that it may read, and all that it writes."""

    rule: str
    action: str
    wildcards: Mapping[str, str]
    inputs: Mapping[str, Path]
    """By a name that holds wherever the working folder or the vintage is moved to."""
    outputs: tuple[Path, ...]
    record: Path
    log: Path
    facts: Mapping[str, Any] = field(default_factory=dict)
    """Whatever else its result depends on, apart from settings. It is JSON."""
    after: tuple[Path, ...] = ()
    is_temporary: bool = False


@dataclass(frozen=True)
class Record:
    rule: str
    made: str
    version: str
    code: str
    libraries: dict[str, str]
    settings: dict[str, Any]
    """Each key of the config that the step read, with its value."""
    facts: dict[str, Any]
    inputs: dict[str, str | None]
    outputs: dict[str, str | None]

    @classmethod
    def of(
        cls, task: Task, inputs: dict[str, str | None], config: Mapping[str, Any], keys: Iterable[str]
    ) -> Record:
        """For a task that has just run, given its inputs' digests from before it started."""
        return cls(
            rule=task.rule,
            made=datetime.now(UTC).isoformat(timespec="seconds"),
            version=__version__,
            code=code_digest(task.action),
            libraries=library_versions(task.action),
            settings={key: lookup(config, key) for key in sorted(keys)},
            facts=dict(task.facts),
            inputs=inputs,
            outputs={str(path): digest(path) for path in task.outputs},
        )

    @classmethod
    def load(cls, path: Path) -> Record | None:
        """None if the record is absent, damaged or from a later format: the step is then run again."""
        try:
            content = read_json(path)
            record = cls(**content) if content.pop("format") == RESULTS_FORMAT else None
        except (InputError, TypeError, KeyError, AttributeError):
            return None
        parts = record and (record.libraries, record.settings, record.facts, record.inputs, record.outputs)
        return record if parts and all(isinstance(part, dict) for part in parts) else None

    def save(self, path: Path) -> None:
        write_json({"format": RESULTS_FORMAT, **asdict(self)}, path)

    def outdated(self, task: Task, inputs: Mapping[str, str | None], config: Mapping[str, Any]) -> str | None:
        """Why the task might give something else now, on inputs with these digests. None: it would not."""
        if key := _differing(self.settings, {key: lookup(config, key) for key in self.settings}):
            return f"the setting {key} has changed"
        if name := _differing(self.inputs, inputs):
            return f"{name.removeprefix(IN_VINTAGE)} has changed"
        if name := _differing(self.facts, json.loads(json.dumps(task.facts))):
            return f"{name} has changed"
        if name := _differing(self.libraries, library_versions(task.action)):
            return f"the version of {name} has changed"
        if (self.rule, self.code) != (task.rule, code_digest(task.action)):
            return "the code has changed"
        for path in task.outputs:
            if not path.exists() and not task.is_temporary:
                return f"{path} is missing"
            if path.exists() and digest(path) != self.outputs.get(str(path)):
                return f"{path} is not as it was made"
        return None


def _differing(then: Mapping[str, Any], now: Mapping[str, Any]) -> str | None:
    return next((key for key in {**then, **now} if then.get(key, ...) != now.get(key, ...)), None)
