"""All estimates as one long table, and as a workbook with a sheet for each model."""

from collections.abc import Iterable

import pandas as pd

from rstar.publish.provenance import Edition
from rstar.publish.results import ModelResults
from rstar.publish.spreadsheet import Rows, dated_rows


def long_table(models: Iterable[ModelResults], edition: Edition) -> pd.DataFrame:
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


def estimate_sheets(models: Iterable[ModelResults], edition: Edition) -> dict[str, Rows]:
    about: Rows = [[line] for line in edition.about()]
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
        if edition.is_sample:
            sheets[model.name][0] += [None, edition.about()[0]]
    return sheets
