"""The replay's estimates beside the printed ones."""

import pandas as pd

from rstar.core.palette import INK
from rstar.models.replay.comparison import gaps
from rstar.publish.figures.style import COLOURS, Chart, line, panels
from rstar.settings.replay import MEASURES

_CHARTS = {
    "small_models": ("single_equation", "small_structural"),
    "large_model": ("frbus", "greenbook_consistent"),
}


def comparison_charts(compared: pd.DataFrame) -> list[Chart]:
    """The short-run measures that the printed table has."""
    charts, verdicts = [], gaps(compared)["Verdict"]
    for name, measures in _CHARTS.items():
        if not (shown := [measure for measure in measures if MEASURES[measure] in verdicts]):
            continue
        figure, axes = panels("Short-run r*: our replay and the printed figures", rows=len(shown))
        for panel, measure in zip(axes, shown, strict=True):
            rows = compared[compared["measure"] == measure].set_index("meeting")
            panel.set_title(MEASURES[measure])
            label = "Replay (rough)" if verdicts[MEASURES[measure]] == "rough" else "Replay"
            line(panel, rows["ours"], label, color=COLOURS[0], marker="o", markersize=2.5)
            line(panel, rows["printed"], "Printed", color=INK, marker="o", markersize=3.5, linewidth=0)
        charts.append(Chart(name, "At each meeting of the printed table.", figure))
    return charts
