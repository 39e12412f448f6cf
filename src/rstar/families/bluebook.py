"""The Bluebook's gap equation and small model, FRB/US, Greenbook-consistent r*, and the pool of models."""

from functools import partial

from rstar.families.declaration import MEDIUM_RUN, SHORT_RUN, Family, central, has_an_end
from rstar.settings.bluebook import (
    FrbusSettings,
    GapModelSettings,
    GreenbookSettings,
    PoolSettings,
    SimpleSettings,
    SmallSettings,
)


def gap_model_seconds(settings: GapModelSettings) -> float:
    return 0.3 + settings.draws / 3000


def frbus_seconds(settings: FrbusSettings) -> float:
    return 6 + settings.draws / 1000


_SHORT = {"rstar_short_run": SHORT_RUN}
_BOTH = _SHORT | {"rstar_medium_run": MEDIUM_RUN}
_family = partial(
    Family, section="Bluebook models", band=lambda settings: central(0.7), economy=lambda settings: "US"
)
_gap_family = partial(
    _family,
    concepts=_BOTH,
    ends_early=lambda settings: has_an_end(settings) or settings.gap == "greenbook",
    explain="rstar.publish.causes:gap_model",
    follower="rstar.scenarios.bluebook:GapFollower",
    follows_from=("scenarios/background.parquet",),
)

FAMILIES = (
    _gap_family(settings=SimpleSettings),
    _gap_family(settings=SmallSettings),
    _family(settings=FrbusSettings, concepts=_SHORT),
    # The staff's forecasts become public after five years.
    _family(settings=GreenbookSettings, concepts=_SHORT, ends_early=lambda settings: True),
    _family(
        settings=PoolSettings,
        concepts=_BOTH,
        may_lack=("rstar_medium_run",),
        explain="rstar.publish.causes:pool",
    ),
)
