"""Joint draws of the path of r*, taken from those that the chains have stored."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from rstar.core.storage import FilePath
from rstar.models.result import path_table
from rstar.models.tvp_var.chain_store import ChainStore
from rstar.models.tvp_var.pooling import read
from rstar.settings.tvp_var import TvpVarSettings

_DATES_IN_MEMORY = 32


def path_draws(sample: pd.DataFrame, chains: Sequence[FilePath], settings: TvpVarSettings) -> pd.DataFrame:
    """Evenly spaced draws over all the chains, or fewer than were asked for if the chains are too short.

    Only a sweep's first draw can be taken, so that no two paths are an antithetic pair. If `stable_only` has
    dropped that draw, the sweep is skipped: to take its partner instead would favour the edge of stability.
    """
    dates = sample.index[settings.rows_before_estimates :]
    if not settings.path_draws:
        return path_table(dates)
    stores = [ChainStore(folder) for folder in chains]
    for store in stores:
        store.load()

    def first_of_each_sweep(start: int, stop: int) -> np.ndarray:
        """r* is in the first rows of the blocks."""
        draws = read(stores, slice(start, min(stop, len(dates))))[..., :: settings.draws_per_sweep]
        return draws.reshape(len(draws), -1)

    kept = np.flatnonzero(~np.isnan(first_of_each_sweep(0, 1)[0]))
    count = min(settings.path_draws, len(kept))
    chosen = kept[np.linspace(0, len(kept), count, endpoint=False, dtype=int)]
    starts = range(0, len(dates), _DATES_IN_MEMORY)
    return path_table(
        dates,
        np.vstack([first_of_each_sweep(start, start + _DATES_IN_MEMORY)[:, chosen] for start in starts]),
    )
