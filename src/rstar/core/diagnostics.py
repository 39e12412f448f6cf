"""What a model says about its own estimates, in a form that the report prints as it is."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from rstar.core.findings import Finding, packed, typed, unpacked
from rstar.core.storage import RESULTS_FORMAT, FilePath, check_format, read_json, write_json

FORECAST_ERRORS = "Standardised forecast errors"
"""The title of the table in which a model may give its latest forecast errors, by the role of the series."""


@dataclass
class Diagnostics:
    """What a model reports about its own estimates."""

    warnings: list[str] = field(default_factory=list)
    """Reasons to doubt the estimates. Each is a sentence, which may be a `Finding` with a code."""
    notes: list[str] = field(default_factory=list)
    """What a reader should know, though nothing is wrong."""
    facts: dict[str, float | int | str] = field(default_factory=dict)
    """Single values that describe the estimation, such as the sample, by name."""
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    """Further tables, such as tests and measures of convergence, by title."""

    @property
    def findings(self) -> list[Finding]:
        return typed(self.warnings, self.notes)

    def save(self, path: FilePath) -> None:
        tables = {
            title: {"index_name": table.index.name, **table.to_dict("split")}
            for title, table in self.tables.items()
        }
        content = {"warnings": self.warnings, "notes": self.notes, "facts": self.facts, "tables": tables}
        write_json({"format": RESULTS_FORMAT, **_without_nan(packed(content))}, path)

    @classmethod
    def load(cls, path: FilePath) -> Diagnostics:
        content = read_json(path)
        check_format(content["format"], path)
        tables = {
            title: pd.DataFrame(table["data"], table["index"], table["columns"]).rename_axis(
                table["index_name"]
            )
            for title, table in content["tables"].items()
        }
        content = unpacked(content)
        return cls(content["warnings"], content["notes"], content["facts"], tables)


def _without_nan(value: Any) -> Any:
    """JSON has no NaN, and other languages' readers refuse it."""
    if isinstance(value, dict):
        return {key: _without_nan(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without_nan(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
