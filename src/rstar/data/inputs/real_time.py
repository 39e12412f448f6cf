"""The inputs of the Laubach-Williams family as they were known just after a quarter, and that day's model."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from rstar.data.inputs.expectations import projected_inflation, recent_inflation
from rstar.data.inputs.transforms import growth
from rstar.settings.lw import InitialState, Lw

_PANDEMIC_FROM = pd.Period("2020Q1")
_COVID_TERMS_FROM = pd.Period("2022Q4")


def known_inputs(
    today: pd.DataFrame, known: Mapping[str, pd.DataFrame], quarter: pd.Period, is_hlw: bool
) -> pd.DataFrame | None:
    """Today's table to `quarter`, with GDP and prices as they stood in the middle of the next quarter.

    `known` has the readings of the Philadelphia Fed's three workbooks. None if one lacks that quarter.
    """
    vintage = str(quarter + 1)
    if any(vintage not in table or pd.isna(table[vintage].get(quarter)) for table in known.values()):
        return None
    gdp, core, headline = (known[f"realtime_{name}"][vintage] for name in ("gdp", "core_prices", "prices"))
    inflation = pd.concat([growth(headline).loc[: core.first_valid_index()], growth(core).dropna()])
    inflation = inflation.reindex(pd.period_range(inflation.index[0], quarter))
    expected = recent_inflation(inflation) if is_hlw else projected_inflation(inflation)
    return today.loc[:quarter].assign(log_gdp=np.log(gdp), inflation=inflation, expected_inflation=expected)


def model_of_the_day(settings: Lw, quarter: pd.Period) -> Lw | None:
    """The original model until 2019, and that of 2023 from its first release.

    None in between, when the New York Fed used a stopgap for two quarters and then suspended publication.
    """
    if quarter >= _COVID_TERMS_FROM or not settings.has_covid:
        return settings
    if quarter >= _PANDEMIC_FROM:
        return None
    # The original has other states, so those that were set cannot apply.
    states = {f"initial_stage{stage}": InitialState() for stage in (1, 2, 3)}
    earlier = "hlw2017" if settings.is_hlw else "lw2003"
    return settings.model_copy(update={"specification": earlier, "phi": None, **states})
