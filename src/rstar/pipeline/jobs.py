"""What a step's function is given: its files, its settings, and the vintage."""

from __future__ import annotations

import logging
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.pipeline.records import Task
from rstar.settings.config import Config
from rstar.settings.tracing import traced
from rstar.sources.vintage import Vintage
from rstar.storage import read_table, write_table

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd

log = logging.getLogger(__name__)


@dataclass
class Job:
    """Whatever a step reads through its job ends up in its record. It may read no other file or setting."""

    task: Task
    whole_config: Config
    folder: Path | None
    """The vintage's."""
    keys_read: set[str] = field(default_factory=set)

    @property
    def model(self) -> str:
        return self.task.wildcards["model"]

    @property
    def facts(self) -> Mapping[str, Any]:
        return self.task.facts

    @property
    def config(self) -> Config:
        return traced(self.whole_config, self.keys_read)

    @property
    def settings(self) -> Any:
        return self.settings_of(self.model)

    def settings_of(self, model: str) -> Any:
        return traced(self.whole_config.models[model], self.keys_read, f"models.{model}.")

    def title(self, model: str = "") -> str:
        return self.settings_of(model or self.model).title or model or self.model

    def generator(self) -> np.random.Generator:
        from rstar.seeds import generator

        return generator(self.config.seed, self.model)

    @cached_property
    def vintage(self) -> Vintage:
        """Its series come from the parquet files among the inputs."""
        assert self.folder
        series = Path("results", self.task.wildcards["vintage"], "series")
        stored = {path.stem: path for path in self.task.inputs.values() if path.parent == series}
        return replace(Vintage.open(self.folder), stored=stored)

    def has(self, table: str, model: str = "") -> bool:
        return str(self._path(f"{table}.parquet", model)) in self.task.inputs

    def input(self, file: str, model: str = "") -> Path:
        """A file in the step's own folder, or in that of another model."""
        return self.task.inputs[str(self._path(file, model))]

    def table(self, name: str, model: str = "") -> pd.DataFrame:
        return read_table(self.input(f"{name}.parquet", model))

    def output(self, file: str) -> Path:
        return self.task.outputs[self.task.outputs.index(self._path(file))]

    def save(self, **tables: pd.DataFrame) -> None:
        for name, table in tables.items():
            write_table(table, self.output(f"{name}.parquet"))

    def save_result(self, result: Any, **tables: pd.DataFrame) -> None:
        """Each output takes the result's table of that name, unless `tables` has one."""
        for message in result.diagnostics.notes + result.diagnostics.warnings:
            log.info(message)
        for path in self.task.outputs:
            if path.name == "diagnostics.json":
                result.diagnostics.save(path)
            else:
                write_table(tables[path.stem] if path.stem in tables else getattr(result, path.stem), path)

    def _path(self, file: str, model: str = "") -> Path:
        own = self.task.record.parents[1]
        return (Path("results", self.task.wildcards["vintage"], model) if model else own) / file
