"""Each model's r*, by concept, and the real rate that it is compared with."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.core.labels import policy_rate_name
from rstar.settings.families import FAMILIES
from rstar.settings.families.declaration import Concept

_REMARKS = {
    "imputed": "partly imputed",
    "uninformative": "uninformative",
    "rough_proxy": "rough proxy",
    "from_baseline": "own forecast",
}
_TOLERANCE = 1e-6
CONCEPTS = {series: concept for family in FAMILIES.values() for series, concept in family.concepts.items()}


@dataclass(frozen=True, eq=False)
class Headline:
    model: ModelResults
    series: str
    path: pd.DataFrame
    """The columns value, lower and upper."""
    twins: tuple[ModelResults, ...] = ()
    """Other models that have exactly the same estimates."""

    @property
    def concept(self) -> Concept:
        family = self.model.declaration
        return family.adjust_concept(family.concepts[self.series], self.model.settings)

    @property
    def date(self) -> pd.Period:
        return self.path.index[-1]

    @property
    def value(self) -> float:
        return float(self.path["value"].iloc[-1])

    @cached_property
    def band(self) -> tuple[float, float] | None:
        path = self.path
        if self.series == "rstar_one_sided" and path["lower"].isna().all():
            # Releases up to 0.3 stored only a two-sided band, which is the same at the last date.
            path = self.model.banded("rstar_two_sided")
        lower, upper = path[["lower", "upper"]].iloc[-1]
        return None if pd.isna(lower) else (lower, upper)

    @property
    def coverage(self) -> str:
        """What the band covers, in words."""
        return self.model.declaration.band(self.model.settings)

    @property
    def step(self) -> float | None:
        """The change from the period before."""
        return self.change_since(self.date - 1)

    def change_since(self, date: pd.Period) -> float | None:
        """The change from this vintage's estimate for an earlier date, or for a quarter's last month."""
        then = date.asfreq(self.date.freq, "end")
        before = self.path["value"].get(then)
        return None if before is None or then >= self.date else self.value - float(before)

    @property
    def remarks(self) -> list[str]:
        """The flags that the model has raised on its latest estimate."""
        latest = self.model.estimates.loc[self.date]
        flags = [remark for flag, remark in _REMARKS.items() if latest.get(flag)]
        return ["rough", *flags] if self.is_rough and "rough proxy" not in flags else flags

    @property
    def is_rough(self) -> bool:
        return self.series in self.model.declaration.rough(self.model)

    def coincides_with(self, other: "Headline") -> bool:
        """Whether the paths are equal where they overlap. A pool of one model starts later than it."""
        if (self.series, self.date) != (other.series, other.date):
            return False
        return bool((self.path["value"] - other.path["value"]).abs().max() < _TOLERANCE)


@dataclass(frozen=True, eq=False)
class RealRate:
    """The real policy rate of a model's economy."""

    model: ModelResults
    path: pd.Series
    deflator: str = ""
    """What it is net of, in words. Empty: it is the real rate in the model's inputs."""

    @property
    def date(self) -> pd.Period:
        return self.path.index[-1]

    @property
    def value(self) -> float:
        return float(self.path.iloc[-1])

    @property
    def name(self) -> str:
        return f"real {policy_rate_name(self.model.economy)}"

    @property
    def definition(self) -> str:
        own = f"{self.model.declaration.deflator(self.model.settings)}, as in {self.model.mention}"
        return f"The chart's {self.name} is net of {self.deflator or own}."


def headlines(models: Iterable[ModelResults]) -> list[Headline]:
    """Each r* of these models, ordered by concept and then as in the config."""
    models = list(models)
    found = [
        Headline(model, series, model.banded(series))
        for series in CONCEPTS
        for model in models
        if series in model.declaration.concepts and series in model.estimates
    ]
    return [headline for headline in found if len(headline.path)]


def rstar_columns(estimates: pd.DataFrame) -> list[str]:
    """The columns of a model's estimates that its family declares to be an r*."""
    return [series for series in CONCEPTS if series in estimates]


def distinct(found: list[Headline], preferred: Collection[str] = ()) -> list[Headline]:
    """Drop duplicate estimates. Of those that coincide, keep a `preferred` model's, or else the first."""
    twins: dict[Headline, list[ModelResults]] = {}
    for headline in sorted(found, key=lambda each: each.model.name not in preferred):
        if first := next(filter(headline.coincides_with, twins), None):
            twins[first].append(headline.model)
        else:
            twins[headline] = []
    return [replace(headline, twins=tuple(twins[headline])) for headline in found if headline in twins]


def main_economy(found: Iterable[Headline], preferred: str = "US") -> str:
    """The preferred economy if any estimate is for it, and otherwise the first estimate's economy."""
    return min(found, key=lambda each: each.model.economy != preferred).model.economy


def real_rate(models: Iterable[ModelResults], economy: str = "US") -> RealRate | None:
    """The economy's real policy rate, from the model whose inputs end latest."""
    paths = (
        (model, model.declaration.real_rate(model.inputs)) for model in models if model.economy == economy
    )
    rates = [RealRate(model, path.dropna()) for model, path in paths if path is not None]
    return max(rates, key=lambda rate: rate.date.end_time, default=None)
