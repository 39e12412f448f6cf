"""numba's compiler, without the work that the methods of a workspace do not need."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from numba import types
from numba.core import typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompilerBase
from numba.core.compiler_machinery import PassManager

_SIGNATURES: dict[tuple, Any] = {}


class PlainCompiler(CompilerBase):
    """It has no passes for closures, array expressions and the like."""

    def define_pipelines(self) -> list[PassManager]:
        passes = PassManager("plain")
        for step in (
            untyped_passes.TranslateByteCode,
            untyped_passes.FixupArgs,
            untyped_passes.IRProcessing,
            typed_passes.NopythonTypeInference,
            typed_passes.IRLegalization,
            typed_passes.AnnotateTypes,
            typed_passes.NativeLowering,
            typed_passes.NoPythonBackend,
        ):
            passes.add_pass(step)
        passes.finalize()
        return [passes]

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Library(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        with _remembered_signatures():
            return super().compile_extra(function)


class _Library(JITCodeLibrary):
    """It optimises once. numba does so three times, to be rid of reference counts."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        builder = self._codegen._pass_builder(opt=2)
        builder.getModulePassManager().run(self._final_module, builder)


@contextmanager
def _remembered_signatures() -> Iterator[None]:
    """numba searches all the overloads of an operator at each use. It compiles under one global lock."""
    search = types.Function.get_call_type

    def recall(function: Any, context: Any, args: Any, kws: Any) -> Any:
        if kws:
            return search(function, context, args, kws)
        if (key := (id(function), *args)) not in _SIGNATURES:
            _SIGNATURES[key] = search(function, context, args, kws), function  # Keeps its id from reuse.
        return _SIGNATURES[key][0]

    types.Function.get_call_type = recall  # type: ignore[method-assign, assignment]
    try:
        yield
    finally:
        types.Function.get_call_type = search  # type: ignore[method-assign]
