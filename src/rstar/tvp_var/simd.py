"""Runs of adjacent numbers as single values, so that kernels can keep them in vector registers.

The compiler vectorises short loops poorly: it checks for overlap and reloads its operands on each pass.
A `Lanes` value is an LLVM vector, which becomes AVX-512, AVX2, NEON or scalar code as the CPU allows.
It takes +, − and ×, with a scalar on the left if wanted.

`load` and `store` work only inside numba kernels, and check no bounds.
"""

import math
import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

Constant = tuple[int, ...]
# numba's annotations do not drop an intrinsic's first argument.
_intrinsic: Any = intrinsic


def constant(count: int) -> Constant:
    """A count that kernels know when they compile: numba makes a tuple's length part of its type."""
    return (0,) * count


def padded(count: int, lanes: Constant) -> int:
    """Round a row's length up to whole runs."""
    return -(-count // len(lanes)) * len(lanes)


def aligned_zeros(*shape: int, dtype: type = np.float64) -> np.ndarray:
    """Zeros that start on a cache line: a load across two lines costs double."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + 64, np.uint8)
    start = -memory.ctypes.data % 64
    return memory[start : start + size].view(dtype).reshape(shape)


class Lanes(types.Type):
    def __init__(self, dtype: Any, count: int) -> None:
        self.dtype, self.count = dtype, count
        super().__init__(f"Lanes({dtype}, {count})")


@register_model(Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Lanes) -> None:
        element = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(element, lanes.count))


@_intrinsic
def load(typing: Any, array: Any, index: Any, lanes: Any) -> Any:
    """The run of `len(lanes)` numbers of a C-ordered array that starts at the tuple `index`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = context.get_value_type(signature.return_type)
        return builder.load(_address(context, builder, signature, arguments, vector), align=1, typ=vector)

    return (Lanes(array.dtype, len(lanes))(array, index, lanes), generate) if array.layout == "C" else None


@_intrinsic
def store(typing: Any, array: Any, index: Any, value: Any) -> Any:
    """Overwrite the run that `load` reads."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _address(context, builder, signature, arguments, arguments[2].type)
        builder.store(arguments[2], address, align=1)

    fits = array.layout == "C" and array.dtype == value.dtype
    return (types.void(array, index, value), generate) if fits else None


def _address(context: Any, builder: Any, signature: Any, arguments: Any, vector: Any) -> Any:
    array_type, index_type = signature.args[:2]
    array = context.make_array(array_type)(context, builder, arguments[0])
    index = [
        context.cast(builder, value, kind, types.intp)
        for value, kind in zip(cgutils.unpack_tuple(builder, arguments[1]), index_type, strict=True)
    ]
    first = cgutils.get_item_pointer(context, builder, array_type, array, index)
    return builder.bitcast(first, vector.as_pointer())


def _define(operation: Any, instruction: str) -> None:
    @type_callable(operation)
    def result_type(typing: Any) -> Any:
        return lambda left, right: (
            right if isinstance(right, Lanes) and left in (right, right.dtype) else None
        )

    @lower_builtin(operation, Lanes, Lanes)
    @lower_builtin(operation, types.Float, Lanes)
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, right = arguments
        if left.type != right.type:
            first = builder.insert_element(right.type(ir.Undefined), left, ir.IntType(32)(0))
            left = builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), right.type.count)(None))
        # "contract" lets a product and a sum fuse into one instruction.
        return getattr(builder, instruction)(left, right, flags=("contract",))


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
