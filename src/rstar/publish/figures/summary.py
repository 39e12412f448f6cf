"""Figures across models and vintages: the overview, the checks and the changes."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rstar.families.declaration import MEDIUM_RUN
from rstar.publish.changes import Change, input_revisions
from rstar.publish.comparisons import MEASURES, Match
from rstar.publish.figures.style import COLOURS, GREY, Chart, line, panels
from rstar.publish.headlines import Headline
from rstar.publish.labels import heading, label, signed

_OVERVIEW_FROM = "1985"


def overview(headlines: list[Headline], real_rate: pd.Series | None) -> Chart:
    """One panel a concept, since the concepts cannot be compared point for point."""
    shown = [headline for headline in headlines if headline.model.is_us and headline.concept != MEDIUM_RUN]
    groups = {concept: list(members) for concept, members in groupby(shown or headlines, lambda h: h.concept)}
    figure, axes = panels("The natural rate of interest, r*", len(groups), recessions=bool(shown))
    for panel, (concept, members) in zip(axes, groups.items(), strict=True):
        panel.set_title(f"{concept.title}. {concept.meaning}")
        if real_rate is not None:
            line(panel, real_rate.loc[_OVERVIEW_FROM:], "Real funds rate", color="#999999", linewidth=1)
        for headline in members:
            name = headline.model.title + " (rough proxy)" * ("rough proxy" in headline.remarks)
            line(panel, headline.path["value"].loc[_OVERVIEW_FROM:], name)
    return Chart("overview", "Each model's r* against the real federal funds rate, by concept.", figure)


def comparison_charts(matches: list[Match]) -> Iterator[Chart]:
    for match in matches:
        for series, pair in match.pairs.items():
            if series not in ("rstar", "ustar", "rstar_one_sided"):
                continue
            figure, (levels, gaps) = panels(
                f"{match.model.title}: {label(series)}", 2, recessions=match.model.is_us
            )
            line(levels, pair["published"], "Published", color=COLOURS[4], linewidth=3.5)
            line(levels, pair["ours"], "Ours", color=COLOURS[0], linewidth=1.2)
            levels.set_ylabel("Percent" if series == "ustar" else "Percent a year")
            line(gaps, pair["ours"] - pair["published"], "Ours less published", color=COLOURS[0])
            tolerance = match.rule.compared[series]
            measure = MEASURES[match.rule.measure]
            gaps.axhline(tolerance, color=GREY, linestyle=":", label=f"Tolerance for the {measure} gap")
            gaps.axhline(-tolerance, color=GREY, linestyle=":")
            gaps.set_ylabel("Percentage points")
            gaps.ticklabel_format(axis="y", style="plain", useOffset=False)
            caption = f"{match.model.title}: our {label(series)} beside the published series, and the gap."
            yield Chart(f"{match.model.name}_{series}", caption, figure)


def change_charts(changes: list[Change], previous: str) -> Iterator[Chart]:
    for change in changes:
        old, new = change.old, change.new
        name, title = new.model.name, new.model.title
        if change.parts is not None:
            yield Chart(
                f"{name}_causes", f"{title}: the change in r* by cause.", _causes(change, change.parts)
            )
        subject = f"{title}: two vintages of {label(new.series)}"
        figure, (paths, *others) = panels(subject, 1 + (change.parts is not None), recessions=new.model.is_us)
        line(paths, old.path["value"], f"Vintage {previous}", color=COLOURS[4], linewidth=2.5)
        line(paths, new.path["value"], "This vintage", color=COLOURS[0])
        for panel in others:
            revisions = input_revisions(old.model, new.model)
            for column, revision in revisions.filter(["gdp_growth", "inflation", "interest_rate"]).items():
                line(panel, revision, f"Revision to {label(column)}", linewidth=1)
            panel.set_ylabel("Percentage points")
        caption = f"{title}: this vintage beside {previous}{', and revisions to the inputs' * len(others)}."
        yield Chart(f"{name}_{new.series}", caption, figure)


def _causes(change: Change, parts: pd.Series) -> Figure:
    """A waterfall: each bar starts where the one above it ends."""
    old, new = change.old, change.new
    figure, (panel,) = panels(f"{new.model.title}: why r* moved from {old.date} to {new.date}", dated=False)
    others = ("new_quarters", "parameters")
    names = [heading(cause) if cause in others else f"Revised {label(cause)}" for cause in parts.index]
    sizes, starts = [*parts, parts.sum()], [*(parts.cumsum() - parts), 0]
    colours = [*(COLOURS[2] if cause in others else COLOURS[0] for cause in parts.index), GREY]
    bars = panel.barh([*names, "Total"], sizes, left=starts, color=colours)
    panel.bar_label(bars, [signed(size, 3) for size in sizes], padding=3)
    edges = np.array([0, *parts.cumsum()])
    margin = 0.2 * np.ptp(edges) + 0.002
    panel.set(xlim=(edges.min() - margin, edges.max() + margin), xlabel="Percentage points", ylabel="")
    panel.axvline(0, color=GREY, linewidth=0.8)
    panel.invert_yaxis()
    panel.grid(visible=False)
    return figure
