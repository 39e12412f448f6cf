"""The eight figures of the December 2004 memo, numbered as it numbers them."""

from collections.abc import Mapping
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes

from rstar.core.palette import COLOURS, GREY, INK, colour_of
from rstar.publish.figures.style import Chart, band_of, hatch_uninformative, line, panels, years

_CONTRIBUTIONS = {
    "Asset prices and growth": {"equity_premium": "Equity premium", "growth": "Potential growth"},
    "Starting point and the budget": {
        "initial_conditions": "Initial conditions",
        "fiscal_policy": "Fiscal policy",
    },
}
_ROUGH = " (rough)"
"""Marks the estimates that their family declares to be rough."""
_DASHES = ("-", "--", "-.", ":")


def simple_charts(estimates: pd.DataFrame, title: str, colour: str = COLOURS[0]) -> list[Chart]:
    return [_both_concepts("figure_1_rstar", estimates, title, colour)]


def small_charts(estimates: pd.DataFrame, title: str, colour: str = COLOURS[0]) -> list[Chart]:
    return [
        _surplus(estimates, title),
        _both_concepts("figure_3_rstar", estimates, title, colour, _ROUGH),
        _causes(estimates, title),
    ]


def frbus_charts(estimates: pd.DataFrame, title: str, colour: str = COLOURS[0]) -> list[Chart]:
    figure, (top, bottom) = panels(f"{title}: short-run r*{_ROUGH}", rows=2)
    top.set_title("Without and with the drift adjustment")
    line(top, estimates["rstar_short_run"], "Centred residuals", color=colour, zorder=3)
    line(top, estimates["rstar_short_run_drift"], "With drift", color=INK, linestyle="--")
    bottom.set_title("For comparison")
    line(bottom, estimates["rstar_short_run_zero"], "Zero residuals", color=COLOURS[3], linestyle="--")
    tracking = estimates["rstar_short_run_tracking"]
    is_projected = tracking.index > estimates.attrs["history_end"]
    line(bottom, tracking[~is_projected], "Tracking, with hindsight", color=COLOURS[2])
    if is_projected.any():
        dots = {"marker": "o", "markersize": 4, "linewidth": 0}
        line(bottom, tracking[is_projected], "SEP-consistent", color=COLOURS[6], **dots)
    for panel in (top, bottom):
        _add_real_rate(panel, estimates)
    caption = (
        "The constant real funds rate that closes FRB/US's own gap in twelve quarters. Centred residuals "
        "stay at their long-run means; drift moves them to their recent means from 2001. Tracking follows "
        "realised history, then the Board's public baseline, which follows the FOMC's Summary of Economic "
        "Projections (SEP)."
    )
    return [Chart("figure_5_rstar", caption, figure)]


def greenbook_charts(estimates: pd.DataFrame, title: str, colour: str = COLOURS[0]) -> list[Chart]:
    rstar = estimates["rstar_short_run"]
    is_own, is_rough = estimates["from_baseline"], estimates["rough_proxy"]
    figure, (panel,) = panels(f"{title}: short-run r* in real time" + _ROUGH * (not is_own.all()))
    hollow = {"markerfacecolor": "white", "linestyle": ":"}
    kinds: list[tuple[str, pd.Series, dict]] = [
        ("With the staff's funds-rate path", ~is_own & ~is_rough, {"color": colour, "markersize": 2}),
        ("Rough proxy: real rate held flat", is_rough, {"color": colour, "markersize": 3, **hollow}),
        ("Your baseline", is_own, {"color": COLOURS[6], "markersize": 6, "linewidth": 0}),
    ]
    for label, is_kind, style in kinds:
        if rstar[is_kind].notna().any():
            line(panel, rstar.where(is_kind), label, marker="o", **style)
    _add_real_rate(panel, estimates)
    if len(estimates) == 1:
        panel.set_xlim(years(estimates.index) + (-2, 2))  # noqa: RUF005 (an array)
    caption = (
        "The constant real funds rate that would have closed the gap in each quarter's last staff "
        "forecast, or the share of it that fits the forecast's length. The series ends where the public "
        "Greenbook files do."
    )
    return [Chart("figure_6_rstar", caption, figure)]


CHARTS = {
    "bluebook_simple": simple_charts,
    "bluebook_small": small_charts,
    "frbus": frbus_charts,
    "greenbook": greenbook_charts,
}


