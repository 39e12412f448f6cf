"""Several economies side by side: one long table, a table of the latest values, and one page."""

from __future__ import annotations

import datetime as dt
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from statistics import median_low
from typing import Any

import numpy as np
import pandas as pd

from rstar import __version__
from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.long_table import long_table
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.csv_text import csv_text
from rstar.core.palette import INK
from rstar.core.storage import read_json, write_table, write_text
from rstar.publish.figures.axes import OFF_SCALE, limits
from rstar.publish.figures.plot import Line, Plot
from rstar.publish.report.environment import template_environment

_YEARS_SHOWN, _POINTS_SHOWN = 25, 10
_LONG = ["economy", "model", "series", "date", "value", "lower", "upper", "vintage"]
_LATEST = [
    "economy",
    "model",
    "status",
    "start",
    "date",
    "rstar",
    "lower",
    "upper",
    "real_rate",
    "start_change",
]


@dataclass(frozen=True, eq=False)
class EconomyEstimate:
    """One model on one economy. After a failure it has no results."""

    economy: str
    results: ModelResults
    failure: str
    account: list[str] = field(default_factory=list)
    """How its table was read."""
    own_settings: dict[str, Any] = field(default_factory=dict)
    """The settings in which it differs from the other economies."""
    start_change: float | None = None
    """How the latest r* moves when the first ten years are dropped."""

    @property
    def anchor(self) -> str:
        return f"{self.results.name}-{self.results.folder.name}"

    @cached_property
    def headline(self) -> Headline:
        return headlines([self.results])[0]

    @property
    def start(self) -> pd.Period:
        return self.results.estimates.index[0]

    @cached_property
    def real_rate(self) -> pd.Series:
        """The real rate over the sample. It is empty for a VAR without one."""
        path = self.results.declaration.real_rate(self.results.inputs)
        return pd.Series() if path is None else path.loc[self.start : self.headline.date].dropna()

    @property
    def warnings(self) -> list[str]:
        return [] if self.failure else self.results.diagnostics.warnings

    @cached_property
    def latest(self) -> dict[str, Any]:
        row = {
            "economy": self.economy,
            "model": self.results.name,
            "status": "failed",
            "message": " ".join(self.failure.split()),
        }
        if self.failure:
            return row
        lower, upper = self.headline.band or (None, None)
        return row | {
            "status": "warning" if self.warnings else "ok",
            "start": str(self.start),
            "date": str(self.headline.date),
            "rstar": self.headline.value,
            "lower": lower,
            "upper": upper,
            "real_rate": self.real_rate.get(self.headline.date),
            "start_change": self.start_change,
            "message": " ".join(self.warnings),
        }

    def long_table(self, imprint: RunMetadata) -> pd.DataFrame:
        table = long_table([self.results], imprint)
        if len(rate := self.real_rate):
            rows = {"date": rate.index.to_timestamp(), "value": rate.to_numpy(), "series": "real_rate"}
            table = pd.concat(
                [table, pd.DataFrame(rows | {"model": self.results.name, "vintage": imprint.label})]
            )
        return table.assign(economy=self.economy)[_LONG]

    def plot(self) -> BandPlot:
        """Plot the two-sided estimate if there is one. At the last date it equals the one-sided one."""
        is_two_sided = "rstar_two_sided" in self.results.estimates
        path = self.results.banded("rstar_two_sided") if is_two_sided else self.headline.path
        path = path[path.index.year >= path.index[-1].year - _YEARS_SHOWN]
        lines = [Line("Two-sided r*" if is_two_sided else "r*", self.results.colour, path["value"])]
        if len(rate := self.real_rate.loc[path.index[0] :] if len(self.real_rate) else self.real_rate):
            lines.append(Line("Real policy rate", INK, rate, is_rate=True))
        return BandPlot(lines, bool(path["lower"].notna().all()), False, path)


