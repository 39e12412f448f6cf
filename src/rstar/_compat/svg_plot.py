"""A plot as SVG paths, for a page of your own. The report draws its charts with plotly.js instead."""

from typing import Any

import numpy as np

from rstar.core.labels import when
from rstar.publish.figures import plot
from rstar.publish.figures.plot import Line as Line


class Plot(plot.Plot):
    def across(self, x: Any) -> Any:
        """The share of the width, from the left."""
        return (x - self.x_limits[0]) / (self.x_limits[1] - self.x_limits[0])

    def outline(self, x: np.ndarray, y: np.ndarray) -> str:
        """An SVG path in a square of side 1000."""
        points = zip(
            1000 * self.across(x), 1000 - 1000 * self.up(y), np.isnan([np.nan, *y[:-1]]), strict=True
        )
        # The step of no length makes a lone point show.
        steps = (f"M{a:.1f} {b:.1f}h0" if starts else f"L{a:.1f} {b:.1f}" for a, b, starts in points)
        return "".join(step for step in steps if "nan" not in step)

    def range_outline(self) -> str:
        x, low, high = self.range
        return self.outline(np.r_[x, x[::-1]], np.r_[low, high[::-1]])

    def readings(self) -> list[list[tuple[float, str, float]]]:
        """For each line, every point's share of the width, date and value."""
        return [
            [
                (round(self.across(x), 4), when(date), round(y, 2))
                for x, (date, y) in zip(line.x, line.path.items(), strict=True)
                if not np.isnan(y)
            ]
            for line in self.lines
        ]
