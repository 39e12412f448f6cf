"""Antithetic draws of a path, from the gains that its smoother has already found.

Given Q and the shocks' covariances, a path α is normal about its smoothed mean μ. So if α is a draw from the
posterior, 2μ − α is one too, and their errors largely cancel in a median. Finding μ costs a third of a draw.
"""

import numpy as np

from rstar.models._jit.blas import apply, copy
from rstar.models._jit.matmul import MatrixProduct, tiled_zeros
from rstar.models._jit.simd import aligned_zeros, constant, inner, load, store
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.draw_writer import DrawWriter
from rstar.models.tvp_var.gibbs import Gibbs
from rstar.models.tvp_var.prior import RandomWalkPrior
from rstar.models.tvp_var.smoother import SimulationSmoother


class AntitheticSweep(Workspace):
    """A sweep that gives two draws, the new θ and its antithetic draw, or four.

    The other two are the previous θ and its antithetic draw. That θ is also a draw given the current Q and Ω.
    """

    def __init__(self, gibbs: Gibbs, recorder: DrawWriter, draws: int):
        self._gibbs, self._recorder, self._takes_old = gibbs, recorder, draws == 4
        self._antithetic = AntitheticPath(gibbs.smoother, gibbs.prior.coefficients, recorder.theta)

    @compiled
    def sweep(self) -> None:
        gibbs, recorder, antithetic = self._gibbs, self._recorder, self._antithetic
        copy(recorder.theta, gibbs.theta)
        gibbs.draw_coefficients()
        antithetic.find_mean()
        if self._takes_old:
            recorder.write()
            antithetic.reflect()
            recorder.write()
        recorder.record()
        antithetic.reflect()
        recorder.write()
        gibbs.draw_the_rest()


class AntitheticPath(Workspace):
    """Replaces `path`, in place, by its reflection in the smoothed mean of the smoother's last draw."""

    def __init__(self, smoother: SimulationSmoother, prior: RandomWalkPrior, path: np.ndarray):
        (dates, states), kalman = path.shape, smoother.kalman
        self._first_mean, self._first_covariance = prior.mean.copy(), prior.covariance.copy()
        self._filter, self._smooth = _MeanFilter(smoother, prior.mean).filter, kalman.smooth
        self._residuals, self._saved, self._first_b = (
            kalman.residuals,
            kalman.residuals.copy(),
            kalman.b[0, :states],
        )
        self._steps, self.mean = tiled_zeros(dates, states), aligned_zeros(dates, states)
        self._find_steps = MatrixProduct(self._steps, kalman.b[:, :states], smoother.tiled_Q).multiply
        self._first, self._flat_mean, self._flat_path = self.mean[0], self.mean.reshape(-1), path.reshape(-1)

    @compiled
    def find_mean(self) -> None:
        """μ₁ = a₁ + P₁b₁, and μₜ = μₜ₋₁ + Qbₜ."""
        mean, steps = self.mean, self._steps
        self._filter()
        copy(self._saved, self._residuals)  # They are the draw's, and smoothing writes over them.
        self._smooth()
        copy(self._residuals, self._saved)
        self._find_steps()
        copy(self._first, self._first_mean)
        apply(self._first, self._first_covariance, self._first_b, 1.0)
        for t in range(len(mean) - 1):
            for r in range(mean.shape[1]):
                mean[t + 1, r] = mean[t, r] + steps[t + 1, r]

    @compiled
    def reflect(self) -> None:
        mean, path = self._flat_mean, self._flat_path
        for i in range(len(path)):
            path[i] = 2.0 * mean[i] - path[i]


class _MeanFilter(Workspace):
    """`Kalman.filter` on the data themselves. It reuses that filter's K and L, and overwrites its u."""

    SPECIALISED = True

    def __init__(self, smoother: SimulationSmoother, first_mean: np.ndarray):
        n, width, kalman = smoother.y.shape[1], smoother.x.shape[1], smoother.kalman
        self._equations, self._lanes, self._errors = constant(n), constant(width), np.zeros(n)
        self._y, self._x, self._K, self._L, self._u = smoother.y, smoother.x, kalman.K, kalman.L, kalman.u
        self._first, self._a = aligned_zeros(2, n, width)
        self._first[:, : len(first_mean) // n] = first_mean.reshape(n, -1)

    @compiled
    def filter(self) -> None:
        """With the errors w = L⁻¹v, u = D⁻¹w and a ← a + K′w."""
        n, lanes, a, w, L = len(self._equations), self._lanes, self._a, self._errors, self._L
        copy(a, self._first)
        for t in range(len(L)):
            for i in range(n):
                error = self._y[t, i] - inner(load(a, (i, 0), lanes), load(self._x, (t, 0), lanes))
                for k in range(i):
                    error -= L[t, i, k] * w[k]
                w[i], self._u[t, i] = error, error * L[t, i, i]
            for k in range(n):
                state = load(a, (k, 0), lanes)
                for i in range(n):
                    state += w[i] * load(self._K, (t + 1, i, k, 0), lanes)
                store(a, (k, 0), state)
