"""One model's estimates, drawn with pyplot.

It does not import `figures.style`, which would replace the user's own matplotlib settings.
"""

from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from rstar.analysis.headlines import rstar_columns
from rstar.analysis.results import with_band
from rstar.core.errors import InputError
from rstar.core.labels import heading
from rstar.publish.figures.axes import OFF_SCALE, limits, years


def plot(result: Any, series: Sequence[str], axes: Axes | None) -> Any:
    estimates = result.estimates
    if unknown := [name for name in series if not isinstance(name, str) or name not in estimates]:
        raise InputError(f"The estimates have no column {unknown[0]!r}. They have {', '.join(estimates)}.")
    paths = {name: with_band(estimates, name) for name in series or rstar_columns(estimates)}
    panel = axes or plt.subplots(figsize=(8, 4), layout="constrained")[1]
    for name, path in paths.items():
        dates = path.index.to_timestamp()
        (line,) = panel.plot(dates, path["value"], label=heading(name), marker="o" * (len(path) == 1))
        if path["lower"].notna().any():
            band = f"Band: {result.band}" if result.band else "Band"
            style: dict[str, Any] = {"color": line.get_color(), "alpha": 0.18, "linewidth": 0}
            panel.fill_between(dates, path["lower"], path["upper"], label=band, **style)
    if axes is None:
        panel.set(title=result.title, ylabel="Percent")
        panel.grid(axis="y", alpha=0.3)
        curves = [(years(path.index), path[edge].to_numpy()) for path in paths.values() for edge in path]
        low, high, hides_spikes = limits(curves)
        if hides_spikes:
            panel.set(ylim=(low, high), xlabel=OFF_SCALE)
    panel.legend(frameon=False)
    return panel.get_figure(root=True)
