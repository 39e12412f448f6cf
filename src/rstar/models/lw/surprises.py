"""What new quarters did to r*, in economic terms."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.models.lw.fit import Fit
from rstar.models.lw.forward import at_parameters, filtered_trends
from rstar.models.lw.kalman import run_filter
from rstar.settings.lw import Lw

_OBSERVED = ["gdp_growth", "inflation"]
_ANNUAL = np.array([4, 1])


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

    g and z are random walks, so the filter expects no change in r* = w′ξ, and Δr*ₜ = w′Kₜvₜ, where vₜ holds
    the errors in forecasting GDP and inflation a quarter ahead. A longer sample also shifts the initial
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
