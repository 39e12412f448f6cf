"""Why the r* of the simple equation or the small model moved between two vintages."""

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError
from rstar.models.bluebook.gap_model import GapModel, State, quote
from rstar.models.bluebook.simple import SimpleModel
from rstar.models.bluebook.small import SmallModel
from rstar.settings.bluebook import SimpleSettings, SmallSettings

Settings = SimpleSettings | SmallSettings


def attribute_change(
    old_data: pd.DataFrame,
    old_settings: Settings,
    old_rstar: pd.Series,
    new_data: pd.DataFrame,
    new_settings: Settings,
    new_rstar: pd.Series,
    concept: str,
) -> pd.Series:
    """Split the change in the latest r* into revised data by series, new quarters and new coefficients.

    At the old coefficients and the old date, swap in each revised series, then move to the new date; the step
    to the new coefficients comes last. `concept` is short_run or medium_run.
    """
    kind = SimpleModel if isinstance(old_settings, SimpleSettings) else SmallModel
    old, new = kind(old_data, old_settings), kind(new_data, new_settings)

    def rstar(state: State) -> float:
        return float(quote(getattr(old, concept)(old.coefficients, state), state["core_inflation"]).item())

    old_date, new_date = old_rstar.index[-1], new_rstar.index[-1]
    if not np.isclose(rstar(_state(old, old_date)), old_rstar.iloc[-1]):
        raise EstimationError("Today's code does not give the earlier estimate from the earlier inputs.")
    # Inflation that was not out at the time is new, and no revision.
    prices_to = min(data["core_inflation"].last_valid_index() for data in (old_data, new_data))
    state, revised = (_state(model, min(old_date, new_date), prices_to) for model in (old, new))
    start = level = rstar(state)
    parts = {}
    for column in state:
        state[column] = revised[column]
        parts[column] = rstar(state) - level
        level += parts[column]
    # Going back to an earlier vintage loses quarters, which count as new ones do.
    parts["new_quarters"] = start - old_rstar.iloc[-1] + rstar(_state(new, new_date)) - level
    parts["parameters"] = new_rstar.iloc[-1] - old_rstar.iloc[-1] - sum(parts.values())
    if not np.isfinite(parts["parameters"]):
        raise EstimationError("The two estimates have no date in common.")
    return pd.Series(parts, name="change").rename_axis("cause")


def _state(model: GapModel, date: pd.Period, prices_to: pd.Period | None = None) -> State:
    """r* is quoted with its own quarter's inflation, or else the latest."""
    dates, inflation = pd.PeriodIndex([date]), model.data["core_inflation"].loc[:prices_to].dropna()
    return model.state(dates) | {"core_inflation": inflation.reindex(dates, method="ffill").to_numpy()}
