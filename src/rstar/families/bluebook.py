"""The Bluebook's gap equation and small model, FRB/US, Greenbook-consistent r*, and the pool of models."""

from functools import partial

from rstar.families.declaration import MEDIUM_RUN, SHORT_RUN, Family, Step, every_source, has_an_end
from rstar.settings.bluebook import (
    FrbusSettings,
    GreenbookSettings,
    PoolSettings,
    SimpleSettings,
    SmallSettings,
)

_step = partial(Step, group="bluebook")
_family = partial(
    Family, section="Bluebook models", concepts={"rstar_short_run": SHORT_RUN, "rstar_medium_run": MEDIUM_RUN}
)
_gap_family = partial(
    _family,
    tables=("parameters.parquet",),
    ends_early=lambda settings: has_an_end(settings) or settings.gap == "greenbook",
    explain="rstar.publish.causes:gap_model",
)

_FIGURES = _step(
    "bluebook_figures",
    "rstar.steps.figures:bluebook",
    log="figures",
    reads=("estimates.parquet",),
    writes=("figures",),
    seconds=0.6,
)
_GAP_MODEL = (
    _step(
        "bluebook_inputs",
        "rstar.steps.inputs:bluebook",
        log="inputs",
        sources=every_source,
        from_models=("estimates.parquet",),
        writes=("inputs.parquet",),
    ),
    _step(
        "bluebook_estimates",
        "rstar.steps.bluebook:gap_model",
        log="estimates",
        reads=("inputs.parquet",),
        writes=("estimates.parquet", "parameters.parquet", "standard_errors.parquet", "diagnostics.json"),
        seconds=lambda settings: 0.3 + settings.draws / 3000,
    ),
    _FIGURES,
)
_FRBUS = (
    _step(
        "frbus_inputs",
        "rstar.steps.inputs:frbus",
        log="inputs",
        sources=lambda settings, sources: ["frbus_data"],
        writes=("inputs.parquet",),
    ),
    _step(
        "frbus_estimates",
        "rstar.steps.frbus:estimates",
        sources=lambda settings, sources: ["frbus_model"],
        reads=("inputs.parquet",),
        writes=("estimates.parquet", "responses.parquet", "standard_errors.parquet", "diagnostics.json"),
        seconds=lambda settings: 6 + settings.draws / 1000,
    ),
    _FIGURES,
)
_GREENBOOK = (
    _step(
        "greenbook_inputs",
        "rstar.steps.inputs:greenbook",
        log="inputs",
        sources=every_source,
        writes=("inputs.parquet",),
    ),
    _step(
        "greenbook_estimates",
        "rstar.steps.bluebook:greenbook",
        log="estimates",
        reads=("inputs.parquet",),
        from_models=("responses.parquet",),
        writes=("estimates.parquet", "forecasts.parquet", "diagnostics.json"),
    ),
    _FIGURES,
)
_POOL = (
    _step(
        "bluebook_pool",
        "rstar.steps.bluebook:pool",
        log="estimates",
        from_models=("estimates.parquet", "standard_errors.parquet"),
        writes=("estimates.parquet", "inputs.parquet", "standard_errors.parquet", "diagnostics.json"),
    ),
    _step(
        "bluebook_pool_figures",
        "rstar.steps.figures:bluebook_pool",
        log="figures",
        reads=("estimates.parquet", "inputs.parquet"),
        writes=("figures",),
        seconds=0.6,
    ),
)

FAMILIES = (
    _gap_family(SimpleSettings, _GAP_MODEL),
    _gap_family(SmallSettings, _GAP_MODEL),
    _family(FrbusSettings, _FRBUS),
    _family(
        GreenbookSettings,
        _GREENBOOK,
        own_files=lambda settings: {"baseline": settings.baseline},
        # The staff's forecasts become public after five years.
        ends_early=lambda settings: True,
    ),
    _family(PoolSettings, _POOL, explain="rstar.publish.causes:pool"),
)
