"""Place stacked panels by arithmetic. Matplotlib's constrained layout makes a figure 1.6 times as costly."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

# All in inches.
_LINE = 0.2
_SMALL_LINE = 0.14
_LETTER = 0.075
_TICKS = 0.28
_EDGE = 0.15


def stack(figure: Figure) -> None:
    """From the top: the title; each panel under its own title and legend; the source line."""
    width, height = figure.get_size_inches()
    panels = figure.axes
    left = 0.42 + _LETTER * max(map(_longest_tick, panels))
    heads = [_head(panel) for panel in panels]
    feet = [
        _TICKS * (panel is panels[-1] or panel.get_gid() != "dated") + _LINE * bool(panel.get_xlabel())
        for panel in panels
    ]
    top = height - _LINE * (figure.get_suptitle().count("\n") + 1) - 0.02 * height
    bottom = 0.1 + _SMALL_LINE * (figure.get_supxlabel().count("\n") + 1)
    each = (top - bottom - sum(heads) - sum(feet)) / len(panels)
    inner = width - left - _EDGE
    for panel, head, foot in zip(panels, heads, feet, strict=True):
        top -= head + each
        panel.set_position((left / width, top / height, inner / width, each / height))
        panel.yaxis.set_label_coords((0.25 - left) / inner, 0.5)
        panel.xaxis.set_label_coords(0.5, -_TICKS / each)
        top -= foot


def _head(panel: Axes) -> float:
    """Put the legend and the title above a panel, and give the room that they take."""
    rows, labels = 0, panel.get_legend_handles_labels()[1]
    if labels and panel.get_legend() is None:
        columns = max(1, min(len(labels), 115 // (max(map(len, labels)) + 7)))
        panel.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderaxespad=0.1)
        rows = -(-len(labels) // columns)
    title = panel.get_title("left")
    # Any fixed height spares a search for one.
    panel.set_title(title, y=1, pad=7 + 72 * _LINE * rows)
    return _EDGE + _LINE * (rows + bool(title))


def _longest_tick(panel: Axes) -> int:
    axis = panel.yaxis
    labels = axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))
    return max(map(len, labels), default=0)
