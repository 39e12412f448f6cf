"""What the real-time estimates need."""

from typing import Any

from rstar.core.errors import InputError
from rstar.pipeline.needs.base import BaseNeeds, in_results, per_job
from rstar.pipeline.needs.models import REAL_TIME_DATA


class RealTimeNeeds(BaseNeeds):
    @per_job
    def reports_real_time(self, job: Any) -> bool:
        feeds = self.run.plan(job.vintage).feeds
        return self.config.real_time.in_report and any(name in feeds for name in self.config.real_time.models)

    @per_job
    def real_time_model(self, job: Any) -> list[str]:
        """The first of `real_time.models` that can run."""
        plan, wanted = self.run.plan(job.vintage), self.config.real_time.models
        if runnable := [model for model in wanted if model in plan.feeds]:
            return runnable[:1]
        raise InputError(f"real_time cannot run: it needs one of {'; '.join(map(plan.cause, wanted))}.")

    @per_job
    def data_known_then(self, job: Any) -> list[str]:
        """The real-time data serve only a model of US GDP and core PCE prices."""
        inputs = self.config.models[self.real_time_model()(job)[0]].inputs
        is_usual = inputs.source == "workbook" or all(map(inputs.is_us_series, ("real_gdp", "price_index")))
        has_all = all(map(self.run.plan(job.vintage).vintage.has, REAL_TIME_DATA))
        files = in_results(job.vintage, ["series"], [f"{name}.parquet" for name in REAL_TIME_DATA])
        return files if inputs.economy == "US" and is_usual and has_all else []
