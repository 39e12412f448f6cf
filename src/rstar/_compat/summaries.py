"""Summaries of a run's results that no product shows."""

from collections.abc import Iterable

import pandas as pd

from rstar.analysis.headlines import real_rate
from rstar.analysis.results import ModelResults


def real_funds_rate(models: Iterable[ModelResults]) -> pd.Series | None:
    """The path of the US real rate, named after its model."""
    return rate.path.rename(rate.model.title) if (rate := real_rate(models)) else None


def worst(table: pd.DataFrame) -> pd.DataFrame:
    """For each model, the row whose gap is largest against its tolerance."""
    gap = table["largest"].where(table["measure"] == "largest", table["rms"])
    return table.loc[(gap / table["tolerance"]).groupby(table["model"], sort=False).idxmax()]
