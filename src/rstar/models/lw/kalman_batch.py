"""The filter and smoother of `kalman`, for many systems on the same data, one in each SIMD lane.

A state is one column of numbers: its mean, then the lower triangle of its covariance. The smoother is
Durbin and Koopman's, one observation at a time. With error e, its variance s, gain K and loadings h,

    r ← r + h(e/s − K′r),    N ← hh′/s + (I − Kh′)′N(I − Kh′).

Before a period's own observations enter r and N, ξₜ|T = aₜ|t + Pₜ|t r and Pₜ|T = Pₜ|t − Pₜ|t N Pₜ|t.

Some entries of the state, such as each trend's oldest lag, only help to predict a period's first observation.
They are put last and never updated, which saves a third of the work.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from rstar.models._jit.compilation import kernel
from rstar.models._jit.simd import aligned_zeros, constant, load, store
from rstar.models.lw.kalman import Arrays, Data, System

LANES = 16
_LANES = constant(LANES)


def smooth_many(data: Data, systems: System, states: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The means and the variances of `states`, for `LANES` systems at a time.

    Their axes are the side (filtered, then smoothed), the state, the period and the system.
    """
    (periods, series), n = data.observed.shape, len(data.transition)
    is_updated = data.transition.any(axis=0) | systems.loadings[:, 1:].any(axis=(0, 1))
    is_updated |= np.isin(np.arange(n), states)
    order, updated = np.argsort(~is_updated, kind="stable"), is_updated.sum()
    transition, loadings = data.transition[np.ix_(order, order)], systems.loadings[..., order]
    states, loads_on = np.argsort(order)[states], loadings.any(axis=0)

    lower = np.tril_indices(n)
    place = np.zeros((n, n), np.int64)
    place[lower] = place.T[lower] = n + np.arange(len(lower[0]))
    fields = (
        systems.coefficients,
        loadings,
        systems.noise,
        np.hstack([systems.drift[:, order], systems.shocks[:, *order[np.array(lower)]]]),
        np.hstack([systems.mean[:, order], systems.covariance[:, *order[np.array(lower)]]]),
    )
    by_lane = [np.moveaxis(field, 0, -1) for field in fields]
    blocks = [aligned_zeros(*field.shape[:-1], LANES) for field in by_lane]
    forwards, backwards = _transition_terms(transition, place), _transition_terms(transition.T, place)
    state, column = aligned_zeros(2, place.max() + 1, LANES), aligned_zeros(n, LANES)
    updates = aligned_zeros(periods, series, updated + 2, LANES)
    rows = aligned_zeros(periods, len(states), updated, LANES)
    shared = loads_on, place, states, state, column, updates, rows
    for first in range(0, len(systems.mean), LANES):
        count = min(LANES, len(systems.mean) - first)
        for block, field in zip(blocks, by_lane, strict=True):
            block[..., :count] = field[..., first : first + count]
        moments = aligned_zeros(2, 2, len(states), periods, LANES)
        state[0] = blocks[4]
        _filter(*data[:3], *blocks[:4], forwards, *shared, moments[0])
        state[:] = 0
        _smooth(blocks[1], backwards, *shared, *moments)
        yield moments[:, 0, ..., :count], moments[:, 1, ..., :count]


def _transition_terms(matrix: np.ndarray, place: np.ndarray) -> Arrays:
    """(Fa, FPF′) as sums: where each entry's terms start, and each term's source entry and factor."""
    entries = [(i, j, matrix[i, j]) for i, j in np.argwhere(matrix)]
    pairs = product(entries, repeat=2)
    terms = entries + [(place[i, k], place[j, m], f * g) for (i, j, f), (k, m, g) in pairs if i >= k]
    targets, sources, factors = np.array(sorted(terms)).reshape(-1, 3).T
    starts = np.searchsorted(targets, np.arange(place.max() + 2))
    return starts.astype(np.uint64), sources.astype(np.int64), factors.copy()


