"""A parsed model: its equations and the variables they use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.models.frbus.expressions import Expression, Variable, evaluate, variables
from rstar.models.frbus.grammar import GrammarError, parse_equation


@dataclass(frozen=True)
class Equation:
    """left = right + residual."""

    left: Expression
    right: Expression
    is_stochastic: bool

    @cached_property
    def mentions(self) -> frozenset[Variable]:
        return frozenset([*variables(self.left), *variables(self.right)])


@dataclass(frozen=True)
class Model:
    """The equations of FRB/US."""

    equations: dict[str, Equation]
    """By the name of the variable that each determines."""
    rules: dict[str, int]
    """The projection rule of each exogenous variable that an equation uses."""

    @classmethod
    def parse(cls, declarations: pd.DataFrame) -> "Model":
        """Build the model from the table that `rstar.data.sources.readers.frbus.read_model` gives."""
        file = declarations.attrs.get("file", "The model file")
        is_exogenous = declarations["equation"].isna()
        names = set(declarations.index)
        equations = {}
        for name, row in declarations[~is_exogenous].iterrows():
            try:
                # The file's add-factor gives way to our residual.
                sides = parse_equation(row["equation"], names, {**row["coefficients"], f"{name}_aerr": 0.0})
            except GrammarError as error:
                raise InputError(f"{file}, equation {name}: {error}.") from error
            equations[name] = Equation(*sides, row["is_stochastic"])
            if Variable(name) not in equations[name].mentions:
                raise InputError(f"{file}, equation {name}: it does not contain the current {name}.")
        used = {variable.name for equation in equations.values() for variable in equation.mentions}
        rules = declarations.loc[is_exogenous & declarations.index.isin(used), "projection_rule"]
        return cls(equations, rules.astype(int).to_dict())

    @cached_property
    def rows(self) -> dict[str, int]:
        """Each variable's place in an array. The endogenous come first, in the order of their equations."""
        return {name: row for row, name in enumerate([*self.equations, *self.rules])}

    @cached_property
    def mentions(self) -> frozenset[Variable]:
        return frozenset().union(*(equation.mentions for equation in self.equations.values()))

    @cached_property
    def lags(self) -> int:
        """Quarters of history that a simulation starts from."""
        return max(1, *(variable.lag for variable in self.mentions))

    def residuals(self, values: np.ndarray) -> np.ndarray:
        """Left minus right, for values[variable, quarter, ...], in all but the first `lags` quarters."""
        end = values.shape[1]
        shifted = {v: values[self.rows[v.name], self.lags - v.lag : end - v.lag] for v in self.mentions}
        with np.errstate(all="ignore"):
            return np.array(
                [evaluate(e.left, shifted) - evaluate(e.right, shifted) for e in self.equations.values()]
            )
