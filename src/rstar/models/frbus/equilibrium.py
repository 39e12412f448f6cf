"""The constant real funds rate that closes FRB/US's output gap in the twelfth quarter."""

from dataclasses import dataclass

import numpy as np

from rstar.models.frbus.solver import Scenarios, Solver

GAP_TOLERANCE = 1e-8
_LARGEST_STEP = 4.0
_MOST_TRIALS = 40
# Changes from the last real rate, tried in turn if the model cannot be solved at that rate.
_OTHER_STARTS = (-4.0, 4.0, -8.0, 8.0)


def gap_paths(solver: Solver, scenarios: Scenarios, rates: np.ndarray, gap: str) -> np.ndarray:
    """gap[quarter, scenario] with each scenario's real rate fixed at `rates`. Overwrites the scenarios."""
    rows, lags = solver.model.rows, solver.model.lags
    scenarios.values[rows["rrfix"], lags:] = rates
    solver.simulate(scenarios)
    return scenarios.values[rows[gap], lags:].copy()


def closing_rates(solver: Solver, scenarios: Scenarios, gap: str) -> tuple[np.ndarray, dict[int, str]]:
    """Return r* for each scenario, and the reason wherever it is NaN."""
    last_rates = scenarios.values[solver.model.rows["rrff"], solver.model.lags - 1]
    searches = [_SecantSearch(rate, [rate + change for change in _OTHER_STARTS]) for rate in last_rates]
    for _ in range(_MOST_TRIALS):
        columns = [column for column, search in enumerate(searches) if search.is_open]
        if not columns:
            break
        trials = np.array([searches[column].trial for column in columns])
        paths = gap_paths(solver, scenarios.select(np.array(columns)), trials, gap)
        for column, path in zip(columns, paths.T, strict=True):
            if np.isfinite(path[-1]):
                searches[column].advance(path[-1])
            elif missing := solver.missing_input(scenarios, column):
                searches[column].give_up(f"the database gives no {missing}")
            else:
                searches[column].backtrack(int(np.isnan(path).argmax()) + 1)
    rates = np.array([np.nan if search.failure else search.rate for search in searches])
    return rates, {column: search.failure for column, search in enumerate(searches) if search.failure}


@dataclass
class _SecantSearch:
    """The secant method for one scenario. Its steps shorten when they reach a rate with no solution."""

    trial: float
    other_starts: list[float]
    rate: float = np.nan
    """The last trial that could be simulated, which left the gap `final_gap`."""
    final_gap: float = np.nan
    slope: float = -1.0
    max_step: float = _LARGEST_STEP
    is_open: bool = True
    failure: str = ""
    """Why `rate` is not r*."""

    def advance(self, final_gap: float) -> None:
        if np.isfinite(self.rate) and final_gap != self.final_gap:
            self.slope = (final_gap - self.final_gap) / (self.trial - self.rate)
        self.rate, self.final_gap = self.trial, final_gap
        if abs(final_gap) >= GAP_TOLERANCE:
            self.failure = f"the gap is still {final_gap:.2g} at a real rate of {self.rate:.2f}"
            self._step()
        elif self.slope > 0:
            self.give_up(f"a higher real rate raises the gap near {self.rate:.2f}, which is the wrong sign")
        else:
            self.is_open, self.failure = False, ""

    def backtrack(self, quarter: int) -> None:
        self.failure = (
            f"the equations have no solution in quarter {quarter} at a real rate of {self.trial:.2f}"
        )
        if np.isfinite(self.rate):
            self.max_step = abs(self.trial - self.rate) / 2
            self._step()
        elif self.other_starts:
            self.trial = self.other_starts.pop(0)
        else:
            self.is_open = False

    def give_up(self, failure: str) -> None:
        self.is_open, self.failure = False, failure

    def _step(self) -> None:
        self.trial = self.rate - np.clip(self.final_gap / self.slope, -self.max_step, self.max_step)
