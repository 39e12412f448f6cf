"""A script's access to its settings and its vintage. Whatever it reads goes into the job's record."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar import __version__
from rstar.core.storage import table_marks, write_table
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.fingerprints import Roots, digest, library_versions, running_code_digest
from rstar.pipeline.logs import log, logged
from rstar.pipeline.records import Digests, JobRecord, RecordStore, as_json, code_roots, script_name
from rstar.pipeline.stamps import SCHEDULING_INPUTS, stamp_for
from rstar.settings.config import Config, with_defaults
from rstar.settings.tracing import traced

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd


@contextmanager
def recorded(snakemake: Any, script: str) -> Iterator[Job]:
    """Log a script's work, and leave the record of it. `script` is its `__file__`."""
    with logged(snakemake.log[0]):
        job = Job(snakemake, script)
        marks = table_marks.set({"vintage": job.vintage_name, "draft": job.is_draft})
        try:
            yield job
        finally:
            table_marks.reset(marks)
        job.record().save(job.record_path)


def record_store_of(snakemake: Any) -> RecordStore:
    """Every log is logs/VINTAGE/FOLDER/NAME.log, below the prefix if the workflow is a module with one."""
    return RecordStore(with_defaults(snakemake.config), Path(snakemake.log[0]).parents[3])


class Job:
    """A script reads settings and sources through its job alone, and other files only if they are inputs."""

    def __init__(self, snakemake: Any, script: str) -> None:
        self.snakemake, self.script, self.store = snakemake, script_name(script), record_store_of(snakemake)
        self.vintage_name, self.model = snakemake.wildcards.vintage, snakemake.wildcards.get("model", "")
        self.is_draft = self.store.is_draft(self.vintage_name)
        self.folder = self.store.root / "results" / self.vintage_name
        self.record_path = self.store.record_of(snakemake.log[0])
        self._keys: set[str] = set()
        self._sources: set[str] = set()
        self._also_read: Digests = {}
        # A figure lists the findings under `also_read`, so a run of one model need not check all behind them.
        unread = {file for key in (*SCHEDULING_INPUTS, "review") for file in snakemake.input.get(key, ())}
        self.inputs = [file for file in snakemake.input if file not in unread]
        self._inputs = self._digests(self.inputs)
        self._libraries = library_versions(self._roots)

    @property
    def config(self) -> Config:
        return traced(self.store.config, self._keys)

    @property
    def settings(self) -> Any:
        return self.settings_of(self.model)

    def settings_of(self, model: str) -> Any:
        self._keys.add(f"models.{model}.family")
        return traced(self.store.config.models[model], self._keys, f"models.{model}.")

    def title(self, model: str = "") -> str:
        return self.settings_of(model or self.model).title or model or self.model

    def generator(self) -> np.random.Generator:
        from rstar.core.seeds import generator

        return generator(self.config.seed, self.model)

    @cached_property
    def vintage(self) -> Vintage:
        """The job's vintage, which reads a series from its parquet file if that is an input."""
        if self.model:
            settings = self.store.config.models[self.model]
            self._sources |= {*settings.needs(), *settings.needs_instead(), *settings.uses()}
        files = map(Path, self.snakemake.input)
        stored = {path.stem: path for path in files if path.parent == self.folder / "series"}
        vintage = replace(self.store.vintage(self.vintage_name), stored=stored)
        return _TracedVintage(**vars(vintage), job=self)

    @property
    def code(self) -> str:
        return running_code_digest(self._roots)

    def asks_about(self, source: str) -> None:
        """Note a source. The job is out of date when the vintage or the catalog says something else of it."""
        self._sources.add(source)

    def also_reads(self, *files: Path) -> None:
        """Note files that the rule cannot list. The job is out of date when one of them changes."""
        self._also_read |= self._digests(files)

    def save(self, **tables: pd.DataFrame) -> None:
        """Write each table to the output of that name."""
        for name, table in tables.items():
            write_table(table, self.snakemake.output[name])

    def save_inputs(self, inputs: pd.DataFrame) -> None:
        for column, origin in inputs.attrs.get("sources", {}).items():
            log.info("%s: %s", column, origin)
        self.save(inputs=inputs)

    def save_result(self, result: Any, **tables: pd.DataFrame) -> None:
        """Each output takes the result's table of that name, unless `tables` has one."""
        for message in (*result.diagnostics.notes, *result.diagnostics.warnings):
            log.info(message)
        result.diagnostics.save(self.snakemake.output.diagnostics)
        names = self.snakemake.output.keys() - {"diagnostics", *tables}
        self.save(**{name: getattr(result, name) for name in names}, **tables)

    def record(self) -> JobRecord:
        return JobRecord(
            rule=self.snakemake.rule,
            made=datetime.now(UTC).isoformat(timespec="milliseconds"),
            version=__version__,
            code=self.code,
            libraries=self._libraries,
            settings=self.store.settings(self._keys),
            facts=self.store.facts(self.vintage_name, self._sources),
            inputs=self._inputs,
            outputs=self._digests(self.snakemake.output),
            script=self.script,
            settings_module=self._settings_module,
            params=as_json(self.snakemake.params),
            also_read={name: value for name, value in self._also_read.items() if name not in self._inputs},
            stamp=stamp_for(self.store, self.record_path),
        )

    @property
    def _settings_module(self) -> str:
        return type(self.store.config.models[self.model]).__module__ if self.model else ""

    @property
    def _roots(self) -> Roots:
        return code_roots(self.script, self._settings_module)

    def _digests(self, files: Any) -> Digests:
        return {self.store.name(file, self.vintage_name): digest(Path(file)) for file in files}


@dataclass(frozen=True)
class _TracedVintage(Vintage):
    """A vintage that notes in its job's record each source that the script looks for or opens."""

    job: Job = field(kw_only=True)

    def has(self, name: str) -> bool:
        self.job.asks_about(name)
        return super().has(name)

    def file(self, name: str) -> str:
        self.job.asks_about(name)
        return super().file(name)

    def path(self, name: str) -> Path:
        self.job.also_reads(path := super().path(name))
        return path
