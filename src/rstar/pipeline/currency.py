"""Which tasks are out of date, by their records alone."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from rstar.pipeline.fingerprints import digest
from rstar.pipeline.records import Record, Task


class Currency:
    """Each verdict is reached once, before the first job starts, and holds for the whole run."""

    def __init__(self, producer: Callable[[Path], Task | None], config: Mapping[str, Any]) -> None:
        self.producer, self.config = producer, config
        self._verdicts: dict[Path, tuple[str | None, Record | None]] = {}

    def outdated(self, task: Task) -> str | None:
        """Why the task must run. None if its outputs are what it would make."""
        if task.record not in self._verdicts:
            record = Record.load(task.record)
            self._verdicts[task.record] = self._reason(task, record), record
        return self._verdicts[task.record][0]

    def tasks_behind(self, paths: Iterable[Path]) -> list[Task]:
        """The tasks that lead to these files, each after those that it needs."""
        found: dict[Path, Task] = {}

        def visit(path: Path) -> None:
            if (task := self.producer(path)) and task.record not in found:
                for needed in task.inputs.values():
                    visit(needed)
                found[task.record] = task

        for path in paths:
            visit(path)
        return list(found.values())

    def _reason(self, task: Task, record: Record | None) -> str | None:
        if record is None:
            return "it has no record"
        inputs = {}
        for name, path in task.inputs.items():
            earlier = self.producer(path)
            if earlier and self.outdated(earlier):
                return "an earlier step is out of date"
            # A temporary file is gone, and its record stands for it.
            made = self._verdicts[earlier.record][1] if earlier else None
            inputs[name] = made.outputs.get(str(path)) if made else digest(path)
        return record.outdated(task, inputs, self.config)
