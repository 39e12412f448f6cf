"""The filter and smoother of `kalman`, for many systems on the same data, one in each SIMD lane.

A state is one column of numbers: its mean, then the lower triangle of its covariance. The smoother is
Durbin and Koopman's, one observation at a time. With error e, its variance s, gain K and loadings h,

    r ← r + h(e/s − K′r),    N ← hh′/s + (I − Kh′)′N(I − Kh′),    ξₜ|T = a + Pr,    Pₜ|T = P − PNP.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from rstar.models._jit.compilation import kernel
from rstar.models._jit.simd import aligned_zeros, constant, load, store
from rstar.models.lw.kalman import Data, System

LANES = 16
_LANES = constant(LANES)


def smooth_many(data: Data, systems: System, states: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The means and the variances of `states`, for `LANES` systems at a time.

    Their axes are the side (filtered, then smoothed), the state, the period and the system.
    """
    (periods, series), n = data.observed.shape, len(data.transition)
    lower = np.tril_indices(n)
    place = np.zeros((n, n), np.int64)
    place[lower] = place.T[lower] = n + np.arange(len(lower[0]))
    size = place.max() + 1
    fields = (
        systems.coefficients,
        systems.loadings,
        systems.noise,
        np.hstack([systems.drift, systems.shocks[:, *lower]]),
        np.hstack([systems.mean, systems.covariance[:, *lower]]),
    )
    by_lane = [np.moveaxis(field, 0, -1) for field in fields]
    blocks = [aligned_zeros(*field.shape[:-1], LANES) for field in by_lane]
    loads_on = systems.loadings.any(axis=0)
    forwards, backwards = (
        _transition_terms(data.transition, place),
        _transition_terms(data.transition.T, place),
    )
    work = aligned_zeros(2, size, LANES), aligned_zeros(n, LANES)
    kept = aligned_zeros(periods, series, n + 2, LANES), aligned_zeros(periods, len(states), n + 1, LANES)
    for first in range(0, len(systems.mean), LANES):
        count = min(LANES, len(systems.mean) - first)
        for block, field in zip(blocks, by_lane, strict=True):
            block[..., :count] = field[..., first : first + count]
        moments = np.empty((2, 2, len(states), periods, LANES))
        work[0][0] = blocks[4]
        _filter(*data[:3], *blocks[:4], loads_on, place, *forwards, states, *work, *kept, moments[0])
        work[0][:] = 0
        _smooth(blocks[1], loads_on, place, *backwards, states, *work, *kept, moments[1])
        yield moments[:, 0, ..., :count], moments[:, 1, ..., :count]


