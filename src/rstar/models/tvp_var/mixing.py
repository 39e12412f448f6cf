"""The diagnostics of Vehtari et al. (2021), for each row of an array of (row, chain, draw).

ArviZ has them too, and the tests compare with it. It takes a row at a time, which for a VAR's 1,400 rows is
most of the time that pooling takes.
"""

import numpy as np
from scipy.special import ndtri


def rhat(draws: np.ndarray) -> np.ndarray:
    """The larger of the rank-normalised split R-hats of the draws and of their distances from the median."""
    halves = _split(draws)
    folded = np.abs(halves - np.median(halves, axis=(1, 2), keepdims=True))
    within, overall = _variances(_normal_scores(np.stack([halves, folded])))
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.sqrt(overall / within).max(axis=0)


def error_of_mean(draws: np.ndarray) -> np.ndarray:
    """The mean's standard error, with the autocorrelations summed by Geyer's (1992) initial monotone rule."""
    halves = _split(draws)
    count, length = halves[0].size, halves.shape[2]
    spectra = np.fft.rfft(halves - halves.mean(axis=2, keepdims=True), 2 * length)
    covariances = np.fft.irfft((np.abs(spectra) ** 2).mean(axis=1))[:, : length - length % 2] / length
    within, overall = (variance[:, None] for variance in _variances(halves))
    correlations = 1 - (within - covariances) / np.where(overall > 0, overall, 1)
    correlations[:, 0] = 1
    pairs = np.minimum.accumulate(correlations[:, ::2] + correlations[:, 1::2], axis=1)
    inefficiency = np.maximum(2 * pairs.clip(0).sum(axis=1) - 1, 1 / np.log10(count))
    return np.sqrt(draws.var(axis=(1, 2), ddof=1) * inefficiency / count)


def _split(draws: np.ndarray) -> np.ndarray:
    """Each half of a chain as a chain, so that a trend shows as disagreement."""
    half = draws.shape[2] // 2
    return np.concatenate([draws[:, :, :half], draws[:, :, -half:]], axis=1)


def _variances(draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The variance within chains, and the estimate that also counts that between them."""
    length, within = draws.shape[-1], draws.var(axis=-1, ddof=1).mean(axis=-1)
    return within, within * (length - 1) / length + draws.mean(axis=-1).var(axis=-1, ddof=1)


def _normal_scores(draws: np.ndarray) -> np.ndarray:
    """Blom's scores of the ranks over all chains. Equal draws share the mean of their ranks."""
    flat = draws.reshape(-1, draws.shape[-2] * draws.shape[-1])
    order, count = flat.argsort(axis=1), flat.shape[1]
    ordered = np.take_along_axis(flat, order, axis=1)
    is_new = np.ones(flat.shape, bool)
    is_new[:, 1:] = ordered[:, 1:] != ordered[:, :-1]
    starts = np.flatnonzero(is_new)
    ties = np.diff(starts, append=flat.size)
    # Ranks go in halves, from 1 to the count.
    table = ndtri((np.arange(2, 2 * count + 1) / 2 - 3 / 8) / (count + 1 / 4))
    scores = np.empty(flat.shape)
    shared = np.repeat(table[2 * (starts % count) + ties - 1], ties)
    np.put_along_axis(scores, order, shared.reshape(flat.shape), axis=1)
    return scores.reshape(draws.shape)
