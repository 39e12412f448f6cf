"""A grid's finished cells, and the tables across them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.results import ModelResults
from rstar.core.storage import read_json
from rstar.settings.grids import as_text

_LATEST = {
    "date": str,
    "rstar": float,
    "lower": float,
    "upper": float,
    "log_likelihood": float,
    "series": str,
}


@dataclass(frozen=True)
class CellResults:
    values: dict[str, Any]
    results: ModelResults
    """It has the name and the settings of the model that the cell extends, and the cell's own folder."""
    failure: str
    """Empty if the cell has an estimate."""

    @cached_property
    def headline(self) -> Headline:
        """The model's r*. Of several concepts, it is the first, such as the Bluebook's short-run r*."""
        return headlines([self.results])[0]

    @cached_property
    def parameters(self) -> pd.DataFrame:
        """Empty for a model that estimates none."""
        is_there = not self.failure and self.results.has("parameters")
        return self.results.table("parameters") if is_there else pd.DataFrame()

    @property
    def outcome(self) -> dict[str, str]:
        """The status, which is ok, warning or failed, and the reason or the warnings."""
        messages = [self.failure] if self.failure else self.results.diagnostics.warnings
        status = "failed" if self.failure else "warning" if messages else "ok"
        return {"status": status, "message": " ".join(" ".join(messages).split())}

    @property
    def latest(self) -> dict[str, Any]:
        if self.failure:
            return {"date": "", "series": ""}
        headline = self.headline
        lower, upper = headline.band or (None, None)
        likelihood = self.parameters.get("estimate", {}).get("log_likelihood")
        values = str(headline.date), headline.value, lower, upper, likelihood, headline.series
        return dict(zip(_LATEST, values, strict=True))


def read_cells(
    listing: Iterable[Mapping[str, Any]],
    root: Path,
    settings_of: Callable[[str], Any],
    unfinished: Mapping[str, str] | None = None,
) -> list[CellResults]:
    """`unfinished` has, by folder, why a cell's job left no current result. Such a folder is not read."""
    cells = []
    for entry in listing:
        model, folder = entry["model"], root / entry["folder"]
        failure = entry["obstacle"] or (unfinished or {}).get(entry["folder"])
        failure = failure or read_json(folder / "outcome.json")["failure"]
        results = ModelResults(model, settings_of(model), folder)
        cells.append(CellResults(dict(entry["values"]), results, failure))
    return cells


@dataclass(frozen=True)
class RobustnessGridResults:
    name: str
    cells: list[CellResults]

    @property
    def model(self) -> ModelResults:
        """For the title and the family, which all cells share."""
        return self.cells[0].results

    @property
    def estimated(self) -> list[CellResults]:
        return [cell for cell in self.cells if not cell.failure]

    @cached_property
    def keys(self) -> pd.DataFrame:
        """A column for each varied key, and a row for each cell."""
        return pd.DataFrame(
            {key: _column([cell.values[key] for cell in self.cells]) for key in self.cells[0].values}
        )

    def summary(self) -> pd.DataFrame:
        """A row for each cell. `cell` is the name of its folder, and is empty if it had no job."""
        outcomes = pd.DataFrame([cell.outcome for cell in self.cells])
        latest = pd.DataFrame([cell.latest for cell in self.cells], columns=list(_LATEST)).astype(_LATEST)
        folders = (cell.results.folder for cell in self.cells)
        names = [folder.name if folder.parent.name == "cells" else "" for folder in folders]
        return pd.concat([self.keys, outcomes, latest], axis="columns").assign(cell=names)

    def paths(self) -> pd.DataFrame:
        """A row for each cell, r* series and date. A date is the first day of its period."""
        wanted = [*self.model.declaration.concepts, "rstar_two_sided"]
        pieces = {
            (number, series): cell.results.banded(series).to_timestamp()
            for number, cell in enumerate(self.cells)
            for series in wanted
            if not cell.failure and series in cell.results.estimates
        }
        return self._stacked(pieces, ["series", "date"], ["value", "lower", "upper"])

    def parameters(self) -> pd.DataFrame:
        """A row for each cell and parameter, with the columns of the family's own table."""
        pieces = {number: cell.parameters for number, cell in enumerate(self.cells) if len(cell.parameters)}
        return self._stacked(pieces, ["parameter"], ["estimate"])

    def _stacked(
        self, pieces: Mapping[Any, pd.DataFrame], labels: list[str], usual: list[str]
    ) -> pd.DataFrame:
        """The pieces below each other, after their cells' keys. With none, it has the `usual` columns."""
        if not pieces:
            return pd.DataFrame(columns=[*self.keys, *labels, *usual])
        table = pd.concat(pieces, names=["number", *labels]).reset_index()
        keys = self.keys.iloc[table.pop("number")].reset_index(drop=True)
        return pd.concat([keys, table], axis="columns")


def _column(values: list[Any]) -> pd.Series:
    """Numbers stay numbers, with null as a missing value. Any other values become text."""
    kinds = {type(value) for value in values if value is not None}
    if kinds and kinds <= {int, float}:
        return pd.Series(values, dtype="Int64" if kinds == {int} else float)
    return pd.Series(map(as_text, values))
