"""Each model's headline r*, grouped by what it means. Different concepts are never averaged."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from rstar.publish.results import ModelResults


@dataclass(frozen=True)
class Concept:
    title: str
    meaning: str


LONG_RUN = Concept("Long run", "The real rate at which output stays at potential once shocks have faded.")
FIVE_YEARS = Concept("Five years ahead", "The real rate that a drifting VAR forecasts for five years on.")
SHORT_RUN = Concept("Short run", "The real rate that, held steady, closes the output gap in twelve quarters.")
MEDIUM_RUN = Concept("Medium run", "The real rate seven years on, with the gap closed and kept closed.")
_REMARKS = {
    "imputed": "partly imputed",
    "uninformative": "uninformative",
    "rough_proxy": "rough proxy",
    "from_baseline": "own forecast",
}
CONCEPTS = {
    "rstar_one_sided": LONG_RUN,
    "rstar": FIVE_YEARS,
    "rstar_short_run": SHORT_RUN,
    "rstar_medium_run": MEDIUM_RUN,
}


@dataclass(frozen=True)
class Headline:
    model: ModelResults
    series: str
    path: pd.DataFrame
    """The columns value, lower and upper."""

    @property
    def concept(self) -> Concept:
        return CONCEPTS[self.series]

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
        if series in model.estimates
    ]
    return [headline for headline in found if len(headline.path)]


def real_funds_rate(models: Iterable[ModelResults]) -> pd.Series | None:
    """The US real rate from the model inputs that reach furthest, named after its model."""
    rates = []
    for model in models:
        if model.family == "lw" and model.is_us:
            rate = model.inputs["interest_rate"] - model.inputs["expected_inflation"]
        elif model.family == "tvp_var" and "real_rate" in model.inputs:
            rate = model.inputs["real_rate"]
        else:
            continue
        rates.append(rate.dropna().rename(model.title))
    return max(rates, key=lambda rate: rate.index[-1].end_time, default=None)
