"""Real-time estimates, from samples that end at each quarter, compared with today's estimates."""

from collections.abc import Iterable

import pandas as pd

LABEL = (
    "The re-estimates use today's revised data, so they show the effect of later quarters and new "
    "parameters, but not the effect of data revisions."
)
VINTAGE_LABEL = (
    "Estimates from the data known then take GDP and prices from the Philadelphia Fed's real-time data. "
    "Before 2020 they use the model without COVID terms. There are none for 2020Q1 to 2022Q3, when the "
    "present model was not yet in use. The parts below sum to today's two-sided estimate less the one from "
    "the data known then."
)
_FAILURES = {"failure": "real-time estimate", "failure_vintage_data": "estimate from the data known then"}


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


def parts(table: pd.DataFrame) -> pd.DataFrame:
    """Today's two-sided r* minus the estimate from real-time data, by cause. Empty without such data."""
    steps = table.reindex(
        columns=["rstar_vintage_data", "rstar_model_of_the_day", "rstar", "rstar_today_two_sided"]
    )
    changes = steps.diff(axis="columns").iloc[:, 1:].dropna()
    return changes.set_axis(["revised_data", "newer_model", "later_quarters"], axis="columns")


def describe(table: pd.DataFrame) -> str:
    gap = (table["rstar"] - table["rstar_today_two_sided"]).abs()
    if gap.isna().all():
        return "No sample could be estimated." if len(table) else "The sample ends before real_time.start."
    sentences = [
        f"From {table.index[0]} to {table.index[-1]}, r* estimated with the sample ending in a quarter is on "
        f"average {gap.mean():.2f} points from today's two-sided estimate for that quarter, and at most "
        f"{gap.max():.2f}, in {gap.idxmax()}."
    ]
    if len(causes := parts(table)):
        sizes = causes.abs().mean()
        sentences.append(
            f"For {len(causes)} quarters from {causes.index[0]} to {causes.index[-1]} there is also an "
            "estimate from the data and the model of the day. Since then, revised data have moved it by "
            f"{sizes['revised_data']:.2f} on average, the newer model by {sizes['newer_model']:.2f} and "
            f"later quarters by {sizes['later_quarters']:.2f}."
        )
        record = table.get("rstar_published_in_real_time", float("nan"))
        if len(miss := (table["rstar_vintage_data"] - record).dropna()):
            sentences.append(
                f"Those estimates are {(miss**2).mean() ** 0.5:.2f} (RMS) from what the New "
                f"York Fed published at the time, over {len(miss)} quarters."
            )
    elif "rstar_vintage_data" in table:
        sentences.append("The Philadelphia Fed's real-time data give no estimate for these quarters.")
    return " ".join(sentences)


def warnings(table: pd.DataFrame) -> list[str]:
    """One warning for each reason why some samples could not be estimated."""
    return [
        f"No {estimate} for {', '.join(map(str, quarters.index))}. {reason}"
        for column, estimate in _FAILURES.items()
        if column in table
        for reason, quarters in table[table[column] != ""].groupby(column, sort=False)
    ]
