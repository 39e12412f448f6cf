"""Read the sources that a run can do without. An absent file gives a note, and a broken one a warning."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import Finding, note, warning
from rstar.data.sources.readers.series import as_of
from rstar.data.sources.vintage import Vintage

Dated = TypeVar("Dated", pd.Series, pd.DataFrame)


class OptionalSources:
    def __init__(self, vintage: Vintage) -> None:
        self.vintage = vintage
        # The sample has no date, but its data end somewhere.
        self.last_day: dt.date | None = as_of(replace(vintage, is_sample=False))
        self.notes: list[Finding] = []
        self.warnings: list[Finding] = []
        self.by_day: dict[str, pd.Series] = {}
        """The series that have been read, of those that are dated by trading day or by meeting."""

    def has(self, *sources: str) -> bool:
        """Whether the vintage has them all. Each absent one gets the same note, which the review merges."""
        absent = [self.vintage.file(name) for name in sources if not self.vintage.has(name)]
        message = "These data are not in the vintage, so the comparisons that need them are left out."
        self.notes += [
            note("side_file", message, "`rstar check --vintage` says how to get each.", file)
            for file in absent
        ]
        return not absent

    @contextmanager
    def attempt(self, subject: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.warnings.append(warning("not_shown", f"Left out. {error}", subject=subject))

    def known(self, values: Dated) -> Dated:
        """The values that are not dated after the vintage."""
        return values[values.index.start_time.date <= self.last_day] if self.last_day else values

    def finished(self, table: pd.DataFrame, **attrs: Any) -> pd.DataFrame:
        table.attrs = {"notes": self.notes, "warnings": self.warnings, **attrs}
        return table
