"""The one style of all figures: colour-blind safe, units on the axes, recessions shaded, a source line."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import FillBetweenPolyCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator
from PIL import Image

from rstar.analysis.metadata import DRAFT, HELD, in_short
from rstar.core.palette import ALERT, COLOURS, GREY, GRID, SHADE
from rstar.core.storage import FilePath, atomic, write_json, write_text
from rstar.publish.figures.axes import OFF_SCALE, RECESSION_YEARS, limits, years
from rstar.publish.figures.layout import stack

BAND_EDGE: dict[str, Any] = {"color": GREY, "linestyle": ":", "linewidth": 0.8}
"""The style of the edges of a second band, in a panel that already has a shaded one."""
_DPI = 130
_MAX_COLOURS = 50_000
"""A figure with more colours than this keeps them all. A palette would tint its text."""
_STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.left": False,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.xmargin": 0.01,
    "font.size": 9,
    "grid.color": GRID,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "text.hinting": "no_hinting",
    # Users' model names stay text, whatever dollar signs they contain.
    "text.parse_math": False,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "ytick.left": False,
}
mpl.rcParams.update(_STYLE)


@dataclass(frozen=True)
class Chart:
    name: str
    """The file name, without its ending."""
    caption: str
    figure: Figure


@dataclass(frozen=True)
class SourceNote:
    """Where a figure's data came from."""

    vintage: str
    is_sample: bool = False
    is_draft: bool = False
    is_file: bool = False
    """Whether `vintage` is the name of one file that the user gave."""
    held: Sequence[str] = ()
    """Why the run is held, a line for each hold."""


def panels(
    title: str, rows: int = 1, units: str = "Percent a year", *, dated: bool = True, recessions: bool = True
) -> tuple[Figure, list[Axes]]:
    """A figure of stacked panels. Dated ones share an axis in years, with US recessions shaded."""
    figure = Figure(figsize=(8, 1.7 + 2.5 * rows))
    figure.suptitle(textwrap.fill(title, 80), x=0.01, ha="left", fontsize=11, fontweight="bold")
    axes = list(figure.subplots(rows, sharex=dated, squeeze=False)[:, 0])
    for panel in axes:
        panel.set_ylabel(units)
        if dated:
            panel.set_gid("dated")
            panel.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        if dated and recessions:
            _shade_recessions(panel)
    return figure, axes


def line(panel: Axes, series: pd.Series, label: str | None = None, **style: Any) -> None:
    # A legend leaves out a label that starts with an underscore.
    label = label and re.sub(r"^_", " _", label)
    panel.plot(years(series.index), series.to_numpy(float), label=label, **style)


def band(panel: Axes, lower: pd.Series, upper: pd.Series, label: str | None = None, **style: Any) -> None:
    style = {"color": COLOURS[0], "alpha": 0.18, "linewidth": 0, **style}
    panel.fill_between(years(lower.index), lower.to_numpy(float), upper.to_numpy(float), label=label, **style)


def band_of(
    panel: Axes, table: pd.DataFrame, column: str, label: str | None, suffix: str = "", **style: Any
) -> None:
    """Shade between the table's columns `<column>_lower<suffix>` and `<column>_upper<suffix>`."""
    band(panel, table[f"{column}_lower{suffix}"], table[f"{column}_upper{suffix}"], label, **style)


def hatch_uninformative(panel: Axes, quarters: pd.Index, **style: Any) -> None:
    """Hatch from the first of these quarters to the last, if there are any."""
    if len(at := years(quarters)):
        style = {"facecolor": "none", "edgecolor": "#b5b5b5", "hatch": "////", "linewidth": 0, **style}
        panel.axvspan(at[0] - 0.125, at[-1] + 0.125, label="Uninformative", **style)


def save_pdf(figure: Figure, path: FilePath, **metadata: str) -> None:
    """The file has no creation date, so that the same figure always gives the same bytes."""
    with atomic(path) as partial:
        figure.savefig(partial, metadata={"CreationDate": None, **metadata})


def save_charts(charts: Iterable[Chart], folder: FilePath, stamp: SourceNote) -> None:
    """Write each chart as PNG and PDF, and their captions, in order, as captions.json."""
    captions = {}
    for chart in charts:
        _finish(chart.figure, stamp)
        with atomic(Path(folder, f"{chart.name}.png")) as partial:
            _picture(chart.figure).save(partial, dpi=(_DPI, _DPI))
        save_pdf(chart.figure, Path(folder, f"{chart.name}.pdf"))
        captions[chart.name] = chart.caption
        # `snakemake --report` reads reStructuredText, in which any punctuation may be markup.
        escaped = re.sub(r"([^\w ]|_)", r"\\\1", " ".join(chart.caption.split()))
        write_text(escaped, Path(folder, "captions", f"{chart.name}.rst"))
    write_json(captions, Path(folder, "captions.json"))


