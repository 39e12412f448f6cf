"""exp, log, sine and cosine as plain arithmetic, so that loops over them run in vector registers.

Each reduces its argument to a short range and sums a Taylor series there, to about 15 digits.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from rstar.models._jit.workspace import helper

_intrinsic: Any = intrinsic
_LN2 = math.log(2)
_EXP = tuple(1 / math.factorial(k) for k in range(13))
_ATANH = tuple(1 / k for k in range(1, 21, 2))
_SINE = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(10))
_COSINE = tuple((-1) ** k / math.factorial(2 * k) for k in range(11))
_ROUNDER = 1.5 * 2**52
"""Adding this rounds a number to a whole one, which then stands in the low bits of the sum."""
_ROUNDER_BITS, _ROOT_HALF_BITS = (int(np.float64(x).view(np.int64)) for x in (_ROUNDER, math.sqrt(0.5)))


@_intrinsic
def reinterpret(typing: Any, value: Any) -> Any:
    """The bits of a float as an integer, or those of an integer as a float."""
    other = types.int64 if value == types.float64 else types.float64

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(other))

    return other(value), generate


@_intrinsic
def _polynomial(typing: Any, x: Any, coefficients: Any) -> Any:
    """Σ coefficients[k] xᵏ, by Horner's rule with no loop."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        *rest, total = (builder.extract_value(arguments[1], k) for k in range(len(coefficients)))
        for term in reversed(rest):
            product = builder.fmul(total, arguments[0], flags=("contract",))
            total = builder.fadd(product, term, flags=("contract",))
        return total

    return x(x, coefficients), generate


@helper
def exp(x: float) -> float:
    """eˣ = 2ᵏ exp(x − k ln 2). Beyond ±700, x counts as ±700."""
    x = -700.0 if x < -700.0 else 700.0 if x > 700.0 else x
    k = x * (1 / _LN2) + _ROUNDER
    return reinterpret((reinterpret(k) + 1023) << 52) * _polynomial(x - (k - _ROUNDER) * _LN2, _EXP)


@helper
def log(x: float) -> float:
    """ln(2ᵏ f) = k ln 2 + 2 atanh((f − 1)/(f + 1)), for a positive, finite x."""
    k = (reinterpret(x) - _ROOT_HALF_BITS) >> 52
    f = reinterpret(reinterpret(x) - (k << 52))
    s = (f - 1.0) / (f + 1.0)
    return (reinterpret(k + _ROUNDER_BITS) - _ROUNDER) * _LN2 + 2.0 * s * _polynomial(s * s, _ATANH)


@helper
def cos_sin(u: float) -> tuple[float, float]:
    """The cosine and sine of 2π(u − ½) for u in [0, 1], from those of half that angle."""
    half = math.pi * (u - 0.5)
    cosine, sine = _polynomial(half * half, _COSINE), half * _polynomial(half * half, _SINE)
    return cosine * cosine - sine * sine, 2.0 * sine * cosine
