"""How far the New York Fed's first LW estimate for a quarter has later moved."""

from collections.abc import Mapping

import pandas as pd

from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.data.sources.loading import NYFED_RELEASES, load_nyfed_releases
from rstar.data.sources.vintage import Vintage

_COLUMNS = ["horizon", "quarters", "mean_absolute", "largest"]


def first_estimates(vintage: Vintage, is_us: bool = True) -> pd.DataFrame:
    """Apply `later_moves` to the vintage's record of releases, whose span goes into `attrs`.

    The record is of the United States, so the table is empty for another economy.
    """
    optional, releases = OptionalSources(vintage), {}
    if is_us and optional.has(NYFED_RELEASES):
        with optional.attempt("The New York Fed's record"):
            releases = load_nyfed_releases(vintage)
    day = optional.last_day
    releases = {end: each for end, each in releases.items() if not day or end.end_time.date() < day}
    span = {"first": str(min(releases)), "last": str(max(releases))} if releases else {}
    return optional.finished(later_moves(releases), **span)


def later_moves(releases: Mapping[pd.Period, pd.DataFrame]) -> pd.DataFrame:
    """How far a quarter's first one-sided r* had moved a quarter later, a year later and to date.

    The horizon `hindsight` is the move to the last release's two-sided r*. A horizon without data has no row.
    """
    moves = []
    for quarter, first in releases.items():
        last = max(releases)
        later = {"quarter": quarter + 1, "year": quarter + 4, "latest": last, "hindsight": last}
        for horizon, end in later.items():
            if end > quarter and end in releases:
                series = releases[end]["rstar_two_sided" if horizon == "hindsight" else "rstar_one_sided"]
                move = series.get(quarter, float("nan")) - first.at[quarter, "rstar_one_sided"]
                moves.append((horizon, abs(move)))
    sizes = pd.DataFrame(moves, columns=["horizon", "size"]).astype({"size": float}).dropna()
    summary = sizes.groupby("horizon", sort=False)["size"].agg(["count", "mean", "max"])
    return summary.reset_index().set_axis(_COLUMNS, axis="columns")
