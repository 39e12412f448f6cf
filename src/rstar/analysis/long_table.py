"""All of a run's estimates as one long table, with a row for each model, series and date."""

from collections.abc import Iterable

import pandas as pd

from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults


def long_table(models: Iterable[ModelResults], edition: RunMetadata) -> pd.DataFrame:
    """Columns: model, series, date, value, lower, upper and vintage. Flags, like `imputed`, are 0 or 1."""
    pieces = []
    for model in models:
        numbers = model.estimates.select_dtypes(["number", "bool"]).columns
        edges = {f"{series}_{edge}" for series in numbers for edge in ("lower", "upper")}
        for series in numbers.difference(edges, sort=False):
            piece = model.banded(series).to_timestamp().reset_index()
            pieces.append(piece.assign(model=model.name, series=series, vintage=edition.label))
    table = pd.concat(pieces, ignore_index=True)
    return table[["model", "series", "date", "value", "lower", "upper", "vintage"]]


def from_long_table(table: pd.DataFrame, model: str) -> pd.DataFrame:
    """Rebuild one model's estimates and their bands from the long table."""
    wide = table[table["model"] == model].pivot(index="date", columns="series")
    edges = [
        wide[edge].add_suffix(f"_{edge}").dropna(axis="columns", how="all") for edge in ("lower", "upper")
    ]
    estimates = pd.concat([wide["value"], *edges], axis="columns", sort=True).rename_axis(columns=None)
    return estimates.to_period("Q" if (estimates.index.month % 3 == 1).all() else "M")
