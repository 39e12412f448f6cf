"""For economies.smk."""

from __future__ import annotations

from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.core.errors import InputError
from rstar.pipeline.adapter.scripts import START_UP
from rstar.pipeline.rule_inputs.common import Wildcards
from rstar.pipeline.runner.run import Run
from rstar.settings.config import Config, with_overrides
from rstar.settings.economies import ECONOMIES
from rstar.settings.families import FAMILIES

if TYPE_CHECKING:
    from rstar.own_data.economies.discovery import FoundEconomies
    from rstar.own_data.economies.economy import Economy


def economy_table(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    return asdict(_economy(run, wildcards.economy))


def economy_settings(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    """How the economy's table is read, and its own settings of this one model."""
    own = run.config.economies.of(_economy(run, wildcards.economy).name).model_dump(mode="json")
    return own | {"models": {name: each for name, each in own["models"].items() if name == wildcards.model}}


def economy_results(run: Run, wildcards: Wildcards) -> list[str]:
    return [fit["folder"] for fit in economy_listing(run, wildcards)["fits"]]


def economy_listing(run: Run, wildcards: Wildcards) -> dict[str, Any]:
    """Which economies were found, and the folder of each economy's results with each model."""
    found = _economies_of(run)
    fits = [
        {"economy": economy.name, "model": model, "folder": f"results/{ECONOMIES}/{model}/{economy.slug}"}
        for model in dict.fromkeys(run.config.economies.models)
        for economy in found.economies
    ]
    about = {"origin": found.origin, "passed_over": found.passed_over, "warnings": found.warnings}
    return about | {"name": Path(run.config.economies.tables or "").absolute().name, "fits": fits}


def seconds_for_a_table(settings: Any) -> float:
    """One job reads the table and makes the whole estimate."""
    return max(START_UP, FAMILIES[settings.family].seconds(settings))


@cache
def _economies_of(run: Run) -> FoundEconomies:
    """The tables are read once, and only in a run that asks for an economy."""
    from rstar.own_data.economies.discovery import find_economies

    _check_models(run.config)
    return find_economies(run.config.economies)


def _economy(run: Run, slug: str) -> Economy:
    economies = {economy.slug: economy for economy in _economies_of(run).economies}
    if slug not in economies:
        raise InputError(f"There is no economy {slug}. Their folders are {', '.join(economies)}.")
    return economies[slug]


def _check_models(config: Config) -> None:
    settings = config.economies
    able = [name for name, model in config.models.items() if FAMILIES[model.family].estimate_table]
    for name in (*settings.models, *(name for own in settings.each.values() for name in own.models)):
        if name not in able:
            raise InputError(f"{name} cannot be estimated from one table. Choose from {', '.join(able)}.")
    for name, own in settings.each.items():
        if not own.models:
            continue
        try:
            with_overrides(config, {"models": own.models})
        except InputError as error:
            raise InputError(f"economies.each.{name}: {error}") from None
