"""Whether each date's VAR is stable, without finding its roots.

With lag matrices B₁…Bₚ, it is stable if c(z) = det(I − Σₗ Bₗzˡ) has no zero on or inside the unit circle.

1. The impulse responses are Ψ₀ = I and Ψₖ = Σₗ BₗΨₖ₋ₗ.
2. The kth powers of the companion matrix's roots add up to sₖ = Σₗ l tr(BₗΨₖ₋ₗ).
3. Newton's identities give the coefficients of c: c₀ = 1 and k cₖ = −Σⱼ sⱼcₖ₋ⱼ.
4. Schur and Cohn's test lowers the degree k of c by one at a time: cⱼ ← cⱼ − (cₖ/c₀) cₖ₋ⱼ. The VAR is stable
   if and only if c₀ stays positive.
"""

import numpy as np
from numba import uint64

from rstar.models._jit.simd import aligned_zeros, constant, load, store, zeros
from rstar.models._jit.workspace import Workspace, compiled

_WIDTH = 16
_LANES = constant(_WIDTH)


class Stability(Workspace):
    """Sets `explosive` to 1 or 0 at each date of `theta`, whose memory it shares. Each lane is one date."""

    def __init__(self, theta: np.ndarray, variables: int):
        dates, n = len(theta), variables
        self._theta, self.explosive = theta.reshape(dates, n, -1), np.zeros(dates, np.int64)
        degree = self._theta.shape[2] - 1
        self._B, self._s = aligned_zeros(n, degree, _WIDTH), aligned_zeros(degree + 1, _WIDTH)
        # Each column of Ψ runs backwards in time, so that the rows after a response are its regressors.
        self._Psi = aligned_zeros(n, degree * n + degree, _WIDTH)
        self._Psi[:, degree * n : degree * n + n] = np.eye(n)[:, :, None]
        self._lag = 1.0 + np.arange(degree) // n
        self._c = aligned_zeros(degree + 1, degree + 1, _WIDTH)
        """Row k is the polynomial of degree k."""
        self._c[degree, 0] = 1

    @compiled
    def test(self) -> None:
        theta, B, c = self._theta, self._B, self._c
        for first in range(0, len(theta), _WIDTH):
            dates = min(_WIDTH, len(theta) - first)
            for lane in range(dates):
                for i in range(len(B)):
                    for r in range(B.shape[1]):
                        B[i, r, lane] = theta[uint64(first + lane), i, r + 1]
            self._find_polynomial()
            self._lower_degree()
            for lane in range(dates):
                stable = True
                for k in range(len(c)):
                    stable &= c[k, 0, lane] > 0
                self.explosive[first + lane] = not stable

    @compiled
    def _find_polynomial(self) -> None:
        B, Psi, s, c = self._B, self._Psi, self._s, self._c
        n, degree, zero = len(B), B.shape[1], zeros(load(s, (0, 0), _LANES))
        for k in range(1, degree + 1):
            start, power_sum = (degree - k + 1) * n, zero
            for column in range(n):
                for i in range(n):
                    response = zero
                    for r in range(degree):
                        response += load(B, (i, r, 0), _LANES) * load(Psi, (column, start + r, 0), _LANES)
                    store(Psi, (column, start - n + i, 0), response)
                for r in range(degree):
                    slope = self._lag[r] * load(B, (column, r, 0), _LANES)
                    power_sum += slope * load(Psi, (column, start + r, 0), _LANES)
            store(s, (k, 0), power_sum)
            total = zero
            for j in range(1, k + 1):
                total += load(s, (j, 0), _LANES) * load(c, (degree, k - j, 0), _LANES)
            store(c, (degree, k, 0), -1.0 / k * total)

    @compiled
    def _lower_degree(self) -> None:
        c = self._c
        for k in range(len(c) - 1, 0, -1):
            ratio = load(c, (k, k, 0), _LANES) / load(c, (k, 0, 0), _LANES)
            for j in range(k):
                store(c, (k - 1, j, 0), load(c, (k, j, 0), _LANES) - ratio * load(c, (k, k - j, 0), _LANES))