def mark(figure: Figure, is_sample: bool, is_draft: bool, is_held: bool = False) -> None:
    """Put a watermark across the middle, where cropping cannot remove it."""
    if is_sample or is_draft or is_held:
        word = "HELD" if is_held else "SAMPLE" if is_sample else "DRAFT"
        colour = ALERT if is_held else GREY
        figure.text(0.5, 0.5, word, size=70, color=colour, alpha=0.12, ha="center", va="center")


def _picture(figure: Figure) -> Image.Image:
    """The figure as an image of 128 colours, which takes a third of the bytes."""
    figure.set_dpi(_DPI)
    drawn, (width, height) = FigureCanvasAgg(figure).print_to_buffer()
    pixels = np.frombuffer(drawn, np.uint32)
    if len(colours := np.unique(pixels)) > _MAX_COLOURS:
        return Image.frombytes("RGBA", (width, height), drawn).convert("RGB")
    # Choosing the palette is slow, so it sees each colour once, and a sample of ten times as many pixels.
    sample = np.concatenate([colours, pixels[:: max(1, len(pixels) // (10 * len(colours)))]])
    reduced = Image.frombytes("RGBA", (len(sample), 1), sample.tobytes()).convert("RGB").quantize(128)
    picture = Image.fromarray(np.asarray(reduced)[0, colours.searchsorted(pixels)].reshape(height, width))
    picture.putpalette(reduced.getpalette() or [])
    return picture


def without_recessions(charts: Iterable[Chart]) -> Iterator[Chart]:
    """The charts without the shading of US recessions, for another economy."""
    for chart in charts:
        for shade in chart.figure.findobj(lambda artist: artist.get_gid() == "recession"):
            shade.remove()
        yield chart


def _shade_recessions(panel: Axes) -> None:
    bars = [[(peak, 0), (trough, 0), (trough, 1), (peak, 1)] for peak, trough in RECESSION_YEARS]
    style: dict[str, Any] = {"facecolors": SHADE, "linewidths": 0, "zorder": 0, "gid": "recession"}
    panel.add_collection(PolyCollection(bars, transform=panel.get_xaxis_transform(), **style), autolim=False)


def _finish(figure: Figure, stamp: SourceNote) -> None:
    """Add the source line and the mark of a held run, a draft or the sample, and lay the figure out."""
    source = f"Source: rstar, {'from the file' if stamp.is_file else 'data vintage'} {stamp.vintage}."
    if any(drawn.get_gid() == "recession" for panel in figure.axes for drawn in panel.collections):
        source += " Grey bars: US recessions (NBER)."
    if sum(map(_leave_out_spikes, figure.axes)):
        source += f" {OFF_SCALE}"
    lines = textwrap.wrap(f"{source} {DRAFT * stamp.is_draft}", 135)
    if stamp.is_sample:
        lines.append("SAMPLE DATA, with stand-in series (listed in the report). Not the published estimates.")
    if stamp.held:
        lines += textwrap.wrap(f"{HELD} {in_short(stamp.held)}", 135)
    mark(figure, stamp.is_sample, stamp.is_draft, bool(stamp.held))
    figure.supxlabel("\n".join(lines), x=0.01, ha="left", fontsize=7.5, color=GREY)
    # A figure with a legend of its own is a grid, and has placed its panels.
    if not figure.legends:
        stack(figure)


def _leave_out_spikes(panel: Axes) -> bool:
    """Fit a dated panel's height to the years around the pandemic. Says whether that hides anything."""
    if panel.get_gid() != "dated" or not panel.get_autoscaley_on() or panel.get_yscale() != "linear":
        return False
    curves = [
        np.asarray(each.get_xydata()) for each in panel.lines if each.get_transform() is panel.transData
    ]
    bands = (each for each in panel.collections if isinstance(each, FillBetweenPolyCollection))
    edges = [np.asarray(path.vertices) for each in bands for path in each.get_paths()]
    # A band's outline ends where it began, so put its points in order of date.
    curves += [edge[edge[:, 0].argsort()] for edge in edges]
    if not curves:
        return False
    low, high, hides = limits((curve[:, 0], curve[:, 1]) for curve in curves)
    if hides:
        panel.set_ylim(low, high)
    return hides
