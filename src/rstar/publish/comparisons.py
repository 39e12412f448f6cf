"""Do we match? Our estimates beside those that the Reserve Banks publish."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.errors import InputError
from rstar.publish.labels import label
from rstar.publish.results import ModelResults
from rstar.settings.publish import Comparison
from rstar.sources import nyfed
from rstar.sources.published import read_kansas_city, read_richmond
from rstar.sources.vintage import Vintage

MEASURES = {"largest": "largest", "rms": "RMS"}
COLUMNS = (
    "model", "series", "start", "end", "largest", "rms", "measure", "tolerance", "matches", "replication"
)  # fmt: skip


@dataclass(frozen=True)
class Match:
    model: ModelResults
    rule: Comparison
    pairs: dict[str, pd.DataFrame]
    """For each series, the columns ours and published at the dates that both have."""

    def rows(self) -> list[tuple]:
        """One row of `COLUMNS` a series."""
        rows = []
        for series, pair in self.pairs.items():
            gap = pair["ours"] - pair["published"]
            gaps = {"largest": gap.abs().max(), "rms": np.sqrt((gap**2).mean())}
            measure, tolerance = self.rule.measure, self.rule.compared[series]
            verdict = measure, tolerance, bool(gaps[measure] <= tolerance), self.is_replication
            rows.append((self.model.name, series, *map(str, pair.index[[0, -1]]), *gaps.values(), *verdict))
        return rows

    @property
    def is_replication(self) -> bool:
        """Whether the model had the Bank's own inputs."""
        return self.model.family == "lw" and self.model.settings.inputs.source != "series"


def compare(model: ModelResults, rule: Comparison, vintage: Vintage) -> Match:
    published, pairs = _published(model, rule.source, vintage), {}
    for series in rule.compared:
        if series not in published or series not in model.estimates:
            shared = ", ".join(published.columns.intersection(model.estimates.columns)) or "nothing"
            raise InputError(
                f"comparisons.{model.name}.tolerances names {series}, but the model and "
                f"{vintage.file(rule.source)} have only this in common: {shared}."
            )
        ours = model.estimates[series]
        if ours.index.freq != published.index.freq:
            raise InputError(f"comparisons.{model.name}: {vintage.file(rule.source)} has another frequency.")
        pair = pd.DataFrame({"ours": ours, "published": published[series]}).dropna()
        if len(pair):
            pairs[series] = pair
    return Match(model, rule, pairs)


def summarise(matches: list[Match]) -> pd.DataFrame:
    table = pd.DataFrame([row for match in matches for row in match.rows()], columns=COLUMNS)
    table.attrs["not_compared"] = [match.model.title for match in matches if not match.pairs]
    table.attrs["misses"] = misses(table, {match.model.name: match.model for match in matches})
    return table


def worst(table: pd.DataFrame) -> pd.DataFrame:
    """For each model, the row whose gap is largest against its tolerance."""
    gap = table["largest"].where(table["measure"] == "largest", table["rms"])
    return table.loc[(gap / table["tolerance"]).groupby(table["model"], sort=False).idxmax()]


def misses(table: pd.DataFrame, models: Mapping[str, ModelResults]) -> list[str]:
    """A sentence for each model that is outside a tolerance."""
    return [
        f"{models[row.model].title} differs from the published {label(row.series)} by "
        f"{getattr(row, row.measure):.2g} ({MEASURES[row.measure]} gap), "
        f"against a tolerance of {row.tolerance:g}."
        for row in worst(table).itertuples()
        if not row.matches
    ]


def _published(model: ModelResults, source: str, vintage: Vintage) -> pd.DataFrame:
    path = vintage.path(source)
    if source == "nyfed_hlw":
        return nyfed.read_estimates(path, model.settings.inputs.economy)
    readers = {"nyfed_lw": nyfed.read_estimates, "kansas_city": read_kansas_city, "richmond": read_richmond}
    return readers[source](path)
