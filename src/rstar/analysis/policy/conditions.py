"""The funds rate as it is quoted, and inflation as a press release gives it."""

import pandas as pd

from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage

SOURCES = ("FEDFUNDS", "PCEPILFE")


def conditions(vintage: Vintage) -> pd.DataFrame:
    """policy_rate and inflation, by month or, if either is quarterly, by quarter. Empty without both.

    `attrs["prices"]` says which prices these are.
    """
    optional, table = (
        OptionalSources(vintage),
        pd.DataFrame(columns=["policy_rate", "inflation"], dtype=float),
    )
    if optional.has(*SOURCES):
        with optional.attempt("The newest funds rate"):
            rate, prices = (read_series(vintage, name) for name in SOURCES)
            # A date that is only inferred from such series must not cut them.
            if vintage.date:
                rate, prices = optional.known(rate), optional.known(prices)
            columns = {"policy_rate": rate, "inflation": over_a_year(prices)}
            if rate.index.freq != prices.index.freq:
                columns = {
                    name: each.groupby(each.index.asfreq("Q")).last() for name, each in columns.items()
                }
            table = pd.DataFrame(columns).sort_index()
    return optional.finished(table, prices=about_prices(vintage))


def over_a_year(prices: pd.Series) -> pd.Series:
    return 100 * (prices / prices.shift(12 if prices.index.freqstr == "M" else 4) - 1)


def about_prices(vintage: Vintage) -> str:
    if vintage.has("PCEPILFE") and (stand_in := vintage.stand_ins.get("PCEPILFE")):
        return (stand_in.note or f"{stand_in.file} stands in for core PCE prices").rstrip(".") + "."
    return "Prices are core PCE prices."
