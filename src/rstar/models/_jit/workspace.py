"""Objects that allocate their memory once, and whose methods are compiled and call each other directly.

    class Counter(Workspace):
        def __init__(self):
            self.total, self.step = np.zeros(1), 0.5

        @compiled
        def advance(self):
            self.total[0] += self.step

A compiled method takes no arguments and returns nothing. It sees those attributes that are C-ordered arrays,
numbers, workspaces, compiled methods or tuples of one kind. It can write into arrays, but cannot allocate or
raise, and checks no bounds. Python may assign an attribute another value of the same kind.

numba's own classes cannot be cached, and numba compiles a function again inside each of its callers. Here a
workspace is the address of a table of its attributes and a method is called by its address, so each method
is compiled once, and serves models of every size.
"""

import ctypes
import hashlib
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, ClassVar, NoReturn

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate, signature
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_jitable,
    register_model,
)

from rstar.models._jit.arrays import WORD, RawArray
from rstar.models._jit.compilation import c_function

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}}
"""Division by zero is not checked, and a product and a sum may fuse into one instruction."""
_COMPILING = threading.Lock()
"""Chains may run in threads, and only one of them should compile a method."""


def compiled(function: Callable[[Any], None]) -> Any:
    """Mark a method of a `Workspace`. It is compiled, or read from the cache, when first needed."""
    return _Compiled(lambda workspace: BoundMethod(function, workspace))


def helper(function: Callable[..., Any]) -> Any:
    """Mark a small function that is compiled into the methods that call it. Python must not call it."""
    return register_jitable(**_OPTIONS)(function)


class _Compiled(property):
    """A property that returns a `BoundMethod`."""


@dataclass(frozen=True)
class BoundMethod:
    """A compiled method, bound to its workspace."""

    function: Callable[[Any], None]
    workspace: "Workspace"

    @property
    def address(self) -> int:
        kind = self.workspace._type
        with _COMPILING:
            return _compile(self.function, kind).address

    def __call__(self) -> None:
        ctypes.CFUNCTYPE(None, ctypes.c_void_p)(self.address)(self.workspace._table.ctypes.data)


@cache
def _compile(function: Callable[[Any], None], workspace: "_WorkspaceType") -> Any:
    """The method as a C function of the workspace's table. `cache` keeps its code in memory."""
    return c_function(function, types.none(workspace), **_OPTIONS)


class Workspace:
    SPECIALISED: ClassVar[bool] = False
    """Compile anew for each shape of the arrays, their first axis aside, so that short loops unroll."""

    def __setattr__(self, name: str, value: Any) -> None:
        if "_table" in vars(self) and name in self._type.fields:
            start, kind = self._type.fields[name]
            if _field_of(value, self.SPECIALISED) != kind:
                raise TypeError(f"{name} must stay a {kind}")
            words = _words(value)
            self._table[start : start + len(words)] = words
        super().__setattr__(name, value)

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"A {type(self).__name__} cannot be copied: the copy would work on this one's memory."
        )

    @cached_property
    def _type(self) -> "_WorkspaceType":
        methods = [name for name in dir(type(self)) if isinstance(getattr(type(self), name), _Compiled)]
        fields, start = {}, 0
        for name in sorted([*vars(self), *methods]):
            if kind := _field_of(getattr(self, name), self.SPECIALISED):
                fields[name] = start, kind
                start += kind.words
        return _WorkspaceType(type(self).__name__, fields)

    @cached_property
    def _table(self) -> np.ndarray:
        """The attributes in 64-bit words. It is set before it is filled, as its own methods point to it."""
        self._table = table = np.zeros(sum(kind.words for _, kind in self._type.fields.values()), np.int64)
        try:
            table[:] = [word for name in self._type.fields for word in _words(getattr(self, name))]
        except BaseException:  # Such as Ctrl-C while compiling.
            del self._table
            raise
        return table


@dataclass(frozen=True)
class _Field:
    """What compiled code knows about an attribute."""

    type: Any
    words: int


def _field_of(value: Any, specialised: bool) -> _Field | None:
    match value:
        case np.ndarray():
            if not value.flags.c_contiguous:
                raise TypeError("The arrays of a workspace must be C-ordered.")
            array = RawArray(
                numba.from_dtype(value.dtype), value.ndim, value.shape[1:] if specialised else ()
            )
            return _Field(array, 1 + value.ndim)
        case int() | np.integer():
            return _Field(types.int64, 1)
        case float():
            return _Field(types.float64, 1)
        case Workspace():
            return _Field(value._type, 1)
        case BoundMethod():
            return _Field(_MethodType("BoundMethod"), 2)
        case tuple():
            (kind,) = {_field_of(item, specialised) for item in value}
            return kind and _Field(types.UniTuple(kind.type, len(value)), len(value) * kind.words)
    return None


def _words(value: Any) -> list[int]:
    match value:
        case np.ndarray():
            return [value.ctypes.data, *value.shape]
        case float():
            return [int(np.float64(value).view(np.int64))]
        case Workspace():
            return [value._table.ctypes.data]
        case BoundMethod():
            return [value.address, *_words(value.workspace)]
        case tuple():
            return [word for item in value for word in _words(item)]
    return [int(value)]


class _WorkspaceType(types.Type):
    def __init__(self, name: str, fields: dict[str, tuple[int, _Field]]):
        self.fields = fields
        super().__init__(f"{name}_{hashlib.sha256(repr(fields).encode()).hexdigest()[:16]}")


class _MethodType(types.Callable):
    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        return None if args or kws else signature(types.none, recvr=self)

    def get_call_signatures(self) -> Any:
        return [], False

    def get_impl_key(self, sig: Any) -> Any:
        return _MethodType


@register_model(_WorkspaceType)
@register_model(_MethodType)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any):
        super().__init__(manager, kind, WORD.as_pointer())


@infer_getattr
class _WorkspaceAttributes(AttributeTemplate):
    key = _WorkspaceType

    def generic_resolve(self, workspace: _WorkspaceType, name: str) -> Any:  # type: ignore[override]
        return workspace.fields[name][1].type if name in workspace.fields else None


@lower_getattr_generic(_WorkspaceType)
def _attribute(context: Any, builder: Any, workspace: _WorkspaceType, table: Any, name: str) -> Any:
    start, kind = workspace.fields[name]
    place = cgutils.gep(builder, table, start)
    if isinstance(kind.type, _MethodType):
        return place
    whole = context.get_value_type(kind.type)
    if not isinstance(kind.type, RawArray):
        return _read(builder, place, 0, whole)
    parts = [_read(builder, place, word, part) for word, part in enumerate(whole.elements)]
    return cgutils.make_anonymous_struct(builder, parts, whole)


@lower_builtin(_MethodType, _MethodType)
def _call(context: Any, builder: Any, sig: Any, arguments: Any) -> Any:
    (place,) = arguments
    function = _read(builder, place, 0, ir.FunctionType(ir.VoidType(), [place.type]).as_pointer())
    builder.call(function, [_read(builder, place, 1, place.type)])
    return context.get_dummy_value()


def _read(builder: Any, place: Any, word: int, kind: Any) -> Any:
    """The table is fixed while compiled code runs. Saying so lets the compiler read it outside loops."""
    value = builder.load(builder.bitcast(cgutils.gep(builder, place, word), kind.as_pointer()), typ=kind)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value
