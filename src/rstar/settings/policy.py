"""Policy rules, and the user's own measures of r*."""

from collections.abc import Collection
from typing import Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import Encoding, Section

BUILT_IN = ("fomc", "tips", "dkw")
"""The outside measures that come with a vintage."""


class Rule(Section):
    """A policy rule: i = smoothing × last quarter's rate + (1 − smoothing) × (r* + π + inflation_weight × (π
    − target) + gap_weight × gap)."""

    title: str = ""
    """The rule's name on the brief. If empty, its key in the config is used."""
    gap_weight: float = Field(ge=0, le=5)
    """The response of the policy rate to one point of the gap."""
    inflation_weight: float = Field(0.5, ge=0, le=5)
    """The response of the real rate to one point of inflation above the target."""
    smoothing: float = Field(0, ge=0, lt=1)
    """The weight on last quarter's actual rate."""
    gap: Literal["output", "unemployment"] = "output"
    """The gap in the rule. `output` is output relative to potential, in percent, and `unemployment` is 2 ×
    (u* − u)."""
    gap_model: str | None = None
    """The model whose output gap or u* is used. If null, the CBO's is used."""


class OwnMeasure(Section):
    """Your own table of an outside measure. It has dates, a value in percent a year, and optionally a
    band."""

    file: str = Field(min_length=1)
    """The path of the table, relative to the working folder."""
    title: str = ""
    """The measure's name on the brief. If empty, its key in the config is used."""
    sheet: str | None = None
    """The sheet to read, if several sheets have the same columns."""
    encoding: Encoding = None
    """The encoding of a text file, such as cp1252. If null, it is detected."""
    under: str | None = None
    """The heading in the row above the columns, if several blocks of columns have the same names."""
    column: str | None = None
    """The heading of the measure's column. If null, the column `value` is used, or else the only column."""
    lower: str | None = None
    """The heading of the band's lower end. If null, the column `lower` is used, if there is one."""
    upper: str | None = None
    """The heading of the band's upper end. If null, the column `upper` is used, if there is one."""
    nominal: bool = False
    """Whether the measure is a nominal rate. If so, the inflation target is subtracted from it."""


class PolicySettings(Section):
    """What the brief shows beside r*. None of it enters the estimates."""

    rules: dict[str, Rule | None] = Field(default_factory=dict)
    """The policy rules, by name. Set one to null to remove it. See docs/methods/policy.md."""
    outside: dict[str, OwnMeasure | None] = Field(default_factory=dict)
    """Other estimates of the neutral rate to show beside r*, such as a survey, by name. Each comes from a
    table of your own."""

    @model_validator(mode="after")
    def _names_are_free(self) -> Self:
        if taken := set(BUILT_IN) & set(self.outside):
            raise ValueError(f"outside.{min(taken)} is the name of a built-in measure. Rename yours")
        return self

    def check_models(self, models: Collection[str]) -> None:
        for name, rule in self.rules.items():
            if rule and rule.gap_model and rule.gap_model not in models:
                raise ValueError(f"policy.rules.{name}.gap_model: there is no model {rule.gap_model}")
