"""The figure of real-time r* beside today's estimates."""

import pandas as pd
from matplotlib.axes import Axes

from rstar.analysis import real_time
from rstar.publish.figures.style import COLOURS, GREY, Chart, line, panels, years


def real_time_chart(table: pd.DataFrame, title: str, recessions: bool = True) -> Chart:
    parts = real_time.parts(table)
    subject, rows = f"{title}: how much of r* is hindsight?", 1 if parts.empty else 2
    figure, (panel, *below) = panels(subject, rows, recessions=recessions)
    if below:
        line(panel, table["rstar_vintage_data"], "Data and model of the day", color=COLOURS[3])
        _causes(below[0], parts)
    line(panel, table["rstar"], "Today's data, to each quarter", color=COLOURS[0])
    line(panel, table["rstar_today_two_sided"], "Today, two-sided", color=COLOURS[1], linestyle="--")
    line(panel, table["rstar_today_one_sided"], "Today, one-sided", color=COLOURS[2], linewidth=1)
    if "rstar_published_in_real_time" in table:
        record = table["rstar_published_in_real_time"]
        panel.plot(years(record.index), record, ".", color="black", label="New York Fed, at the time")
    label = real_time.VINTAGE_LABEL if below else real_time.LABEL
    return Chart("real_time", f"{title}: r* without and with hindsight. {label}", figure)


def _causes(panel: Axes, parts: pd.DataFrame) -> None:
    """Bars that stack up from zero, or down, and a mark at their sum."""
    at = years(parts.index)
    for number, (cause, part) in enumerate(parts.items()):
        before = parts.iloc[:, :number]
        base = before.where(before.mul(part, axis="index") > 0).sum(axis="columns")
        panel.bar(at, part, 0.2, base, label=cause.replace("_", " ").capitalize(), color=COLOURS[3 + number])
    panel.plot(at, parts.sum(axis="columns"), "_", color="black", markersize=4, label="Sum")
    panel.axhline(0, color=GREY, linewidth=0.6)
    panel.use_sticky_edges = False
    panel.set_title("What has moved the estimate since", loc="left")
    panel.set_ylabel("Percentage points")
