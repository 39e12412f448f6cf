"""The replay beside the figures that the Bluebooks printed."""

import numpy as np
import pandas as pd

from rstar.settings.replay import BANDS, DAYS_TO_MEETING, MEASURES, ReplaySettings

ROUGH = 1.0
"""A figure is rough if it is further than this from the printed one, as a root mean square in points."""
COLUMNS = ["meeting", "greenbook_date", "measure", "ours", "printed"]
_PERIODS = {"To 2007": (0, 2007), "From 2008": (2008, 9999), "All": (0, 9999)}


def compare(replay: pd.DataFrame, printed: pd.DataFrame, settings: ReplaySettings) -> pd.DataFrame:
    """A row for each printed figure that the replay has. attrs["unmatched"] lists the meetings it lacks."""
    ours = replay.set_index("greenbook_date")
    places = ours.index.get_indexer(printed.index, method="ffill", tolerance=DAYS_TO_MEETING)
    rows = []
    for (meeting, figures), place in zip(printed.iterrows(), places, strict=True):
        day = ours.index[place]
        has_other_bands = bool(settings.method(day.date()).also_pooled)
        rows += [
            (meeting, day, measure, ours.at[day, measure], value)
            for measure, value in figures.items()
            if place >= 0 and not (has_other_bands and measure.startswith("short_"))
        ]
    table = pd.DataFrame(rows, columns=COLUMNS).dropna().reset_index(drop=True)
    table.attrs["unmatched"] = [f"{meeting:%Y-%m-%d}" for meeting in printed.index[places < 0]]
    return table


def gaps(compared: pd.DataFrame) -> pd.DataFrame:
    """By measure: the meetings, the root mean square gap in each period, and whether that makes it rough."""
    rows = {}
    for measure, title in MEASURES.items():
        if len(own := compared[compared["measure"] == measure]):
            rows[title] = _summary(own)
    return _with_verdicts(rows, "Measure")


def band_gaps(compared: pd.DataFrame) -> pd.DataFrame:
    """The same for the two edges of each band, with its mean width."""
    rows = {}
    for band, title in BANDS.items():
        own = compared[compared["measure"].str.startswith(band)]
        edges = own.groupby("meeting")[["ours", "printed"]]
        widths = (edges.max() - edges.min())[edges.size() == 2].mean()
        if len(own):
            rows[title] = _summary(own) | {"Our width": widths["ours"], "Printed width": widths["printed"]}
    return _with_verdicts(rows, "Band")


def _summary(own: pd.DataFrame) -> dict[str, float]:
    squares, years = (own["ours"] - own["printed"]) ** 2, own["meeting"].dt.year
    by_period = {name: np.sqrt(squares[years.between(*span)].mean()) for name, span in _PERIODS.items()}
    return {"Meetings": own["meeting"].nunique(), **by_period}


def _with_verdicts(rows: dict[str, dict[str, float]], heading: str) -> pd.DataFrame:
    table = pd.DataFrame.from_dict(rows, orient="index").rename_axis(heading)
    is_rough = table.reindex(columns=list(_PERIODS)).max(axis="columns") > ROUGH
    return table.round(2).assign(Verdict=np.where(is_rough, "rough", "within a point"))
