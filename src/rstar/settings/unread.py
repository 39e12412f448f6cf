"""Warns of a setting that the user has changed but that nothing has read."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import Any

from rstar.core.paths import QUICK_CONFIG
from rstar.settings.base import ModelSettings
from rstar.settings.config import Config, read_config_file, with_defaults
from rstar.settings.economy import EconomySettings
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
        and all(
            lookup(usual.model_dump(mode="json"), key) != value
            for usual in _usual(type(model), config.economy)
        )
    ]


def _usual(kind: type[ModelSettings], economy: EconomySettings) -> Iterator[ModelSettings]:
    yield kind()
    yield from (model for model in _shipped(economy) if type(model) is kind)


@cache
def _shipped(economy: EconomySettings) -> list[ModelSettings]:
    """The section `economy` gives every model its series, whether or not the model needs them all."""
    section = {"economy": economy.model_dump(exclude={"further_models"})}
    configs = (with_defaults(given | section) for given in ({}, read_config_file(QUICK_CONFIG)))
    return [model for config in configs for model in config.models.values()]


def _leaves(section: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in section.items():
        yield from _leaves(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]
