"""The data of the pages' interactive charts. templates/charts.js draws them with plotly.js."""

import base64
import gzip
import math
from dataclasses import dataclass
from functools import cache
from itertools import cycle
from typing import Any, Literal

import numpy as np
import pandas as pd
from plotly.offline import get_plotlyjs

from rstar.analysis.headlines import Headline, RealRate
from rstar.analysis.policy.benchmarks import OutsideMeasure, RulePrescription
from rstar.core.labels import capital, policy_rate_name
from rstar.core.palette import COLOURS, INK
from rstar.publish.figures.axes import RECESSIONS, limits, with_gaps, years

_DECIMALS = 6
_LONGEST_GAP_YEARS = 2
_MUTED = "#7d93ab"


@dataclass(frozen=True, eq=False)
class ChartSeries:
    name: str
    colour: str
    path: pd.DataFrame
    """The column value and, if there is a band, lower and upper. A missing value breaks the line."""
    style: Literal["estimate", "weak", "rate", "background", "data_only"] = "estimate"
    """A weak estimate is dotted. A `data_only` series is not drawn, but is in the chart's CSV file."""

    @classmethod
    def of_rate(cls, rate: RealRate, style: Literal["rate", "data_only"] = "rate") -> "ChartSeries":
        return cls(capital(rate.name), INK, rate.path.to_frame("value"), style)

    def as_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "colour": self.colour,
            "style": self.style,
            "frequency": self.path.index.freqstr[0],
            "dates": self.path.index.start_time.to_numpy("datetime64[D]").astype(str).tolist(),
            **{str(name): _numbers(column) for name, column in self.path.items()},
        }


@dataclass(frozen=True)
class InteractiveChart:
    title: str
    series: list[ChartSeries]
    is_us: bool
    shows_bands: bool = False
    """Whether the bands are on when the page opens."""

    @property
    def drawn(self) -> list[ChartSeries]:
        return [each for each in self.series if each.style != "data_only"]

    @property
    def has_bands(self) -> bool:
        return any("lower" in each.path and each.path["lower"].notna().any() for each in self.drawn)

    def as_json(self) -> dict[str, Any]:
        curves = ((each.path.index, column) for each in self.drawn for _, column in each.path.items())
        low, high, _ = limits((years(dates), column.to_numpy(float)) for dates, column in curves)
        return {
            "title": self.title,
            "series": [each.as_json() for each in self.series],
            "limits": [float(low), float(high)],
            "recessions": RECESSIONS if self.is_us else [],
        }


def estimates_chart(title: str, members: list[Headline], rate: RealRate | None) -> InteractiveChart:
    """The whole history of these estimates, against the real rate."""
    series = [
        ChartSeries(each.model.title + " (rough)" * each.is_rough, each.model.colour, with_gaps(each.path))
        for each in members
    ]
    series += [ChartSeries.of_rate(rate)] if rate else []
    return InteractiveChart(title, series, members[0].model.is_us)


def outside_chart(
    measures: list[OutsideMeasure], members: list[Headline], rate: RealRate | None
) -> InteractiveChart:
    series = [
        ChartSeries(each.title, colour, _by_period(each))
        for each, colour in zip(measures, cycle(COLOURS[1:]))
    ]
    series += [
        ChartSeries(each.model.title, _MUTED, with_gaps(each.path[["value"]]), "background")
        for each in members
    ]
    series += [ChartSeries.of_rate(rate, "data_only")] if rate else []
    return InteractiveChart("Outside measures beside our r*", series, members[0].model.is_us, True)


def rules_chart(rules: list[RulePrescription], rate: RealRate | None, economy: str) -> InteractiveChart:
    """Each rule's median across the headline models, with their range as its band."""
    series = [
        ChartSeries(rule.about["title"], colour, with_gaps(rule.across_models))
        for rule, colour in zip(rules, cycle(COLOURS))
    ]
    actual = max((rule.inputs for rule in rules), key=len)["policy_rate"]
    name = policy_rate_name(economy)
    series.append(ChartSeries(capital(name), INK, actual.to_frame("value"), "rate"))
    series += [ChartSeries.of_rate(rate, "data_only")] if rate else []
    return InteractiveChart(f"Policy rules beside the {name}", series, economy == "US")


@cache
def chart_library() -> str:
    """plotly.js, gzipped and in base64. That takes 2 MB of the page, where the plain script would take 5."""
    return base64.b64encode(gzip.compress(get_plotlyjs().encode(), compresslevel=3, mtime=0)).decode()


def _numbers(column: pd.Series) -> list[float | None]:
    """JSON has no NaN, so a missing value is null."""
    values = column.to_numpy(float).round(_DECIMALS).tolist()
    return [value if math.isfinite(value) else None for value in values]


def _by_period(measure: OutsideMeasure) -> pd.DataFrame:
    """Date the values by quarter or month, unless a period has several, and break the line at long gaps."""
    periods = measure.path.index.asfreq(measure.date.freq)
    path = measure.path.set_axis(periods) if periods.is_unique else measure.path
    before_gaps = path.index[:-1][np.diff(years(path.index)) > _LONGEST_GAP_YEARS]
    return path.reindex(path.index.union(before_gaps + 1))
