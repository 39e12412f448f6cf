"""Quantiles over all chains' draws, and how well the chains know them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats

from rstar.tvp_var.record import Record

_VALUES_IN_MEMORY = 8_000_000
_POINTS_A_CHAIN = 250
"""R-hat and autocorrelations are found from about this many draws or batches, to keep pooling quick."""


def read(records: Sequence[Record], rows: slice) -> np.ndarray:
    """The draws of these rows, as (row, chain, draw)."""
    return np.stack([record.read(rows) for record in records], axis=1)


def pool(records: Sequence[Record], rows: slice, draws: int, quantiles: Sequence[float]) -> pd.DataFrame:
    """`summarise` these rows, a few at a time."""
    step = max(1, _VALUES_IN_MEMORY // draws)
    slices = [slice(first, min(first + step, rows.stop)) for first in range(rows.start, rows.stop, step)]
    return pd.concat([summarise(read(records, part), quantiles) for part in slices], ignore_index=True)


def summarise(draws: np.ndarray, quantiles: Sequence[float]) -> pd.DataFrame:
    """For each row of (row, chain, draw): the three quantiles, the median's quality, and each chain's median.

    The median's Monte Carlo error follows Vehtari et al. (2021): find the standard error s of the share of
    draws below it, and halve the distance between the quantiles ½ ± s. Its effective sample size is 1/4s².
    Explosive draws have no bearing on either, as they would on anything built from means.
    """
    rows, chains, length = draws.shape
    ordered = np.sort(draws.reshape(rows, -1))
    lower, median, upper = (_quantile(ordered, probability) for probability in quantiles)

    spacing = max(1, length // _POINTS_A_CHAIN)
    batches = draws[:, :, length % spacing :].reshape(rows, chains, -1, spacing)
    below = np.count_nonzero(batches <= median[:, None, None, None], axis=-1) / spacing
    error = np.clip(array_stats.mcse(below, method="mean"), 0.5 / ordered.shape[1], 0.5)
    # One chain is judged by its two halves.
    thinned = (
        batches[..., 0] if chains > 1 else batches[:, 0, : batches.shape[2] // 2 * 2, 0].reshape(rows, 2, -1)
    )
    chain_medians = _quantile(np.sort(draws).reshape(-1, length), 0.5).reshape(rows, chains)
    return pd.DataFrame(
        {
            "lower": lower,
            "median": median,
            "upper": upper,
            "mcse": (_quantile(ordered, 0.5 + error) - _quantile(ordered, 0.5 - error)) / 2,
            "ess": 0.25 / error**2,
            "rhat": array_stats.rhat(thinned),
            **{f"chain {number}": values for number, values in enumerate(chain_medians.T, 1)},
        }
    )


def _quantile(ordered: np.ndarray, probability: float | np.ndarray) -> np.ndarray:
    """numpy's linear quantile, for rows that are already sorted and may each want another probability."""
    rows, last = np.arange(len(ordered)), ordered.shape[1] - 1
    position = probability * last
    below = np.minimum(np.floor(position).astype(int), last - 1)
    low, high = ordered[rows, below].astype(float), ordered[rows, below + 1].astype(float)
    return low + (position - below) * (high - low)
