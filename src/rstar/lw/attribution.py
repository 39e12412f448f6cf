"""Why r* moved between two vintages."""

import numpy as np
import pandas as pd

from rstar.lw.fit import Fit, trends
from rstar.lw.sample import prepare
from rstar.lw.specification import SPECIFICATIONS
from rstar.lw.stages import states
from rstar.lw.state_space import Stage
from rstar.settings.lw import Lw


def attribute_change(
    old_data: pd.DataFrame, old_fit: Fit, new_data: pd.DataFrame, new_fit: Fit, settings: Lw
) -> pd.Series:
    """Split the change in the latest r* into revised data by series, new quarters and new parameters.

    At the old parameters, swap in each revised series over the old sample, then add the new quarters; the
    step to the new parameters, and to any new start of the sample, comes last. The steps join up, so the
    parts sum to the change. At given parameters r* is linear in the data, so the series' order is immaterial.
    """
    specification = SPECIFICATIONS[settings.specification]
    old_dates, new_dates = old_fit.filtered.index, new_fit.filtered.index
    start, end = max(old_dates[0], new_dates[0]), min(old_dates[-1], new_dates[-1])

    def rstar(data: pd.DataFrame, end: pd.Period) -> float:
        p = old_fit.parameters
        changes = {"sample_start": str(start), "sample_end": str(end), "phi": None, "c": p["c"]}
        sample = prepare(data, settings.model_copy(update=changes))
        stage = Stage(sample, 3, old_fit.lambda_g, old_fit.lambda_z)
        # A term that the old fit lacks takes the value at which it does nothing.
        theta = np.array([p.get(name, float(name.startswith("kappa"))) for name in stage.free])
        filtered, _ = states(stage, theta, np.array(old_fit.initial_covariance))
        return float(trends(filtered, p["c"])["rstar"].iloc[-1])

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
