"""The array type of compiled methods: an address and a shape. It supports `len`, `shape` and elements.

numba's own arrays carry much more, and the code that it writes for them takes long to compile.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, lower_builtin, lower_getattr, models, register_model, type_callable

WORD = ir.IntType(64)


class RawArray(types.Type):
    layout = "C"

    def __init__(self, dtype: Any, ndim: int, last_axes: tuple[int, ...] = ()):
        """The lengths of the `last_axes` are part of the type."""
        self.dtype, self.ndim, self.last_axes = dtype, ndim, last_axes
        super().__init__(f"RawArray({dtype}, {ndim}, {last_axes})")

    def shape(self, builder: Any, grid: Any) -> list[Any]:
        free = range(self.ndim - len(self.last_axes))
        return [*(builder.extract_value(grid, 1 + axis) for axis in free), *map(WORD, self.last_axes)]

    def address(self, builder: Any, grid: Any, index: list[Any]) -> Any:
        offset = index[0]
        for length, position in zip(self.shape(builder, grid)[1:], index[1:], strict=True):
            offset = builder.add(builder.mul(offset, length), position)
        return builder.gep(builder.extract_value(grid, 0), [offset], inbounds=True)


@register_model(RawArray)
class _RawArrayModel(models.PrimitiveModel):
    def __init__(self, manager: Any, array: RawArray):
        data = manager.lookup(array.dtype).get_data_type().as_pointer()
        lengths = [WORD] * (array.ndim - len(array.last_axes))
        super().__init__(manager, array, ir.LiteralStructType([data, *lengths]))


@infer_getattr
class _ArrayAttributes(AttributeTemplate):
    key = RawArray

    def resolve_shape(self, array: RawArray) -> Any:
        return types.UniTuple(types.intp, array.ndim)


@lower_getattr(RawArray, "shape")
def _shape(context: Any, builder: Any, array: RawArray, value: Any) -> Any:
    return cgutils.pack_array(builder, array.shape(builder, value))


@type_callable(len)
def _length_type(typing: Any) -> Any:
    return lambda array: types.intp if isinstance(array, RawArray) else None


@lower_builtin(len, RawArray)
def _length(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.extract_value(arguments[0], 1)


def _kinds(index: Any) -> list[Any]:
    return list(getattr(index, "types", [index]))


def _is_element(array: Any, index: Any) -> bool:
    return (
        isinstance(array, RawArray) and [type(kind) for kind in _kinds(index)] == [types.Integer] * array.ndim
    )


def _element(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """A negative index counts from the end."""
    (array, kinds), (value, given), index = signature.args[:2], arguments[:2], []
    positions = cgutils.unpack_tuple(builder, given) if isinstance(kinds, types.BaseTuple) else [given]
    for position, kind, length in zip(positions, _kinds(kinds), array.shape(builder, value), strict=True):
        word = context.cast(builder, position, kind, types.intp)
        if kind.signed:
            word = builder.select(builder.icmp_signed("<", word, WORD(0)), builder.add(word, length), word)
        index.append(word)
    return array.address(builder, value, index)


@type_callable(operator.getitem)
def _get_type(typing: Any) -> Any:
    return lambda array, index: array.dtype if _is_element(array, index) else None


@lower_builtin(operator.getitem, RawArray, types.Any)
def _get(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_element(context, builder, signature, arguments))


@type_callable(operator.setitem)
def _set_type(typing: Any) -> Any:
    return lambda array, index, value: types.none if _is_element(array, index) else None


@lower_builtin(operator.setitem, RawArray, types.Any, types.Any)
def _set(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    value = context.cast(builder, arguments[2], signature.args[2], signature.args[0].dtype)
    builder.store(value, _element(context, builder, signature, arguments))
    return context.get_dummy_value()
