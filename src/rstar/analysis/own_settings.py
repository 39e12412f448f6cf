"""The settings in which a run differs from the published config."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from rstar.settings.config import resolved, standard_config
from rstar.settings.economy import EconomySettings

_CHOICE_OF_DATA = ("vintage", "previous")


class OwnSetting(NamedTuple):
    key: str
    value: Any
    published: Any
    like: str = ""
    """For a model that the user has added, the published model whose value `published` is."""


def own_settings(config: Mapping[str, Any]) -> list[OwnSetting]:
    """`config` is that of provenance.json. An added model is compared with the most similar published one."""
    economy = EconomySettings(**config.get("economy", {}))
    published = resolved(standard_config(economy))
    settings = {key: value for key, value in config.items() if key not in (*_CHOICE_OF_DATA, "models")}
    found = list(_differences(settings, published))
    for name, model in config.get("models", {}).items():
        if name in published["models"]:
            found += _differences({name: model}, published["models"], "models.")
            continue
        candidates = (
            [each._replace(like=like) for each in _differences(model, other, f"models.{name}.")]
            for like, other in published["models"].items()
            if other
        )
        found += min(
            candidates, key=lambda rows: (any(row.key.endswith(".family") for row in rows), len(rows))
        )
    return found


def _differences(
    settings: Mapping[str, Any], published: Mapping[str, Any], prefix: str = ""
) -> Iterator[OwnSetting]:
    for key, value in settings.items():
        usual = published.get(key)
        if isinstance(value, Mapping) and isinstance(usual, Mapping | None):
            yield from _differences(value, usual or {}, f"{prefix}{key}.")
        elif value != usual:
            yield OwnSetting(prefix + key, value, "in the config" if isinstance(usual, Mapping) else usual)
