"""Simulate a model quarter by quarter, for many scenarios at once.

Nearly every equation can be rearranged for its own variable. Once about a dozen feedback variables are
guessed, the others follow in order, so Newton's method works on that dozen and not on all 284.
"""

from dataclasses import dataclass
from graphlib import TopologicalSorter

import numpy as np
from scipy.sparse.csgraph import connected_components

from rstar.models.frbus import newton
from rstar.models.frbus.expressions import (
    Expression,
    Variable,
    apply,
    evaluate,
    is_symbolic,
    isolate,
    substitute,
)
from rstar.models.frbus.model import Model


@dataclass(frozen=True)
class Scenarios:
    values: np.ndarray
    """[variable, quarter, scenario]: `Model.lags` quarters of history, then those to simulate."""
    residuals: np.ndarray
    """[equation, simulated quarter, scenario]."""

    @classmethod
    def join(cls, parts: list["Scenarios"]) -> "Scenarios":
        return cls(np.dstack([part.values for part in parts]), np.dstack([part.residuals for part in parts]))

    def select(self, columns: np.ndarray) -> "Scenarios":
        """A copy of some scenarios."""
        return Scenarios(self.values.take(columns, axis=2), self.residuals.take(columns, axis=2))


class Solver:
    def __init__(self, model: Model) -> None:
        self.model = model
        sides = {
            Variable(name): (equation.left, apply("+", equation.right, _residual(name)))
            for name, equation in model.equations.items()
        }
        formulas = {unknown: isolate(unknown, *sides[unknown]) for unknown in sides}
        needs = {
            unknown: sorted(model.equations[unknown.name].mentions & sides.keys() - {unknown})
            for unknown in sides
        }
        self.feedback = _feedback(needs, [unknown for unknown in sides if formulas[unknown] is None])
        self._errors = [apply("-", *sides[unknown]) for unknown in self.feedback]
        order = TopologicalSorter({u: needs[u] for u in sides if u not in self.feedback}).static_order()
        self._formulas: dict[Variable, Expression] = {
            u: formula for u in order if u not in self.feedback and (formula := formulas[u]) is not None
        }
        # Only what the feedback equations draw on is evaluated at each Newton step.
        self._in_loop = {need for unknown in self.feedback for need in needs[unknown]}
        for unknown in reversed(self._formulas):
            if unknown in self._in_loop:
                self._in_loop.update(needs[unknown])
        self._given = [(v, model.rows[v.name]) for v in model.mentions - sides.keys()]
        self._residuals = [_residual(name) for name in model.equations]

    def simulate(self, scenarios: Scenarios) -> None:
        """Overwrite the endogenous values with the solution. A failed scenario is NaN from there on."""
        endogenous = scenarios.values[: len(self.model.equations)]
        is_failed = np.zeros(endogenous.shape[2], bool)
        with np.errstate(all="ignore"):
            for quarter in range(self.model.lags, endogenous.shape[1]):
                for unknown, value in self._solve_quarter(scenarios, quarter).items():
                    endogenous[self.model.rows[unknown.name], quarter] = value
                is_failed |= ~np.isfinite(endogenous[:, quarter]).all(axis=0)
                endogenous[:, quarter, is_failed] = np.nan

    def missing_input(self, scenarios: Scenarios, column: int) -> str | None:
        """The name of something that a scenario needs and that is not a number."""
        values, lags = scenarios.values[..., column], self.model.lags
        for variable, row in sorted(self._given):
            end = lags if variable.name in self.model.equations else None
            if not np.isfinite(values[row, lags - variable.lag : end]).all():
                return variable.name
        is_missing = ~np.isfinite(scenarios.residuals[..., column]).all(axis=1)
        return self._residuals[is_missing.argmax()].name if is_missing.any() else None

    def _solve_quarter(self, scenarios: Scenarios, quarter: int) -> dict[Variable, Expression]:
        known = {variable: scenarios.values[row, quarter - variable.lag] for variable, row in self._given}
        known.update(zip(self._residuals, scenarios.residuals[:, quarter - self.model.lags], strict=True))
        pending = {}
        for unknown, formula in self._formulas.items():
            reduced = substitute(formula, known)
            if is_symbolic(reduced):
                pending[unknown] = reduced
            else:
                known[unknown] = np.asarray(reduced)
        loop = {unknown: formula for unknown, formula in pending.items() if unknown in self._in_loop}
        errors = [substitute(error, known) for error in self._errors]

        def follow(guess: np.ndarray, formulas: dict[Variable, Expression]) -> dict[Variable, Expression]:
            values = dict(zip(self.feedback, guess, strict=True))
            for unknown, formula in formulas.items():
                values[unknown] = evaluate(formula, values)
            return values

        def system(guess: np.ndarray) -> np.ndarray:
            values = follow(guess, loop)
            return np.array([evaluate(error, values) for error in errors])

        previous = scenarios.values[[self.model.rows[unknown.name] for unknown in self.feedback], quarter - 1]
        solved = follow(newton.solve(system, previous) if self.feedback else previous, pending)
        return {unknown: known[unknown] for unknown in self._formulas if unknown in known} | solved


def _residual(name: str) -> Variable:
    return Variable(f"residual of {name}")


def _feedback(needs: dict[Variable, list[Variable]], implicit: list[Variable]) -> list[Variable]:
    """The implicit variables, then the best connected of those on a cycle, until no cycle is left."""
    unknowns = list(needs)
    links = np.array([[other in needed for other in unknowns] for needed in map(set, needs.values())])
    chosen = [unknowns.index(unknown) for unknown in implicit]
    while True:
        links[chosen] = False
        blocks = connected_components(links, connection="strong")[1]
        links &= blocks[:, None] == blocks
        if not links.any():
            return [unknowns[index] for index in chosen]
        chosen.append(int((links.sum(axis=0) * links.sum(axis=1)).argmax()))
