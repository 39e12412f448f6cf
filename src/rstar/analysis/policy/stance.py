"""The policy rate against the headline range, under each measure of inflation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import pandas as pd

from rstar.analysis.headlines import Headline
from rstar.analysis.pooled import PooledDistribution
from rstar.analysis.results import ModelResults
from rstar.core.labels import capital, policy_rate_name

Side = Literal["above", "within", "below"]
_MAX_LEAD = 4
"""Quarters by which the policy rate may be newer than every estimate, and still be compared with them."""


class Deflator(NamedTuple):
    name: str
    value: float
    date: pd.Period | None = None


class StanceRow(NamedTuple):
    """The policy rate against r*, under one measure of inflation."""

    key: str
    """`target`, `current`, or `expected_` and the name of the model whose measure it is."""
    deflator: Deflator
    real_rate: float
    neutral: tuple[float, float]
    """The lowest and the highest estimate of r*, plus this inflation."""
    probability_restrictive: float | None
    """The probability that r* is below the real rate. It is None without a pooled distribution."""


@dataclass(frozen=True)
class Stance:
    """No figure is rounded."""

    members: list[Headline]
    rate: float
    date: pd.Period
    origin: ModelResults | None
    """The model whose inputs give the rate, if the run has no quoted one."""
    target: Deflator | None
    current: Deflator | None
    """Inflation over the last year."""
    expected: list[Deflator]
    """The inflation that each model subtracts from the nominal rate."""
    expected_by: tuple[str, ...] = ()
    """The names of those models."""
    real_path: pd.Series | None = field(default=None, compare=False)
    """The policy rate less inflation over a year. It ends at the real rate under `current`."""

    @classmethod
    def of(
        cls,
        members: list[Headline],
        model: ModelResults | None,
        quoted: pd.DataFrame | None,
        target: float | None,
    ) -> Stance | None:
        """`quoted` is conditions.parquet. Without it, the rate and inflation are `model`'s."""
        newest = max(each.date.asfreq("Q") for each in members)
        if quoted is not None:
            table, origin = quoted, None
        elif model and "interest_rate" in model.inputs:
            table, origin = _conditions(model.inputs), model
        else:
            return None
        rate = _comparable(table["policy_rate"], newest)
        if rate.empty:
            return None
        models = {each.name: each for each in (*(each.model for each in members), model) if each}
        inflation, expected = _comparable(table["inflation"], newest), _expected(models.values(), newest)
        return cls(
            members,
            float(rate.iloc[-1]),
            rate.index[-1],
            origin,
            None if target is None else Deflator("The inflation target", target),
            _last("Current inflation, over a year", inflation),
            list(expected.values()),
            tuple(expected),
            _real_path(rate, inflation) if len(inflation) else None,
        )

    @property
    def name(self) -> str:
        return policy_rate_name(self.members[0].model.economy)

    @property
    def measured(self) -> list[Deflator]:
        return [each for each in (self.current, *self.expected) if each]

    @property
    def deflators(self) -> list[Deflator]:
        return [each for each in (self.target, *self.measured) if each]

    @property
    def ends(self) -> tuple[float, float]:
        values = [each.value for each in self.members]
        return min(values), max(values)

    def neutral(self, deflator: Deflator) -> tuple[float, float]:
        low, high = (end + deflator.value for end in self.ends)
        return low, high

    def real(self, deflator: Deflator) -> float:
        return self.rate - deflator.value

    def rows(self, pooled: PooledDistribution | None) -> list[StanceRow]:
        """A row for each of `deflators`."""
        keys = ["target", "current", *(f"expected_{name}" for name in self.expected_by)]
        return [
            StanceRow(
                key,
                each,
                self.real(each),
                self.neutral(each),
                pooled.probability_below(self.real(each)) if pooled else None,
            )
            for key, each in zip(keys, (self.target, self.current, *self.expected), strict=True)
            if each
        ]

    def side(self, deflator: Deflator) -> Side:
        (low, high), real = self.ends, self.real(deflator)
        return "above" if real > high else "below" if real < low else "within"

    @property
    def verdict(self) -> Side | None:
        """The side, if it is the same under every deflator."""
        sides = set(map(self.side, self.deflators))
        return sides.pop() if len(sides) == 1 else None

    @property
    def bands_reached(self) -> int:
        """How many models' bands contain one of the real rates."""
        reals = list(map(self.real, self.deflators))
        bands = [each.band for each in self.members if each.band]
        return sum(any(low <= real <= high for real in reals) for low, high in bands)


def _conditions(inputs: pd.DataFrame) -> pd.DataFrame:
    table = inputs.reindex(columns=["interest_rate", "inflation"])
    inflation = table["inflation"].rolling(12 if inputs.index.freqstr == "M" else 4).mean()
    return pd.DataFrame({"policy_rate": table["interest_rate"], "inflation": inflation})


def _comparable(values: pd.Series, newest: pd.Period) -> pd.Series:
    """If the estimates ended long ago, drop the later values, so that like dates are compared."""
    values = values.dropna()
    quarters = values.index.asfreq("Q")
    return values[quarters <= newest] if (quarters > newest + _MAX_LEAD).any() else values


def _real_path(rate: pd.Series, inflation: pd.Series) -> pd.Series:
    """Prices are published after the rate, so the latest inflation serves for the months after it."""
    matched = inflation.reindex(rate.index, method="ffill")
    matched.iloc[-1] = inflation.iloc[-1]
    return (rate - matched).dropna()


def _last(name: str, values: pd.Series) -> Deflator | None:
    return Deflator(name, float(values.iloc[-1]), values.index[-1]) if len(values) else None


def _expected(models: Iterable[ModelResults], newest: pd.Period) -> dict[str, Deflator]:
    found = {}
    for model in models:
        real = model.declaration.real_rate(model.inputs)
        if real is not None and "interest_rate" in model.inputs:
            name = f"{capital(model.declaration.deflator(model.settings))}, as in {model.mention}"
            found[model.name] = _last(name, _comparable(model.inputs["interest_rate"] - real, newest))
    return {name: each for name, each in found.items() if each}
