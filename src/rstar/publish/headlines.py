"""Each model's headline r*, grouped by what it means. Different concepts are never averaged."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from rstar.families import FAMILIES
from rstar.families.declaration import Concept
from rstar.publish.results import ModelResults

_REMARKS = {
    "imputed": "partly imputed",
    "uninformative": "uninformative",
    "rough_proxy": "rough proxy",
    "from_baseline": "own forecast",
}
CONCEPTS = {series: concept for family in FAMILIES.values() for series, concept in family.concepts.items()}


@dataclass(frozen=True)
class Headline:
    model: ModelResults
    series: str
    path: pd.DataFrame
    """The columns value, lower and upper."""

    @property
    def concept(self) -> Concept:
        return self.model.declaration.concepts[self.series]

    @property
    def date(self) -> pd.Period:
        return self.path.index[-1]

    @property
    def value(self) -> float:
        return float(self.path["value"].iloc[-1])

    @property
    def band(self) -> tuple[float, float] | None:
        # The one-sided estimate has no band, but at the last date it is the two-sided one.
        path = self.model.banded("rstar_two_sided") if self.series == "rstar_one_sided" else self.path
        lower, upper = path[["lower", "upper"]].iloc[-1]
        return None if pd.isna(lower) else (lower, upper)

    @property
    def step(self) -> float | None:
        """The change from the period before."""
        before = self.path["value"].get(self.date - 1)
        return None if before is None else self.value - before

    @property
    def remarks(self) -> list[str]:
        """The flags that the model has raised on its latest estimate."""
        latest = self.model.estimates.loc[self.date]
        return [remark for flag, remark in _REMARKS.items() if latest.get(flag)]


def headlines(models: Iterable[ModelResults]) -> list[Headline]:
    """In order of concept, then of the config."""
    models = list(models)
    found = [
        Headline(model, series, model.banded(series))
        for series in CONCEPTS
        for model in models
        if series in model.declaration.concepts and series in model.estimates
    ]
    return [headline for headline in found if len(headline.path)]


def real_funds_rate(models: Iterable[ModelResults]) -> pd.Series | None:
    """The US real rate from the model inputs that reach furthest, named after its model."""
    found = ((model, model.declaration.real_rate(model.inputs)) for model in models if model.is_us)
    rates = [rate.dropna().rename(model.title) for model, rate in found if rate is not None]
    return max(rates, key=lambda rate: rate.index[-1].end_time, default=None)
