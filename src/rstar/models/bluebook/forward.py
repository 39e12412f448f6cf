"""r* of the simple equation or the small model on a longer or altered table, at its own coefficients."""

from copy import copy

import pandas as pd

from rstar.models.bluebook.estimation import quote
from rstar.models.bluebook.gap_model import GapModel


def short_run_along(model: GapModel, extended: pd.DataFrame, start: pd.Period) -> pd.Series:
    """Quoted short-run r*, from `start` to the quarter after `extended`.

    That table must have the gap, the real rate and inflation. Where its other columns have ended, the
    model's own equations continue them.
    """
    ahead, c = copy(model), model.coefficients
    ahead.data = extended.copy()
    for date in pd.period_range(model.solvable[-1], extended.index[-1]):
        forecast = pd.Series(ahead.other_inputs(c, date), dtype=float)
        ahead.data.loc[date] = ahead.data.loc[date].fillna(forecast)
    dates = pd.period_range(start, extended.index[-1] + 1, name="date")
    rstar = pd.Series(ahead.short_run(c, ahead.state(dates)), dates)
    return quote(rstar, extended["core_inflation"].reindex(dates, method="ffill"))
