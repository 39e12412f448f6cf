"""Durbin and Koopman's (2002) simulation smoother, for regressions whose coefficients are random walks.

    yₜ = (Iₙ ⊗ xₜ′) αₜ + Rₜ εₜ,   εₜ ~ N(0, I),   Δαₜ ~ N(0, Q),   α₁ ~ N(a₁, P₁)

The coefficients, the contemporaneous relations and the log variances of the VAR all have this form.
A draw costs O(TnK²) for K states, where Carter and Kohn's backward sampling costs O(TK³).
"""

from dataclasses import dataclass

import numpy as np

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
        self._normals = np.empty(dates * (states + equations))
        self._shocks = aligned_zeros(dates, columns)
        self._Q, self._Q_root = aligned_zeros(2, states, columns)
        self._P = aligned_zeros(states + 1, columns)
        self._G = aligned_zeros(dates + 1, equations, columns)
        self._L = np.zeros((dates, equations, equations))
        self._u = np.zeros((dates, equations))
        self._b = np.zeros((dates + 1, states))

    def draw(
        self, y: np.ndarray, x: np.ndarray, root: np.ndarray, Q: np.ndarray, rng: np.random.Generator
    ) -> Path:
        """Draw the path. `root` holds the lower triangular Rₜ. The next draw overwrites its steps."""
        dates, states = len(y), len(Q)
        fill_normal(rng, self._normals)
        normals = self._normals[: dates * states].reshape(dates, states)
        noise = self._normals[dates * states :].reshape(y.shape)

        self._Q[:, :states] = Q
        self._Q_root[:, :states] = cholesky(Q).T
        self._P[:-1, :states] = self._first_covariance - Q
        self._P[-1] = 0
        np.matmul(normals, self._Q_root, out=self._shocks)
        self._shocks[0, :states] = self._first_mean + self._first_root @ normals[0]

        gains = self._G, self._L, self._u
        kernels.filter_forward(y, x, root, noise, self._shocks, self._Q, self._P, *gains, *self._constants)
        kernels.smooth_backward(x, *gains, self._b)
        steps = np.matmul(self._b[:-1], Q, out=normals)
        steps[0] = self._first_covariance @ self._b[0]
        return Path(kernels.accumulate(self._shocks, steps), steps[1:])
