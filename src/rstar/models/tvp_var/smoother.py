"""Durbin and Koopman's (2002) simulation smoother, for regressions whose coefficients are random walks.

    yₜ = (Iₙ ⊗ xₜ′) αₜ + Rₜ εₜ,   εₜ ~ N(0, I),   Δαₜ ~ N(0, Q),   α₁ ~ N(a₁, P₁)

The coefficients, the contemporaneous relations and the log variances of the VAR all have this form.
A draw costs O(TnK²) for K states, where Carter and Kohn's backward sampling costs O(TK³).
"""

from dataclasses import dataclass

import numpy as np

from rstar.models._jit.blas import apply, copy, factor
from rstar.models._jit.matmul import MatrixProduct, tiled_zeros
from rstar.models._jit.random_numbers import RandomBuffer, new_streams, seed_streams
from rstar.models._jit.simd import aligned_zeros
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.kalman import Kalman, row_width
from rstar.models.tvp_var.prior import cholesky


@dataclass(frozen=True)
class PathDraw:
    values: np.ndarray
    """α, a row for each date."""
    steps: np.ndarray
    """Δα, from the second date."""


class SimulationSmoother(Workspace):
    """Draws `path`, its `steps` and its `residuals`, given `y`, `x`, `Q` and the lower triangular `root`."""

    def __init__(
        self,
        dates: int,
        equations: int,
        first_mean: np.ndarray,
        first_covariance: np.ndarray,
        streams: np.ndarray | None = None,
    ):
        states = len(first_mean)
        self._streams = new_streams() if streams is None else streams
        self._first_mean, self._first_covariance = first_mean.copy(), first_covariance.copy()
        self._first_root = cholesky(first_covariance).copy()
        self.y, self.root = np.zeros((dates, equations)), np.zeros((dates, equations, equations))
        self.x = aligned_zeros(dates, row_width(states // equations))
        """The regressors, and zeros after them."""
        self.Q, self.path = np.zeros((states, states)), aligned_zeros(dates, states)
        self.tiled_Q, self._Q_root = (tiled_zeros(states, states)[:states] for _ in range(2))

        self.normals = RandomBuffer(self._streams, dates * (states + equations))
        z, noise = (part.reshape(dates, -1) for part in np.split(self.normals.values, [dates * states]))
        # Row 0 is the simulated first state. The later rows contain its shocks, and then the drawn steps.
        shocks = tiled_zeros(dates + 4, states)
        self._first_z, self._first, self._first_shock = z[0], self.path[0], shocks[0, :states]
        self.steps = shocks[1:dates]
        """Tiled, with zeros after each step."""
        kalman = Kalman(states // equations, self.y, self.x, self.root, shocks, noise)
        b = kalman.b[:, :states]
        self._simulate_shocks = MatrixProduct(shocks[1:], z[1:], self._Q_root, upper="B").multiply
        self._add_smoothed_steps = MatrixProduct(shocks[1:], b[1:], self.tiled_Q, add=True).multiply
        self._filter, self._smooth, self.residuals = kalman.filter, kalman.smooth, kalman.residuals
        self._positions, self._first_b = kalman.positions(), b[0]
        self._P_blocks, self._Q_blocks = kalman.P.ravel(), kalman.Q.ravel()
        self._flat_Q, self._flat_P1 = self.Q.ravel(), self._first_covariance.ravel()

    @property
    def kalman(self) -> Kalman:
        """A property, because as an attribute it would make this class compile anew for each shape."""
        return self._filter.workspace

    def draw(
        self, y: np.ndarray, x: np.ndarray, root: np.ndarray, Q: np.ndarray, rng: np.random.Generator
    ) -> PathDraw:
        """Draw one path from Python."""
        self.y[:], self.x[:, : x.shape[1]], self.root[:], self.Q[:] = y, x, root, Q
        seed_streams(self._streams, rng)
        self.normals.normal()
        self.transform_normals()
        return PathDraw(self.path.copy(), self.steps[:, : len(Q)].copy())

    @compiled
    def transform_normals(self) -> None:
        """Simulate a path from the prior, and add the smoothed path of what it leaves unexplained."""
        first, steps, path = self._first, self.steps, self.path
        copy(first, self._first_mean)
        apply(first, self._first_root, self._first_z, 1.0)
        copy(self._first_shock, first)
        for r in range(len(first)):
            for c in range(len(first)):
                self.tiled_Q[r, c] = self.Q[r, c]
                self._Q_root[r, c] = self.Q[r, c] if c >= r else 0.0
        factor(self._Q_root)
        self._simulate_shocks()

        for k in range(len(self._positions)):
            ours, whole = self._positions[k, 0], self._positions[k, 1]
            self._Q_blocks[ours] = self._flat_Q[whole]
            self._P_blocks[ours] = self._flat_P1[whole] - self._flat_Q[whole]
        self._filter()
        self._smooth()
        apply(first, self._first_covariance, self._first_b, 1.0)
        self._add_smoothed_steps()

        for t in range(len(steps)):
            for r in range(len(first)):
                path[t + 1, r] = path[t, r] + steps[t, r]
