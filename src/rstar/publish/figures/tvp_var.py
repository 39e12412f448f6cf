"""Figures of the time-varying VARs."""

from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullLocator

from rstar.core.labels import heading
from rstar.publish.figures.style import COLOURS, GREY, Chart, band_of, line, panels, years
from rstar.settings.tvp_var import TvpVarSettings

# Natural rate: its name and its units.
_STARS = {
    "rstar": ("natural rate of interest, r*", "Percent a year"),
    "ustar": ("natural unemployment rate, u*", "Percent"),
}


def charts(
    sample: pd.DataFrame,
    estimates: pd.DataFrame,
    volatility: pd.DataFrame,
    traces: pd.DataFrame,
    settings: TvpVarSettings,
    title: str,
    colour: str = COLOURS[0],
) -> Iterator[Chart]:
    for star, variable in settings.stars.items():
        yield _star(star, estimates, sample.loc[estimates.index, variable], settings, title, colour)
    yield _volatility(volatility, title)
    yield _traces(traces, title)


def _star(
    star: str, estimates: pd.DataFrame, actual: pd.Series, settings: TvpVarSettings, title: str, colour: str
) -> Chart:
    name, units = _STARS[star]
    figure, (panel,) = panels(f"{title}: {name}", units=units)
    line(panel, estimates[star], "Median", color=colour, zorder=3)
    band_of(panel, estimates, star, f"{settings.band:.0%} band", color=colour)
    line(panel, actual, heading(actual.name), color=GREY, linewidth=0.7)
    periods = "months" if settings.frequency == "monthly" else "quarters"
    caption = (
        f"The {name}: the model's forecast {settings.horizon} {periods} ahead, with each date's coefficients."
    )
    imputed = estimates.loc[estimates["imputed"], star]
    if len(imputed):
        label = "Uses imputed data"
        panel.scatter(years(imputed.index), imputed, 22, "white", edgecolors=colour, label=label, zorder=4)
        caption += f" Missing releases were imputed for {', '.join(map(str, imputed.index))}."
    return Chart(star, caption, figure)


def _volatility(volatility: pd.DataFrame, title: str) -> Chart:
    figure, (panel,) = panels(f"{title}: size of the shocks", units="Percentage points, log scale")
    for variable, series in volatility.items():
        line(panel, series, heading(variable))
    _log_scale(panel)
    return Chart("volatility", "The standard deviation of each equation's residual (posterior mean).", figure)


def _traces(traces: pd.DataFrame, title: str) -> Chart:
    rstar, trace_q, *drifts = traces.columns.drop(["chain", "draw"])
    w = next((name for name in drifts if name.endswith("unemployment")), drifts[-1])
    figure, axes = panels(f"{title}: traces of the chains", rows=3, units="", dated=False)
    figure.set_figheight(7)
    for panel, name in zip(axes, [rstar, trace_q, w], strict=True):
        for number, chain in traces.groupby("chain"):
            label = f"Chain {number}" if name == rstar and len(panel.lines) < len(COLOURS) else None
            panel.plot(chain["draw"], chain[name], label=label, linewidth=0.6, alpha=0.8)
        panel.set_ylabel(name)
        if name != rstar:
            _log_scale(panel)
    # A few explosive draws would flatten the rest.
    low, high = traces[rstar].quantile([0.1, 0.9])
    axes[0].set(ylim=(2 * low - high, 2 * high - low), ylabel=f"{rstar} (percent a year)")
    axes[-1].set_xlabel("Draw, after the burn-in")
    caption = (
        "Each chain's draws of the latest r*, and of how fast the coefficients (Q) and a log variance (W) "
        "drift. Chains should overlap; one that stays apart is stuck. Any spike in r* is an explosive draw."
    )
    return Chart("traces", caption, figure)


def _log_scale(panel: Axes) -> None:
    panel.set_yscale("log")
    low, high = panel.get_ylim()
    panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 1000 else (1,)))
    panel.yaxis.set_minor_locator(NullLocator())
    panel.yaxis.set_major_formatter("{x:g}")
