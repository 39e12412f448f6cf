"""The Bluebook's gap equation and small model, FRB/US, Greenbook-consistent r*, and the pool of models."""

from collections.abc import Callable
from functools import partial
from typing import Any

from rstar.settings.bluebook import (
    FrbusSettings,
    GapModelSettings,
    GreenbookSettings,
    PoolSettings,
    SimpleSettings,
    SmallSettings,
)
from rstar.settings.families.declaration import MEDIUM_RUN, SHORT_RUN, Family, central, has_an_end


def gap_model_seconds(settings: GapModelSettings) -> float:
    return 0.3 + settings.draws / 3000


def frbus_seconds(settings: FrbusSettings) -> float:
    return 6 + settings.draws / 1000


_SHORT = {"rstar_short_run": SHORT_RUN}
_BOTH = _SHORT | {"rstar_medium_run": MEDIUM_RUN}
_family = partial(
    Family,
    section="Bluebook models",
    band=lambda settings: central(0.7),
    band_probability=lambda settings: 0.7,
    economy=lambda settings: "US",
)
_gap_family = partial(
    _family,
    concepts=_BOTH,
    economy=lambda settings: settings.inputs.economy,
    ends_early=lambda settings: has_an_end(settings) or settings.gap == "greenbook",
    explain="rstar.analysis.families.bluebook:explain_gap_model",
    scenario_model="rstar.analysis.scenarios.bluebook:GapScenarioModel",
    scenario_files=("scenarios/background.parquet",),
    estimate_cell="rstar.analysis.grids.estimation:estimate_gap_model",
    seconds=gap_model_seconds,
)


def _rough(
    cause: str, applies: Callable[[Any], Any] = lambda results: True
) -> Callable[[Any], dict[str, str]]:
    """A family's `rough`, for the results that `applies` accepts. docs/methods/bluebook.md has the gaps."""
    why = (
        "When this model is replayed for 2008 to 2011, its r* is over a point from what the Board printed: "
        f"{cause}."
    )
    return lambda results: {"rstar_short_run": why} if applies(results) else {}


FAMILIES = (
    _gap_family(settings=SimpleSettings),
    _gap_family(settings=SmallSettings, rough=_rough("it moves about half as far as the staff's did")),
    _family(
        settings=FrbusSettings,
        concepts=_SHORT,
        rough=_rough("the model and its data are not the staff's"),
        estimate_cell="rstar.analysis.grids.estimation:estimate_frbus",
        seconds=frbus_seconds,
    ),
    # The staff's forecasts become public after five years.
    _family(
        settings=GreenbookSettings,
        concepts=_SHORT,
        ends_early=lambda settings: True,
        rough=_rough(
            "the staff's longer forecasts are not public",
            lambda results: not results.estimates["from_baseline"].all(),
        ),
        estimate_cell="rstar.analysis.grids.estimation:estimate_greenbook",
        upstream_tables=("responses",),
    ),
    _family(
        settings=PoolSettings,
        concepts=_BOTH,
        may_lack=("rstar_medium_run",),
        rough=_rough(
            "its band depends on the small model or FRB/US", lambda results: results.inputs.attrs.get("rough")
        ),
        products=("exhibit.pdf",),
        explain="rstar.analysis.families.bluebook:explain_pool",
        estimate_cell="rstar.analysis.grids.estimation:estimate_pool",
        upstream_tables=("estimates", "standard_errors"),
    ),
)
