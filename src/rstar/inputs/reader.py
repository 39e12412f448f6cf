"""Reading a vintage's series for an input table, with a record of what the table's user should know."""

from typing import Any

import pandas as pd

from rstar.inputs.transforms import quarterly_mean
from rstar.sources.readings import read
from rstar.sources.vintage import Vintage

Piece = tuple[pd.Series, str]
"""A series and where it came from."""


class Reader:
    def __init__(self, vintage: Vintage) -> None:
        self.vintage = vintage
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def series(self, name: str) -> pd.Series:
        table = read(self.vintage, name)
        self.warnings += table.attrs["warnings"]
        return table[name]

    def quarterly(self, name: str, day_weighted: bool = False) -> pd.Series:
        return quarterly_mean(self.series(name), day_weighted)

    def labels(self, *names: str) -> str:
        return "; ".join(map(self.vintage.label, names))

    def provenance(self, sources: dict[str, str]) -> dict[str, Any]:
        """The `attrs` of an input table, given where each of its columns came from."""
        remarks = {"notes": self.notes, "warnings": self.warnings}
        return {"sources": sources} | {kind: list(dict.fromkeys(found)) for kind, found in remarks.items()}
