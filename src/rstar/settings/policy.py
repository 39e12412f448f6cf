"""Policy rules, and the user's own measures of r*."""

from collections.abc import Collection
from typing import Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import Encoding, Section

BUILT_IN = ("fomc", "tips", "dkw")
"""The outside measures that come with a vintage."""


class Rule(Section):
    """i = smoothing × last quarter's rate + (1 − smoothing) × (r* + π + weights × (π − target, gap))."""

    title: str = ""
    """Its name on the brief. Empty: its key."""
    gap_weight: float = Field(ge=0, le=5)
    """The response to one point of the gap."""
    inflation_weight: float = Field(0.5, ge=0, le=5)
    """The response of the real rate to one point of inflation over the target."""
    smoothing: float = Field(0, ge=0, lt=1)
    """The weight on last quarter's actual rate."""
    gap: Literal["output", "unemployment"] = "output"
    """Output over potential in percent, or 2 × (u* − u)."""
    gap_model: str | None = None
    """The model whose output gap or u* is taken. Null: CBO's."""


class OwnMeasure(Section):
    """A table with dates, a value in percent a year, and perhaps a band."""

    file: str = Field(min_length=1)
    """Its path, from the working folder."""
    title: str = ""
    """Its name on the brief. Empty: its key."""
    sheet: str | None = None
    """Its sheet, where several have such columns."""
    encoding: Encoding = None
    """The encoding of a text file, such as cp1252. Null: it is detected."""
    under: str | None = None
    """The heading over its columns, where several blocks of columns have the same names."""
    column: str | None = None
    """The heading of the value. Null: `value`, or the only column."""
    lower: str | None = None
    """The heading of the band's lower end. Null: `lower`, if there is one."""
    upper: str | None = None
    """The heading of the band's upper end. Null: `upper`, if there is one."""
    nominal: bool = False
    """Whether it is a nominal rate, from which the inflation target is taken."""


class PolicySettings(Section):
    """What the brief shows beside r*. None of it enters the estimates."""

    rules: dict[str, Rule | None] = Field(default_factory=dict)
    """Policy rules, by name. Null removes one. docs/methods/policy.md has their keys."""
    outside: dict[str, OwnMeasure | None] = Field(default_factory=dict)
    """Your own tables of outside measures, by name. docs/methods/policy.md has their keys."""

    @model_validator(mode="after")
    def _names_are_free(self) -> Self:
        if taken := set(BUILT_IN) & set(self.outside):
            raise ValueError(f"outside.{min(taken)} is a measure that comes with the vintage. Rename yours")
        return self

    def check_models(self, models: Collection[str]) -> None:
        for name, rule in self.rules.items():
            if rule and rule.gap_model and rule.gap_model not in models:
                raise ValueError(f"policy.rules.{name}.gap_model: there is no model {rule.gap_model}")
