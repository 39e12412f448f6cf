"""Quantiles over all chains' draws, and their Monte Carlo errors."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats
from scipy.special import ndtri
from scipy.stats import rankdata

from rstar.models.tvp_var.chain_store import ChainStore

MIN_DRAWS = 10
"""The fewest draws that can be summarised."""
_VALUES_IN_MEMORY, _MOST_ROWS = 4_000_000, 128
_POINTS_A_CHAIN = 250
"""R-hat and autocorrelations are found from about this many draws or batches, to keep pooling quick."""


def read(records: Sequence[ChainStore], rows: slice) -> np.ndarray:
    """The draws of these rows, as (row, chain, draw)."""
    return np.stack([record.read(rows) for record in records], axis=1)


def pool(
    records: Sequence[ChainStore], rows: slice, draws: int, quantiles: Sequence[float], together: int = 1
) -> pd.DataFrame:
    """`summarise` these rows, a few at a time."""
    step = max(1, min(_VALUES_IN_MEMORY // draws, _MOST_ROWS))
    slices = [slice(first, min(first + step, rows.stop)) for first in range(rows.start, rows.stop, step)]
    return pd.concat(
        [summarise(read(records, part), quantiles, together) for part in slices], ignore_index=True
    )


def summarise(draws: np.ndarray, quantiles: Sequence[float], together: int = 1) -> pd.DataFrame:
    """For each row of (row, chain, draw): the quantiles, the median's quality, and each chain's median.

    `spread` is the interquartile range. A draw that was dropped is NaN in every row, and counts for nothing.

    The median's Monte Carlo error follows Vehtari et al. (2021): find the standard error s of the share of
    kept draws below it, and halve the distance between the quantiles ½ ± s. Its effective sample size is
    1/4s². Explosive draws have no bearing on either, as they would on anything built from means.

    Each run of `together` draws is from one sweep. Batches contain whole runs, so s allows for their
    correlation.
    """
    chains, length = draws.shape[1:]
    kept = ~np.isnan(draws[0])
    by_chain = [
        draws[:, chain] if kept.all() else draws[:, chain].compress(kept[chain], axis=1)
        for chain in range(chains)
    ]
    (ordered := np.hstack(by_chain)).sort()
    lower, median, upper = (_quantile(ordered, probability) for probability in quantiles)

    error = _error_of_share(draws, median, 0.5, together)
    chain_medians = [_median(chain) if chain.size else np.nan for chain in by_chain]
    return pd.DataFrame(
        {
            "lower": lower,
            "median": median,
            "upper": upper,
            "spread": _quantile(ordered, 0.75) - _quantile(ordered, 0.25),
            "mcse": _error_of_quantile(ordered, 0.5, error),
            "ess": 0.25 / error**2,
            "rhat": _rhat(_evenly_spaced(by_chain, min(_POINTS_A_CHAIN, length // together))),
            **{f"chain {number}": values for number, values in enumerate(chain_medians, 1)},
        }
    )


def band_errors(draws: np.ndarray, quantiles: Sequence[float], together: int = 1) -> dict[str, np.ndarray]:
    """The Monte Carlo errors of the band's ends for each row, found as `summarise` finds the median's."""
    ordered, errors = np.sort(draws[:, ~np.isnan(draws[0])]), {}
    for name, probability in {"lower_mcse": quantiles[0], "upper_mcse": quantiles[-1]}.items():
        error = _error_of_share(draws, _quantile(ordered, probability), probability, together)
        errors[name] = _error_of_quantile(ordered, probability, error)
    return errors


def _error_of_share(draws: np.ndarray, quantile: np.ndarray, probability: float, together: int) -> np.ndarray:
    """The standard error of the share of kept draws that are below each row's quantile."""
    length, kept = draws.shape[2], ~np.isnan(draws[0])
    # The share is a ratio of two means over all sweeps, so its error is that of its linear approximation.
    spacing = together * max(1, length // (together * _POINTS_A_CHAIN))
    below, present = (
        np.count_nonzero(
            flags[..., : length - length % spacing].reshape(*flags.shape[:-1], -1, spacing), axis=-1
        )
        for flags in (draws <= quantile[:, None, None].astype(draws.dtype), kept)
    )
    surplus = (below - present * probability) / (spacing * kept.mean())
    return np.clip(array_stats.mcse(surplus), 0.5 / kept.sum(), 0.5)


def _error_of_quantile(ordered: np.ndarray, probability: float, error_of_share: np.ndarray) -> np.ndarray:
    low, high = (_quantile(ordered, np.clip(probability + sign * error_of_share, 0, 1)) for sign in (-1, 1))
    return (high - low) / 2


def _rhat(draws: np.ndarray) -> np.ndarray:
    """ArviZ's default R-hat: the larger of the rank-normalised split R-hats of the bulk and of the tails.

    ArviZ would rank one row at a time, which takes most of the time of pooling, so all rows are ranked here.
    """
    half = draws.shape[2] // 2
    bulk = np.concatenate([draws[..., :half], draws[..., -half:]], axis=2).reshape(len(draws), -1)
    tails = np.abs(bulk - np.median(bulk, axis=1, keepdims=True))
    scores = ndtri((rankdata([bulk, tails], axis=2) - 3 / 8) / (bulk.shape[1] + 1 / 4))
    return array_stats.rhat(scores.reshape(2, *draws.shape[:2], -1), method="split").max(axis=0)


def _evenly_spaced(by_chain: list[np.ndarray], most: int) -> np.ndarray:
    """Equally many draws of each chain that has enough. With fewer than two such, two halves of all draws."""
    parts = [chain for chain in by_chain if chain.shape[1] >= MIN_DRAWS]
    if len(parts) < 2:
        parts = np.array_split(np.hstack(by_chain), 2, axis=1)
    points = min(most, *(part.shape[1] for part in parts))
    return np.stack([part[:, np.arange(points) * part.shape[1] // points] for part in parts], axis=1)


def _median(rows: np.ndarray) -> np.ndarray:
    """`np.median` looks for NaNs, and takes several times as long."""
    count = rows.shape[1]
    parted = np.partition(rows, count // 2)
    return (parted[:, : (count + 1) // 2].max(axis=1).astype(float) + parted[:, count // 2]) / 2


def _quantile(ordered: np.ndarray, probability: float | np.ndarray) -> np.ndarray:
    """numpy's linear quantile, for rows that are already sorted and may each want another probability."""
    rows, last = np.arange(len(ordered)), ordered.shape[1] - 1
    position = probability * last
    below = np.floor(position).astype(int)
    low, high = ordered[rows, below].astype(float), ordered[rows, np.minimum(below + 1, last)].astype(float)
    return low + (position - below) * (high - low)
