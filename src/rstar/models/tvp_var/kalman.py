"""The two passes of the simulation smoother. See `smoother` for the model and the symbols.

Z = I ⊗ x′ is never formed. P is cut into a block for each pair of equations, and only the blocks on and above
the diagonal are kept, which spares a third of the work and of the cache. A block's row is one SIMD vector.
"""

import numpy as np

from rstar.models._jit.simd import (
    REGISTER,
    Constant,
    aligned_zeros,
    constant,
    inner,
    load,
    padded,
    store,
    zeros,
)
from rstar.models._jit.workspace import Workspace, compiled, helper


def row_width(regressors: int) -> int:
    """The length of the SIMD vector for one equation's coefficients, which is padded with zeros."""
    return 2 if regressors <= 2 else padded(regressors, REGISTER)


class Kalman(Workspace):
    """Smooths y − y⁺, where y⁺ is simulated from `shocks` and `noise`. It shares its arguments' memory.

    `x` is padded to `row_width`. The caller fills `Q`, and `P` with P₁ − Q, by `positions`. The results are
    `b`, for which the smoothed step into date t is Qbₜ, and the `residuals` of the path that is drawn.
    """

    SPECIALISED = True

    def __init__(
        self, m: int, y: np.ndarray, x: np.ndarray, root: np.ndarray, shocks: np.ndarray, noise: np.ndarray
    ):
        (dates, n), width = y.shape, x.shape[1]
        self._equations, self._m, self._lanes = constant(n), m, constant(width)
        strip = min(width, 3 * len(REGISTER))
        self._strip, self._rest = constant(strip), constant(width % strip or strip)
        self._y, self._x, self._root, self.residuals = y, x, root, np.zeros((dates, n))
        # Whole vectors are read from the shocks and written to b, so each may spill into the next equation's.
        self._shocks, self._noise = shocks.reshape(-1), noise
        self._stride = shocks.shape[1]
        self.b = np.zeros((dates, (n - 1) * m + width))
        self.P, self.Q = aligned_zeros(2, n * (n + 1) // 2 * m, width)
        self._ZP, self._G = aligned_zeros(2, n, n, width)
        self._a, self.K = aligned_zeros(n, width), aligned_zeros(dates + 1, n, n, width)
        self.L, self.u, self._w = np.zeros((dates, n, n)), np.zeros((dates, n)), np.zeros((n, n))

    def positions(self) -> np.ndarray:
        """For each entry of `P` and `Q` that is not padding: its flat index there and in the whole matrix."""
        n, m = len(self._equations), self._m
        whole = np.arange((n * m) ** 2).reshape(n, m, n, m)
        blocks = np.array([whole[i, :, k] for k in range(n) for i in range(k + 1)])
        ours = np.arange(self.P.size).reshape(self.P.shape)[:, :m]
        return np.column_stack([ours.ravel(), blocks.ravel()]).astype(np.uint32)

    @compiled
    def filter(self) -> None:
        """With LDL′ = ZPZ′ + Ω and the prediction error v, keep K = D⁻¹G for G = L⁻¹ZP, and u = D⁻¹L⁻¹v.

        Then a ← a + G′u and P ← P − K′G + Q. a also includes the simulated state. Date t's K is K[t + 1],
        and K[0] is zero. L's diagonal stores D⁻¹, and w stores LD.
        """
        n, m, lanes = len(self._equations), self._m, self._lanes
        P, ZP, G, K, L, strip = self.P, self._ZP, self._G, self.K, self.L, self._strip
        a, u, w, root = self._a, self.u, self._w, self._root
        for t in range(len(u)):
            # Update P, and find ZP.
            x = load(self._x, (t, 0), lanes)
            for k in range(n):
                for column in range(0, len(lanes) - len(strip) + 1, len(strip)):
                    _update_strip(self, t, k, column, strip)
                if len(lanes) % len(strip):
                    _update_strip(self, t, k, len(lanes) - len(self._rest), self._rest)
                for i in range(k):  # These blocks' rows are the columns of those that are not kept.
                    for j in range(m):
                        ZP[k, i, j] = inner(load(P, ((k * (k + 1) // 2 + i) * m + j, 0), lanes), x)

            # Find L, D and u.
            for i in range(n):
                state = load(self._shocks, (t * self._stride + i * m,), lanes)
                if t:
                    state += load(a, (i, 0), lanes)
                store(a, (i, 0), state)
                v = self._y[t, i] - inner(state, x)
                for k in range(i + 1):
                    f = inner(load(ZP, (k, i, 0), lanes), x)
                    for j in range(n):
                        f += root[t, i, j] * root[t, k, j]
                    for j in range(k):
                        f -= w[i, j] * L[t, k, j]
                    v -= root[t, i, k] * self._noise[t, k]
                    if k < i:
                        w[i, k], L[t, i, k] = f, f * L[t, k, k]
                        v -= f * u[t, k]
                    else:
                        L[t, i, i] = 1.0 / f if f > 0 else np.nan
                u[t, i] = v * L[t, i, i]

            # Find G and K, and update a.
            for k in range(n):
                state = load(a, (k, 0), lanes)
                for i in range(n):
                    gain = load(ZP, (i, k, 0), lanes)
                    for j in range(i):
                        gain -= L[t, i, j] * load(G, (k, j, 0), lanes)
                    store(G, (k, i, 0), gain)
                    store(K, (t + 1, i, k, 0), L[t, i, i] * gain)
                    state += u[t, i] * gain
                store(a, (k, 0), state)

    @compiled
    def smooth(self) -> None:
        """bₜ = bₜ₊₁ + Z′uₜ from a last b of zero, where uₜ becomes L⁻¹′(uₜ − Kbₜ₊₁).

        The residuals are Rₜ(noiseₜ + Rₜ′uₜ), which spares a pass over the path.
        """
        n, m, lanes = len(self._equations), self._m, self._lanes
        b, u, root, e = self._a, self.u, self._root, self.residuals
        for k in range(n):
            store(b, (k, 0), zeros(load(b, (k, 0), lanes)))
        for back in range(len(u)):
            t = len(u) - 1 - back
            for i in range(n - 1, -1, -1):
                weight = u[t, i]
                for k in range(n):
                    weight -= inner(load(self.K, (t + 1, i, k, 0), lanes), load(b, (k, 0), lanes))
                for k in range(i + 1, n):
                    weight -= self.L[t, k, i] * u[t, k]
                u[t, i], e[t, i] = weight, 0.0
            for i in range(n):
                row = load(b, (i, 0), lanes) + u[t, i] * load(self._x, (t, 0), lanes)
                store(b, (i, 0), row)
                store(self.b, (t, i * m), row)
                shock = self._noise[t, i]
                for k in range(i, n):
                    shock += root[t, k, i] * u[t, k]
                for k in range(i, n):
                    e[t, k] += root[t, k, i] * shock


@helper
def _update_strip(kalman: Kalman, t: int, k: int, column: int, lanes: Constant) -> None:
    """The last date's update of P and this date's ZP, in one pass down some columns of equation k."""
    n, m, P, K, G = len(kalman._equations), kalman._m, kalman.P, kalman.K, kalman._G
    g0, g1 = load(G, (k, 0, column), lanes), load(G, (k, 1 % n, column), lanes)
    g2, row = load(G, (k, 2 % n, column), lanes), k * (k + 1) // 2 * m
    for i in range(k + 1):
        zp = zeros(g0)
        for j in range(m):
            p = load(P, (row, column), lanes) + load(kalman.Q, (row, column), lanes) - K[t, 0, i, j] * g0
            if n > 1:
                p -= K[t, 1, i, j] * g1
            if n > 2:
                p -= K[t, 2, i, j] * g2
            for r in range(3, n):  # Only three rows of G fit in registers.
                p -= K[t, r, i, j] * load(G, (k, r, column), lanes)
            store(P, (row, column), p)
            zp += kalman._x[t, j] * p
            row += 1
        store(kalman._ZP, (i, k, column), zp)
