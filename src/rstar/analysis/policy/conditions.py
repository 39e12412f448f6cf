"""The policy rate as it is quoted, and inflation as a press release gives it."""

import pandas as pd

from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.core.labels import policy_rate_name
from rstar.data.inputs.economy import own_level
from rstar.data.inputs.reader import Reader
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw_inputs import EconomyInputs

ROLES = ("policy_rate", "price_index")
SOURCES = ("FEDFUNDS", "PCEPILFE")
"""The sources of `ROLES` in the United States."""


def conditions(vintage: Vintage, inputs: EconomyInputs | None = None) -> pd.DataFrame:
    """policy_rate and inflation, by month or, if either is quarterly, by quarter. Empty without both.

    `attrs["prices"]` says which prices these are.
    """
    optional, inputs = OptionalSources(vintage), inputs or EconomyInputs()
    table = pd.DataFrame(columns=["policy_rate", "inflation"], dtype=float)
    if optional.has(*(inputs.series(role).source for role in ROLES)):
        with optional.attempt(f"The newest {policy_rate_name(inputs.economy)}"):
            rate, prices = (own_level(Reader(vintage), inputs, role).values for role in ROLES)
            # A date that is only inferred from such series must not cut them.
            if vintage.date:
                rate, prices = optional.known(rate), optional.known(prices)
            columns = {"policy_rate": rate, "inflation": over_a_year(prices)}
            if rate.index.freq != prices.index.freq:
                columns = {
                    name: each.groupby(each.index.asfreq("Q")).last() for name, each in columns.items()
                }
            table = pd.DataFrame(columns).sort_index()
    return optional.finished(table, prices=about_prices(vintage, inputs))


def over_a_year(prices: pd.Series) -> pd.Series:
    return 100 * (prices / prices.shift(12 if prices.index.freqstr == "M" else 4) - 1)


def about_prices(vintage: Vintage, inputs: EconomyInputs | None = None) -> str:
    if inputs and not inputs.is_us_series("price_index"):
        return "Inflation is the change in the price index that the models use."
    if vintage.has("PCEPILFE") and (stand_in := vintage.stand_ins.get("PCEPILFE")):
        return (stand_in.note or f"{stand_in.file} stands in for core PCE prices").rstrip(".") + "."
    return "Prices are core PCE prices."
