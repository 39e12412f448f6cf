"""One Markov chain, which runs blocks of sweeps without returning to Python."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cache

import numpy as np
from threadpoolctl import ThreadpoolController

from rstar.core.errors import EstimationError
from rstar.models._jit.random_numbers import seed_streams
from rstar.models._jit.workspace import BoundMethod, Workspace, compiled
from rstar.models.tvp_var.antithetic import AntitheticSweep
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.draw_writer import DrawWriter
from rstar.models.tvp_var.gibbs import Gibbs, GibbsState
from rstar.models.tvp_var.prior import regressors
from rstar.models.tvp_var.projection import Projector
from rstar.models.tvp_var.stability import Stability
from rstar.settings.tvp_var import TvpVarSettings


class Chain(Workspace):
    def __init__(
        self,
        problem: ChainInputs,
        settings: TvpVarSettings,
        rng: np.random.Generator,
        draws_per_sweep: int = 1,
    ):
        self.draws_per_sweep = draws_per_sweep
        y = problem.y[settings.lags + settings.training_periods :]
        x = regressors(problem.y, settings.lags)[settings.training_periods :]
        self._gibbs = gibbs = Gibbs(y, x, problem.prior, settings.sampler)
        # Fewer sweeps would leave the volatilities, which are slow but cheap, with too few steps.
        gibbs.rounds = 2 if draws_per_sweep == 4 else 1
        seed_streams(self._gibbs.streams, rng)
        self._sweeps, self._last_sweep, self._sweep = np.zeros(1, np.int64), 0, gibbs.draw
        self.state = GibbsState.initial(problem.prior, len(y))
        self.sd_total = sd_total = np.zeros(y.shape)
        """The sum over inspected draws of the residuals' standard deviations."""
        # Made when first needed: filling a gap must not depend on the settings of the projections.
        self._writer = writer = cache(lambda: DrawWriter(gibbs, problem, settings, sd_total, draws_per_sweep))
        self._antithetic = cache(lambda: AntitheticSweep(gibbs, writer(), draws_per_sweep))

    @property
    def sweeps(self) -> int:
        return int(self._sweeps[0])

    def run(self, sweeps: int) -> Iterator[GibbsState]:
        """Yield the state after each sweep. The next sweep overwrites it."""
        with one_thread():
            for _ in range(sweeps):
                self._advance(1, self._gibbs.draw)
                yield self.state

    def discard(self, sweeps: int) -> None:
        with one_thread():
            self._advance(sweeps, self._gibbs.draw)

    def record(self, sweeps: int, at_most: int | None = None) -> np.ndarray:
        """Run `sweeps`, and return their draws (at most `at_most`) as columns, with the rows `BlockRows`."""
        writer, draws = self._writer(), sweeps * self.draws_per_sweep
        writer.start_block(self.sweeps, min(draws, at_most or draws))
        with one_thread():
            self._advance(sweeps, (writer if self.draws_per_sweep == 1 else self._antithetic()).sweep)
        return np.ascontiguousarray(writer.block.T)

    def would_drop(self) -> bool:
        """Whether `stable_only` rules out the state after the last sweep."""
        return self._writer().would_drop()

    def snapshot(self) -> dict[str, np.ndarray]:
        """Everything that the later draws depend on."""
        position = {"sweeps": self._sweeps, "streams": self._gibbs.streams}
        return vars(self.state) | position | {"sd_total": self.sd_total}

    def restore(self, snapshot: dict[str, np.ndarray]) -> None:
        for name, array in self.snapshot().items():
            array[:] = snapshot[name]

    def _advance(self, sweeps: int, sweep: BoundMethod) -> None:
        self._last_sweep, self._sweep = self.sweeps + sweeps, sweep
        self._gibbs.load(self.state)
        self._run_block()
        self._gibbs.save(self.state)
        if self.sweeps < self._last_sweep:
            raise EstimationError(
                f"The sampler broke down in sweep {self.sweeps + 1}: a covariance matrix is not positive "
                "definite. Check that the data are in percent, and that no variable is nearly a combination "
                "of the others."
            )

    @compiled
    def _run_block(self) -> None:
        """Sweep up to `_last_sweep`, or until a draw is not finite."""
        gibbs = self._gibbs
        while self._sweeps[0] < self._last_sweep:
            self._sweep()
            total = gibbs.theta[-1, -1] + gibbs.Q[0, 0] + gibbs.roots[-1, -1, 0] + gibbs.W[0, 0]
            if not math.isfinite(total):
                return
            self._sweeps[0] += 1


def one_thread() -> AbstractContextManager:
    """More threads would only slow matrices this small, and could change the last digits."""
    return _libraries().limit(limits=1, user_api="blas")


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def compile_kernels(variables: int, lags: int | None = None) -> None:
    """Fill numba's cache for a model of this shape, by sampling from noise.

    Without `lags`, compile only the methods that are the same for every number of lags.
    """
    names, periods = tuple(map(str, range(variables))), variables * (2 + variables * (lags or 1)) + 1
    settings = TvpVarSettings(variables=names, rate=names[0], lags=lags or 1, training_periods=periods)
    rng = np.random.default_rng(0)
    noise = rng.standard_normal((settings.rows_before_estimates + 10, variables))
    problem = ChainInputs.from_levels(noise, settings, rng)
    if lags:
        Chain(problem, settings, rng, draws_per_sweep=2).record(1)
        return
    # With constants alone, θ needs no other smoother than h does.
    prior = replace(problem.prior, coefficients=problem.prior.log_variances)
    Gibbs(noise, np.ones((len(noise), 1)), prior, settings.sampler).load(
        GibbsState.initial(prior, len(noise))
    )
    projector = Projector(problem.y, problem.levels, settings)
    projector.project()
    Stability(projector.theta, variables).test()
