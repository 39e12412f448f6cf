"""Laubach-Williams and Holston-Laubach-Williams: stage 1, λg, stage 2, λz, stage 3, standard errors."""

from collections.abc import Sequence
from functools import partial

from rstar.families.declaration import LONG_RUN, Family, Step
from rstar.settings.lw import Lw

_step = partial(Step, group="lw")


def _sheets_and_series(settings: Lw, sources: Sequence[str]) -> list[str]:
    """OxCGRT's index comes through the COVID indicator, and of the HLW workbook one economy's sheet."""
    return [settings.as_lw().reading(name) for name in sources if name != "oxcgrt"]


def _stage1(settings: Lw) -> list[str]:
    """A fixed λ needs no stage to come from."""
    return ["stage1.parquet"] * (settings.lambda_g is None)


def _stage2(settings: Lw) -> list[str]:
    return ["stage2.parquet"] * (settings.lambda_z is None)


COVID_INDICATOR = _step(
    "covid_indicator",
    "rstar.steps.inputs:covid",
    sources=lambda settings, sources: [settings.as_lw().reading("oxcgrt")] if "oxcgrt" in sources else [],
    writes=("covid.parquet",),
)
INPUTS = _step(
    "lw_inputs",
    "rstar.steps.inputs:lw",
    log="inputs",
    sources=_sheets_and_series,
    reads=("covid.parquet?",),
    writes=("inputs.parquet",),
)
_STAGES = (
    _step("lw_stage1", "rstar.steps.lw:stage1", reads=("inputs.parquet",), writes=("stage1.parquet",)),
    _step("lw_lambda_g", "rstar.steps.lw:lambda_g", reads=_stage1, writes=("lambda_g.parquet",)),
    _step(
        "lw_stage2",
        "rstar.steps.lw:stage2",
        reads=("inputs.parquet", "lambda_g.parquet"),
        writes=("stage2.parquet",),
    ),
    _step(
        "lw_lambda_z",
        "rstar.steps.lw:lambda_z",
        reads=lambda settings: ["inputs.parquet", *_stage2(settings)],
        writes=("lambda_z.parquet",),
    ),
    _step(
        "lw_stage3",
        "rstar.steps.lw:stage3",
        reads=("inputs.parquet", "lambda_g.parquet", "lambda_z.parquet"),
        writes=("stage3.parquet",),
    ),
    _step(
        "lw_standard_errors",
        "rstar.steps.lw:standard_errors",
        reads=("inputs.parquet", "stage3.parquet"),
        writes=("standard_errors.parquet",),
    ),
    _step(
        "lw_estimates",
        "rstar.steps.lw:estimates",
        reads=lambda settings: [
            *("inputs.parquet", *_stage1(settings), "lambda_g.parquet", *_stage2(settings)),
            *("lambda_z.parquet", "stage3.parquet", "standard_errors.parquet"),
        ],
        writes=("estimates.parquet", "parameters.parquet", "diagnostics.json"),
    ),
    _step(
        "lw_figures",
        "rstar.steps.figures:lw",
        log="figures",
        reads=("estimates.parquet", "covid.parquet?"),
        writes=("figures",),
        seconds=1,
    ),
)

LW = Family(
    settings=Lw,
    steps=(COVID_INDICATOR, INPUTS, *_STAGES),
    section="Laubach-Williams",
    concepts={"rstar_one_sided": LONG_RUN},
    tables=("parameters.parquet", "stage3.parquet"),
    economy=lambda settings: settings.inputs.economy,
    real_rate=lambda inputs: inputs["interest_rate"] - inputs["expected_inflation"],
    explain="rstar.publish.causes:lw",
    estimate_table="rstar.pipeline.single:estimate_lw",
)
