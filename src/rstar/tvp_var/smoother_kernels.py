"""The loops of the simulation smoother. See `smoother` for the model and the symbols.

Rows are padded with zeros to whole runs of `lanes`. Z = I ⊗ x′ is never formed: row i of ZP is x′ times
the rows of P that belong to equation i. Unsigned indices spare numba's check for negative ones.
"""

import numpy as np
from numba import uint64

from rstar.compilation import kernel
from rstar.tvp_var.simd import Constant, load, store


@kernel(error_model="numpy", fastmath={"contract"})
def filter_forward(
    y: np.ndarray,
    x: np.ndarray,
    root: np.ndarray,
    noise: np.ndarray,
    shocks: np.ndarray,
    Q: np.ndarray,
    P: np.ndarray,
    G: np.ndarray,
    L: np.ndarray,
    u: np.ndarray,
    equations: Constant,
    lanes: Constant,
) -> None:
    """Filter y − y⁺, where y⁺ is simulated from `shocks` and `noise`.

    With LL′ = ZPZ′ + Ω and prediction error v, keep G = L⁻¹ZP and u = L⁻¹v for each date. Then
    a ← a + G′u and P ← P − G′G + Q. The simulated state rides along in a.

    P enters as P₁ − Q, with one more row, of zeros, for a. Date t's G is G[t + 1], and G[0] is zero.
    The diagonal of L is stored inverted.
    """
    n, m = len(equations), x.shape[1]
    a = n * m
    for t in range(len(y)):
        # The last date's update of P and this date's ZP share one pass, as P barely fits the fastest cache.
        for c in range(0, P.shape[1], len(lanes)):
            g0 = load(G, (t, 0, c), lanes)
            g1, g2 = load(G, (t, min(1, n - 1), c), lanes), load(G, (t, min(2, n - 1), c), lanes)
            for i in range(n):
                zp = 0.0 * g0
                for j in range(m):
                    r = uint64(i * m + j)
                    p = load(P, (r, c), lanes) + load(Q, (r, c), lanes) - G[t, 0, r] * g0
                    if n > 1:
                        p = p - G[t, 1, r] * g1
                    if n > 2:
                        p = p - G[t, 2, r] * g2
                    for k in range(3, n):  # Only three rows of G fit in registers.
                        p = p - G[t, k, r] * load(G, (t, k, c), lanes)
                    store(P, (r, c), p)
                    zp = zp + x[t, j] * p
                store(G, (t + 1, i, c), zp)
            store(P, (a, c), load(P, (a, c), lanes) + load(shocks, (t, c), lanes))

        for i in range(n):
            for k in range(i + 1):
                f = 0.0
                for j in range(m):
                    f += G[t + 1, i, uint64(k * m + j)] * x[t, j]
                for j in range(k + 1):
                    f += root[t, i, j] * root[t, k, j]
                for j in range(k):
                    f -= L[t, i, j] * L[t, k, j]
                L[t, i, k] = f * L[t, k, k] if k < i else 1.0 / np.sqrt(f)
            v = y[t, i]
            for j in range(m):
                v -= P[a, uint64(i * m + j)] * x[t, j]
            for k in range(i + 1):
                v -= root[t, i, k] * noise[t, k]
            for k in range(i):
                v -= L[t, i, k] * u[t, k]
            u[t, i] = v * L[t, i, i]

        for c in range(0, P.shape[1], len(lanes)):
            state = load(P, (a, c), lanes)
            for i in range(n):
                g = load(G, (t + 1, i, c), lanes)
                for k in range(i):
                    g = g - L[t, i, k] * load(G, (t + 1, k, c), lanes)
                g = L[t, i, i] * g
                store(G, (t + 1, i, c), g)
                state = state + u[t, i] * g
            store(P, (a, c), state)


@kernel(fastmath={"contract", "reassoc"})
def smooth_backward(x: np.ndarray, G: np.ndarray, L: np.ndarray, u: np.ndarray, b: np.ndarray) -> None:
    """bₜ = bₜ₊₁ + Z′L⁻¹′(u − G bₜ₊₁), from a last row of zeros. Overwrites u."""
    dates, n = u.shape
    m = x.shape[1]
    for back in range(dates):
        t, later = uint64(dates - 1 - back), uint64(dates - back)
        for i in range(n - 1, -1, -1):
            weight = u[t, i]
            for r in range(n * m):
                weight -= G[later, i, r] * b[later, r]
            for k in range(i + 1, n):
                weight -= L[t, k, i] * u[t, k]
            weight *= L[t, i, i]
            u[t, i] = weight
            for j in range(m):
                r = uint64(i * m + j)
                b[t, r] = b[later, r] + weight * x[t, j]


@kernel()
def running_sum(steps: np.ndarray) -> np.ndarray:
    """`cumsum` down the rows, which numpy does one column at a time."""
    path = np.empty(steps.shape)
    total = np.zeros(steps.shape[1])
    for t in range(len(steps)):
        for r in range(len(total)):
            total[r] += steps[t, r]
            path[t, r] = total[r]
    return path
