"""How much is hindsight? Estimates from samples that end at each quarter, beside today's."""

from collections.abc import Iterable

import pandas as pd

LABEL = (
    "The re-estimates use today's revised data, so they show the hindsight in later quarters and parameters, "
    "but not that in data revisions."
)


def combine(
    batches: Iterable[pd.DataFrame], today: pd.DataFrame, record: pd.DataFrame | None
) -> pd.DataFrame:
    """The batches in order of date, with today's r* and, if given, the New York Fed's real-time record."""
    table = pd.concat(batches).sort_index()
    for side in ("one_sided", "two_sided"):
        table[f"rstar_today_{side}"] = today[f"rstar_{side}"].reindex(table.index)
    if record is not None:
        table["rstar_published_in_real_time"] = record["rstar_one_sided"].reindex(table.index)
    return table


def describe(table: pd.DataFrame) -> str:
    gap = (table["rstar"] - table["rstar_today_two_sided"]).abs()
    if gap.isna().all():
        return "No sample could be estimated." if len(table) else "The sample ends before real_time.start."
    return (
        f"From {table.index[0]} to {table.index[-1]}, r* estimated with the sample ending in a quarter is on "
        f"average {gap.mean():.2f} points from today's two-sided estimate for that quarter, and at most "
        f"{gap.max():.2f}, in {gap.idxmax()}."
    )


def warnings(table: pd.DataFrame) -> list[str]:
    """One for each reason why some samples could not be estimated."""
    failed = table[table["failure"] != ""]
    return [
        f"No real-time estimate for {', '.join(map(str, quarters.index))}. {reason}"
        for reason, quarters in failed.groupby("failure", sort=False)
    ]
