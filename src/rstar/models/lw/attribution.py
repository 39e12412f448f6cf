"""Why r* moved between two vintages."""

import numpy as np
import pandas as pd

from rstar.models.lw.fit import Fit
from rstar.models.lw.forward import at_parameters, filtered_trends
from rstar.models.lw.specification import SPECIFICATIONS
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
