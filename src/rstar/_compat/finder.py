"""An import hook that resolves the old paths in `ALIASES` to the very modules and objects of today."""

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from rstar._compat.aliases import ALIASES

_WITH_MOVED_NAMES = {old.partition(":")[0] for old in ALIASES if ":" in old}


def current_path(module: str) -> str:
    """Today's path of a module. A path that has not changed is returned as it is."""
    package, _, name = module.rpartition(".")
    return ALIASES.get(module) or (f"{current_path(package)}.{name}" if package else module)


def moved_names(module: str) -> dict[str, str]:
    """The names and submodules that a released module no longer has, each with where it is now."""
    members = {
        old[len(module) + 1 :]: new
        for old, new in ALIASES.items()
        if old.startswith((f"{module}:", f"{module}."))
    }
    return {name: new for name, new in members.items() if name.isidentifier()}


class AliasFinder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if not name.startswith("rstar."):
            return None
        if current_path(name) != name:
            exists = importlib.util.find_spec(current_path(name))
            return exists and ModuleSpec(name, _AliasLoader(name, str(exists.origin)))
        if name in _WITH_MOVED_NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _RemainingModuleLoader(name, str(spec.origin))
            return spec
        return None


class _AliasLoader(SourceFileLoader):
    """Puts today's module under the old path, so that classes keep their identity and old pickles load."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = importlib.import_module(current_path(self.name))
        _add_moved_names(sys.modules[self.name], moved_names(self.name))


class _RemainingModuleLoader(SourceFileLoader):
    """Loads a module that has kept its path, but not all its names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _add_moved_names(module, moved_names(self.name))


def _add_moved_names(module: ModuleType, moved: dict[str, str]) -> None:
    """Each is imported only when it is asked for, through the module's `__getattr__` (PEP 562)."""
    if not moved:
        return
    fallback = vars(module).get("__getattr__")
    if "__all__" in vars(module):
        vars(module)["__all__"] = [*module.__all__, *moved]

    def look_up(name: str) -> Any:
        if name in moved:
            return resolve_name(moved[name])
        if name == "__all__":  # For `from module import *`.
            own = fallback(name) if fallback else [each for each in vars(module) if not each.startswith("_")]
            return [*own, *moved]
        if fallback:
            return fallback(name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = look_up
