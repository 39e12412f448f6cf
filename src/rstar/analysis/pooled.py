"""One distribution of the latest r* across several models, in which each model has the same weight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pkgutil import resolve_name
from statistics import NormalDist

import numpy as np

from rstar.analysis.headlines import Headline

COVERAGE = 0.7
"""The probability inside the pooled band."""
_POINTS = 2000
_LEVELS = (np.arange(_POINTS) + 0.5) / _POINTS


@dataclass(frozen=True, eq=False)
class PooledDistribution:
    """The mean of the models' distribution functions. It gives no moments, since a VAR has heavy tails."""

    quantiles: np.ndarray
    """A row for each model, with its quantiles at equally spaced probabilities."""

    @classmethod
    def of(cls, members: Sequence[Headline]) -> PooledDistribution | None:
        """None if a model has no band, since treating it as certain would make the pool too narrow."""
        bands = [each.band for each in members if each.band]
        if len(bands) < len(members):
            return None
        return cls(np.array(list(map(_quantiles, members, bands))))

    @property
    def median(self) -> float:
        return float(np.median(self.quantiles))

    @property
    def band(self) -> tuple[float, float]:
        """The central interval with the probability `COVERAGE`."""
        lower, upper = np.quantile(self.quantiles, [(1 - COVERAGE) / 2, (1 + COVERAGE) / 2])
        return float(lower), float(upper)

    def probability_below(self, rate: float) -> float:
        """The probability that r* is below this real rate, so that the rate is restrictive."""
        return float(np.mean(self.quantiles < rate))


def _quantiles(headline: Headline, band: tuple[float, float]) -> np.ndarray:
    """From the model's draws if it keeps them. Otherwise each side is a half normal that fits the band."""
    model, normal = headline.model, NormalDist()
    family = model.declaration
    if family.latest_draws and len(draws := resolve_name(family.latest_draws)(model)):
        return np.quantile(draws, _LEVELS)
    edge = normal.inv_cdf((1 + family.band_probability(model.settings)) / 2)
    scores = np.array([normal.inv_cdf(level) for level in _LEVELS]) / edge
    return headline.value + scores * np.where(scores < 0, headline.value - band[0], band[1] - headline.value)
