"""The real funds rate as it turned out, which the track record compares the estimates with."""

import pandas as pd

from rstar.data.inputs.reader import Reader
from rstar.data.sources.vintage import Vintage

SOURCES = ("FEDFUNDS", "PCEPILFE")


def realised_rate(vintage: Vintage) -> pd.Series:
    """Each quarter's mean funds rate, less core inflation over the four quarters to then."""
    rate, prices = map(Reader(vintage).quarterly, SOURCES)
    return (rate - 100 * (prices / prices.shift(4) - 1)).dropna()