def _transition_terms(matrix: np.ndarray, place: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(Fa, FPF′) as terms: the entry that each adds to and the one that it reads, and its factor."""
    entries = [(i, j, matrix[i, j]) for i, j in np.argwhere(matrix)]
    pairs = product(entries, repeat=2)
    terms = entries + [(place[i, k], place[j, m], f * g) for (i, j, f), (k, m, g) in pairs if i >= k]
    table = np.array(terms).reshape(-1, 3)
    return table[:, :2].astype(np.int64), table[:, 2].copy()


@kernel(error_model="numpy")
def _filter(
    observed: np.ndarray,
    regressors: np.ndarray,
    regime: np.ndarray,
    coefficients: np.ndarray,
    loadings: np.ndarray,
    noise: np.ndarray,
    added: np.ndarray,
    loads_on: np.ndarray,
    place: np.ndarray,
    indices: np.ndarray,
    factors: np.ndarray,
    states: np.ndarray,
    state: np.ndarray,
    column: np.ndarray,
    updates: np.ndarray,
    predictions: np.ndarray,
    filtered: np.ndarray,
) -> None:
    """Fill `updates` with K, e/s and 1/s, and `predictions` with each wanted state's row of P and its mean.

    `filtered` gets those states' means and variances after each period's observations.
    The two halves of `state` take turns as this period's and the last.
    """
    n = len(place)
    zero = 0.0 * load(noise, (0, 0, 0), _LANES)
    for t in range(len(observed)):
        last, now = t & 1, 1 - (t & 1)
        for i in range(len(added)):
            store(state, (now, i, 0), load(added, (i, 0), _LANES))
        for m in range(len(indices)):
            term = factors[m] * load(state, (last, indices[m, 1], 0), _LANES)
            store(state, (now, indices[m, 0], 0), load(state, (now, indices[m, 0], 0), _LANES) + term)
        for s in range(len(states)):
            for k in range(n):
                store(predictions, (t, s, k, 0), load(state, (now, place[states[s], k], 0), _LANES))
            store(predictions, (t, s, n, 0), load(state, (now, states[s], 0), _LANES))

        for j in range(len(loadings)):
            error, variance = observed[t, j] + zero, load(noise, (regime[t], j, 0), _LANES)
            for i in range(regressors.shape[1]):
                error = error - regressors[t, i] * load(coefficients, (j, i, 0), _LANES)
            for i in range(n):
                total = zero
                for k in range(n):
                    if loads_on[j, k]:
                        total = total + load(loadings, (j, k, 0), _LANES) * load(
                            state, (now, place[i, k], 0), _LANES
                        )
                store(column, (i, 0), total)
                loading = load(loadings, (j, i, 0), _LANES)
                error, variance = (
                    error - loading * load(state, (now, i, 0), _LANES),
                    variance + loading * total,
                )
            store(updates, (t, j, n + 1, 0), variance)
            for lane in range(LANES):
                updates[t, j, n + 1, lane] = 1 / updates[t, j, n + 1, lane]
            precision = load(updates, (t, j, n + 1, 0), _LANES)
            store(updates, (t, j, n, 0), error * precision)
            for i in range(n):
                gain, row = load(column, (i, 0), _LANES) * precision, place[i, 0]
                store(updates, (t, j, i, 0), gain)
                store(state, (now, i, 0), load(state, (now, i, 0), _LANES) + gain * error)
                for k in range(i + 1):
                    reduction = gain * load(column, (k, 0), _LANES)
                    store(state, (now, row + k, 0), load(state, (now, row + k, 0), _LANES) - reduction)

        for s in range(len(states)):
            store(filtered, (0, s, t, 0), load(state, (now, states[s], 0), _LANES))
            store(filtered, (1, s, t, 0), load(state, (now, place[states[s], states[s]], 0), _LANES))


@kernel(error_model="numpy")
def _smooth(
    loadings: np.ndarray,
    loads_on: np.ndarray,
    place: np.ndarray,
    indices: np.ndarray,
    factors: np.ndarray,
    states: np.ndarray,
    state: np.ndarray,
    column: np.ndarray,
    updates: np.ndarray,
    predictions: np.ndarray,
    smoothed: np.ndarray,
) -> None:
    """`state` contains r and N, and starts at zero."""
    n = len(place)
    zero = load(state, (0, 0, 0), _LANES)
    for t in range(len(updates) - 1, -1, -1):
        now, earlier = t & 1, 1 - (t & 1)
        for j in range(len(loadings) - 1, -1, -1):
            surprise, weight = load(updates, (t, j, n, 0), _LANES), load(updates, (t, j, n + 1, 0), _LANES)
            for i in range(n):
                total = zero
                for k in range(n):
                    total = total + load(state, (now, place[i, k], 0), _LANES) * load(
                        updates, (t, j, k, 0), _LANES
                    )
                store(column, (i, 0), total)
                gain = load(updates, (t, j, i, 0), _LANES)
                surprise, weight = surprise - gain * load(state, (now, i, 0), _LANES), weight + gain * total
            # N gains hw′ + wh′, with w = h(K′NK + 1/s)/2 − NK.
            for i in range(n):
                half = 0.5 * weight * load(loadings, (j, i, 0), _LANES)
                store(column, (i, 0), half - load(column, (i, 0), _LANES))
            for i in range(n):
                if loads_on[j, i]:
                    loading = load(loadings, (j, i, 0), _LANES)
                    store(state, (now, i, 0), load(state, (now, i, 0), _LANES) + loading * surprise)
                    for k in range(n):
                        term = (2.0 if k == i else 1.0) * loading * load(column, (k, 0), _LANES)
                        store(state, (now, place[i, k], 0), load(state, (now, place[i, k], 0), _LANES) + term)

        for s in range(len(states)):
            mean, variance = (
                load(predictions, (t, s, n, 0), _LANES),
                load(predictions, (t, s, states[s], 0), _LANES),
            )
            for i in range(n):
                total, own, row = zero, load(predictions, (t, s, i, 0), _LANES), place[i, 0]
                for k in range(i):
                    total = total + load(state, (now, row + k, 0), _LANES) * load(
                        predictions, (t, s, k, 0), _LANES
                    )
                variance = variance - own * (total + total + own * load(state, (now, row + i, 0), _LANES))
                mean = mean + own * load(state, (now, i, 0), _LANES)
            store(smoothed, (0, s, t, 0), mean)
            store(smoothed, (1, s, t, 0), variance)

        for i in range(state.shape[1]):
            store(state, (earlier, i, 0), zero)
        for m in range(len(indices)):
            term = factors[m] * load(state, (now, indices[m, 1], 0), _LANES)
            store(state, (earlier, indices[m, 0], 0), load(state, (earlier, indices[m, 0], 0), _LANES) + term)
