"""Reads a vintage's series for an input table, and collects the notes and warnings on them."""

from typing import Any, NamedTuple

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import typed, warning
from rstar.data.inputs.transforms import quarterly_mean
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.checks import holes

SourcedSeries = tuple[pd.Series, str]
"""A series and where it came from."""


class SeriesEnd(NamedTuple):
    """The last quarter of a series, beyond which the sample cannot go."""

    end: pd.Period
    source: str
    origin: str
    remedy: str


class Reader:
    def __init__(self, vintage: Vintage) -> None:
        self.vintage = vintage
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.limits: list[SeriesEnd] = []

    def series(self, name: str) -> pd.Series:
        table = load_source(self.vintage, name)
        self.warnings += table.attrs["warnings"]
        if self.vintage.last_quarter:  # A gap may lie in the part that was cut off.
            self._drop_warning_of_closed_gap(name, table[name])
        return table[name]

    def quarterly(self, name: str, day_weighted: bool = False) -> pd.Series:
        series = quarterly_mean(self.filled(name, self.series(name)), day_weighted)
        if series.isna().all():
            raise InputError(f"{self.vintage.path(name)} has no whole quarter.")
        return series

    def filled(self, name: str, series: pd.Series, until: pd.Period | None = None) -> pd.Series:
        """A month that is missing between two known ones takes their mean, if it is not after `until`."""
        between = (series.shift() + series.shift(-1)) / 2
        values = between[series.isna()].dropna().loc[:until]
        if series.index.freqstr != "M" or values.empty:
            return series
        series = series.fillna(values)
        self._drop_warning_of_closed_gap(name, series)
        months = ", ".join(f"{month} ({value:.6g})" for month, value in values.items())
        message = f"{name} lacks a month, which is filled with the mean of those either side: {months}."
        self.warnings.append(warning("filled", message, "Supply the value if it has been published.", name))
        return series

    def labels(self, *names: str) -> str:
        return "; ".join(map(self.vintage.label, names))

    def limit(self, end: pd.Period, source: str, origin: str = "", remedy: str = "") -> None:
        remedy = remedy or f"Supply a newer {self.vintage.file(source)}."
        self.limits.append(SeriesEnd(end, source, origin or self.labels(source), remedy))

    def limited_by(self, gdp: pd.Period, *prompt: pd.Period) -> list[str]:
        """The sources that end the sample, with a warning if the other data would allow a later end.

        `gdp` is the last quarter of GDP. `prompt` are those of prices and rates, which may be one quarter
        ahead.
        """
        end, allowed = min(self.limits).end, max(gdp, *(each - 1 for each in prompt))
        short = [limit for limit in self.limits if limit.end == end]
        if end < allowed:
            origins = " and ".join(dict.fromkeys(limit.origin for limit in short))
            remedies = " ".join(dict.fromkeys(limit.remedy for limit in short))
            self.warnings.append(
                warning(
                    "behind",
                    f"The inputs end in {end}, though other data would allow {allowed}. They are limited "
                    f"by {origins}.",
                    remedies,
                )
            )
        return list(dict.fromkeys(limit.source for limit in short if limit.source))

    def provenance(self, sources: dict[str, str]) -> dict[str, Any]:
        """The `attrs` of an input table, given where each of its columns came from."""
        return {"sources": sources, "notes": _distinct(self.notes), "warnings": _distinct(self.warnings)}

    def _drop_warning_of_closed_gap(self, name: str, series: pd.Series) -> None:
        if holes(series).empty:
            self.warnings = [
                each for each in typed(self.warnings) if (each.code, each.subject) != ("gap", name)
            ]


def _distinct(findings: list[str]) -> list[str]:
    """Drop repeats. Findings compare by their text alone, so the code is compared explicitly."""
    first: dict[tuple[str, str], str] = {}
    for given, finding in zip(findings, typed(findings), strict=True):
        first.setdefault((finding.code, str(finding)), given)
    return list(first.values())
