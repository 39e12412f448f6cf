"""Which of the values released since an earlier estimate surprised it, and what each did to r*."""

from statistics import NormalDist

import pandas as pd

from rstar.models.tvp_var.forward import Posterior, filter_forward
from rstar.settings.tvp_var import TvpVarSettings


def surprises(
    posterior: Posterior,
    end: pd.Period,
    imputed: pd.DataFrame,
    sample: pd.DataFrame,
    released: pd.DataFrame,
    settings: TvpVarSettings,
) -> tuple[pd.DataFrame, pd.Series]:
    """A row for each newly released value; and the move in r* that was `expected`, and that of each variable.

    `posterior`, its last date `end` and the values that it `imputed` are the earlier estimate's. `sample` is
    today's, and `released` marks its values that are not imputed. A value is held against the forecast from
    the period before or, if it was imputed then, against that. A variable's effect is that of its surprises
    alone. r* is not linear in the data, so the effects need not add up to the move.
    """
    history, future = sample.loc[:end], sample.loc[end + 1 :]
    forward = filter_forward(posterior, history, future, settings)
    expected, sd = (table.reindex(sample.index) for table in (forward.expected, forward.sd))
    width = 2 * NormalDist().inv_cdf(settings.quantiles[2])
    for date, each in imputed.iterrows():
        # One that follows from other values was known.
        if each["upper"] > each["lower"] and date in history.index:
            expected.at[date, each["variable"]] = each["value"]
            sd.at[date, each["variable"]] = (each["upper"] - each["lower"]) / width
    errors = (sample - expected).where(released)

    def rstar(*variables: str) -> pd.Series:
        """Had only these variables surprised."""
        own = errors.fillna(0) * errors.columns.isin(variables)
        before = (sample - errors.fillna(0) + own).loc[:end]
        return filter_forward(posterior, before, own.loc[end + 1 :], settings, are_surprises=True).rstar

    calm = rstar()
    effects = {name: rstar(name).iloc[-1] - calm.iloc[-1] for name in sample}
    columns = {"actual": sample, "expected": expected, "surprise": errors, "sd": sd}
    table = pd.DataFrame({name: each.stack() for name, each in columns.items()}).dropna()
    table = table.rename_axis(["date", "variable"]).reset_index()
    return table, pd.Series(effects | {"expected": calm.iloc[-1] - calm.iloc[0]})
