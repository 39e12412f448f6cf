"""Interweaving steps (Yu and Meng 2011), which move a random walk and its drift covariance together.

A path of T steps pins down its own covariance Q, so drawing each given the other explores Q slowly.
These moves keep the standardised steps fixed instead. For a random direction b, take the factor
fₜ = b′(αₜ − ᾱ) and change what each state loads on it:

    αₜ → αₜ + d fₜ,   Q → AQA′,   A = I + db′.

The density of the steps cancels against the Jacobian, leaving the data, the prior of α₁ and the prior
IW(Ψ, ν) of Q to weigh d. Scale b so that b′Ψb = 1, and split d = a + (c − 1)v:

- The shear a, with b′a = 0, has a normal conditional. Q's prior gives it precision Q⁻¹ and score Q⁻¹Ψb.
- The stretch c acts along v = Qb/b′Qb. It changes only the factor's variance b′Qb, whose prior is
  inverse χ² with ν − K + 1 degrees of freedom. It takes Metropolis steps.

Both leave the posterior unchanged, whatever b is drawn from. What mixes slowest is how the states load on the
factors that the data see, so b is a random combination of the regressors at all dates. The shear is
over-relaxed (Adler 1981): it lands beyond its conditional mean, which makes a move worth about two.
"""

import math

import numpy as np
from numba import uint64

