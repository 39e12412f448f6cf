"""Figures across models and vintages: the overview, the checks and the changes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rstar.analysis.changes import EstimateChange, input_revisions
from rstar.analysis.comparisons import MEASURES, ComparisonResult
from rstar.analysis.decomposition import part_name
from rstar.analysis.headlines import Headline, main_economy
from rstar.core.labels import capital, economy_name, heading, label, policy_rate_name, signed, when
from rstar.core.palette import INK
from rstar.publish.figures.style import GREY, Chart, line, panels
from rstar.settings.economy import EconomySettings
from rstar.settings.families.declaration import MEDIUM_RUN

_OVERVIEW_FROM = 1985
_RECENT_YEARS = 5
_PUBLISHED = {"color": "#bbbbbb", "linewidth": 4}
_REVISED = {"gdp_growth": (INK, "-"), "inflation": (GREY, "--"), "interest_rate": ("#999999", ":")}


def overview(
    headlines: list[Headline], real_rate: pd.Series | None = None, home: EconomySettings | None = None
) -> Chart:
    """One economy, and one panel a concept, since the concepts cannot be compared point for point."""
    home = home or EconomySettings()
    economy = main_economy(headlines, home.model_code)
    shown = [each for each in headlines if each.model.economy == economy and each.concept != MEDIUM_RUN]
    groups = {each.concept: [other for other in shown if other.concept == each.concept] for each in shown}
    rate_name = f"Real {policy_rate_name(economy)}"
    name = home.in_words if economy == home.model_code else economy_name(economy)
    title = f"The natural rate of interest, r*, in {name}"
    figure, axes = panels(title, len(groups), recessions=economy == "US")
    for panel, (concept, members) in zip(axes, groups.items(), strict=True):
        panel.set_title(f"{concept.title}. {concept.meaning}")
        if real_rate is not None:
            line(panel, _since(real_rate, _OVERVIEW_FROM), rate_name, color="#999999", linewidth=1)
        for each in members:
            name = each.model.title + "".join(f" ({remark})" for remark in each.remarks if "rough" in remark)
            line(panel, _since(each.path["value"], _OVERVIEW_FROM), name, color=each.model.colour)
    return Chart("overview", "Each model's r* against the real policy rate, by concept.", figure)


def comparison_charts(matches: list[ComparisonResult]) -> Iterator[Chart]:
    for match in matches:
        for series in match.pairs:
            if series in ("rstar", "ustar", "rstar_one_sided"):
                yield _comparison(match, series)


def change_charts(changes: list[EstimateChange], previous: str) -> Iterator[Chart]:
    """The charts of each model whose r* has changed."""
    for change in changes:
        if change.is_unchanged:
            continue
        model = change.new.model
        if change.parts is not None and "parameters" in change.parts and change.new.concept != MEDIUM_RUN:
            caption = f"{model.title}: the change in r* by cause."
            yield Chart(f"{model.name}_causes", caption, _causes(change, change.parts))
        yield _two_vintages(change, previous)


def _since(series: pd.Series, year: int) -> pd.Series:
    return series[series.index.year >= year]


def _comparison(match: ComparisonResult, series: str) -> Chart:
    model, pair, further = match.model, match.pairs[series], match.further(series)
    figure, (levels, gaps) = panels(f"{model.title}: {label(series)}", 2, recessions=model.is_us)
    line(levels, pair["published"], "Published", **_PUBLISHED)
    ours = "Ours, on the published sample" if match.is_re_estimated else "Ours"
    line(levels, pair["ours"], ours, color=model.colour)
    if len(further):
        line(levels, further, "Ours, not yet published", color=model.colour, linestyle="", marker=".")
    levels.set_ylabel("Percent" if series == "ustar" else "Percent a year")
    gap, tolerance = pair["ours"] - pair["published"], match.rule.compared[series]
    line(gaps, gap, "Ours less published", color=model.colour)
    name = f"Tolerance for the {MEASURES[match.rule.measure]} gap"
    gaps.axhline(tolerance, color=GREY, linestyle=":", label=name)
    gaps.axhline(-tolerance, color=GREY, linestyle=":")
    # Every gap counts, the pandemic's too.
    reach = 1.1 * max(gap.abs().max(), tolerance)
    gaps.set(ylabel="Percentage points", ylim=(-reach, reach))
    gaps.ticklabel_format(axis="y", style="plain", useOffset=False)
    caption = f"{model.title}: our {label(series)} beside the published series, and the gap."
    return Chart(f"{model.name}_{series}", caption, figure)


def _two_vintages(change: EstimateChange, previous: str) -> Chart:
    old, new, model = change.old, change.new, change.new.model
    start = min(old.date.year, new.date.year) - _RECENT_YEARS
    has_inputs = model.declaration.shows_revisions and change.parts is not None
    subject = f"{model.title}: two vintages of {label(new.series)}"
    figure, (paths, *others) = panels(subject, 1 + has_inputs, recessions=model.is_us)
    line(paths, _since(old.path["value"], start), f"Vintage {previous}", **_PUBLISHED)
    line(paths, _since(new.path["value"], start), "This vintage", color=model.colour)
    for panel in others:
        for column, revision in input_revisions(old.model, model).filter(_REVISED).items():
            colour, dashes = _REVISED[column]
            name = f"Revision to {label(column)}"
            line(panel, _since(revision, start), name, color=colour, linestyle=dashes)
        panel.set_ylabel("Percentage points")
    caption = f"{model.title}: this vintage beside {previous}{', and revisions to the inputs' * has_inputs}."
    return Chart(f"{model.name}_{new.series}", caption, figure)


def _causes(change: EstimateChange, parts: pd.Series) -> Figure:
    """A waterfall: each bar starts where the one above it ends."""
    then, now, model = when(change.old.date), when(change.new.date), change.new.model
    question = f"why r* for {now} was revised" if then == now else f"why r* moved from {then} to {now}"
    figure, (panel,) = panels(f"{model.title}: {question}", dated=False)
    others = ("new_quarters", "parameters")
    parts = parts[parts.index.isin(others) | (parts.abs() >= 0.0005)]
    parts = parts.rename(lambda cause: heading(cause) if cause in others else f"Revised {label(cause)}")
    if (news := change.drivers.splits.get("new_quarters_by_surprise")) is not None:
        news = news[news.abs() >= 0.0005].rename(lambda part: capital(part_name(part)))
        parts = pd.concat([parts.iloc[:-2], news, parts.iloc[-1:]])
    names = list(parts.index)
    sizes, starts = [*parts, parts.sum()], [*(parts.cumsum() - parts), 0]
    bars = panel.barh([*names, "Total"], sizes, left=starts, color=[model.colour] * len(parts) + [GREY])
    panel.bar_label(bars, [signed(size, 3) for size in sizes], padding=3)
    edges = np.array([0, *parts.cumsum()])
    margin = 0.2 * np.ptp(edges) + 0.002
    panel.set(xlim=(edges.min() - margin, edges.max() + margin), xlabel="Percentage points", ylabel="")
    panel.axvline(0, color=GREY, linewidth=0.8)
    panel.invert_yaxis()
    panel.grid(visible=False)
    return figure