@dataclass(frozen=True)
class BandPlot(Plot):
    """A plot whose shaded range is the first line's band."""

    band: pd.DataFrame

    @cached_property
    def range(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self.lines[0].x, self.band["lower"].to_numpy(), self.band["upper"].to_numpy()

    @property
    def note(self) -> str:
        return OFF_SCALE * self._limits[2]

    @cached_property
    def _limits(self) -> tuple[float, float, bool]:
        x, *edges = self.range
        return limits([*((line.x, line.y) for line in self.lines), *((x, edge) for edge in edges)])


@dataclass(frozen=True)
class Scale:
    """The axis that a model's latest values share. An economy far from the rest must not squeeze them."""

    low: int
    high: int
    is_cut: bool

    @classmethod
    def of(cls, fits: list[EconomyEstimate]) -> Scale:
        rows = [fit.latest for fit in fits if not fit.failure]
        middle = median_low([row["rstar"] for row in rows] or [0])
        near = [row for row in rows if abs(row["rstar"] - middle) <= _POINTS_SHOWN]
        values = [0, *(row[name] or 0 for row in near for name in ("rstar", "lower", "upper", "real_rate"))]
        return cls(math.ceil(min(values)) - 1, math.floor(max(values)) + 1, len(near) < len(rows))

    @property
    def ticks(self) -> list[int]:
        step = 1 + (self.high - self.low) // 8
        return [tick for tick in range(self.low, self.high + 1) if not tick % step]

    def across(self, value: float) -> float:
        return float(np.clip((value - self.low) / (self.high - self.low), 0, 1))


@dataclass(frozen=True)
class EconomiesReport:
    fits: list[EconomyEstimate]
    listing: Mapping[str, Any]
    """The tables' `origin`, the files there that were `passed_over`, and the `warnings` about them."""
    seed: int
    is_draft: bool

    @classmethod
    def of(
        cls,
        listing: Mapping[str, Any],
        root: Path,
        settings_of: Callable[[str], Any],
        seed: int,
        is_draft: bool,
        unfinished: Mapping[str, str] | None = None,
    ) -> EconomiesReport:
        """`unfinished` gives the cause for each folder whose job failed to finish. Those are not read."""
        fits = []
        for each in listing["fits"]:
            results = ModelResults(each["model"], settings_of(each["model"]), root / each["folder"])
            if cause := (unfinished or {}).get(each["folder"]):
                fits.append(EconomyEstimate(each["economy"], results, cause))
            else:
                fits.append(EconomyEstimate(results=results, **read_json(results.folder / "outcome.json")))
        return cls(fits, listing, seed, is_draft)

    @property
    def failed(self) -> list[EconomyEstimate]:
        return [fit for fit in self.fits if fit.failure]

    @property
    def by_model(self) -> list[list[EconomyEstimate]]:
        return _grouped(self.fits, lambda fit: fit.results.name)

    @property
    def by_economy(self) -> list[list[EconomyEstimate]]:
        return _grouped(self.fits, lambda fit: fit.economy)

    def latest(self) -> pd.DataFrame:
        rows = [fit.latest for fit in self.fits]
        return pd.DataFrame(rows, columns=[*_LATEST, "message"]).assign(vintage=self._metadata.label)

    def long_table(self) -> pd.DataFrame:
        """An economy that failed has no rows."""
        tables = [fit.long_table(self._metadata) for fit in self.fits if not fit.failure]
        return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=_LONG)

    def page(self) -> str:
        template = template_environment().get_template("economies.html")
        return template.render(report=self, scale_of=Scale.of, version=__version__, today=dt.date.today())

    def write(self, folder: Path) -> None:
        table = self.long_table()
        write_table(table, folder / "economies.parquet")
        write_text(csv_text(table), folder / "economies.csv")
        write_text(csv_text(self.latest()), folder / "latest.csv")
        write_text(self.page(), folder / "economies.html")

    @property
    def _metadata(self) -> RunMetadata:
        return RunMetadata(self.listing["name"], "", False, [], [], self.is_draft)


def _grouped(
    fits: list[EconomyEstimate], key: Callable[[EconomyEstimate], str]
) -> list[list[EconomyEstimate]]:
    groups: dict[str, list[EconomyEstimate]] = {}
    for fit in fits:
        groups.setdefault(key(fit), []).append(fit)
    return list(groups.values())
