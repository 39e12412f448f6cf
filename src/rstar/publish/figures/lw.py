"""Figures of the Laubach-Williams family."""

from collections.abc import Iterator

import pandas as pd

from rstar.core.labels import capital
from rstar.publish.figures.style import BAND_EDGE, COLOURS, GREY, Chart, band_of, line, panels

SERIES = {
    "rstar": ("natural rate of interest, r*", "Percent a year"),
    "g": ("trend growth, g", "Percent a year"),
    "z": ("other determinants of r*, z", "Percent a year"),
    "output_gap": ("output gap", "Percent of potential output"),
}
"""The name and the units of each series that has a chart."""
_ERROR_COLUMNS = {"rstar": "rstar_se", "g": "g_se", "output_gap": "ystar_se"}
SIDES = "One-sided estimates use the data up to each quarter, two-sided ones all the data."


def charts(
    estimates: pd.DataFrame, title: str, recessions: bool = True, colour: str = COLOURS[0]
) -> Iterator[Chart]:
    """One chart a series. US recessions are shaded unless the economy is another."""
    for series, (name, units) in SERIES.items():
        figure, (panel,) = panels(f"{title}: {name}", units=units, recessions=recessions)
        two_sided = estimates[f"{series}_two_sided"]
        line(panel, estimates[f"{series}_one_sided"], "One-sided", color=colour, zorder=3)
        line(panel, two_sided, "Two-sided", color=GREY, linestyle="--", linewidth=1.2)
        caption = f"{capital(name)}. {SIDES}"
        if f"{series}_one_sided_lower" in estimates:
            label = "One-sided ± one standard error"
            band_of(panel, estimates, f"{series}_one_sided", label, color=colour, alpha=0.13)
        if (error := _ERROR_COLUMNS.get(series)) in estimates:
            line(panel, two_sided - estimates[error], "Two-sided ± one standard error", **BAND_EDGE)
            line(panel, two_sided + estimates[error], **BAND_EDGE)
            caption += " The bands cover filter and parameter uncertainty, but not that of the λ."
        yield Chart(series, caption, figure)


def covid_chart(table: pd.DataFrame, title: str, colour: str = COLOURS[0]) -> Chart:
    """From the table of the rule `covid_indicator`."""
    figure, (panel,) = panels(f"{title}: the COVID indicator", units="Index, 0 to 100", recessions=False)
    measured = table.loc[~table["phase_out"], "covid"]
    line(panel, measured, "Quarterly mean of OxCGRT's stringency index", color=colour, marker="o")
    if table["phase_out"].any():
        phase_out = table.loc[measured.index[-1] :, "covid"]
        line(panel, phase_out, f"Phase-out, to zero in {table.index[-1]}", color=GREY, linestyle="--")
    panel.set_ylim(bottom=0)
    caption = (
        "The COVID indicator, which shifts potential output. It is zero before and after these quarters."
    )
    return Chart("covid", caption, figure)
