"""Data in the wrong units, and natural rates that the data do not identify.

Each is an error, or with `allow_unidentified` a warning.
"""

import pandas as pd

from rstar.core.errors import EstimationError, InputError, RstarError
from rstar.core.findings import warning
from rstar.core.text import listed
from rstar.settings.tvp_var import TvpVarSettings

STAR_NAMES = {"rstar": "r*", "ustar": "u*"}
_IN_PERCENT = ("inflation", "unemployment", "gdp_growth")
_FRACTION, _NOT_A_RATE = 0.2, 50
_RISING, _STRAIGHT = 0.75, 0.9
_BEYOND_THE_DATA, _SPREAD = 0.5, 1.5
"""Limits as multiples of the data's range. The published models stay under 0.2 on both."""


def check_units(table: pd.DataFrame, settings: TvpVarSettings) -> list[str]:
    """The prior of the volatilities and the sampler's offset both assume percent."""
    reasons = []
    for name in (name for name in settings.variables if name in (*_IN_PERCENT, settings.rate)):
        size = table[name].abs()
        if size.quantile(0.9) < _FRACTION:
            reasons.append(
                f"{name} is mostly under {_FRACTION} in size, so it looks like a fraction. The model needs "
                "percent: multiply it by 100."
            )
        elif size.median() > _NOT_A_RATE:
            reasons.append(
                f"{name} is typically {size.median():,.0f} in size, so it looks like a level or basis "
                "points. The model needs a rate in percent."
            )
    if not reasons and (trending := [name for name in settings.variables if _trends(table[name], settings)]):
        verb, rates = ("trends", "its growth rate") if len(trending) == 1 else ("trend", "their growth rates")
        reasons.append(
            f"{listed(trending)} {verb} upwards, as levels and their logarithms do, and the VAR needs "
            f"variables without a trend. Give {rates} instead, in percent a year."
        )
    return _raise_or_warn(reasons, InputError, settings)


def _trends(values: pd.Series, settings: TvpVarSettings) -> bool:
    """Whether a series rises in most years, and stays close to a straight line."""
    changes = values.diff(12 if settings.frequency == "monthly" else 4).dropna()
    time = pd.Series(range(len(values)), values.index)
    return (changes > 0).mean() > _RISING and values.corr(time) > _STRAIGHT


def check_identified(
    stars: dict[str, pd.DataFrame], sample: pd.DataFrame, settings: TvpVarSettings
) -> list[str]:
    """Explosive draws can carry the median far from the data, or leave the latest value undetermined."""
    reasons = []
    for star, summary in stars.items():
        name, variable, median = STAR_NAMES[star], settings.stars[star], summary["median"]
        low, high = sample[variable].min(), sample[variable].max()
        margin = _BEYOND_THE_DATA * (high - low)
        floor = max(low - margin, 0) if star == "ustar" and low >= 0 else low - margin
        excess = (median - median.clip(floor, high + margin)).abs()
        if excess.max() > 0:
            sign = f"it is {median[excess.idxmax()]:.3g} in {excess.idxmax()}"
        elif (spread := summary["spread"].iloc[-1]) > _SPREAD * (high - low):
            sign = f"the middle half of its draws for {summary.index[-1]} spans {spread:.3g} points"
        else:
            continue
        reasons.append(
            f"The data do not identify {name}: {sign}, while {variable} stays between {low:.3g} and "
            f"{high:.3g}."
        )
    remedy = (
        " The VAR's forecasts explode, as they do when a sample is short or ends in a crisis. Move "
        "sample_end to a calmer date, give more data, or lower prior.k_q."
    )
    return _raise_or_warn([" ".join(reasons) + remedy] if reasons else [], EstimationError, settings)


def _raise_or_warn(reasons: list[str], error: type[RstarError], settings: TvpVarSettings) -> list[str]:
    if reasons and not settings.allow_unidentified:
        raise error(" ".join([*reasons, "To have the estimates anyway, set allow_unidentified: true."]))
    return [
        warning("unidentified", f"{reason} The estimates are shown only because allow_unidentified is set.")
        for reason in reasons
    ]
