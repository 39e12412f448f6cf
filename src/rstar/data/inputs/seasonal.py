"""Finding a seasonal pattern in prices or GDP, and removing it."""

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.inputs.levels import Series
from rstar.data.tables.detect.forms import periods_a_year

# X-11's rule: an F statistic above 7 is a stable pattern.
_CLEAR_PATTERN = 7
_RECENT_YEARS = 15
_FEWEST_YEARS = 5
_SMOOTHED_YEARS = 15
_PANDEMIC_YEAR = 2020
_PRICES, _GDP = ("price_index", "inflation"), ("real_gdp", "log_gdp")


def seasonal_roles(series: Series) -> list[str]:
    """Those of the series of prices and GDP that have a seasonal pattern, overall or in the last 15 years."""
    found = []
    for role in (role for role in (*_PRICES, *_GDP) if role in series):
        changes, seasons = _changes(role, series[role]), periods_a_year(series[role])
        spans = (changes, changes.iloc[-_RECENT_YEARS * seasons :])
        if any(
            span.count() >= _FEWEST_YEARS * seasons and _f_statistic(span) > _CLEAR_PATTERN for span in spans
        ):
            found.append(role)
    return found


def seasonally_adjust(series: Series) -> tuple[dict[str, pd.Series], list[str]]:
    """The series with prices adjusted, and GDP too if it has a pattern; and the roles that were adjusted."""
    patterned = seasonal_roles(series)
    roles = [role for role in (*_PRICES, *_GDP) if role in series and (role in _PRICES or role in patterned)]
    given = {str(role): values for role, values in series.items()}
    return given | {role: _adjusted(role, given[role]) for role in roles}, roles


def _changes(role: str, values: pd.Series) -> pd.Series:
    values = values.loc[values.first_valid_index() : values.last_valid_index()]
    if role == "inflation":
        return values
    changes = (values if role == "log_gdp" else np.log(values)).diff()
    # The lockdowns would pass for a season.
    return changes.mask(changes.index.year == _PANDEMIC_YEAR) if role in _GDP else changes


def _f_statistic(changes: pd.Series) -> float:
    """One-way analysis of variance, by season, of the deviations from a centred one-year mean."""
    seasons = periods_a_year(changes)
    deviations = (changes - changes.rolling(seasons).mean().rolling(2).mean().shift(-seasons // 2)).dropna()
    if deviations.abs().max() < 1e-9:
        return 0.0
    means = deviations.groupby(deviations.index.month).transform("mean")
    between = ((means - deviations.mean()) ** 2).sum() / (seasons - 1)
    within = ((deviations - means) ** 2).sum() / (len(deviations) - seasons)
    return float(between / within) if within else np.inf


def _adjusted(role: str, values: pd.Series) -> pd.Series:
    """Less the seasonal part that STL (Cleveland et al. 1990) finds in its changes."""
    from statsmodels.tsa.seasonal import STL

    changes, seasons = _changes(role, values), periods_a_year(values)
    # STL takes no holes. The same season of nearby years stands in, for finding the pattern only.
    filled = changes.groupby(changes.index.month).transform(lambda x: x.interpolate(limit_direction="both"))
    if changes.count() < _FEWEST_YEARS * seasons or filled.isna().any():
        raise InputError(
            f"{role} cannot be seasonally adjusted, because that needs at least {_FEWEST_YEARS} years of "
            "values."
        )
    fit = STL(filled.to_numpy(), period=seasons, seasonal=_SMOOTHED_YEARS, seasonal_deg=0).fit()
    # The result must keep the name, which tells `economy.as_level` whether it is a level.
    pattern = pd.Series(fit.seasonal, changes.index, name=values.name).reindex(values.index)
    if role == "inflation":
        return values - pattern
    factor = pattern.cumsum() - pattern.cumsum().mean()
    return values - factor if role == "log_gdp" else values * np.exp(-factor)
