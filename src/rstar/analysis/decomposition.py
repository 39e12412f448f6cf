"""A change in r* decomposed into the effects of the surprises in the new data."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from rstar.analysis.causes import NEW_DATA, NOISE, main_cause
from rstar.core.labels import label, listed, number, signed, when

_SPLITS = {
    "new_quarters_by_surprise": "The new quarters' part is",
    "new_quarters_by_component": "Put another way, it is",
    "change_by_surprise": "Measured with the earlier estimate's coefficients, the change is about",
}
_PARTS = {
    "trend_growth": "trend growth",
    "other_factors": "other factors (z)",
    "initial_state": "the shifted initial state",
    "expected": "the drift that the model expected",
    "rest": "revisions, re-estimation and Monte Carlo error",
}
_RATES = {"real_rate": "real rate", "interest_rate": "policy rate"}
_SURPRISES_NAMED = 3


def part_name(part: str) -> str:
    return _PARTS.get(part) or f"the surprise in {_variable(part)}"


@dataclass(frozen=True)
class Decomposition:
    splits: dict[str, pd.Series] = field(default_factory=dict)
    """Each key says what is split and how, as in `change_by_surprise`."""
    surprises: pd.DataFrame = field(default_factory=pd.DataFrame)
    """For each released value: date, variable, actual, expected, surprise, sd and, if it is exact, effect."""
    remark: str = ""

    def cause(self, change: float) -> str:
        """Name the surprise that did most to cause `change`, and a second if it did at least half as much.

        The result is empty if the largest part is not a surprise.
        """
        split = next((each for name, each in self.splits.items() if name.endswith("by_surprise")), None)
        if split is None:
            return ""
        pushes = (split * np.sign(change)).sort_values(ascending=False)
        if pushes.iloc[0] <= 0 or pushes.index[0] in _PARTS:
            return ""
        main = pushes[pushes >= pushes.iloc[0] / 2].drop(list(_PARTS), errors="ignore").index[:2]
        return f"{' and '.join(self._surprise(name, change) for name in main)} than the model expected"

    def refined(self, cause: str, change: float) -> str:
        """The main cause of `change` by these splits, given the `cause` that a coarser split has found.

        A split of the whole change overrules the coarser one. A split of the new quarters' part only says
        which of the new data mattered.
        """
        whole = self.splits.get("change_by_surprise")
        if whole is not None and cause != NOISE:
            return self.cause(change) or part_name(main_cause(whole))
        return (cause == NEW_DATA and self.cause(change)) or cause

    def sentences(self) -> list[str]:
        lines = [self.remark, self._largest_surprises()]
        for name, opening in _SPLITS.items():
            split = self.splits.get(name, pd.Series(dtype=float))
            sizes = {part: size for part, size in split.items() if round(size, 3)}
            if parts := [f"{signed(size, 3)} from {part_name(part)}" for part, size in sizes.items()]:
                lines.append(f"{opening} {listed(parts)}.")
        return list(filter(None, lines))

    def _largest_surprises(self) -> str:
        """A sentence on the surprises that are largest in standard deviations."""
        if (table := self.surprises).empty:
            return ""
        rows = table.loc[(table["surprise"] / table["sd"]).abs().nlargest(_SURPRISES_NAMED).index]
        phrases = [
            f"{_variable(row.variable)} was {number(row.actual)} in {when(row.date)}, "
            f"not {number(row.expected)}"
            for row in rows.itertuples()
        ]
        has_more = len(table) > _SURPRISES_NAMED
        opening = "The largest surprises to the model" if has_more else "Against the model's forecast"
        return f"{opening}: {'; '.join(phrases)}."

    def _surprise(self, variable: str, change: float) -> str:
        """Describe a variable's net surprise. If effects are known, count only those behind `change`."""
        rows = self.surprises[self.surprises["variable"] == variable]
        if "effect" in rows:
            rows = rows[rows["effect"] * change > 0]
        is_up = rows["surprise"].sum() > 0
        if variable == "gdp_growth":
            return f"{'faster' if is_up else 'slower'} GDP growth"
        way = "higher" if is_up else "lower"
        return f"a {way} {_RATES[variable]}" if variable in _RATES else f"{way} {label(variable)}"


def _variable(name: str) -> str:
    return f"the {_RATES[name]}" if name in _RATES else label(name)
