"""The figure of a grid: every cell's r*, in a panel for each varied key, coloured by that key's value."""

import textwrap

import matplotlib as mpl
import numpy as np

from rstar.analysis.grids.results import RobustnessGridResults
from rstar.core.labels import label
from rstar.core.palette import COLOURS
from rstar.publish.figures.style import Chart, line, panels
from rstar.settings.grids import as_text

_MAX_PANELS = 4
_LONGEST_LABEL = 50


def paths_chart(grid: RobustnessGridResults) -> Chart:
    cells, model = grid.estimated, grid.model
    keys = [key for key in grid.keys if grid.keys[key].nunique(dropna=False) > 1] or list(grid.keys)[:1]
    keys = keys[:_MAX_PANELS]
    series = label(cells[0].headline.series) if cells else "r*"
    count = f"{len(cells):,} of {len(grid.cells):,} cells have an estimate"
    figure, axes = panels(f"{model.title}, grid {grid.name}: {series}", len(keys), recessions=model.is_us)
    style = {"linewidth": 1.3, "alpha": 0.9} if len(cells) <= 20 else {"linewidth": 0.7, "alpha": 0.6}
    for panel, key in zip(axes, keys, strict=True):
        panel.set_title(f"Coloured by {key} ({count})")
        values = list(dict.fromkeys(as_text(cell.values[key]) for cell in grid.cells))
        colours, unlabelled = _colours(values)
        for cell in cells:
            value = as_text(cell.values[key])
            name = textwrap.shorten(value, _LONGEST_LABEL, placeholder=" …") if value in unlabelled else None
            unlabelled.discard(value)
            line(panel, cell.headline.path["value"], name, color=colours[value], **style)
    return Chart("paths", f"{model.title}: r* in each cell of the grid {grid.name}; {count}.", figure)


def _colours(values: list[str]) -> tuple[dict[str, object], set[str]]:
    """Each value's colour, and the values that the legend names. Many values get a scale, in their order."""
    if len(values) <= len(COLOURS):
        return dict(zip(values, COLOURS, strict=False)), set(values)
    scale = mpl.colormaps["viridis"](np.linspace(0, 0.9, len(values)))
    named = np.linspace(0, len(values) - 1, 5).round().astype(int)
    return dict(zip(values, scale, strict=True)), {values[place] for place in named}
