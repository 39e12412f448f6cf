"""Every r* as data for plotly.js, for a page of your own. The report has charts of its own."""

import html
from collections import Counter
from typing import Any

import pandas as pd

from rstar.analysis.headlines import CONCEPTS, Headline
from rstar.core.palette import COLOURS
from rstar.publish.figures.axes import RECESSIONS
from rstar.settings.families.declaration import FIVE_YEARS, LONG_RUN, MEDIUM_RUN, SHORT_RUN, Concept

_DASHES = {LONG_RUN: "solid", FIVE_YEARS: "dash", SHORT_RUN: "dot", MEDIUM_RUN: "dashdot"}
_YEARS_SHOWN = 10


def line_styles(headlines: list[Headline]) -> list[dict[str, str]]:
    """The dash tells the concept, and the colour the model within it."""
    seen: Counter[Concept] = Counter()
    styles = []
    for headline in headlines:
        styles.append(
            {
                "color": COLOURS[seen[headline.concept] % len(COLOURS)],
                "dash": _DASHES[CONCEPTS[headline.series]],
            }
        )
        seen[headline.concept] += 1
    return styles


def chart(headlines: list[Headline], real_rate: pd.Series | None) -> dict[str, Any]:
    """One trace a headline, in their order, then the real rate."""
    traces = [
        _trace(headline.path["value"], f"{headline.model.title} ({headline.concept.title.lower()})", style)
        for headline, style in zip(headlines, line_styles(headlines), strict=True)
    ]
    if real_rate is not None:
        traces.append(_trace(real_rate, "Real funds rate", {"color": "#000000", "width": 2.4}))
    end = max(headline.date.end_time for headline in headlines) + pd.DateOffset(months=9)
    shade = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "fillcolor": "#ececec"}
    layout = {
        "margin": {"l": 48, "r": 8, "t": 28, "b": 28},
        "showlegend": False,
        "hovermode": "closest",
        "font": {"family": "system-ui, sans-serif", "size": 12},
        "xaxis": {
            "type": "date",
            "range": [f"{end.year - _YEARS_SHOWN}-01-01", f"{end:%Y-%m-%d}"],
            "showgrid": False,
            "rangeselector": {
                "buttons": [
                    *({"count": n, "step": "year", "label": f"{n} years"} for n in (5, _YEARS_SHOWN, 25)),
                    {"step": "all", "label": "All"},
                ]
            },
        },
        "yaxis": {"title": {"text": "Percent a year"}, "gridcolor": "#e3e3e3", "zerolinecolor": "#999999"},
        "shapes": [{**shade, "line": {"width": 0}, "x0": peak, "x1": trough} for peak, trough in RECESSIONS],
    }
    return {"data": traces, "layout": layout}


def _trace(series: pd.Series, name: str, line: dict[str, Any]) -> dict[str, Any]:
    # A date without an estimate is a break in the line.
    series = series.reindex(pd.period_range(series.index[0], series.index[-1]))
    period = "%Y Q%q" if series.index.freqstr.startswith("Q") else "%b %Y"
    return {
        "x": series.index.to_timestamp().strftime("%Y-%m-%d").tolist(),
        "y": [None if pd.isna(value) else round(value, 3) for value in series],
        "mode": "lines" if len(series) > 1 else "markers",
        "line": {"width": 1.6, **line},
        # plotly.js renders tags in text, and expands %{…} in the template alone.
        "meta": html.escape(name, quote=False),
        "hovertemplate": f"%{{meta}}<br>%{{x|{period}}}: %{{y:.2f}}<extra></extra>",
    }
