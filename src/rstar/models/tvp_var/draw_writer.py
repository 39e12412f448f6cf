"""Reducing each draw to the quantities that are stored: the natural rates, the drifts and stability."""

import math

import numpy as np

from rstar.models._jit.blas import copy
from rstar.models._jit.simd import aligned_zeros
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import BlockRows
from rstar.models.tvp_var.gibbs import Gibbs
from rstar.models.tvp_var.projection import Projector
from rstar.models.tvp_var.stability import Stability
from rstar.settings.tvp_var import TvpVarSettings

_INSPECTIONS = 500
"""About this many draws of a chain give the explosive shares and volatilities. With `stable_only`, all do."""


class DrawWriter(Workspace):
    """Writes each draw to a row of `block`, in the order of `BlockRows`, and adds to `sd_total`."""

    def __init__(
        self,
        gibbs: Gibbs,
        problem: ChainInputs,
        settings: TvpVarSettings,
        sd_total: np.ndarray,
        draws_per_sweep: int = 1,
    ):
        dates, n = gibbs.h.shape
        self._gibbs, self._draws_per_sweep = gibbs, draws_per_sweep
        self.theta = aligned_zeros(*gibbs.theta.shape)
        """The path that `write` takes, with the sampler's present Q, W and volatilities."""
        self._roots, self._Q, self._W, self._sd_total = gibbs.roots, gibbs.Q, gibbs.W, sd_total
        self._projector = Projector(problem.y, problem.levels, settings)
        self._projector.theta, self._stars = self.theta, self._projector.stars.reshape(-1)
        self._stability, self._stable_only = Stability(self.theta, n), settings.stable_only
        spacing = max(1, settings.sampler.draws_per_chain // _INSPECTIONS)
        self._spacing, self._columns = 1 if settings.stable_only else spacing, BlockRows(settings, dates).rows
        self.start_block(0, 0)

    def start_block(self, first_sweep: int, draws: int) -> None:
        self.block = np.full((draws, self._columns), np.nan, np.float32)
        self._first_draw, self._recorded = first_sweep * self._draws_per_sweep, np.zeros(1, np.int64)

    def would_drop(self) -> bool:
        """Whether `stable_only` rules out the sampler's present state."""
        if self._stable_only:
            self.theta[:] = self._gibbs.theta
            self._stability.test()
        return bool(self._stable_only and self._stability.explosive.any())

    @compiled
    def sweep(self) -> None:
        """A sweep with one draw, which is the state after it."""
        self._gibbs.draw()
        self.record()

    @compiled
    def record(self) -> None:
        copy(self.theta, self._gibbs.theta)
        self.write()

    @compiled
    def write(self) -> None:
        stars, block, roots, draw = self._stars, self.block, self._roots, self._recorded[0]
        dates, n = len(roots), len(self._W)
        if draw == len(block):
            return
        self._recorded[0] += 1
        if (self._first_draw + draw) % self._spacing == 0:
            self._stability.test()
            explosive = 0
            for t in range(dates):
                explosive += self._stability.explosive[t]
            block[draw, -2], block[draw, -1] = explosive / dates, self._stability.explosive[dates - 1]
            if explosive and self._stable_only:
                return
            for t in range(dates):
                for i in range(n):
                    variance = 0.0
                    for j in range(n):
                        variance += roots[t, i, j] * roots[t, i, j]
                    self._sd_total[t, i] += math.sqrt(variance)

        self._projector.project()
        for r in range(len(stars)):
            block[draw, r] = stars[r]
        trace = 0.0
        for r in range(len(self._Q)):
            trace += self._Q[r, r]
        block[draw, len(stars)] = trace
        for i in range(n):
            block[draw, len(stars) + 1 + i] = self._W[i, i]
