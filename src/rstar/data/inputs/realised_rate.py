"""The real policy rate as it turned out, which the track record compares the estimates with."""

import pandas as pd

from rstar.data.inputs.joined_levels import joined_levels
from rstar.data.inputs.reader import Reader
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw_inputs import EconomyInputs
from rstar.settings.track_record import REAL_RATE_ROLES


def realised_rate(vintage: Vintage, inputs: EconomyInputs) -> pd.Series:
    """Each quarter's mean policy rate, less inflation over the four quarters to then."""
    rate, prices = (each.values for each in joined_levels(Reader(vintage), inputs, REAL_RATE_ROLES).values())
    return (rate - 100 * (prices / prices.shift(4) - 1)).dropna()
