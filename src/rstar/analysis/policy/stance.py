"""The policy rate against the headline range, under each measure of inflation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import pandas as pd

from rstar.analysis.headlines import Headline
from rstar.analysis.results import ModelResults
from rstar.core.labels import capital

Side = Literal["above", "within", "below"]
_LATEST = 4
"""Quarters by which the funds rate may be newer than every estimate, and still be compared with them."""


class Deflator(NamedTuple):
    name: str
    value: float
    """Rounded as it is printed, so that a reader's sums agree."""
    date: pd.Period | None = None


@dataclass(frozen=True)
class Stance:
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
        rate = _current(table["policy_rate"], newest)
        if rate.empty:
            return None
        models = {each.name: each for each in (*(each.model for each in members), model) if each}
        return cls(
            members,
            round(float(rate.iloc[-1]), 2),
            rate.index[-1],
            origin,
            None if target is None else Deflator("The inflation target", target),
            _last("Current inflation, over a year", _current(table["inflation"], newest)),
            _expected(models.values(), newest),
        )

    @property
    def name(self) -> str:
        return "funds rate" if self.members[0].model.is_us else "policy rate"

    @property
    def measured(self) -> list[Deflator]:
        return [each for each in (self.current, *self.expected) if each]

    @property
    def deflators(self) -> list[Deflator]:
        return [each for each in (self.target, *self.measured) if each]

    @property
    def ends(self) -> tuple[float, float]:
        values = [round(each.value, 1) for each in self.members]
        return min(values), max(values)

    def neutral(self, deflator: Deflator) -> tuple[float, float]:
        low, high = (round(end + deflator.value, 2) for end in self.ends)
        return low, high

    def real(self, deflator: Deflator) -> float:
        return round(self.rate - deflator.value, 1)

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
        """How many models' bands contain one of the real rates, by the exact or the printed figures."""
        reals = list(map(self.real, self.deflators))
        bands = [each.band for each in self.members if each.band]
        return sum(
            any(min(low, round(low, 1)) <= real <= max(high, round(high, 1)) for real in reals)
            for low, high in bands
        )


def _conditions(inputs: pd.DataFrame) -> pd.DataFrame:
    table = inputs.reindex(columns=["interest_rate", "inflation"])
    inflation = table["inflation"].rolling(12 if inputs.index.freqstr == "M" else 4).mean()
    return pd.DataFrame({"policy_rate": table["interest_rate"], "inflation": inflation})


def _current(values: pd.Series, newest: pd.Period) -> pd.Series:
    """If the estimates ended long ago, drop the later values, so that like dates are compared."""
    values = values.dropna()
    quarters = values.index.asfreq("Q")
    return values[quarters <= newest] if (quarters > newest + _LATEST).any() else values


def _last(name: str, values: pd.Series) -> Deflator | None:
    return Deflator(name, round(float(values.iloc[-1]), 1), values.index[-1]) if len(values) else None


def _expected(models: Iterable[ModelResults], newest: pd.Period) -> list[Deflator]:
    found = []
    for model in models:
        real = model.declaration.real_rate(model.inputs)
        if real is not None and "interest_rate" in model.inputs:
            name = f"{capital(model.declaration.deflator(model.settings))}, as in {model.mention}"
            found.append(_last(name, _current(model.inputs["interest_rate"] - real, newest)))
    return [each for each in found if each]
