"""What the jobs of one source or one model need."""

import re
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.data.sources.catalog import SOURCES, source
from rstar.pipeline.needs.base import RESULTS, BaseNeeds, in_results, per_job, usable
from rstar.settings.families import FAMILIES

REAL_TIME_DATA = ("realtime_gdp", "realtime_core_prices", "realtime_prices")
_OTHER_SERIES = [name for name, entry in SOURCES.items() if entry.frequency and name.islower()]
READINGS = {
    "series": "|".join(["[A-Z0-9][A-Z0-9_]*", *_OTHER_SERIES]),
    "oxcgrt": r"oxcgrt(?:\.[A-Z]+)?",
    "nyfed": r"nyfed_lw|nyfed_hlw\.[A-Z]+",
    "frbus": "frbus_data",
    "real_time_data": "|".join(REAL_TIME_DATA),
}
"""The sources that a rule turns into parquet. The others are read by the jobs that use them."""


class ModelNeeds(BaseNeeds):
    @per_job
    def publishers_file(self, job: Any) -> list[Path]:
        vintage, name = self.run.plan(job.vintage).vintage, job.reading.partition(".")[0]
        register = ["bea_register"] if source(name).site == "bea" and vintage.has("bea_register") else []
        return usable(map(vintage.path, [name, *register]))

    @per_job
    def vintage_date(self, job: Any) -> str | None:
        """The day on which the series should be current."""
        vintage = self.run.plan(job.vintage).vintage
        if vintage.is_sample or source(job.reading).stale_after is None:
            return None
        return str(vintage.date or self.run.latest_observation(job.vintage) or "") or None

    @per_job
    def sources(self, job: Any, *only: str, but: str = "") -> list[str | Path]:
        """What the vintage has of the model's sources: their parquet files, or else the publishers' own."""
        plan, settings = self.run.plan(job.vintage), self.config.models[job.model]
        names = [name for name in plan.feed(job.model).sources if name != but and (name in only or not only)]
        readings = list(map(settings.reading, names))
        stored = [name for name in readings if re.fullmatch("|".join(READINGS.values()), name)]
        raw = usable(plan.vintage.path(name) for name in readings if name not in stored)
        return [*(f"results/{job.vintage}/series/{name}.parquet" for name in stored), *raw]

    @per_job
    def has_source(self, job: Any, name: str) -> bool:
        return name in self.run.plan(job.vintage).feed(job.model).sources

    @per_job
    def is_null(self, job: Any, key: str) -> bool:
        return getattr(self.config.models[job.model], key) is None

    @per_job
    def own_file(self, job: Any, key: str) -> list[Path]:
        """The user's file that a setting names."""
        paths = [Path(name).absolute() for name in [getattr(self.config.models[job.model], key)] if name]
        if paths and not paths[0].is_file():
            raise InputError(f"models.{job.model}.{key}: there is no file {paths[0]}.")
        return usable(paths)

    @per_job
    def of_other_models(self, job: Any, file: str) -> list[str]:
        """That file of each model whose results this model takes."""
        return in_results(job.vintage, self.run.plan(job.vintage).feed(job.model).models, [file])

    @per_job
    def chains(self, job: Any) -> list[str]:
        """A folder for each chain. With a VAR's `target_mcse`, the one folder that has them all."""
        sampler = self.config.models[job.model].sampler
        names = ["all"] if getattr(sampler, "target_mcse", None) else range(1, sampler.chains + 1)
        return in_results(job.vintage, [job.model], [f"chains/{name}" for name in names])

    @per_job
    def number_of_chains(self, job: Any) -> int:
        return self.config.models[job.model].sampler.chains

    @per_job
    def compiled_kernels(self, job: Any) -> list[str]:
        """A model that has run does not ask for a marker that is gone, or it would be run again."""
        marker = f"results/.compiled/tvp_var_{len(self.config.models[job.model].variables)}"
        has_run = (self.run.root / "results" / job.vintage / job.model / "problem.npz").exists()
        return [marker] * ((self.run.root / marker).exists() or not has_run)

    @per_job
    def model_results(self, job: Any, model: str) -> list[str]:
        self.run.plan(self.run.name).feed(model)
        products = FAMILIES[self.config.models[model].family].products
        return in_results(self.run.name, [model], [*RESULTS, "figures", *products])
