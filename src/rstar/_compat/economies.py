"""The economies' estimates with their SVG plots, which the page itself does not draw."""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
import pandas as pd

from rstar._compat.svg_plot import Line, Plot
from rstar.core.palette import INK
from rstar.publish.figures.axes import OFF_SCALE, limits
from rstar.publish.report.economies import EconomiesReport, EconomyEstimate
from rstar.publish.report.economies import Scale as Scale

_YEARS_SHOWN = 25


class Fit(EconomyEstimate):
    def plot(self) -> BandPlot:
        path = self.path[self.path.index.year >= self.path.index[-1].year - _YEARS_SHOWN]
        name = "Two-sided r*" if self.is_two_sided else "r*"
        lines = [Line(name, self.results.colour, path["value"])]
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
class Panorama(EconomiesReport):
    def __post_init__(self) -> None:
        fits = [
            fit if isinstance(fit, Fit) else Fit(*(getattr(fit, each.name) for each in fields(fit)))
            for fit in self.fits
        ]
        object.__setattr__(self, "fits", fits)
