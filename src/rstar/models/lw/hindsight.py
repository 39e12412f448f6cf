"""Real-time estimates by the model of each day, from the data known then."""

from collections.abc import Mapping

import pandas as pd

from rstar.data.inputs.real_time import known_inputs, model_of_the_day
from rstar.models.lw.procedure import real_time
from rstar.settings.lw import Lw


def as_at_the_time(
    today: pd.DataFrame, known: Mapping[str, pd.DataFrame], settings: Lw, revised: pd.Series
) -> pd.DataFrame:
    """Each quarter's r* by the model of its day: from the data known then, and from today's.

    `revised` is its r* from today's data and model.
    """
    empty = dict.fromkeys(("rstar_vintage_data", "rstar_model_of_the_day"), float("nan"))
    table = pd.DataFrame(empty | {"failure_vintage_data": ""}, revised.index)
    for end in revised.index:
        data, model = known_inputs(today, known, end, settings.is_hlw), model_of_the_day(settings, end)
        if data is not None and model is not None:
            then = real_time(data, model, [end]).loc[end]
            now = revised[end] if model is settings else real_time(today, model, [end]).at[end, "rstar"]
            table.loc[end] = then["rstar"], now, then["failure"]
    return table
