"""The figure of the track record: the first estimates, their revisions, and the real rate that followed."""

import pandas as pd

from rstar.core.palette import GREY, INK, colour_of
from rstar.publish.figures.style import Chart, band, line, panels


def first_estimates_chart(first_estimates: pd.DataFrame, is_us: bool) -> Chart:
    table = first_estimates.set_axis(pd.PeriodIndex(first_estimates["origin"], freq="Q"))
    figure, (firsts, revisions, middle) = panels(
        "The track record of the headline models", 3, recessions=is_us
    )
    dots = {"marker": "o", "markersize": 2.5}
    for (name, title), rows in table[table["kind"] == "model"].groupby(["model", "title"], sort=False):
        if rows["rstar"].notna().any():
            line(firsts, rows["rstar"], str(title), color=colour_of(str(name)), **dots)
            line(revisions, rows["revision"], None, color=colour_of(str(name)), **dots)
    firsts.set_title("First estimates: r* at the end of each sample")
    revisions.axhline(0, color=GREY, linewidth=0.6)
    revisions.set(ylabel="Percentage points")
    revisions.set_title("Revisions: today's estimate less the first")

    median = table[table["kind"] == "median"]
    line(middle, median["rstar"], "First estimate", color=INK, **dots)
    band(middle, median["lower"], median["upper"], "Its pooled band", color=GREY)
    line(middle, median["rstar_today"], "Today's estimate", color=INK, linestyle="--")
    line(middle, median["real_rate_five_years"], "Real rate 5 years on", color=GREY, linestyle=":")
    middle.set_title("The median of the models")
    caption = "The headline models' first estimates of r*, their revisions, and the real rate that followed."
    return Chart("first_estimates", caption, figure)
