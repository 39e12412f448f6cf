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

from rstar.simd import constant, inner, load, zeros
from rstar.tvp_var.blas import (
    add,
    add_outer,
    apply,
    apply_symmetric,
    copy,
    dot,
    factor,
    invert,
    solve,
    times_root,
)
from rstar.tvp_var.matrices import cholesky, inverse
from rstar.tvp_var.prior import RandomWalk
from rstar.tvp_var.products import LANES, Product, tiled, tiled_zeros
from rstar.tvp_var.streams import Draws, new_streams, seed_streams
from rstar.tvp_var.workspace import Workspace, compiled

_STRETCH_STEPS = np.array([0.4, 0.1, 0.4, 0.1])
"""Standard deviations of proposals for log c: wide where the data say little, narrow where they say much."""


class Interweaver(Workspace):
    """Moves `path`, `Q` and `residuals` of yₜ = (I ⊗ xₜ′) αₜ + N(0, Ωₜ), given `precision`, which is Ωₜ⁻¹."""

    def __init__(self, x: np.ndarray, prior: RandomWalk, streams: np.ndarray | None = None):
        (dates, m), states = x.shape, len(prior.mean)
        n = states // m
        self.path, self.Q = np.zeros((dates, states)), np.zeros((states, states))
        self.residuals, self.precision = np.zeros((dates, n)), np.zeros((dates, n, n))
        self._equations, self._m = constant(n), m
        self._freedom = prior.freedom - states + 1
        self._scale_root = cholesky(prior.scale).copy()
        self._directions = np.linalg.inv(self._scale_root).T.copy()
        self._first_mean, self._first_precision = prior.mean.copy(), inverse(prior.covariance)

        self._streams = new_streams() if streams is None else streams
        self._normals = Draws(self._streams, 2 * states + len(_STRETCH_STEPS))
        self._z, self._noise, self._proposals = np.split(self._normals.values, [states, 2 * states])
        self._uniforms = Draws(self._streams, len(_STRETCH_STEPS))

        self._f, (self._information, self._root) = np.zeros(dates), np.zeros((2, states, states))
        self._b, self._score, self._v, self._pull = np.zeros((4, states))
        self._solutions = np.zeros((2, states))
        self._d, self._correction = self._solutions

        # Σₜ fₜ² Ωₜ⁻¹ ⊗ xₜxₜ′ has a sum for each pair of entries of the two lower triangles.
        self._x_by_column, self._ones = tiled(x.T), np.ones(len(LANES))
        self._weights = tiled_zeros(n * (n + 1) // 2 + 2, dates)
        self._moments = np.zeros((len(self._weights), m * (m + 1) // 2))
        blocks = np.kron(_triangle_positions(n), np.full((m, m), self._moments.shape[1]))
        self._layout = (blocks + np.tile(_triangle_positions(m), (n, n))).astype(np.uint32)
        self._flat_moments = self._moments.reshape(-1)

        self._by_date, self._scores = tiled_zeros(n, dates), tiled_zeros(n, m)
        self._sum_scores = Product(self._scores, self._by_date[:n, :dates], tiled(x)).multiply
        self._find_fit = Product(self._by_date, self._d.reshape(n, m), self._x_by_column).multiply

    def move(
        self,
        path: np.ndarray,
        Q: np.ndarray,
        residuals: np.ndarray,
        precision: np.ndarray,
        moves: int,
        rng: np.random.Generator,
    ) -> None:
        """Make some moves from Python, in place."""
        self.path[:], self.Q[:], self.residuals[:], self.precision[:] = path, Q, residuals, precision
        seed_streams(self._streams, rng)
        for _ in range(moves):
            self.draw()
        path[:], Q[:], residuals[:] = self.path, self.Q, self.residuals

    @compiled
    def draw(self) -> None:
        self._normals.normal()
        self._uniforms.uniform()
        self._choose_factor()
        self._weigh_evidence()
        self._draw_shear()
        self._draw_stretch()
        self._shift_path()
        self._transform_Q()

    @compiled
    def _choose_factor(self) -> None:
        """b = Ψ^(−½) z for a random unit vector z, and fₜ = b′(αₜ − ᾱ)."""
        z, f = self._z, self._f
        add(z, 1 / math.sqrt(dot(z, z)) - 1, z)
        apply(self._b, self._directions, z, 0.0)
        apply(f, self.path, self._b, 0.0)
        total = 0.0
        for t in range(len(f)):
            total += f[t]
        for t in range(len(f)):
            f[t] -= total / len(f)

    @compiled
    def _weigh_evidence(self) -> None:
        """What the data and the prior of α₁ say about d: their log density is d′score − d′information d/2."""
        f, precision, e, n = self._f, self.precision, self.residuals, len(self._equations)
        for t in range(len(f)):
            for i in range(n):
                weighted = 0.0
                for j in range(n):
                    weighted += precision[t, i, j] * e[t, j]
                self._by_date[i, t] = f[t] * weighted
                for j in range(i + 1):
                    self._weights[i * (i + 1) // 2 + j, t] = f[t] * f[t] * precision[t, i, j]
        self._sum_moments()
        self._sum_scores()
        for i in range(n):
            for j in range(self._m):
                self._score[i * self._m + j] = self._scores[i, j]

        information, gap = self._information, self._v
        for r in range(len(gap)):
            gap[r] = f[0] * (self._first_mean[r] - self.path[0, r])
            for c in range(len(gap)):
                information[r, c] = self._flat_moments[self._layout[r, c]]
        add(information, f[0] * f[0], self._first_precision)
        apply(self._score, self._first_precision, gap, 1.0)

    @compiled
    def _sum_moments(self) -> None:
        """Σₜ wₜxₜⱼxₜₖ, for three rows w at a time. A table of the xₜⱼxₜₖ would crowd the cache."""
        x, w, n, ones = self._x_by_column, self._weights, len(self._equations), load(self._ones, (0,), LANES)
        for row in range(0, n * (n + 1) // 2, 3):
            for j in range(self._m):
                for k in range(j + 1):
                    first = second = third = zeros(ones)
                    for t in range(0, x.shape[1], len(LANES)):
                        product = load(x, (j, t), LANES) * load(x, (k, t), LANES)
                        first += load(w, (row, t), LANES) * product
                        second += load(w, (row + 1, t), LANES) * product
                        third += load(w, (row + 2, t), LANES) * product
                    pair = j * (j + 1) // 2 + k
                    self._moments[row, pair] = inner(first, ones)
                    self._moments[row + 1, pair] = inner(second, ones)
                    self._moments[row + 2, pair] = inner(third, ones)

    @compiled
    def _draw_shear(self) -> None:
        """d = a, which is normal with the evidence and Q's prior, given b′a = 0."""
        a, b, root = self._d, self._b, self._root
        copy(root, self.Q)
        factor(root)
        invert(root)
        apply(self._v, self._scale_root, self._z, 0.0)
        copy(a, self._score)
        apply_symmetric(a, root, self._v, 1.0)
        add(root, 1.0, self._information)
        factor(root)
        times_root(self._noise, root)
        add(a, 1.0, self._noise)
        copy(self._correction, b)
        solve(self._solutions, root)
        add(a, -dot(b, a) / dot(b, self._correction), self._correction)

    @compiled
    def _draw_stretch(self) -> None:
        """d = a + (c − 1)v, after Metropolis steps in log c."""
        a, v, pull = self._d, self._v, self._pull
        apply(pull, self.Q, self._b, 0.0)
        variance = dot(self._b, pull)
        copy(v, a)  # The shear has already moved v.
        add(v, 1 / variance, pull)
        apply(pull, self._information, v, 0.0)
        curvature, slope = dot(v, pull), dot(v, self._score) - dot(a, pull)

        c, height = 1.0, -0.5 / variance
        for k in range(len(self._proposals)):
            new = c * math.exp(_STRETCH_STEPS[k] * self._proposals[k])
            likelihood = (new - 1) * (slope - (new - 1) * curvature / 2)
            new_height = likelihood - self._freedom * math.log(new) - 0.5 / (variance * new * new)
            if math.log(self._uniforms.values[k]) < new_height - height:
                c, height = new, new_height
        add(a, c - 1, v)

    @compiled
    def _shift_path(self) -> None:
        """αₜ → αₜ + d fₜ, and the residuals to match."""
        f, fit = self._f, self._by_date
        add_outer(self.path, f, self._d)
        self._find_fit()
        for t in range(len(f)):
            for i in range(len(self._equations)):
                self.residuals[t, i] -= f[t] * fit[i, t]

    @compiled
    def _transform_Q(self) -> None:
        """Q → (I + db′) Q (I + db′)′ = Q + dv′ + vd′, where v = Qb + (b′Qb/2) d."""
        d, v = self._d, self._v
        apply(v, self.Q, self._b, 0.0)
        add(v, dot(self._b, v) / 2, d)
        add_outer(self.Q, d, v)
        add_outer(self.Q, v, d)


def _triangle_positions(size: int) -> np.ndarray:
    """Where each element of a symmetric matrix stands in its lower triangle, read by rows."""
    low, high = np.sort(np.indices((size, size)), axis=0)
    return high * (high + 1) // 2 + low
