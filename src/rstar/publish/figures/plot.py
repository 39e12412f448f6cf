"""The layout of the brief's chart: the last twenty years of some estimates, against the real rate."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rstar.analysis.headlines import Headline, RealRate
from rstar.core.labels import capital
from rstar.core.palette import INK
from rstar.publish.figures.axes import OFF_SCALE, RECESSION_YEARS, limits, with_gaps, years

_YEARS_SHOWN = 20


@dataclass(frozen=True, eq=False)
class Line:
    name: str
    colour: str
    path: pd.Series
    is_rate: bool = False

    @cached_property
    def x(self) -> np.ndarray:
        """The middle of each period, so that months and quarters line up."""
        return (years(self.path.index) + years(self.path.index + 1)) / 2

    @cached_property
    def y(self) -> np.ndarray:
        return self.path.to_numpy(float)


@dataclass(frozen=True)
class Plot:
    lines: list[Line]
    has_range: bool
    is_us: bool

    @classmethod
    def of(cls, members: list[Headline], rate: RealRate | None, with_range: bool = False) -> Plot:
        """The last twenty years. A line that ends before those is left out."""
        last = max(each.date.year for each in members)
        paths = []
        for each in members:
            name = each.model.title + f", to {each.date.year}" * (each.date.year < last - 1)
            paths.append((name + " (rough)" * each.is_rough, each.model.colour, each.path["value"], False))
        paths += [(capital(rate.name), INK, rate.path, True)] if rate else []
        lines = [
            Line(name, colour, with_gaps(recent), is_rate)
            for name, colour, path, is_rate in paths
            if len(recent := path[path.index.year >= last - _YEARS_SHOWN])
        ]
        return cls(lines, with_range and len(members) > 1, members[0].model.is_us)

    @cached_property
    def range(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Years, and the lowest and highest estimate. A model's last value is carried forward."""
        models = [line for line in self.lines if not line.is_rate]
        x = np.unique(np.concatenate([line.x for line in models]))
        x = x[x >= max(line.x[0] for line in models)]
        values = np.array([np.interp(x, line.x, line.y) for line in models])
        return x, np.fmin.reduce(values), np.fmax.reduce(values)

    @cached_property
    def x_limits(self) -> tuple[float, float]:
        first, last = min(line.x[0] for line in self.lines), max(line.x[-1] for line in self.lines)
        return math.floor(min(first, last - 2)), last + 0.1

    @cached_property
    def y_limits(self) -> tuple[float, float]:
        return self._limits[:2]

    @property
    def x_ticks(self) -> list[float]:
        return _ticks(*self.x_limits, smallest=1)

    @property
    def y_ticks(self) -> list[float]:
        return _ticks(*self.y_limits, smallest=0.1)

    @property
    def recessions(self) -> list[tuple[float, ...]]:
        first, last = self.x_limits
        shown = (span for span in RECESSION_YEARS if self.is_us and span[1] > first and span[0] < last)
        return [(max(peak, first), min(trough, last)) for peak, trough in shown]

    @property
    def note(self) -> str:
        notes = {
            "The shading between the lines is the range across models.": self.has_range,
            "Grey bars are US recessions (NBER).": self.recessions,
            OFF_SCALE: self._limits[2],
        }
        return " ".join(["Percent a year.", *(note for note, applies in notes.items() if applies)])

    def up(self, y: Any) -> Any:
        """The share of the height, from the bottom."""
        return (y - self.y_limits[0]) / (self.y_limits[1] - self.y_limits[0])

    def label_heights(self, room: float) -> list[float]:
        """For each line, the share of the height nearest its end that leaves `room` between labels."""
        wanted = np.array([self.up(line.y[-1]) for line in self.lines])
        room, order = min(room, 1 / len(wanted)), wanted.argsort()
        steps = room * np.arange(len(wanted))
        # Less their steps, the heights need only rise. The mean of pushing up and down moves them evenly.
        base = wanted[order] - steps
        base = (np.maximum.accumulate(base) + np.minimum.accumulate(base[::-1])[::-1]) / 2
        return (base.clip(room / 2, 1 - room / 2 - steps[-1]) + steps)[order.argsort()].tolist()

    @cached_property
    def _limits(self) -> tuple[float, float, bool]:
        return limits((line.x, line.y) for line in self.lines)


def _ticks(low: float, high: float, smallest: float) -> list[float]:
    steps = (smallest * size * 10**power for power in range(300) for size in (1, 2, 5))
    step = next(step for step in steps if (high - low) / step <= 8)
    return [round(step * n, 1) for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
