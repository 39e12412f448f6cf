"""Several economies side by side: one long table, a table of the latest values, and one page."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import cycle
from pathlib import Path
from statistics import median_low
from typing import Any

import pandas as pd

from rstar import __version__
from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.long_table import long_table
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.csv_text import csv_text
from rstar.core.findings import typed
from rstar.core.labels import capital, economy_name
from rstar.core.palette import INK, MANY_COLOURS
from rstar.core.storage import read_json, write_table, write_text
from rstar.publish.figures.axes import with_gaps
from rstar.publish.report.charts import ChartSeries, InteractiveChart
from rstar.publish.report.environment import template_environment
from rstar.publish.report.strip import StripAxis

_POINTS_SHOWN = 10
_WIDEST_BAND = 5
"""In points. The New York Fed's bands for the United States and Canada are 3 to 4 points wide."""
_WEAKNESSES = {
    "unidentified": "the data do not determine it",
    "unconverged": "the sampler has not converged",
    "fragile": "it is sensitive to the sample or the assumptions",
    "doubtful_data": "an input looks wrong",
}
_LONG_COLUMNS = ["economy", "model", "series", "date", "value", "lower", "upper", "vintage"]
_FIGURES = ["rstar", "lower", "upper", "real_rate"]
_LATEST_COLUMNS = ["economy", "model", "status", "start", "date", *_FIGURES, "start_change", "message"]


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
    def name(self) -> str:
        """The country's name, if the user's name for the economy is a code, such as DE or DEU."""
        name = economy_name(code := self.economy.upper())
        return self.economy if name == code else capital(name.removeprefix("the "))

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

    @property
    def weaknesses(self) -> list[str]:
        """Why the estimate is weak, in a few words for each kind of doubt about r*."""
        codes = {each.code for each in typed(self.warnings) if each.subject != "u*"}
        reasons = [words for code, words in _WEAKNESSES.items() if code in codes]
        band = None if self.failure else self.headline.band
        if band and band[1] - band[0] > _WIDEST_BAND:
            reasons.append(f"its band is over {_WIDEST_BAND} points wide")
        return reasons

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
        return table.assign(economy=self.economy)[_LONG_COLUMNS]

    @property
    def is_two_sided(self) -> bool:
        return "rstar_two_sided" in self.results.estimates

    @cached_property
    def path(self) -> pd.DataFrame:
        """The two-sided estimate if there is one. At the last date it equals the one-sided one."""
        return self.results.banded("rstar_two_sided") if self.is_two_sided else self.headline.path

    def line(self, name: str, colour: str) -> ChartSeries:
        if self.weaknesses:
            return ChartSeries(f"{name} (weak)", colour, with_gaps(self.path), "weak")
        return ChartSeries(name, colour, with_gaps(self.path))

    def chart(self) -> InteractiveChart:
        series = [self.line("Two-sided r*" if self.is_two_sided else "r*", self.results.colour)]
        if len(self.real_rate):
            series.append(ChartSeries("Real policy rate", INK, self.real_rate.to_frame("value"), "rate"))
        return InteractiveChart(f"r* in {self.name}: {self.results.title}", series, False, shows_bands=True)


def overlay(fits: list[EconomyEstimate]) -> InteractiveChart:
    """One model's r* for every economy, on one scale. The real rates are only in the chart's data."""
    fits = sorted(fits, key=lambda fit: fit.name)
    series = [fit.line(fit.name, colour) for fit, colour in zip(fits, cycle(MANY_COLOURS))]
    series += [
        ChartSeries(f"{fit.name}: real policy rate", INK, fit.real_rate.to_frame("value"), "data_only")
        for fit in fits
        if len(fit.real_rate)
    ]
    return InteractiveChart(f"r* by economy: {fits[0].results.title}", series, False)


@dataclass(frozen=True)
class Scale(StripAxis):
    """The axis that a model's latest values share. An economy far from the rest must not squeeze them."""

    is_cut: bool

    @classmethod
    def of(cls, fits: list[EconomyEstimate]) -> Scale:
        rows = [fit.latest for fit in fits if not fit.failure]
        middle = median_low([row["rstar"] for row in rows] or [0])
        near = [row for row in rows if abs(row["rstar"] - middle) <= _POINTS_SHOWN]
        axis = StripAxis.around(row[name] or 0 for row in near for name in _FIGURES)
        return cls(axis.low, axis.high, len(near) < len(rows))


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
        return pd.DataFrame(rows, columns=_LATEST_COLUMNS).assign(vintage=self._metadata.label)

    def long_table(self) -> pd.DataFrame:
        """An economy that failed has no rows."""
        tables = [fit.long_table(self._metadata) for fit in self.fits if not fit.failure]
        return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=_LONG_COLUMNS)

    def page(self) -> str:
        template = template_environment().get_template("economies.html")
        return template.render(
            report=self,
            mark="DRAFT" * self.is_draft,
            source="DRAFT, " * self.is_draft + f"estimated from {self.listing['origin']}",
            scale_of=Scale.of,
            overlay=overlay,
            version=__version__,
            today=dt.date.today(),
        )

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
