"""Durbin and Koopman's (2002) simulation smoother, for regressions whose coefficients are random walks.

    yₜ = (Iₙ ⊗ xₜ′) αₜ + Rₜ εₜ,   εₜ ~ N(0, I),   Δαₜ ~ N(0, Q),   α₁ ~ N(a₁, P₁)

The coefficients, the contemporaneous relations and the log variances of the VAR all have this form.
A draw costs O(TnK²) for K states, where Carter and Kohn's backward sampling costs O(TK³).
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas

from rstar.tvp_var import smoother_kernels as kernels
from rstar.tvp_var.matrices import cholesky
from rstar.tvp_var.random_kernels import fill_normal
from rstar.tvp_var.simd import aligned_zeros, constant, padded


@dataclass(frozen=True)
class Path:
    values: np.ndarray
    """α, a row for each date."""
    steps: np.ndarray
    """Δα, from the second date."""


class SimulationSmoother:
    """Draws α given y. It keeps its working memory between draws."""

    def __init__(self, dates: int, equations: int, first_mean: np.ndarray, first_covariance: np.ndarray):
        states = len(first_mean)
        # Long runs hide latency in a large model, and would be mostly padding in a small one.
        lanes = constant(32 if states > 24 else 8)
        columns = padded(states, lanes)
        self._constants = constant(equations), lanes
        self._first_mean = first_mean
        self._first_covariance = first_covariance
        self._first_root = cholesky(first_covariance)
        # The filter reads whole runs, so it reads past the last shock.
        self._normals = np.zeros(dates * (states + equations) + columns)[:-columns]
        self._shocks = self._normals[: dates * states].reshape(dates, states)
        self._noise = self._normals[dates * states :].reshape(dates, equations)
        self._Q = aligned_zeros(states, columns)
        self._P = aligned_zeros(states + 1, columns)
        self._G = aligned_zeros(dates + 1, equations, columns)
        self._L = np.zeros((dates, equations, equations))
        self._u = np.zeros((dates, equations))
        self._b = np.zeros((dates + 1, states))

    def draw(
        self, y: np.ndarray, x: np.ndarray, root: np.ndarray, Q: np.ndarray, rng: np.random.Generator
    ) -> Path:
        """Draw the path. `root` holds the lower triangular Rₜ. The next draw overwrites its steps."""
        states, shocks, b = len(Q), self._shocks, self._b[:-1]
        self._Q[:, :states] = Q
        self._P[:-1, :states] = self._first_covariance - Q
        self._P[-1] = 0

        # BLAS works in place on transposes, so one buffer holds normals, shocks and steps in turn.
        fill_normal(rng, self._normals)
        first = self._first_mean + self._first_root @ shocks[0]
        blas.dtrmm(1.0, cholesky(Q), shocks.T, lower=True, overwrite_b=True)
        shocks[0] = first

        gains = self._G, self._L, self._u
        kernels.filter_forward(y, x, root, self._noise, shocks, self._Q, self._P, *gains, *self._constants)
        kernels.smooth_backward(x, *gains, self._b)
        steps = blas.dgemm(1.0, Q.T, b.T, 1.0, shocks.T, overwrite_c=True).T
        steps[0] = first + self._first_covariance @ b[0]
        return Path(kernels.running_sum(steps), steps[1:])