@kernel(error_model="numpy")
def _filter(
    observed: np.ndarray,
    regressors: np.ndarray,
    regime: np.ndarray,
    coefficients: np.ndarray,
    loadings: np.ndarray,
    noise: np.ndarray,
    added: np.ndarray,
    transition: Arrays,
    loads_on: np.ndarray,
    place: np.ndarray,
    states: np.ndarray,
    state: np.ndarray,
    column: np.ndarray,
    updates: np.ndarray,
    rows: np.ndarray,
    filtered: np.ndarray,
) -> None:
    """Fill `updates` with K, e/s and 1/s, and `rows` with each wanted state's row of Pₜ|t.

    `filtered` gets those states' means and variances after each period's observations.
    The two halves of `state` take turns as this period's and the last.
    """
    n, updated = len(place), rows.shape[2]
    starts, sources, factors = transition
    zero = 0.0 * load(noise, (0, 0, 0), _LANES)
    for t in range(len(observed)):
        last, now = t & 1, 1 - (t & 1)
        for i in range(len(added)):
            total = load(added, (i, 0), _LANES)
            for m in range(starts[i], starts[i + 1]):
                total = total + factors[m] * load(state, (last, sources[m], 0), _LANES)
            store(state, (now, i, 0), total)

        for j in range(len(loadings)):
            error, variance = observed[t, j] + zero, load(noise, (regime[t], j, 0), _LANES)
            for i in range(regressors.shape[1]):
                error = error - regressors[t, i] * load(coefficients, (j, i, 0), _LANES)
            for i in range(updated if j else n):
                total = zero
                for k in range(n):
                    if loads_on[j, k]:
                        covariance = load(state, (now, place[i, k], 0), _LANES)
                        total = total + load(loadings, (j, k, 0), _LANES) * covariance
                store(column, (i, 0), total)
                loading = load(loadings, (j, i, 0), _LANES)
                error = error - loading * load(state, (now, i, 0), _LANES)
                variance = variance + loading * total
            precision = 1.0 / variance
            store(updates, (t, j, updated + 1, 0), precision)
            store(updates, (t, j, updated, 0), error * precision)
            for i in range(updated):
                gain, row = load(column, (i, 0), _LANES) * precision, place[i, 0]
                store(updates, (t, j, i, 0), gain)
                store(state, (now, i, 0), load(state, (now, i, 0), _LANES) + gain * error)
                for k in range(i + 1):
                    reduction = gain * load(column, (k, 0), _LANES)
                    store(state, (now, row + k, 0), load(state, (now, row + k, 0), _LANES) - reduction)

        for s in range(len(states)):
            for k in range(updated):
                store(rows, (t, s, k, 0), load(state, (now, place[states[s], k], 0), _LANES))
            store(filtered, (0, s, t, 0), load(state, (now, states[s], 0), _LANES))
            store(filtered, (1, s, t, 0), load(rows, (t, s, states[s], 0), _LANES))


@kernel(error_model="numpy")
def _smooth(
    loadings: np.ndarray,
    transition: Arrays,
    loads_on: np.ndarray,
    place: np.ndarray,
    states: np.ndarray,
    state: np.ndarray,
    column: np.ndarray,
    updates: np.ndarray,
    rows: np.ndarray,
    filtered: np.ndarray,
    smoothed: np.ndarray,
) -> None:
    """`state` contains r and N, and starts at zero."""
    n, updated = len(place), rows.shape[2]
    starts, sources, factors = transition
    zero = load(state, (0, 0, 0), _LANES)
    for t in range(len(updates) - 1, -1, -1):
        now, earlier = t & 1, 1 - (t & 1)
        for s in range(len(states)):
            mean, variance = load(filtered, (0, s, t, 0), _LANES), load(filtered, (1, s, t, 0), _LANES)
            for i in range(updated):
                total, own, row = zero, load(rows, (t, s, i, 0), _LANES), place[i, 0]
                for k in range(i):
                    total = total + load(state, (now, row + k, 0), _LANES) * load(rows, (t, s, k, 0), _LANES)
                variance = variance - own * (total + total + own * load(state, (now, row + i, 0), _LANES))
                mean = mean + own * load(state, (now, i, 0), _LANES)
            store(smoothed, (0, s, t, 0), mean)
            store(smoothed, (1, s, t, 0), variance)

        for j in range(len(loadings) - 1, -1, -1):
            surprise = load(updates, (t, j, updated, 0), _LANES)
            weight = load(updates, (t, j, updated + 1, 0), _LANES)
            for i in range(updated):
                total = zero
                for k in range(updated):
                    gain = load(updates, (t, j, k, 0), _LANES)
                    total = total + load(state, (now, place[i, k], 0), _LANES) * gain
                store(column, (i, 0), total)
                gain = load(updates, (t, j, i, 0), _LANES)
                surprise, weight = surprise - gain * load(state, (now, i, 0), _LANES), weight + gain * total
            # N gains hw′ + wh′, with w = h(K′NK + 1/s)/2 − NK.
            for i in range(n):
                half = 0.5 * weight * load(loadings, (j, i, 0), _LANES)
                store(column, (i, 0), half - load(column, (i, 0), _LANES) if i < updated else half)
            for i in range(n):
                if loads_on[j, i]:
                    loading = load(loadings, (j, i, 0), _LANES)
                    store(state, (now, i, 0), load(state, (now, i, 0), _LANES) + loading * surprise)
                    for k in range(n):
                        term = (2.0 if k == i else 1.0) * loading * load(column, (k, 0), _LANES)
                        store(state, (now, place[i, k], 0), load(state, (now, place[i, k], 0), _LANES) + term)

        for i in range(state.shape[1]):
            total = zero
            for m in range(starts[i], starts[i + 1]):
                total = total + factors[m] * load(state, (now, sources[m], 0), _LANES)
            store(state, (earlier, i, 0), total)
