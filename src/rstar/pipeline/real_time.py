"""The steps of the target `real_time`, and what each needs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rstar.errors import InputError
from rstar.families.declaration import Step
from rstar.pipeline.graph import Needs

if TYPE_CHECKING:
    from rstar.pipeline.run import Run


def models(run: Run, vintage: str) -> list[str]:
    """Those of `real_time.models` that can run. The first is used."""
    return [model for model in run.config.real_time.models if model in run.graph.plan(vintage).feeds]


def _model(run: Run, vintage: str) -> str:
    if runnable := models(run, vintage):
        return runnable[0]
    lacks = "; ".join(map(run.graph.plan(vintage).cause, run.config.real_time.models))
    raise InputError(f"real_time cannot run: it needs one of {lacks}.")


def _batch(run: Run, vintage: str) -> Needs:
    model = _model(run, vintage)
    return [f"results/{vintage}/{model}/inputs.parquet"], {"model": model}


def _combined(run: Run, vintage: str) -> Needs:
    model, data = _model(run, vintage), run.graph.plan(vintage).vintage
    batches = [f"real_time/batch_{number}.parquet" for number in range(run.config.real_time.batches)]
    # The New York Fed's record is of LW, and not of HLW.
    has_record = run.config.models[model].workbook == "nyfed_lw" and data.has("nyfed_lw_real_time")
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
        is_long=True,
        seconds=3,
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
