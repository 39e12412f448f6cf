"""The strict grammar of the model file's equations. Their text is never executed.

equation = sum "=" sum
sum      = product {("+" | "-") product}
product  = factor {("*" | "/") factor}
factor   = ("+" | "-") factor | number | "(" sum ")"
         | ("log" | "exp") "(" sum ")" | "max" "(" sum "," sum ")" | name ["(" "-" digits ")"]
"""

import math
import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from rstar.models.frbus.expressions import Expression, Operation, Variable, apply

_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_TOKEN = re.compile(rf"{_NUMBER.pattern}|\w+|\S", re.ASCII)
_ARGUMENT_COUNTS = {"log": 1, "exp": 1, "max": 2}
_END = "the end"
LONGEST_LAG = 40
# Trees are walked by recursion.
_MOST_LEVELS = 200


class GrammarError(ValueError):
    """Text that is not an equation of the grammar."""


def parse_equation(
    text: str, names: Collection[str], constants: Mapping[str, float]
) -> tuple[Expression, Expression]:
    """Return the two sides. Every name must be a variable in `names` or one of the `constants`."""
    parser = _Parser(text, names, constants)
    with suppress(RecursionError):
        left = parser.sum()
        parser.expect("=")
        right = parser.sum()
        parser.expect(_END)
        if _levels(left) + _levels(right) <= _MOST_LEVELS:
            return left, right
    raise GrammarError("too many terms or brackets")


def _levels(expression: Expression) -> int:
    return 1 + max(map(_levels, expression.operands)) if isinstance(expression, Operation) else 0


class _Parser:
    """Recursive descent, with a method for each rule."""

    def __init__(self, text: str, names: Collection[str], constants: Mapping[str, float]) -> None:
        self.tokens = [*_TOKEN.findall(text), _END]
        self.position = 0
        self.names, self.constants = names, constants

    @property
    def token(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def syntax_error(self, cause: str) -> GrammarError:
        before = " ".join(self.tokens[max(0, self.position - 6) : self.position])
        return GrammarError(f"{cause} after '{before}'" if before else f"{cause} at the start")

    def expect(self, token: str) -> None:
        if self.token != token:
            raise self.syntax_error(f"expected '{token}' but found '{self.token[:40]}'")
        self.take()

    def chain(self, operators: tuple[str, str], operand: Callable[[], Expression]) -> Expression:
        result = operand()
        while self.token in operators:
            result = apply(self.take(), result, operand())
        return result

    def sum(self) -> Expression:
        return self.chain(("+", "-"), self.product)

    def product(self) -> Expression:
        return self.chain(("*", "/"), self.factor)

    def factor(self) -> Expression:
        if self.token in ("+", "-"):
            return apply(self.take(), 0.0, self.factor())
        if self.token == "(":
            return self.arguments(1)[0]
        if self.token in _ARGUMENT_COUNTS:
            function = self.take()
            return apply(function, *self.arguments(_ARGUMENT_COUNTS[function]))
        if self.token in self.constants:
            return self.constants[self.take()]
        if self.token in self.names:
            return Variable(self.take(), self.lag())
        if _NUMBER.fullmatch(self.token) and math.isfinite(float(self.token)):
            return float(self.take())
        raise self.syntax_error(
            f"'{self.token[:40]}' is not a known variable, coefficient, function or number"
        )

    def arguments(self, count: int) -> list[Expression]:
        found = []
        for opening in "(,"[:count]:
            self.expect(opening)
            found.append(self.sum())
        self.expect(")")
        return found

    def lag(self) -> int:
        if self.token != "(":
            return 0
        written = re.fullmatch(r"\(-([0-9]{1,2})\)", "".join(self.tokens[self.position : self.position + 4]))
        if not written or not 1 <= int(written[1]) <= LONGEST_LAG:
            raise self.syntax_error(f"expected a lag from (-1) to (-{LONGEST_LAG}), never a lead,")
        self.position += 4
        return int(written[1])
