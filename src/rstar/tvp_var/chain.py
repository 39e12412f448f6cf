"""One Markov chain, and what is kept of each draw."""

import json
from collections.abc import Iterator

import numpy as np
from threadpoolctl import threadpool_limits

from rstar.errors import EstimationError
from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.gibbs import Gibbs, State
from rstar.tvp_var.prior import regressors
from rstar.tvp_var.problem import Problem
from rstar.tvp_var.projection import Projector, is_explosive
from rstar.tvp_var.record import Layout

_INSPECTIONS = 500
"""About how many draws of a chain give the share of explosive draws and the volatilities."""


class Chain:
    def __init__(self, problem: Problem, settings: TvpVarSettings, rng: np.random.Generator):
        y = problem.y[settings.lags + settings.training_periods :]
        x = regressors(problem.y, settings.lags)[settings.training_periods :]
        self._rng = rng
        self._gibbs = Gibbs(y, x, problem.prior, settings.sampler)
        self._project = Projector(problem.y, problem.levels, settings)
        self._layout = Layout(settings, len(y))
        self._spacing = max(1, settings.sampler.draws_per_chain // _INSPECTIONS)
        self.state = State.initial(problem.prior, len(y))
        self.sweeps = 0
        self.sd_total = np.zeros(y.shape)
        """The sum over inspected draws of the residuals' standard deviations."""

    def run(self, sweeps: int) -> Iterator[State]:
        """Give the state after each sweep. The next sweep changes it."""
        # More threads would only slow matrices this small, and could change the last digits.
        with threadpool_limits(1, "blas"):
            for _ in range(sweeps):
                self._sweep()
                yield self.state

    def discard(self, sweeps: int) -> None:
        for _ in self.run(sweeps):
            pass

    def record(self, sweeps: int) -> np.ndarray:
        """The next draws, with a column for each and the rows of `Layout`."""
        layout, dates, n = self._layout, len(self.state.h), len(self.state.W)
        block = np.full((sweeps, layout.rows), np.nan, np.float32)
        for draw, kept in zip(self.run(sweeps), block, strict=True):
            kept[layout.stars] = self._project(draw.theta).ravel()
            kept[layout.drifts] = draw.Q.trace(), *draw.W.diagonal()
            if self.sweeps % self._spacing == 0:
                some_date, last_date = draw.theta[self._rng.integers(dates)], draw.theta[-1]
                kept[layout.explosive] = is_explosive(some_date, n), is_explosive(last_date, n)
                self.sd_total += np.linalg.norm(draw.roots(), axis=2)
        return np.ascontiguousarray(block.T)

    def snapshot(self) -> dict[str, np.ndarray]:
        """Everything that the later draws depend on."""
        position = {"sweeps": self.sweeps, "rng": self._rng.bit_generator.state}
        return vars(self.state) | {"sd_total": self.sd_total, "position": np.array(json.dumps(position))}

    def restore(self, snapshot: dict[str, np.ndarray]) -> None:
        position = json.loads(str(snapshot["position"]))
        self.sweeps, self._rng.bit_generator.state = position["sweeps"], position["rng"]
        self.state = State(**{name: snapshot[name] for name in vars(self.state)})
        self.sd_total = snapshot["sd_total"]

    def _sweep(self) -> None:
        self.sweeps += 1
        try:
            self._gibbs.sweep(self.state, self._rng)
        except np.linalg.LinAlgError as error:
            raise EstimationError(
                f"The sampler broke down in sweep {self.sweeps}: {error}. Check that the data are in "
                "percent, and that no variable is nearly a combination of the others."
            ) from error


def compile_kernels(variables: int, lags: int) -> None:
    """Fill numba's cache for a model of this shape, by sampling from noise."""
    names, periods = tuple(map(str, range(variables))), variables * (2 + variables * lags) + 1
    settings = TvpVarSettings(variables=names, rate=names[0], lags=lags, training_periods=periods)
    rng = np.random.default_rng(0)
    noise = rng.standard_normal((settings.rows_before_estimates + 10, variables))
    Chain(Problem.from_levels(noise, settings, rng), settings, rng).record(1)