def pool_charts(
    estimates: pd.DataFrame,
    points: pd.DataFrame,
    titles: Mapping[str, str],
    title: str,
    colour: str = COLOURS[0],
) -> list[Chart]:
    """`points` has each pooled model's short-run r*, and `titles` their names."""
    rough = points.attrs.get("rough", ())
    models, (panel,) = panels(f"{title}: each model's short-run r*")
    for (name, series), dashes in zip(points.items(), cycle(_DASHES)):
        label = titles[name] + _ROUGH * (name in rough)
        line(panel, series, label, color=colour_of(name), linestyle=dashes)
    _add_real_rate(panel, estimates.loc[points.index])

    has_medium_run = "rstar_medium_run" in estimates
    bands, (top, *rest) = panels(f"{title}: r* and its uncertainty", rows=1 + has_medium_run)
    top.set_title("Short run" + _ROUGH * bool(rough))
    band_of(
        top, estimates, "rstar_short_run_with_shocks", "70%, with future shocks", color=colour, alpha=0.14
    )
    band_of(top, estimates, "rstar_short_run", "70%, current conditions", color=colour, alpha=0.3)
    line(top, estimates["rstar_short_run"], "Mean of the models", color=colour)
    for bottom in rest:
        bottom.set_title("Medium run")
        band_of(bottom, estimates, "rstar_medium_run", "90%", "_90", color=colour, alpha=0.14)
        band_of(bottom, estimates, "rstar_medium_run", "70%", color=colour, alpha=0.3)
        line(bottom, estimates["rstar_medium_run"], "Mean of the small models", color=colour)
    for panel in (top, *rest):
        _add_real_rate(panel, estimates)
    pooled = ", ".join(titles[name] for name in points)
    caption = (
        f"Pooled with equal weights: {pooled}. The band for current conditions holds the uncertainty about "
        "the model, its coefficients and potential output. The wider one adds shocks over the next twelve "
        "quarters."
    )
    return [
        Chart("figure_7_models", f"The short-run estimates that are pooled: {pooled}.", models),
        Chart("figure_8_bands", caption, bands),
    ]


def _both_concepts(name: str, estimates: pd.DataFrame, title: str, colour: str, remark: str = "") -> Chart:
    figure, (panel,) = panels(f"{title}: short-run and medium-run r*")
    band_of(panel, estimates, "rstar_short_run", None, color=colour)
    line(panel, estimates["rstar_short_run"], f"Short run{remark}, 70% band", color=colour, zorder=3)
    line(panel, estimates["rstar_medium_run"], "Medium run", color=INK, linestyle="--", zorder=3)
    _add_real_rate(panel, estimates)
    caption = (
        "Short-run r* is the constant real policy rate that closes the output gap in twelve quarters. "
        "Medium-run r* keeps it closed seven years ahead. The band covers the uncertainty about "
        "coefficients and potential output."
    )
    return Chart(name, caption, figure)


def _surplus(estimates: pd.DataFrame, title: str) -> Chart:
    figure, (panel,) = panels(
        f"{title}: the federal surplus at high employment", units="Percent of potential GDP"
    )
    line(panel, estimates["surplus"], "Surplus without automatic stabilizers")
    line(panel, estimates["surplus_target"], "Assumed target", color=COLOURS[1], linestyle="--")
    panel.axhline(0, color=GREY, linewidth=0.6)
    caption = "Forecasts take the surplus back to its target, which is an assumption."
    return Chart("figure_2_surplus", caption, figure)


def _causes(estimates: pd.DataFrame, title: str) -> Chart:
    figure, axes = panels(
        f"{title}: why short-run r*{_ROUGH} differs from its mean", rows=2, units="Percentage points"
    )
    colours = iter(COLOURS)
    for panel, (heading, causes) in zip(axes, _CONTRIBUTIONS.items(), strict=True):
        panel.set_title(heading)
        for (cause, label), dashes in zip(causes.items(), _DASHES, strict=False):
            line(panel, estimates[f"contribution_{cause}"], label, color=next(colours), linestyle=dashes)
        panel.axhline(0, color=GREY, linewidth=0.6)
        _hatch_pandemic(panel, estimates)
    caption = (
        "The four parts sum exactly to short-run r*, as a compounded yield, less its mean. Initial "
        "conditions are the output gap and the part of the bond rate that the other variables do not "
        "explain."
    )
    return Chart("figure_4_decomposition", caption, figure)


def _add_real_rate(panel: Axes, estimates: pd.DataFrame) -> None:
    """Draw the real policy rate, and hatch the quarters in which r* is uninformative."""
    line(panel, estimates["real_rate"], "Real policy rate", color=GREY, linewidth=0.7)
    _hatch_pandemic(panel, estimates)


def _hatch_pandemic(panel: Axes, estimates: pd.DataFrame) -> None:
    if "uninformative" in estimates:
        hatch_uninformative(panel, estimates.index[estimates["uninformative"]], zorder=0)
