"""Warns of a setting that the user has changed but that nothing has read."""

from collections.abc import Collection, Iterator
from functools import cache

from rstar.core.paths import QUICK_CONFIG
from rstar.settings.base import ModelSettings
from rstar.settings.config import Config, read_config_file, with_defaults
from rstar.settings.economy import EconomySettings
from rstar.settings.tracing import dotted_items, lookup, traced


def unread_settings(name: str, config: Config, keys_read: Collection[str]) -> list[str]:
    """A warning for each key that nothing read, unless its value is the default or a shipped one."""
    model, prefix, read = config.models[name], f"models.{name}.", {*keys_read}
    # Planning the run reads the keys that name other models, before any job does.
    traced(model, read, prefix).upstream_models()
    return [
        f"{prefix}{key} has no effect: with these data and settings, nothing uses it."
        for key, value in dotted_items(model.model_dump(mode="json", exclude={"title"}))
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
    """The models of the published and the quick config. Each has all the economy's series, needed or not."""
    section = {"economy": economy.model_dump(exclude={"further_models"})}
    configs = (with_defaults(given | section) for given in ({}, read_config_file(QUICK_CONFIG)))
    return [model for config in configs for model in config.models.values()]
