"""Moves of a random walk and its drift covariance together, after Yu and Meng's (2011) interweaving.

A path of T steps pins down its own covariance Q, so drawing each given the other explores Q slowly.
These moves hold the standardised steps fixed instead. For a random direction b, take the factor
fₜ = b′(αₜ − ᾱ) and change what each state loads on it:

    αₜ → αₜ + d fₜ,   Q → AQA′,   A = I + db′.

The density of the steps cancels against the Jacobian, leaving the data, the prior of α₁ and the prior
IW(Ψ, ν) of Q to weigh d. Scale b so that b′Ψb = 1, and split d = a + (c − 1)v:

- The shear a, with b′a = 0, has a normal conditional. Q's prior gives it precision Q⁻¹ and score Q⁻¹Ψb.
- The stretch c acts along v = Qb/b′Qb. It changes only the factor's variance b′Qb, whose prior is
  inverse χ² with ν − K + 1 degrees of freedom. It takes Metropolis steps.

Both leave the posterior unchanged.
"""

import math

import numpy as np
from scipy.linalg import lapack

from rstar.tvp_var.interweaving_kernels import loading, shift, transform, weigh
from rstar.tvp_var.matrices import cholesky, inverse
from rstar.tvp_var.prior import RandomWalk

_STRETCH_STEPS = np.array([0.4, 0.1, 0.4, 0.1])
"""Standard deviations of proposals for log c: wide where the data say little, narrow where they say much."""


class Interweaver:
    """For the regression yₜ = (I ⊗ xₜ′) αₜ + N(0, Ωₜ)."""

    def __init__(self, x: np.ndarray, prior: RandomWalk):
        self._x, self._prior = x, prior
        self._freedom = prior.freedom - len(prior.mean) + 1
        self._scale_root = cholesky(prior.scale)
        self._directions = np.linalg.inv(self._scale_root).T
        self._first_precision = inverse(prior.covariance)
        # Σₜ fₜ² Ωₜ⁻¹ ⊗ xₜxₜ′ is one matrix product of the two lower triangles, rearranged.
        m = x.shape[1]
        n = len(prior.mean) // m
        rows, columns = np.tril_indices(m)
        self._x_products = np.ascontiguousarray(x[:, rows] * x[:, columns])
        blocks = np.kron(_triangle_positions(n), np.full((m, m), len(rows)))
        self._layout = blocks + np.tile(_triangle_positions(m), (n, n))

    def move(
        self,
        path: np.ndarray,
        Q: np.ndarray,
        residuals: np.ndarray,
        precision: np.ndarray,
        moves: int,
        rng: np.random.Generator,
    ) -> None:
        """Update the path, Q and the residuals in place. `precision` holds Ωₜ⁻¹."""
        for _ in range(moves):
            z = rng.standard_normal(len(Q))
            z /= math.sqrt(z @ z)
            b = self._directions @ z
            f = path @ b
            f -= f.sum() / len(f)
            information, score = self._evidence(f, path[0], residuals, precision)

            Q_inverse = inverse(Q)
            a = _draw_shear(information + Q_inverse, score + Q_inverse @ (self._scale_root @ z), b, rng)
            steps = _STRETCH_STEPS * rng.standard_normal(len(_STRETCH_STEPS))
            slack = rng.standard_exponential(len(steps))
            d = loading(a, b, Q, information, score, self._freedom, steps, slack)
            shift(path, residuals, self._x, f, d)
            transform(Q, d, b)

    def _evidence(
        self, f: np.ndarray, first: np.ndarray, residuals: np.ndarray, precision: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """What the data and the prior of α₁ say about d: their log density is d′score − d′information d/2."""
        weights, weighted_residuals = weigh(f, residuals, precision)
        information = (weights @ self._x_products).take(self._layout) + f[0] ** 2 * self._first_precision
        score = (weighted_residuals @ self._x).ravel()
        return information, score - f[0] * (self._first_precision @ (first - self._prior.mean))


def _draw_shear(
    precision: np.ndarray, score: np.ndarray, b: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Draw a ~ N(precision⁻¹ score, precision⁻¹), given b′a = 0."""
    root = cholesky(precision)
    targets = np.array([score + root @ rng.standard_normal(len(b)), b])
    free, correction = lapack.dpotrs(root, targets.T, lower=True)[0].T
    return free - correction * ((b @ free) / (b @ correction))


def _triangle_positions(size: int) -> np.ndarray:
    """Where each element of a symmetric matrix stands in its lower triangle, read by rows."""
    low, high = np.sort(np.indices((size, size)), axis=0)
    return high * (high + 1) // 2 + low
