"""The models' paths along each scenario."""

from collections.abc import Iterator, Mapping

import pandas as pd
from matplotlib.ticker import MultipleLocator

from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.results import ModelResults
from rstar.publish.figures.style import GREY, Chart, line, panels, years

_HISTORY = 8
"""Quarters shown before a scenario."""


def scenario_charts(table: pd.DataFrame, models: Mapping[str, ModelResults]) -> Iterator[Chart]:
    """One for each scenario, with the lasting r* above those that move with the cycle."""
    for number, (name, rows) in enumerate(table.groupby("scenario", sort=False), 1):
        groups: dict[bool, list[tuple[Headline, pd.Series]]] = {}
        for model, of_model in rows.groupby("model", sort=False):
            headline, path = headlines([models[model]])[0], of_model.set_index("date")["rstar"].to_period("Q")
            groups.setdefault(not headline.concept.is_lasting, []).append((headline, path))
        figure, axes = panels(f"r* in the scenario {name} (dashed)", len(groups), recessions=False)
        for panel, (_, members) in zip(axes, sorted(groups.items()), strict=True):
            panel.set_title("; ".join(dict.fromkeys(each.concept.title for each, _ in members)))
            for headline, path in members:
                estimate, start = headline.path["value"], path.index[0]
                past = estimate.groupby(estimate.index.asfreq("Q")).last().loc[start - _HISTORY : start - 1]
                line(panel, past, headline.model.title, color=headline.model.colour)
                line(panel, pd.concat([past.tail(1), path]), color=headline.model.colour, linestyle="--")
            panel.axvline(years(past.index)[-1], color=GREY, linewidth=0.8)
            if len(path) < 3 * _HISTORY:
                panel.xaxis.set_major_locator(MultipleLocator(1))
        yield Chart(f"scenario_{number}", f"The scenario {name}. {table.attrs['states'][name]}", figure)
