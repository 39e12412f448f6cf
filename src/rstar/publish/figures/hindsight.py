"""The figure of r* without and with hindsight."""

import pandas as pd

from rstar.publish import hindsight
from rstar.publish.figures.style import COLOURS, Chart, line, panels, years


def hindsight_chart(table: pd.DataFrame, title: str) -> Chart:
    figure, (panel,) = panels(f"{title}: how much of r* is hindsight?")
    line(panel, table["rstar"], "Sample ending in each quarter (revised data)", color=COLOURS[0])
    line(panel, table["rstar_today_two_sided"], "Today, two-sided", color=COLOURS[1], linestyle="--")
    line(panel, table["rstar_today_one_sided"], "Today, one-sided", color=COLOURS[2], linewidth=1)
    if "rstar_published_in_real_time" in table:
        record = table["rstar_published_in_real_time"]
        panel.plot(years(record.index), record, ".", color="black", label="New York Fed, as first published")
    return Chart("real_time", f"{title}: r* without and with hindsight. {hindsight.LABEL}", figure)
