"""The one style of all figures: colour-blind safe, units on the axes, recessions shaded, a source line."""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator

from rstar.publish.palette import COLOURS, GREY
from rstar.publish.provenance import DRAFT
from rstar.publish.recessions import RECESSIONS
from rstar.storage import FilePath, atomic, write_json, write_text

__all__ = ["COLOURS", "GREY", "Chart", "Stamp", "band", "line", "panels", "save_charts", "years"]

_STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.xmargin": 0.01,
    "font.size": 9,
    "grid.color": "#e3e3e3",
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    # Users' model names stay text, whatever dollar signs they hold.
    "text.parse_math": False,
}
mpl.rcParams.update(_STYLE)


@dataclass(frozen=True)
class Chart:
    name: str
    """The file name, without its ending."""
    caption: str
    figure: Figure


@dataclass(frozen=True)
class Stamp:
    """Where a figure's data came from."""

    vintage: str
    is_sample: bool = False
    is_draft: bool = False


def panels(
    title: str, rows: int = 1, units: str = "Percent a year", *, dated: bool = True, recessions: bool = True
) -> tuple[Figure, list[Axes]]:
    """A figure of stacked panels. Dated ones share an axis in years, with US recessions shaded."""
    figure = Figure(figsize=(8, 1.7 + 2.5 * rows), layout="constrained")
    figure.suptitle(textwrap.fill(title, 80), x=0.01, ha="left", fontsize=11, fontweight="bold")
    axes = list(figure.subplots(rows, sharex=dated, squeeze=False)[:, 0])
    for panel in axes:
        panel.set_ylabel(units)
        if dated:
            panel.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        if dated and recessions:
            _shade_recessions(panel)
    return figure, axes


def years(dates: pd.Index) -> np.ndarray:
    """Dates as positions on a dated panel: 2020Q3 is 2020.5."""
    starts = dates.to_timestamp() if isinstance(dates, pd.PeriodIndex) else pd.DatetimeIndex(dates)
    return np.asarray(starts.year + (starts.month - 1) / 12 + (starts.day - 1) / 365)


def line(panel: Axes, series: pd.Series, label: str | None = None, **style: Any) -> None:
    # A legend leaves out a label that starts with an underscore.
    label = label and re.sub(r"^_", " _", label)
    panel.plot(years(series.index), series.to_numpy(float), label=label, **style)


def band(panel: Axes, lower: pd.Series, upper: pd.Series, label: str | None = None, **style: Any) -> None:
    style = {"color": COLOURS[0], "alpha": 0.18, "linewidth": 0, **style}
    panel.fill_between(years(lower.index), lower.to_numpy(float), upper.to_numpy(float), label=label, **style)


def save_charts(charts: Iterable[Chart], folder: FilePath, stamp: Stamp) -> None:
    """Write each chart as PNG and PDF, and their captions, in order, as captions.json."""
    captions = {}
    for chart in charts:
        _finish(chart.figure, stamp)
        with atomic(Path(folder, f"{chart.name}.png")) as partial:
            chart.figure.savefig(partial, dpi=130)
        # The layout is settled, and working it out again is half the cost of a figure.
        chart.figure.set_layout_engine("none")
        with atomic(Path(folder, f"{chart.name}.pdf")) as partial:
            chart.figure.savefig(partial, metadata={"CreationDate": None})
        captions[chart.name] = chart.caption
        # `snakemake --report` reads reStructuredText, in which any punctuation may be markup.
        escaped = re.sub(r"([^\w ]|_)", r"\\\1", " ".join(chart.caption.split()))
        write_text(escaped, Path(folder, "captions", f"{chart.name}.rst"))
    write_json(captions, Path(folder, "captions.json"))


def _shade_recessions(panel: Axes) -> None:
    for months in RECESSIONS:
        peak, trough = years(pd.PeriodIndex(months, freq="M"))
        shade = Rectangle((peak, 0), trough - peak, 1, transform=panel.get_xaxis_transform(), gid="recession")
        shade.set(color="#ececec", linewidth=0, zorder=0, in_layout=False)
        # add_artist, unlike axvspan, leaves the axis limits to the data.
        panel.add_artist(shade)


def _finish(figure: Figure, stamp: Stamp) -> None:
    """Add a legend above each panel that has none, the source line, and the mark of a draft or the sample."""
    for panel in figure.axes:
        labels = panel.get_legend_handles_labels()[1]
        if labels and panel.get_legend() is None and not figure.legends:
            columns = max(1, min(len(labels), 115 // (max(map(len, labels)) + 7)))
            panel.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderaxespad=0.2)
            if title := panel.get_title("left"):
                panel.set_title(title, pad=8 + 14 * -(-len(labels) // columns))
    source = f"Source: rstar, data vintage {stamp.vintage}."
    if figure.findobj(lambda artist: artist.get_gid() == "recession"):
        source += " Grey bars: US recessions (NBER)."
    if stamp.is_draft:
        source += f" {DRAFT}"
    if stamp.is_sample:
        source += "\nSAMPLE DATA, with stand-in series (listed in the report). Not the published estimates."
    if stamp.is_sample or stamp.is_draft:
        mark = "SAMPLE" if stamp.is_sample else "DRAFT"
        figure.text(0.53, 0.5, mark, size=70, color=GREY, alpha=0.16, ha="center", va="center")
    figure.supxlabel(source, x=0.01, ha="left", fontsize=7.5, color=GREY)
