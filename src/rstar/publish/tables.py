"""All estimates as one long table, and as a workbook with a sheet for each model."""

from collections.abc import Iterable

import pandas as pd

from rstar.publish.provenance import Imprint
from rstar.publish.results import ModelResults
from rstar.publish.spreadsheet import Rows, dated_rows


def long_table(models: Iterable[ModelResults], imprint: Imprint) -> pd.DataFrame:
    """Columns: model, series, date, value, lower, upper and vintage. Flags, like `imputed`, are 0 or 1."""
    pieces = []
    for model in models:
        numbers = model.estimates.select_dtypes(["number", "bool"]).columns
        edges = {f"{series}_{edge}" for series in numbers for edge in ("lower", "upper")}
        for series in numbers.difference(edges, sort=False):
            piece = model.banded(series).to_timestamp().reset_index()
            pieces.append(piece.assign(model=model.name, series=series, vintage=imprint.label))
    table = pd.concat(pieces, ignore_index=True)
    return table[["model", "series", "date", "value", "lower", "upper", "vintage"]]


def from_long_table(table: pd.DataFrame, model: str) -> pd.DataFrame:
    """One model's estimates and their bands, back from the long table."""
    wide = table[table["model"] == model].pivot(index="date", columns="series")
    edges = [
        wide[edge].add_suffix(f"_{edge}").dropna(axis="columns", how="all") for edge in ("lower", "upper")
    ]
    estimates = pd.concat([wide["value"], *edges], axis="columns").rename_axis(columns=None)
    return estimates.to_period("Q" if (estimates.index.month % 3 == 1).all() else "M")


def estimate_sheets(models: Iterable[ModelResults], imprint: Imprint) -> dict[str, Rows]:
    about: Rows = [[line] for line in imprint.about()]
    about += [
        [],
        ["Rates are percent a year. A date is the first day of its period."],
        [],
        ["sheet", "model"],
    ]
    sheets = {"about": about}
    for model in models:
        about.append([model.name, model.title])
        sheets[model.name] = [["date", *model.estimates], *dated_rows(model.estimates)]
        if imprint.is_sample or imprint.is_draft:
            sheets[model.name][0] += [None, imprint.about()[0]]
    return sheets
