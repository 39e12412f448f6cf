"""Settings that record which of their keys are read, so that nobody has to list what a job depends on."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, TypeVar

from rstar.settings.base import Section

S = TypeVar("S", bound=Section)


def traced(settings: S, keys: set[str], prefix: str = "") -> S:
    """A stand-in for `settings` that adds the dotted name of each key that is read to `keys`."""
    # Every key counts as set, or code that skips the others would not notice when one is.
    proxy = _tracing_subclass(type(settings)).model_construct(**dict(settings))
    object.__setattr__(proxy, "_trace", (settings, keys, prefix))
    return proxy


def lookup(dump: Mapping[str, Any], key: str) -> Any:
    """The value of a dotted key in dumped settings. None if there is no such key."""
    value: Any = dump
    for part in key.split("."):
        value = value.get(part) if isinstance(value, Mapping) else None
    return value


def dotted_items(section: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value in nested settings, with its dotted key. An empty mapping counts as a value."""
    for key, value in section.items():
        if isinstance(value, Mapping) and value:
            yield from dotted_items(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


@cache
def _tracing_subclass(section: type[S]) -> type[S]:
    fields = frozenset(section.model_fields)

    def read(self: Any, name: str) -> Any:
        value = object.__getattribute__(self, name)
        # Comparing, hashing, copying and printing all go through __dict__, and so read every key.
        if (name in fields or name == "__dict__") and hasattr(self, "_trace"):
            _, keys, prefix = self._trace
            if isinstance(value, Section):
                return traced(value, keys, f"{prefix}{name}.")
            keys.update(prefix + key for key in ([name] if name in fields else fields))
        return value

    def model_dump(self: Any, **options: Any) -> dict[str, Any]:
        original, keys, prefix = self._trace
        dump = original.model_dump(**options)
        keys.update(prefix + key for key in dump)
        return dump

    def model_copy(self: Any, **options: Any) -> Section:
        original, keys, prefix = self._trace
        return traced(original.model_copy(**options), keys, prefix)

    def with_changes(self: Any, *changes: Any, **values: Any) -> Section:
        original, keys, prefix = self._trace
        return traced(original.with_changes(*changes, **values), keys, prefix)

    def equals(self: Any, other: object) -> bool:
        return isinstance(other, section) and vars(self) == vars(other)

    methods: dict[str, Any] = {"__getattribute__": read, "__eq__": equals, "model_dump": model_dump}
    methods |= {"model_copy": model_copy, "with_changes": with_changes}
    body = {"__slots__": ("_trace",), "__module__": section.__module__, "__hash__": section.__hash__}
    return type(section.__name__, (section,), body | methods)