from rstar.models._jit.blas import (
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
from rstar.models._jit.matmul import MatrixProduct, tiled, tiled_zeros
from rstar.models._jit.random_numbers import RandomBuffer, new_streams, seed_streams
from rstar.models._jit.simd import REGISTER, aligned_zeros, constant, inner, load, padded, zeros
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.prior import RandomWalkPrior, inverse

_STRETCH_STEPS = np.array([0.4, 0.1, 0.4, 0.1])
"""Standard deviations of proposals for log c: wide where the data say little, narrow where they say much."""
_OVERRELAXATION = 0.8
"""Minus the correlation of the loadings before and after a shear."""
_ROWS, _LANES = constant(6), 2 * REGISTER
_DATES_IN_CACHE = 128
"""The dates whose regressors and weights stay in the fastest cache."""


class InterweavingStep(Workspace):
    """Moves `path`, `Q` and `residuals` of yₜ = (I ⊗ xₜ′) αₜ + N(0, Ωₜ), given `precision`, which is Ωₜ⁻¹.

    The caller may overwrite the tiled `x`. The directions b still come from the `x` that was first given.
    """

    def __init__(
        self, x: np.ndarray, prior: RandomWalkPrior, streams: np.ndarray | None = None, moves: int = 1
    ):
        (dates, m), states = x.shape, len(prior.mean)
        n = states // m
        self.path, self.Q = np.zeros((dates, states)), np.zeros((states, states))
        self.residuals, self.precision = np.zeros((dates, n)), np.zeros((dates, n, n))
        self._n, self._m, self._moves = n, m, moves
        self._freedom = prior.freedom - states + 1
        self._scale, (sizes, axes) = prior.scale.copy(), np.linalg.eigh(x.T @ x)
        units = np.diag(prior.scale.diagonal()[::m] ** -0.5)
        self._directions = np.kron(units, axes * np.sqrt(sizes.clip(0))).copy()
        self._first_mean, self._first_precision = prior.mean.copy(), inverse(prior.covariance)

        self._streams = new_streams() if streams is None else streams
        self._normals = RandomBuffer(self._streams, 2 * states + len(_STRETCH_STEPS))
        self._z, self._noise, self._proposals = np.split(self._normals.values, [states, 2 * states])
        self._uniforms = RandomBuffer(self._streams, len(_STRETCH_STEPS))

        self._f, self._equal_shares = np.zeros(dates), np.full(dates, 1 / dates)
        self._information, self._root, self._inverse_Q = np.zeros((3, states, states))
        self._b, self._scaled_b, self._score, self._v, self._product = np.zeros((5, states))
        self._solutions = np.zeros((2, states))
        self._d, self._correction = self._solutions

        # Σₜ fₜ² Ωₜ⁻¹ ⊗ xₜxₜ′ has a sum for each pair of entries of the two lower triangles.
        self.x, self._ones = tiled(x), np.ones(len(_LANES))
        self._x_by_column = tiled_zeros(m, padded(dates, _LANES))
        self._weights = aligned_zeros(padded(n * (n + 1) // 2, _ROWS), padded(dates, _LANES))
        self._moments = np.zeros((len(self._weights), m * (m + 1) // 2))
        blocks = np.kron(_triangle_positions(n), np.full((m, m), self._moments.shape[1]))
        self._layout = (blocks + np.tile(_triangle_positions(m), (n, n))).astype(np.uint32)
        self._flat_moments = self._moments.reshape(-1)

        self._by_date, self._scores = tiled_zeros(n, padded(dates, _LANES)), tiled_zeros(n, m)
        self._sum_scores = MatrixProduct(self._scores, self._by_date[:n, :dates], self.x).multiply
        self._find_fit = MatrixProduct(self._by_date, self._d.reshape(n, m), self._x_by_column).multiply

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
        for j in range(self._m):
            for t in range(len(self._f)):
                self._x_by_column[j, t] = self.x[t, j]
        copy(self._inverse_Q, self.Q)
        factor(self._inverse_Q)
        invert(self._inverse_Q)
        for _ in range(self._moves):
            self._normals.normal()
            self._uniforms.uniform()
            self._choose_factor()
            self._find_score_and_information()
            self._draw_shear()
            self._draw_stretch()
            self._shift_path()
            self._transform_Q()

    @compiled
    def _choose_factor(self) -> None:
        """b ~ N(0, I ⊗ X′X) in each equation's units, scaled so that b′Ψb = 1, and fₜ = b′(αₜ − ᾱ)."""
        b, scaled_b, f = self._b, self._scaled_b, self._f
        apply(b, self._directions, self._z, 0.0)
        apply(scaled_b, self._scale, b, 0.0)
        change = 1 / math.sqrt(dot(b, scaled_b)) - 1
        add(b, change, b)
        add(scaled_b, change, scaled_b)
        apply(f, self.path, b, 0.0)
        centre = dot(f, self._equal_shares)
        for t in range(len(f)):
            f[t] -= centre

    @compiled
    def _find_score_and_information(self) -> None:
        """What the data and the prior of α₁ say about d: their log density is d′score − d′information d/2."""
        f, precision, e, n = self._f, self.precision, self.residuals, self._n
        for i in range(n):
            for t in range(len(f)):
                self._by_date[i, t] = 0.0
            for j in range(n):
                row = uint64(max(i, j) * (max(i, j) + 1) // 2 + min(i, j))
                for t in range(len(f)):
                    weight = f[t] * precision[t, i, j]
                    self._by_date[i, t] += weight * e[t, j]
                    self._weights[row, t] = weight * f[t]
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
        """Σₜ wₜxₜⱼxₜₖ, for six rows w at a time. A table of the xₜⱼxₜₖ would crowd the cache."""
        x, w, moments, ones = self._x_by_column, self._weights, self._moments, load(self._ones, (0,), _LANES)
        for i in range(len(self._flat_moments)):
            self._flat_moments[i] = 0.0
        for first in range(0, w.shape[1], _DATES_IN_CACHE):
            for row in range(0, len(w), len(_ROWS)):
                for j in range(self._m):
                    for k in range(j + 1):
                        s0 = s1 = s2 = s3 = s4 = s5 = zeros(ones)
                        for t in range(first, min(first + _DATES_IN_CACHE, w.shape[1]), len(_LANES)):
                            product = load(x, (j, t), _LANES) * load(x, (k, t), _LANES)
                            s0 += load(w, (row, t), _LANES) * product
                            s1 += load(w, (row + 1, t), _LANES) * product
                            s2 += load(w, (row + 2, t), _LANES) * product
                            s3 += load(w, (row + 3, t), _LANES) * product
                            s4 += load(w, (row + 4, t), _LANES) * product
                            s5 += load(w, (row + 5, t), _LANES) * product
                        pair = j * (j + 1) // 2 + k
                        moments[row, pair] += inner(s0, ones)
                        moments[row + 1, pair] += inner(s1, ones)
                        moments[row + 2, pair] += inner(s2, ones)
                        moments[row + 3, pair] += inner(s3, ones)
                        moments[row + 4, pair] += inner(s4, ones)
                        moments[row + 5, pair] += inner(s5, ones)

    @compiled
    def _draw_shear(self) -> None:
        """d = a, which is normal under the data and Q's prior, given b′a = 0."""
        a, b, root = self._d, self._b, self._root
        copy(root, self._inverse_Q)
        copy(a, self._score)
        apply_symmetric(a, root, self._scaled_b, 1.0)
        add(root, 1.0, self._information)
        factor(root)
        times_root(self._noise, root)
        add(a, _OVERRELAXATION, a)
        add(a, math.sqrt(1 - _OVERRELAXATION * _OVERRELAXATION), self._noise)
        copy(self._correction, b)
        solve(self._solutions, root)
        add(a, -dot(b, a) / dot(b, self._correction), self._correction)

    @compiled
    def _draw_stretch(self) -> None:
        """d = a + (c − 1)v, after Metropolis steps in log c."""
        a, v, product = self._d, self._v, self._product
        apply(product, self.Q, self._b, 0.0)
        variance = dot(self._b, product)
        copy(v, a)  # The shear has already moved v.
        add(v, 1 / variance, product)
        apply(product, self._information, v, 0.0)
        curvature, slope = dot(v, product), dot(v, self._score) - dot(a, product)

        c, log_density = 1.0, -0.5 / variance
        for k in range(len(self._proposals)):
            new = c * math.exp(_STRETCH_STEPS[k] * self._proposals[k])
            likelihood = (new - 1) * (slope - (new - 1) * curvature / 2)
            new_log_density = likelihood - self._freedom * math.log(new) - 0.5 / (variance * new * new)
            if math.log(self._uniforms.values[k]) < new_log_density - log_density:
                c, log_density = new, new_log_density
        add(a, c - 1, v)

    @compiled
    def _shift_path(self) -> None:
        """αₜ → αₜ + d fₜ, and the residuals to match."""
        f, fit = self._f, self._by_date
        add_outer(self.path, f, self._d)
        self._find_fit()
        for i in range(self._n):
            for t in range(len(f)):
                self.residuals[t, i] -= f[t] * fit[i, t]

    @compiled
    def _transform_Q(self) -> None:
        """Q → AQA′ = Q + dv′ + vd′, where v = Qb + (b′Qb/2) d. So too Q⁻¹, as A⁻¹′ = I − bd′/(1 + b′d)."""
        b, d, v, inverse_Q = self._b, self._d, self._v, self._inverse_Q
        apply(v, self.Q, b, 0.0)
        add(v, dot(b, v) / 2, d)
        add_outer(self.Q, d, v)
        add_outer(self.Q, v, d)

        add(b, -1 / (1 + dot(b, d)) - 1, b)
        apply_symmetric(v, inverse_Q, d, 0.0)
        add(v, dot(d, v) / 2, b)
        add_outer(inverse_Q, b, v)
        add_outer(inverse_Q, v, b)


def _triangle_positions(size: int) -> np.ndarray:
    """Where each element of a symmetric matrix stands in its lower triangle, read by rows."""
    low, high = np.sort(np.indices((size, size)), axis=0)
    return high * (high + 1) // 2 + low
