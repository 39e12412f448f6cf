"""Changes of frequency and units that several models share."""

import numpy as np
import pandas as pd


def quarterly_mean(series: pd.Series, day_weighted: bool = False) -> pd.Series:
    """Average months into quarters. Incomplete quarters are dropped at the ends and NaN inside."""
    if series.index.freqstr.startswith("Q"):
        return series
    weights = pd.Series(series.index.days_in_month if day_weighted else 1.0, series.index)
    quarter = series.index.asfreq("Q")
    means = (series * weights).groupby(quarter).sum(min_count=3) / weights.groupby(quarter).sum()
    return means.loc[means.first_valid_index() : means.last_valid_index()].rename(series.name)


def growth(series: pd.Series) -> pd.Series:
    """Annualised log growth in percent: 100 f ln(Pₜ/Pₜ₋₁), with f periods a year."""
    periods_a_year = 4 if series.index.freqstr.startswith("Q") else 12
    return 100 * periods_a_year * np.log(series).diff()


def compound(rate: pd.Series) -> pd.Series:
    """An overnight rate quoted on 360 days as an annual yield: 100[(1 + ρ/36000)³⁶⁵ − 1]."""
    return 100 * ((1 + rate / 36000) ** 365 - 1)


def quoted(annual_yield: pd.Series) -> pd.Series:
    """The inverse of `compound`."""
    return 36000 * ((1 + annual_yield / 100) ** (1 / 365) - 1)
