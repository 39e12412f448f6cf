"""Makes a changed copy of some settings, and puts a refused key or value into words."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from rstar.core.errors import InputError

S = TypeVar("S", bound=BaseModel)


def changed(settings: S, *changes: Mapping[str, Any]) -> S:
    """Apply the changes in turn, and check the result as a config file is checked."""
    entries: Any = _given(settings)
    for change in changes:
        entries = _merged(entries, change, settings)
    try:
        return type(settings).model_validate(entries)
    except ValidationError as error:
        faults = dict.fromkeys(_describe(fault, settings) for fault in error.errors())
        raise InputError("The settings are not valid.\n  " + "\n  ".join(faults)) from None


def message_of(fault: Any) -> str:
    """The message of one of pydantic's errors, as our validator wrote it."""
    return fault["msg"].removeprefix("Value error, ")


def why_refused(fault: Any) -> str:
    """What is wrong with the value in one of pydantic's errors."""
    if fault["type"] == "string_pattern_mismatch" and "Q[1-4]" in fault["ctx"]["pattern"]:
        return f"write a quarter, such as 1961Q1, not {fault['input']!r}"
    cause = message_of(fault)
    return cause if isinstance(fault["input"], dict) else f"{cause}, not {fault['input']!r}"


def _given(section: BaseModel) -> dict[str, Any]:
    """The keys that were set. The others are left out, since a default may depend on a changed key."""
    return {key: value for key, value in section if key in section.model_fields_set}


def _merged(current: Any, change: Any, defaults: Any = None) -> Any:
    """A mapping changes only the keys that it names, and any other value replaces the current one."""
    if not isinstance(change, Mapping):
        return change
    if isinstance(current, BaseModel):
        current, defaults = _given(current), current
    merged = dict(current) if isinstance(current, Mapping) else {}
    known = dict(defaults) if isinstance(defaults, BaseModel) else {}
    for key, value in change.items():
        name, dot, rest = str(key).partition(".")
        merged[name] = _merged(merged.get(name, known.get(name)), {rest: value} if dot else value)
    return merged


def _describe(fault: Any, settings: BaseModel) -> str:
    # Pydantic adds the member of a union that it tried, which is not a key.
    key = ".".join(str(part) for part in fault["loc"] if re.fullmatch(r"[\w ]*", str(part)))
    if fault["type"] != "extra_forbidden":
        return f"{key}: {why_refused(fault)}" if key else why_refused(fault)
    value = fault["input"]
    while isinstance(value, dict) and len(value) == 1:  # The key was dotted, and its first part is unknown.
        ((name, value),) = value.items()
        key += f".{name}"
    keys = list(_dotted_keys(settings))
    sections = {each.rpartition(".")[0] for each in keys}
    if any(key.startswith(f"{each}.") for each in keys if each not in sections):
        return f"{key}: unknown key"  # It is inside a value, such as an entry of a list.
    if close := _closest_keys(key, keys):
        return f"{key}: unknown key. Did you mean {' or '.join(close)}?"
    return f"{key}: unknown key. The keys are {', '.join(type(settings).model_fields)}."


def _closest_keys(unknown: str, keys: list[str]) -> list[str]:
    """The keys of the same name in other sections, or else those that are spelt most like it."""
    if elsewhere := [key for key in keys if _last_part(key) == _last_part(unknown)]:
        return get_close_matches(unknown, elsewhere, n=1, cutoff=0.8) or elsewhere
    if "." in unknown and (close := get_close_matches(unknown, keys, n=1, cutoff=0.8)):
        return close
    names = get_close_matches(_last_part(unknown).lower(), list(map(_last_part, keys)), n=1)
    return [key for key in keys if _last_part(key) in names]


def _last_part(key: str) -> str:
    return key.rpartition(".")[2]


def _dotted_keys(section: BaseModel) -> Iterator[str]:
    for name in type(section).model_fields:
        yield name
        if isinstance(value := getattr(section, name), BaseModel):
            yield from (f"{name}.{key}" for key in _dotted_keys(value))
