"""Expression trees, evaluated on arrays of many simulations side by side."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np


class Variable(NamedTuple):
    name: str
    lag: int = 0


class Operation(NamedTuple):
    operator: str
    operands: tuple["Expression", ...]


Expression = float | np.ndarray | Variable | Operation
Values = Mapping[Variable, Any]

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "log": np.log,
    # The logistic terms of the policy thresholds would overflow.
    "exp": lambda power: np.exp(np.minimum(power, 700)),
    "max": np.maximum,
}


def apply(operator: str, *operands: Expression) -> Operation:
    return Operation(operator, operands)


def evaluate(expression: Expression, values: Values) -> Any:
    if type(expression) is Operation:
        operator, operands = expression
        return _FUNCTIONS[operator](*[evaluate(operand, values) for operand in operands])
    return values[expression] if type(expression) is Variable else expression


def substitute(expression: Expression, values: Values) -> Expression:
    """Evaluate all that `values` determines, and leave the rest as a smaller tree."""
    if type(expression) is Operation:
        operands = tuple(substitute(operand, values) for operand in expression.operands)
        if is_symbolic(operands[0]) or is_symbolic(operands[-1]):
            return Operation(expression.operator, operands)
        return _FUNCTIONS[expression.operator](*operands)
    return values.get(expression, expression) if type(expression) is Variable else expression


def is_symbolic(expression: Expression) -> bool:
    return isinstance(expression, tuple)


def variables(expression: Expression) -> Iterator[Variable]:
    """Every mention of a variable, repeats included."""
    if isinstance(expression, Variable):
        yield expression
    elif isinstance(expression, Operation):
        for operand in expression.operands:
            yield from variables(operand)


def isolate(unknown: Variable, left: Expression, right: Expression) -> Expression | None:
    """Rearrange left = right as a formula for `unknown`. None if undoing each step is not enough."""
    if list(variables(left)).count(unknown) != 1 or unknown in variables(right):
        return None
    while isinstance(left, Operation):
        operator, operands = left
        is_first = unknown in variables(operands[0])
        left, other = (operands[0], operands[-1]) if is_first else (operands[-1], operands[0])
        if operator == "max":
            return None
        if operator in ("log", "exp"):
            right = apply("exp" if operator == "log" else "log", right)
        elif operator in ("-", "/") and not is_first:
            right = apply(operator, other, right)
        else:
            right = apply({"+": "-", "-": "+", "*": "/", "/": "*"}[operator], right, other)
    return right
