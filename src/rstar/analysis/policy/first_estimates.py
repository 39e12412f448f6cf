"""How far the New York Fed's first LW estimate for a quarter has later moved."""

from collections.abc import Mapping

import pandas as pd

from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.data.sources import releases as record
from rstar.data.sources.vintage import Vintage

_COLUMNS = ["horizon", "quarters", "mean_absolute", "largest"]


def first_estimates(vintage: Vintage) -> pd.DataFrame:
    """`later_moves` in the vintage's record, whose span is in `attrs`. Empty without one."""
    gathering, releases = OptionalSources(vintage), {}
    if gathering.has(record.SOURCE):
        with gathering.attempt("The New York Fed's record"):
            releases = record.releases(vintage)
    day = gathering.last_day
    releases = {end: each for end, each in releases.items() if not day or end.end_time.date() < day}
    span = {"first": str(min(releases)), "last": str(max(releases))} if releases else {}
    return gathering.finished(later_moves(releases), **span)


def later_moves(releases: Mapping[pd.Period, pd.DataFrame]) -> pd.DataFrame:
    """The size of the move in a quarter's one-sided r*, by the release a quarter on, a year on and the last.

    `hindsight` is the move to the last release's two-sided r*. A horizon that no pair spans has no row.
    """
    moves = []
    for quarter, first in releases.items():
        later = {
            "quarter": quarter + 1,
            "year": quarter + 4,
            "latest": max(releases),
            "hindsight": max(releases),
        }
        for horizon, end in later.items():
            if end > quarter and end in releases:
                series = releases[end]["rstar_two_sided" if horizon == "hindsight" else "rstar_one_sided"]
                moves.append(
                    (horizon, abs(series.get(quarter, float("nan")) - first.at[quarter, "rstar_one_sided"]))
                )
    sizes = pd.DataFrame(moves, columns=["horizon", "size"]).astype({"size": float}).dropna()
    summary = sizes.groupby("horizon", sort=False)["size"].agg(["count", "mean", "max"])
    return summary.reset_index().set_axis(_COLUMNS, axis="columns")
