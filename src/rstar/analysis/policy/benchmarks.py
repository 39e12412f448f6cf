"""The latest outside measures and rule prescriptions, for the brief, the report and the workbook."""

from typing import Any, NamedTuple

import pandas as pd

from rstar.analysis.brief import Brief

_MAX_LAG = 4
"""Quarters by which an outside measure may lag our estimates, and still be on the brief."""


class OutsideMeasure(NamedTuple):
    title: str
    meaning: str
    band_name: str
    path: pd.DataFrame
    """The columns value, lower and upper, by day."""
    date: pd.Period
    value: float
    band: tuple[float, float] | None
    band_date: pd.Period | None
    """The band may have been published for an earlier date only."""
    is_stale: bool


class RulePrescription(NamedTuple):
    about: dict[str, Any]
    """The rule's settings, with its title and its gap in words."""
    path: pd.DataFrame
    """The prescriptions, a column a model, in the quarters that all the models have."""
    inputs: pd.DataFrame
    """The inputs that all the models share, in those quarters."""

    @property
    def date(self) -> pd.Period:
        return self.path.index[-1]

    @property
    def ends(self) -> tuple[float, float]:
        return self.path.iloc[-1].min(), self.path.iloc[-1].max()

    @property
    def across_models(self) -> pd.DataFrame:
        """The models' median as `value`, and their range as `lower` and `upper`."""
        ends = {"lower": self.path.min(axis="columns"), "upper": self.path.max(axis="columns")}
        return pd.DataFrame({"value": self.path.median(axis="columns"), **ends})


def outside(brief: Brief) -> list[OutsideMeasure]:
    if (table := brief.part("outside")) is None:
        return []
    oldest = max(each.date.asfreq("Q") for each in brief.members) - _MAX_LAG
    found = []
    for name, about in table.attrs["measures"].items():
        path = measure_path(table, name)
        is_quarterly = len(path) > 1 and path.index.start_time.is_quarter_start.all()
        dated = path.set_axis(path.index.asfreq("Q" if is_quarterly else "M"))
        date, value, bands = dated.index[-1], dated["value"].iloc[-1], dated[["lower", "upper"]].dropna()
        bands = bands[bands.index.asfreq("Q") >= date.asfreq("Q") - _MAX_LAG]
        band, band_date = (tuple(bands.iloc[-1]), bands.index[-1]) if len(bands) else (None, None)
        words, is_stale = (about["title"], about["meaning"], about["band"]), date.asfreq("Q") < oldest
        found.append(OutsideMeasure(*words, path, date, value, band, band_date, is_stale))
    return found


def measure_path(table: pd.DataFrame, name: str) -> pd.DataFrame:
    """One measure of outside.parquet: the columns value, lower and upper, by day."""
    return table[table["measure"] == name].set_index("date")[["value", "lower", "upper"]].to_period("D")


def prescribed(brief: Brief) -> list[RulePrescription]:
    if (table := brief.part("policy_rules")) is None:
        return []
    found = []
    for name, about in table.attrs["rules"].items():
        rows = table[table["rule"] == name].set_index("date").to_period("Q")
        if len(path := rows.pivot(columns="model", values="prescription")[rows["model"].unique()].dropna()):
            common = rows[["inflation", "gap", "previous_rate", "policy_rate"]].groupby("date").first()
            found.append(RulePrescription(about, path, common.loc[path.index]))
    return found
