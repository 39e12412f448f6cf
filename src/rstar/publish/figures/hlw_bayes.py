"""Figures of HLW with priors. Each says whose estimator it is, since a figure travels without its caption."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.ticker import MaxNLocator

from rstar.publish.figures.lw import SERIES, SIDES
from rstar.publish.figures.style import BAND_EDGE, COLOURS, GREY, Chart, band_of, line, panels

_OWN = "rstar's own estimator, not the New York Fed's"
_LOOKS_AHEAD = (
    " The anchor's weights look 10 quarters ahead, for one-sided estimates too, and the band leaves out the "
    "doubt about the anchor itself."
)
_PANELS_ACROSS = 4
_MIN_DENSITY = 0.05
"""A prior is drawn where its density is at least this share of its peak."""


def charts(
    estimates: pd.DataFrame,
    looser: pd.DataFrame,
    densities: pd.DataFrame,
    title: str,
    probability: float,
    recessions: bool = True,
    colour: str = COLOURS[0],
) -> Iterator[Chart]:
    """`probability` is the setting `band`. US recessions are shaded unless the economy is another."""
    label = f"{probability:.0%} band"
    is_anchored = densities["parameter"].eq("rho").any()
    for series, (name, units) in SERIES.items():
        figure, (panel,) = panels(f"{title}: {name}", units=units, recessions=recessions)
        panel.set_title(_OWN, color=GREY)
        line(panel, estimates[f"{series}_one_sided"], "One-sided", color=colour, zorder=3)
        line(panel, estimates[f"{series}_two_sided"], "Two-sided", color=GREY, linestyle="--", linewidth=1.2)
        band_of(panel, estimates, f"{series}_one_sided", f"One-sided, {label}", color=colour, alpha=0.15)
        line(panel, estimates[f"{series}_two_sided_lower"], f"Two-sided, {label}", **BAND_EDGE)
        line(panel, estimates[f"{series}_two_sided_upper"], **BAND_EDGE)
        caption = (
            f"The {name}: posterior means. {SIDES} The bands cover uncertainty about the states and all the "
            "parameters."
        )
        yield Chart(series, caption + _LOOKS_AHEAD if is_anchored else caption, figure)
    yield _priors(densities, title, colour)
    if not looser.empty:
        figure, (panel,) = panels(f"{title}: r* with looser priors", recessions=recessions)
        panel.set_title(_OWN, color=GREY)
        for paths, name, shade, dash in (
            (estimates, "Priors as set", colour, "-"),
            (looser, "Looser priors", GREY, "--"),
        ):
            line(panel, paths["rstar_one_sided"], name, color=shade, linestyle=dash)
            band_of(panel, paths, "rstar_one_sided", label, color=shade, alpha=0.15)
        caption = (
            "One-sided r* under both sets of priors. Where the lines part, the priors decide the answer."
        )
        yield Chart("looser_priors", caption, figure)


def _priors(densities: pd.DataFrame, title: str, colour: str) -> Chart:
    parameters = densities.groupby("parameter", sort=False)
    rows = -(-len(parameters) // _PANELS_ACROSS)
    figure, (placeholder,) = panels(f"{title}: priors and posteriors ({_OWN})", dated=False)
    placeholder.remove()
    figure.set_figheight(height := 1.2 + 1.4 * rows)
    figure.subplots_adjust(0.03, 0.75 / height, 0.97, 1 - 1.1 / height, wspace=0.2, hspace=0.7)
    for position, (name, curves) in enumerate(parameters, 1):
        panel = figure.add_subplot(rows, _PANELS_ACROSS, position, title=name, yticks=[])
        prior, posterior = (curves[curves["distribution"] == kind] for kind in ("prior", "posterior"))
        area = posterior["value"], posterior["density"]
        panel.fill_between(*area, step="mid", facecolor=colour, alpha=0.6, label="Posterior")
        panel.plot(prior["value"], prior["density"], color=GREY, label="Prior")
        is_visible = prior["density"] > _MIN_DENSITY * prior["density"].max()
        shown = [*prior["value"][is_visible], *posterior["value"]]
        panel.set(xlim=(min(shown), max(shown)), ylim=(0, None))
        panel.xaxis.set_major_locator(MaxNLocator(4))
    figure.legend(*panel.get_legend_handles_labels(), ncols=2, bbox_to_anchor=(1, 1 - 0.5 / height))
    caption = (
        "The density of each parameter before and after seeing the data. A posterior that looks like its "
        "prior owes little to the data. The priors of a1 and a1 + a2 are drawn in full, though the sampler "
        "keeps only values at which the output gap is stationary."
    )
    return Chart("priors", caption, figure)
