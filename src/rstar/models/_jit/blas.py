"""SciPy's BLAS and LAPACK for compiled methods: in place, on C-ordered arrays.

Each function here returns the arguments of the Fortran routine that it calls. Fortran sees each matrix
transposed, which is why they look reversed. A root U is upper triangular, and what lies below its diagonal is
neither read nor written.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import get_cython_function_address, intrinsic

from rstar.models._jit.arrays import RawArray

_N, _T, _L, _U, _R = b"NTLUR"
_INFO = object()
"""LAPACK's last argument. If it reports a failure, the first array gets a NaN."""
_NUMBER = ir.DoubleType()


class _ArrayArgument:
    """An array's address and dimensions, in the code that is being generated."""

    def __init__(self, builder: Any, kind: RawArray, value: Any):
        shape = [builder.trunc(length, cgutils.int32_t) for length in kind.shape(builder, value)]
        self.data, self.rows, self.columns = builder.extract_value(value, 0), [1, *shape][-2], shape[-1]
        self.size = functools.reduce(builder.mul, shape)


def _routine(library: str, name: str, result: Any = types.none) -> Callable[[Callable[..., Any]], Any]:
    symbol = f"rstar_{name}"
    binding.add_symbol(symbol, get_cython_function_address(f"scipy.linalg.cython_{library}", name))

    def call(describe: Callable[..., Any], context: Any, builder: Any, signature: Any, values: Any) -> Any:
        given = [
            _ArrayArgument(builder, kind, value) if isinstance(kind, RawArray) else value
            for kind, value in zip(signature.args[0], cgutils.unpack_tuple(builder, values[0]), strict=True)
        ]
        arguments = describe(*given)
        addresses = [_address(builder, argument) for argument in arguments]
        function = ir.FunctionType(context.get_value_type(result), [address.type for address in addresses])
        value = builder.call(cgutils.get_or_insert_function(builder.module, function, symbol), addresses)
        if arguments[-1] is _INFO:
            with builder.if_then(cgutils.is_true(builder, builder.load(addresses[-1]))):
                builder.store(_NUMBER(math.nan), given[0].data)
        return value

    def decorate(describe: Callable[..., Any]) -> Any:
        def typer(typing: Any, *kinds: Any) -> Any:
            return result(types.StarArgTuple.from_types(kinds)), functools.partial(call, describe)

        return intrinsic(typer)

    return decorate


def _address(builder: Any, argument: Any) -> Any:
    """Fortran takes everything by address. On a little-endian CPU an integer also serves as a letter."""
    match argument:
        case _ArrayArgument():
            return argument.data
        case ir.Value():
            return cgutils.alloca_once_value(builder, argument)
        case float():
            return _address(builder, _NUMBER(argument))
    return _address(builder, cgutils.int32_t(0 if argument is _INFO else argument))


@_routine("blas", "ddot", types.float64)
def dot(x: _ArrayArgument, y: _ArrayArgument) -> tuple:
    """x′y."""
    return x.size, x, 1, y, 1


@_routine("blas", "dcopy")
def copy(y: _ArrayArgument, x: _ArrayArgument) -> tuple:
    """y = x."""
    return y.size, x, 1, y, 1


@_routine("blas", "daxpy")
def add(y: _ArrayArgument, a: float, x: _ArrayArgument) -> tuple:
    """y += a x."""
    return y.size, a, x, 1, y, 1


@_routine("blas", "dgemv")
def apply(y: _ArrayArgument, A: _ArrayArgument, x: _ArrayArgument, keep: float) -> tuple:
    """y = Ax + keep y."""
    return _T, A.columns, A.rows, 1.0, A, A.columns, x, 1, keep, y, 1


@_routine("blas", "dsymv")
def apply_symmetric(y: _ArrayArgument, A: _ArrayArgument, x: _ArrayArgument, keep: float) -> tuple:
    """y = Ax + keep y, from the upper triangle of A."""
    return _L, A.rows, 1.0, A, A.rows, x, 1, keep, y, 1


@_routine("blas", "dger")
def add_outer(A: _ArrayArgument, x: _ArrayArgument, y: _ArrayArgument) -> tuple:
    """A += xy′."""
    return y.size, x.size, 1.0, y, 1, x, 1, A, A.columns


@_routine("blas", "dgemm")
def gram(C: _ArrayArgument, A: _ArrayArgument) -> tuple:
    """C = A′A."""
    return _N, _T, C.rows, C.rows, A.rows, 1.0, A, A.columns, A, A.columns, 0.0, C, C.rows


@_routine("lapack", "dpotrf")
def factor(A: _ArrayArgument) -> tuple:
    """Replace A = U′U by its root U. A may have columns to spare."""
    return _L, A.rows, A, A.columns, _INFO


@_routine("lapack", "dpotri")
def invert(U: _ArrayArgument) -> tuple:
    """Replace the root U by the upper triangle of (U′U)⁻¹."""
    return _L, U.rows, U, U.rows, _INFO


@_routine("lapack", "dpotrs")
def solve(B: _ArrayArgument, U: _ArrayArgument) -> tuple:
    """B = B(U′U)⁻¹."""
    return _L, U.rows, B.rows, U, U.rows, B, B.columns, _INFO


@_routine("blas", "dtrmm")
def times_root(B: _ArrayArgument, U: _ArrayArgument) -> tuple:
    """B = BU. Rows of standard normals get the covariance U′U."""
    return _L, _L, _N, _N, U.rows, B.rows, 1.0, U, U.rows, B, B.columns


@_routine("blas", "dtrsm")
def divide(B: _ArrayArgument, L: _ArrayArgument) -> tuple:
    """B = L⁻¹B, from the lower triangle of L."""
    return _R, _U, _N, _N, B.columns, B.rows, 1.0, L, L.rows, B, B.columns
