"""Why r* moved between two vintages: revised data, new parameters, and the surprises in new quarters."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.models.lw.fit import Fit
from rstar.models.lw.fitted_model import at_parameters, filtered_trends
from rstar.models.lw.kalman import run_filter
from rstar.models.lw.specification import SPECIFICATIONS
from rstar.settings.lw import Lw

_OBSERVED = ["gdp_growth", "inflation"]
_ANNUAL = np.array([4, 1])


def attribute_change(
    old_data: pd.DataFrame, old_fit: Fit, new_data: pd.DataFrame, new_fit: Fit, settings: Lw
) -> pd.Series:
    """Split the change in the latest r* into revised data by series, new quarters and new parameters.

    At the old parameters, swap in each revised series over the old sample, then add the new quarters; the
    step to the new parameters, and to any new start of the sample, comes last. The steps join up, so the
    parts sum to the change. At given parameters r* is linear in the data, so the series' order is immaterial.

    A fit is `result.stages[3]`.
    """
    specification = SPECIFICATIONS[settings.specification]
    old_dates, new_dates = old_fit.filtered.index, new_fit.filtered.index
    start, end = max(old_dates[0], new_dates[0]), min(old_dates[-1], new_dates[-1])

    def rstar(data: pd.DataFrame, end: pd.Period) -> float:
        return float(filtered_trends(*at_parameters(data, old_fit, settings, start, end))["rstar"].iloc[-1])

    data = old_data.copy()
    level = rstar(data, end)
    # Going back to an earlier vintage loses quarters, which count as new ones do.
    lost = level - rstar(data, old_dates[-1])
    parts = {}
    for column in (*specification.columns, *specification.optional_columns):
        if column in old_data or column in new_data:
            data[column] = new_data.get(column, np.nan)
            parts[column] = (revised := rstar(data, end)) - level
            level = revised
    parts["new_quarters"] = lost + rstar(new_data, new_dates[-1]) - level
    parts["parameters"] = new_fit.latest_rstar() - old_fit.latest_rstar() - sum(parts.values())
    return pd.Series(parts, name="change").rename_axis("cause")


class News(NamedTuple):
    """Both splits sum to the part `new_quarters` of `attribute_change`."""

    surprises: pd.DataFrame
    """A row for each new quarter and variable, in percent a year, with its `effect` on r*."""
    by_surprise: pd.Series
    by_component: pd.Series


def components(trends: pd.Series) -> pd.Series:
    """r* = c·g + z, from one row of `trends`."""
    return pd.Series({"trend_growth": trends["rstar"] - trends["z"], "other_factors": trends["z"]})


def news(old_fit: Fit, new_data: pd.DataFrame, new_fit: Fit, settings: Lw) -> News:
    """Filter the quarters after the old fit's last, at its parameters and on today's data.

    g and z are random walks, so the filter expects no change in r* = w′ξ, and Δr*ₜ = w′Kₜvₜ, where vₜ is
    the error in forecasting GDP and inflation a quarter ahead. A longer sample also shifts the initial
    state a little, through the rough trend of GDP: that is the part `initial_state`.
    """
    start = max(old_fit.filtered.index[0], new_fit.filtered.index[0])
    old_end, new_end = old_fit.filtered.index[-1], new_fit.filtered.index[-1]
    before = filtered_trends(*at_parameters(new_data, old_fit, settings, start, old_end)).iloc[-1]
    stage, system = at_parameters(new_data, old_fit, settings, start, new_end)
    after, filtered, sample = filtered_trends(stage, system), run_filter(stage.data, system), stage.sample
    w = np.zeros(stage.size)
    w[[stage.g, stage.z]] = 4 * stage.fixed["c"], 1

    rows = []
    for t in np.flatnonzero(sample.dates > old_end):
        H, P = system.loadings, filtered.covariances[t, 0]
        v = sample.observed[t] - system.coefficients @ sample.regressors[t] - H @ filtered.means[t, 0]
        S = H @ P @ H.T + np.diag(system.noise[sample.regime[t]])
        actual = _ANNUAL * (sample.observed[t] - [sample.x["y1"][t], 0])
        values = actual, actual - _ANNUAL * v, _ANNUAL * v, _ANNUAL * np.sqrt(np.diag(S))
        effects = np.linalg.solve(S, H @ P @ w) * v
        rows += [(sample.dates[t], *row) for row in zip(_OBSERVED, *values, effects, strict=True)]
    table = pd.DataFrame(rows, columns=["date", "variable", "actual", "expected", "surprise", "sd", "effect"])
    by_surprise = table.groupby("variable")["effect"].sum()
    by_surprise["initial_state"] = after.at[old_end, "rstar"] - before["rstar"]
    return News(table, by_surprise, components(after.iloc[-1] - before))
