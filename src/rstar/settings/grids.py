"""Grids: one model, estimated with every combination of some settings. Each combination is a cell."""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations, product
from typing import Any, Self

from pydantic import field_validator, model_validator

from rstar.core.errors import InputError
from rstar.settings.base import ModelSettings, Section
from rstar.settings.bluebook import check_references
from rstar.settings.tracing import dotted_items, lookup

MAX_CELLS = 2000
_NOT_VARIED = {"family", "anchored", "extends"}
_Choices = tuple[tuple[str, int], ...]
"""Each key, with the position of a cell's value in that key's list."""


class RobustnessGridSettings(Section):
    """A grid estimates one model with every combination of some settings. Each combination is called a cell.
    See docs/guides/robustness.md."""

    extends: str
    """The model whose settings and random numbers every cell starts from."""
    vary: dict[str, tuple[Any, ...]]
    """The settings to vary, each with a list of values, as in `{prior.k_q: [0.005, 0.01]}`. There may be at
    most 2,000 combinations."""

    @field_validator("vary", mode="before")
    @classmethod
    def _lists_by_dotted_key(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        lists: dict[str, Any] = {}
        for key, values in dotted_items(given):
            if not isinstance(values, list | tuple) or not values:
                raise ValueError(f"{key} needs a list of at least one value, in square brackets")
            if key in lists:
                raise ValueError(f"{key} is given twice")
            lists[key] = values
        return lists

    @model_validator(mode="after")
    def _can_be_combined(self) -> Self:
        if not self.vary:
            raise ValueError("vary needs at least one key, as in {lambda_z: [0.02, 0.04]}")
        if keys := _NOT_VARIED & self.vary.keys():
            raise ValueError(f"{min(keys)} makes another model, so give that model a grid of its own")
        for section, key in permutations(self.vary, 2):
            if key.startswith(f"{section}."):
                raise ValueError(f"{key} is a part of {section}, so vary only one of the two")
        if (size := math.prod(map(len, self.vary.values()))) > MAX_CELLS:
            raise ValueError(f"it has {size:,} cells, and a grid may have at most {MAX_CELLS:,}")
        return self


@dataclass(frozen=True)
class EstimationCell:
    """One estimate to be made."""

    model: str
    """The model that it extends, whose random numbers it takes."""
    values: dict[str, Any]
    """The values that distinguish it from the other cells, by key."""
    settings: Any
    """None if the values contradict each other."""
    obstacle: str = ""
    """Why it cannot be estimated, where that is known before any job starts."""
    last_quarter: str | None = None
    """The data after this quarter are hidden from it. If None, it sees all the data."""

    @cached_property
    def definition(self) -> dict[str, Any]:
        """All that decides its estimate, apart from the data and the seed."""
        settings = self.settings.model_dump(mode="json", exclude={"title"})
        return {"model": self.model, "settings": settings, "last_quarter": self.last_quarter}

    @cached_property
    def name(self) -> str:
        """It follows from the definition alone, so adding or reordering values renames no cell."""
        digest = hashlib.sha256(json.dumps(self.definition, sort_keys=True).encode()).hexdigest()
        return f"{self.model}-{digest[:12]}"


def expand(
    name: str, grid: RobustnessGridSettings, models: Mapping[str, ModelSettings]
) -> list[EstimationCell]:
    """The grid's cells, with the last key changing fastest.

    A value is refused if it is valid in no combination. One that only contradicts some values of another
    key, as a late start does an early end, gives cells that have an obstacle.
    """
    axes = [[(key, number) for number in range(len(values))] for key, values in grid.vary.items()]
    cells = {choices: _cell(grid, choices, models) for choices in product(*axes)}
    valid = {choices: cell for choices, cell in cells.items() if not cell.obstacle}
    _refuse_duplicates(name, valid)
    checked = {choice: _as_checked(cell, choice[0]) for choices, cell in valid.items() for choice in choices}
    for choices, cell in cells.items():
        if any(choice not in checked for choice in choices):
            raise InputError(f"grids.{name}, with {described(cell.values)}: {cell.obstacle}")
    return [
        replace(cell, values={key: checked[key, number] for key, number in choices})
        for choices, cell in cells.items()
    ]


def described(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {as_text(value)}" for key, value in values.items())


def as_text(value: Any) -> str:
    """A value as it is written in a config file."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {as_text(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_text, value))}]"
    return json.dumps(value) if value is None or isinstance(value, bool) else str(value)


def _cell(
    grid: RobustnessGridSettings, choices: _Choices, models: Mapping[str, ModelSettings]
) -> EstimationCell:
    values = {key: grid.vary[key][number] for key, number in choices}
    base = models[grid.extends]
    try:
        settings = base.with_changes(values)
        if unknown := settings.upstream_models() - base.upstream_models() - set(models):
            raise InputError(f"There is no model {min(unknown)}.")
        check_references(models, {grid.extends: settings})
    except (InputError, ValueError) as error:
        return EstimationCell(grid.extends, values, None, " ".join(str(error).split()))
    return EstimationCell(grid.extends, values, settings)


def _refuse_duplicates(name: str, cells: Mapping[_Choices, EstimationCell]) -> None:
    first: dict[str, _Choices] = {}
    for choices, cell in cells.items():
        if (earlier := first.setdefault(cell.name, choices)) != choices:
            key, _ = min(set(choices) - set(earlier))
            raise InputError(
                f"grids.{name}.vary.{key}: {as_text(cells[earlier].values[key])} and "
                f"{as_text(cell.values[key])} give the same estimate, so keep only one of them."
            )


def _as_checked(cell: EstimationCell, key: str) -> Any:
    """The value as the settings took it. For example, YAML reads 1e-3 as text, but it is a number."""
    given, taken = cell.values[key], lookup(cell.definition["settings"], key)
    return given if taken is None or isinstance(given, Mapping | list | tuple) else taken
