"""SIMD vectors: adjacent numbers treated as one value, which a kernel can keep in vector registers.

The compiler vectorises short loops poorly: it checks for overlap and reloads its operands on each pass.
A `Lanes` value is made of LLVM vectors, which become AVX-512, AVX2, NEON or scalar code as the CPU allows.
It takes +, −, × and /, with a scalar on the left if wanted.

`load`, `store` and the other intrinsics work only inside numba kernels, and check no bounds.
"""

import math
import operator
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

Constant = tuple[int, ...]
# numba's annotations do not drop an intrinsic's first argument.
_intrinsic: Any = intrinsic
_FUSE = ("contract",)
"""Lets a product and a sum fuse into one instruction."""


def constant(count: int) -> Constant:
    """A count that kernels know when they compile: numba makes a tuple's length part of its type."""
    return (0,) * count


REGISTER = constant(8 if binding.get_host_cpu_features().get("avx512f") else 4)
"""The double-precision numbers in one vector register, or in two of ARM's."""


def padded(count: int, lanes: Constant) -> int:
    """Round a row's length up to a whole number of vectors."""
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
    """Equal vectors whose length is a power of two. LLVM keeps other lengths in registers badly."""

    def __init__(self, manager: Any, lanes: Lanes) -> None:
        element, length = manager.lookup(lanes.dtype).get_value_type(), math.gcd(lanes.count, 2**16)
        super().__init__(manager, lanes, ir.ArrayType(ir.VectorType(element, length), lanes.count // length))


@_intrinsic
def load(typing: Any, array: Any, index: Any, lanes: Any) -> Any:
    """The vector of `len(lanes)` numbers of a C-ordered array that starts at the tuple `index`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        run = context.get_value_type(signature.return_type)
        return builder.load(_address(context, builder, signature, arguments, run), align=1, typ=run)

    return (Lanes(array.dtype, len(lanes))(array, index, lanes), generate) if array.layout == "C" else None


@_intrinsic
def store(typing: Any, array: Any, index: Any, value: Any) -> Any:
    """Overwrite the numbers that `load` reads."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _address(context, builder, signature, arguments, arguments[2].type)
        builder.store(arguments[2], address, align=1)

    fits = array.layout == "C" and array.dtype == value.dtype
    return (types.void(array, index, value), generate) if fits else None


@_intrinsic
def zeros(typing: Any, like: Any) -> Any:
    """A vector of zeros, with the length and type of the vector `like`."""
    return like(like), lambda context, builder, signature, arguments: arguments[0].type(None)


@_intrinsic
def inner(typing: Any, left: Any, right: Any) -> Any:
    """The inner product of two vectors."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def part(vector: Any, start: int, count: int) -> Any:
            positions = ir.VectorType(ir.IntType(32), count)(list(range(start, start + count)))
            return builder.shuffle_vector(vector, vector, positions)

        pairs = zip(*(cgutils.unpack_tuple(builder, run) for run in arguments), strict=True)
        total, *products = (builder.fmul(*pair, flags=_FUSE) for pair in pairs)
        for product in products:
            total = builder.fadd(total, product, flags=_FUSE)
        while half := total.type.count // 2:
            total = builder.fadd(part(total, 0, half), part(total, half, half))
        return builder.extract_element(total, ir.IntType(32)(0))

    return (left.dtype(left, right), generate) if left == right else None


def _address(context: Any, builder: Any, signature: Any, arguments: Any, run: Any) -> Any:
    array_type, index_type = signature.args[:2]
    index = [
        context.cast(builder, value, kind, types.intp)
        for value, kind in zip(cgutils.unpack_tuple(builder, arguments[1]), index_type, strict=True)
    ]
    if isinstance(array_type, types.Array):
        array = context.make_array(array_type)(context, builder, arguments[0])
        first = cgutils.get_item_pointer(context, builder, array_type, array, index)
    else:  # A workspace's array.
        first = array_type.address(builder, arguments[0], index)
    return builder.bitcast(first, run.as_pointer())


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
        if left.type == right.type:
            lefts = cgutils.unpack_tuple(builder, left)
        else:
            vector = right.type.element
            first = builder.insert_element(vector(ir.Undefined), left, ir.IntType(32)(0))
            everywhere = ir.VectorType(ir.IntType(32), vector.count)(None)
            lefts = [builder.shuffle_vector(first, first, everywhere)] * right.type.count
        pairs = zip(lefts, cgutils.unpack_tuple(builder, right), strict=True)
        return cgutils.pack_array(
            builder, [getattr(builder, instruction)(*pair, flags=_FUSE) for pair in pairs]
        )


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define(getattr(operator, _name), _instruction)
    _define(getattr(operator, f"i{_name}"), _instruction)
