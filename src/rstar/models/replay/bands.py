"""The pooled bands of one Greenbook."""

import pandas as pd

from rstar.core.seeds import generator
from rstar.models.bluebook.pool import pooled_quantiles
from rstar.settings.bluebook import PoolSettings
from rstar.settings.replay import NAME, SHORT_RUN


def bands(points: pd.DataFrame, errors: pd.Series, seed: int) -> pd.DataFrame:
    return pooled_quantiles(points, errors, PoolSettings().draws, generator(seed, NAME, "pool"))


def short_run_bands(path: pd.DataFrame, seed: int) -> pd.DataFrame:
    """The bands of short-run r*, for rows of the replay's `paths` that belong to one Greenbook."""
    errors = pd.Series({name: path[f"{name}_error"].iloc[-1] for name in SHORT_RUN})
    # From the last quarter back, so that it has the same draws however many there are.
    return bands(path[list(SHORT_RUN)].iloc[::-1], errors, seed).iloc[::-1]
