"""What is kept of each draw."""

import math

import numpy as np

from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.gibbs import Gibbs
from rstar.tvp_var.problem import Problem
from rstar.tvp_var.projection import Projector
from rstar.tvp_var.record import Layout
from rstar.tvp_var.stability import Stability
from rstar.tvp_var.workspace import Workspace, compiled

_INSPECTIONS = 500
"""About how many draws of a chain give the explosive shares and the volatilities. With `stable_only`, all."""


class Recorder(Workspace):
    """Writes the sampler's draws to the rows of `block`, in the order of `Layout`, and adds to `sd_total`."""

    def __init__(self, gibbs: Gibbs, problem: Problem, settings: TvpVarSettings, sd_total: np.ndarray):
        dates, n = gibbs.h.shape
        self._roots, self._Q, self._W, self._sd_total = gibbs.roots, gibbs.Q, gibbs.W, sd_total
        self._projector = Projector(problem.y, problem.levels, settings)
        self._projector.theta, self._stars = gibbs.theta, self._projector.stars.reshape(-1)
        self._stability, self._stable_only = Stability(gibbs.theta, n), settings.stable_only
        spacing = max(1, settings.sampler.draws_per_chain // _INSPECTIONS)
        self._spacing, self._columns = 1 if settings.stable_only else spacing, Layout(settings, dates).rows
        self.start_block(0, 0)

    def start_block(self, first_sweep: int, draws: int) -> None:
        self.block = np.full((draws, self._columns), np.nan, np.float32)
        self._first_sweep, self._recorded = first_sweep, np.zeros(1, np.int64)

    @compiled
    def record(self) -> None:
        stars, block, roots, draw = self._stars, self.block, self._roots, self._recorded[0]
        dates, n = len(roots), len(self._W)
        self._recorded[0] += 1
        if (self._first_sweep + draw) % self._spacing == 0:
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
