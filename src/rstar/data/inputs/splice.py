"""Joining series end to end. Only rates and rates of growth are joined, so base years do not matter."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from rstar.core.findings import warning

_QUARTERS_COMPARED = 40
_FEWEST_COMPARED = 8


class Segment(NamedTuple):
    values: pd.Series
    origin: str
    """A description, for the provenance."""
    source: str = ""
    """Its name in the vintage. Empty: it is derived from another column."""

    def with_values(self, values: pd.Series) -> "Segment":
        return self._replace(values=values)

    @property
    def end(self) -> pd.Period:
        return self.values.last_valid_index()


def splice(parts: Iterable[Segment]) -> list[Segment]:
    """Join the segments: each is cut to start in the quarter after the one before it ends."""
    taken: list[Segment] = []
    for part in parts:
        values = part.values.loc[taken[-1].end + 1 :] if taken else part.values
        if values.notna().any():
            taken.append(part.with_values(values.loc[values.first_valid_index() : values.last_valid_index()]))
    return taken


def mismatch(column: str, known: Segment, other: Segment, seam: pd.Period) -> list[str]:
    """Warn if, near the join, `other` is further from `known` than the mean of `known` is."""
    both = pd.DataFrame({"known": known.values, "other": other.values}).dropna()
    near = both.iloc[abs(both.index.asi8 - seam.ordinal).argsort()[:_QUARTERS_COMPARED]]
    gap = ((near["known"] - near["other"]) ** 2).mean() ** 0.5
    if len(near) < _FEWEST_COMPARED or gap <= near["known"].std():
        return []
    return [
        warning(
            "doubtful_data",
            f"{column} joins {known.origin} and {other.origin} in {seam}, but where both have "
            f"values they differ by {gap:.1f} points (RMS).",
            "Check that the later series is the right one, in the right units.",
        )
    ]
