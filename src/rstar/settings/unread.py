"""Warns of a setting that the user has changed but that nothing has read."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import Any

from rstar.core.paths import QUICK_CONFIG
from rstar.settings.base import ModelSettings
from rstar.settings.config import Config, load_config
from rstar.settings.tracing import lookup, traced


def unread_settings(name: str, config: Config, keys_read: Collection[str]) -> list[str]:
    """A warning for each key that nothing read, unless its value is the default or a shipped one."""
    model, prefix, read = config.models[name], f"models.{name}.", {*keys_read}
    # These choose among other models before any step runs.
    planned = traced(model, read, prefix)
    planned.depends_on(), planned.pools()
    return [
        f"{prefix}{key} has no effect: with these data and settings, nothing uses it."
        for key, value in _leaves(model.model_dump(mode="json", exclude={"title"}))
        if not any(f"{prefix}{key}.".startswith(f"{each}.") for each in read)
        and all(lookup(usual.model_dump(mode="json"), key) != value for usual in _usual(type(model)))
    ]


def _usual(kind: type[ModelSettings]) -> Iterator[ModelSettings]:
    yield kind()
    yield from (model for model in _shipped() if type(model) is kind)


@cache
def _shipped() -> list[ModelSettings]:
    return [model for files in ([], [QUICK_CONFIG]) for model in load_config(files).models.values()]


def _leaves(section: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in section.items():
        yield from _leaves(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]
