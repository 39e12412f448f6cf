"""The steps of the target `real_time`, and what each needs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rstar.errors import InputError
from rstar.families.declaration import Step
from rstar.pipeline.graph import REAL_TIME_DATA, Needs

if TYPE_CHECKING:
    from rstar.pipeline.run import Run
    from rstar.settings.lw import Lw


def models(run: Run, vintage: str) -> list[str]:
    """Those of `real_time.models` that can run. The first is used."""
    return [model for model in run.config.real_time.models if model in run.graph.plan(vintage).feeds]


def _model(run: Run, vintage: str) -> str:
    if runnable := models(run, vintage):
        return runnable[0]
    lacks = "; ".join(map(run.graph.plan(vintage).cause, run.config.real_time.models))
    raise InputError(f"real_time cannot run: it needs one of {lacks}.")


def _batch(run: Run, vintage: str) -> Needs:
    model, data = _model(run, vintage), run.graph.plan(vintage).vintage
    has_known = _is_the_banks(run.config.models[model]) and all(map(data.has, REAL_TIME_DATA))
    known = list(REAL_TIME_DATA) * has_known
    files = [f"{model}/inputs", *(f"series/{name}" for name in known)]
    return [f"results/{vintage}/{file}.parquet" for file in files], {"model": model, "data known then": known}


def _is_the_banks(settings: Lw) -> bool:
    """Whether the model is of US GDP and core PCE prices, as the real-time data are."""
    inputs = settings.inputs
    is_usual = inputs.is_us_series("real_gdp") and inputs.is_us_series("price_index")
    return inputs.economy == "US" and (inputs.source == "workbook" or is_usual)


def _combined(run: Run, vintage: str) -> Needs:
    model, data = _model(run, vintage), run.graph.plan(vintage).vintage
    batches = [f"real_time/batch_{number}.parquet" for number in range(run.config.real_time.batches)]
    # The New York Fed's record is of LW, and not of HLW.
    settings = run.config.models[model]
    has_record = settings.inputs.economy == "US" and not settings.is_hlw and data.has("nyfed_lw_real_time")
    record = [data.path("nyfed_lw_real_time")] if has_record else []
    files = [f"results/{vintage}/{file}" for file in (*batches, f"{model}/estimates.parquet")]
    return [*files, *record], {"model": model, "batches": batches, "the Bank's record": has_record}


STEPS = {
    Step(
        "publish_real_time_batch",
        "rstar.steps.real_time:batch",
        folder="results/{vintage}",
        log="real_time_{batch}",
        writes=("real_time/batch_{batch}.parquet",),
        seconds=5,
    ): _batch,
    Step(
        "publish_real_time",
        "rstar.steps.hindsight:real_time",
        folder="results/{vintage}",
        writes=("real_time.parquet", "figures/real_time"),
        seconds=2,
        group="publish",
    ): _combined,
}
