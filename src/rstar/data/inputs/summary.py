"""Summarises an input table and warns of odd units, so that the user can check how it was read."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from rstar.core.findings import warning
from rstar.data.inputs.transforms import quoted
from rstar.data.tables.checks import PANDEMIC_YEARS
from rstar.data.tables.detect.forms import ON_THE_YEAR, periods_a_year

# Short tables are refused by the models, and say little about units.
_ENOUGH = 20
_FRACTION = 0.3
_GROSS = (0.98, 1.35)
_HIGH = 100
_BREAK = 40
"""Growth or deflation in one quarter that is seldom real, at an annual rate: 10 percent in the level."""


def describe(table: pd.DataFrame) -> list[str]:
    """The span that all the columns cover, and the means of growth, inflation and the rates over it."""
    shared = _shared_span(table)
    if shared.empty:
        return ["The series have no period in common."]
    periods = "months" if table.index.freqstr == "M" else "quarters"
    means = ", ".join(f"{name} {values.mean():.2f}" for name, values in _rates(shared).items())
    span = f"Span: {shared.index[0]} to {shared.index[-1]}, {len(shared)} {periods}."
    return [span, f"Means, in percent a year: {means}."] if means else [span]


def unit_warnings(
    table: pd.DataFrame, forms: Mapping[str, str] | None = None, is_real: bool = False
) -> list[str]:
    """Signs that a column is in other units than the models need. An unusual economy has them too.

    `forms` are those in which the columns were read, by role. `is_real` says that GDP is headed so.
    """
    forms = forms or {}
    rates = _rates(_shared_span(table))
    if len(rates) < _ENOUGH:
        return []
    ordinary = rates[~rates.index.year.isin(PANDEMIC_YEARS)]
    found = list(_growth_warnings(ordinary, forms, is_real)) if "GDP growth" in rates else []
    if "interest rate" in rates and (highest := rates["interest rate"].abs().max()) < _FRACTION:
        found.append(
            f"The interest rate never exceeds {highest:.3f}, so it may be in fractions, which is how "
            "spreadsheets store percentages. Check its units: it must be in percent (5.2, not 0.052)."
        )
    elif "interest rate" in rates and rates["interest rate"].between(*_GROSS).all():
        found.append(
            "The interest rate stays just above 1, so it may be a gross rate. Check its units: it must be in "
            "percent (5.2, not 1.052)."
        )
    elif "inflation" in rates:
        found += _inflation_warnings(rates, is_derived="inflation" in table.attrs.get("derived", {}))
        if forms.get("inflation") not in ON_THE_YEAR:
            found += _smoothness_warnings(rates["inflation"])
        found += _break_warnings(rates["inflation"])
    if {"interest rate", "inflation"} <= set(rates):
        found += _real_rate_warnings(rates["interest rate"], rates["inflation"])
    found += _filler_warnings(rates)
    found += _high_rate_warnings(rates, is_compounded="interest_rate" in table.attrs.get("derived", {}))
    return [warning("doubtful_data", sign) for sign in found]


def _shared_span(table: pd.DataFrame) -> pd.DataFrame:
    complete = table.dropna().index
    return table.loc[complete[0] : complete[-1]] if len(complete) else table.iloc[:0]


def _rates(table: pd.DataFrame) -> pd.DataFrame:
    names = {
        "gdp_growth": "GDP growth",
        "inflation": "inflation",
        "expected_inflation": "expected inflation",
        "interest_rate": "interest rate",
        "real_rate": "real rate",
    }
    rates = pd.DataFrame({name: table[name].to_numpy() for name in table}, table.index)
    if "log_gdp" in rates:
        rates["gdp_growth"] = 400 * rates["log_gdp"].diff()
    if "interest_rate" in rates and "expected_inflation" in rates:
        rates["real_rate"] = rates["interest_rate"] - rates["expected_inflation"]
    return rates.filter(list(names)).rename(columns=names)


def _filler_warnings(rates: pd.DataFrame) -> Iterator[str]:
    """Zeros in place of missing values, and a year's figure in each of its quarters."""
    for name, values in rates.filter(["GDP growth", "inflation", "interest rate"]).items():
        is_zero = values == 0
        in_a_run = is_zero.groupby((is_zero != is_zero.shift()).cumsum()).transform("sum") >= 4
        is_abrupt = in_a_run & (np.fmax(values.shift(), values.shift(-1)) > 2.5)
        if name != "interest rate" and is_zero.mean() > 0.6:
            yield f"In {is_zero.mean():.0%} of periods, {name} is zero. Check that values are not repeated."
        elif is_abrupt.any():
            yield (
                f"In several periods that start or end in {is_abrupt.idxmax()}, {name} is exactly zero. If "
                "those values are missing, leave the cells empty."
            )


def _real_rate_warnings(rate: pd.Series, inflation: pd.Series) -> Iterator[str]:
    # Shadow rates have been this low since.
    if (early := rate[rate.index.year < 2008]).min() < -1 and rate.mean() < inflation.mean():
        yield (
            f"The interest rate is {early.min():.2f} in {early.idxmin()}, so it may be a real rate. It must "
            "be nominal, because the model subtracts expected inflation itself."
        )


def _high_rate_warnings(rates: pd.DataFrame, is_compounded: bool) -> Iterator[str]:
    given = rates.filter(["inflation", "interest rate"])
    if is_compounded:
        given["interest rate"] = quoted(given["interest rate"])
    if high := [name for name in given if given[name].max() > _HIGH]:
        peaks = " and ".join(
            f"{name} reaches {given[name].max():.0f} in {given[name].idxmax()}" for name in high
        )
        yield (
            f"In percent a year, {peaks}. These values are used as given, but such years can dominate the "
            "estimate. Check the values, or start after them with sample_start."
        )
    if is_compounded and "interest rate" in high:
        yield (
            f"Compounding takes the interest rate to {rates['interest rate'].max():.0f}. If it is an annual "
            "yield already, name its column interest_rate, or give it that role with --column."
        )


def _growth_warnings(rates: pd.DataFrame, forms: Mapping[str, str], is_real: bool) -> Iterator[str]:
    growth = rates["GDP growth"]
    opening = f"Outside 2020-21, GDP grows by {growth.mean():.2f} percent a year on average"
    # Nominal GDP rises with prices.
    yearly = rates.filter(["GDP growth", "inflation"]).rolling(4).mean()
    follows_prices = yearly.corr().min(axis=None) > 0.6 and growth.mean() > yearly.iloc[:, -1].mean()
    if growth.mean() < 1.6 and growth.std() < 1.6 and forms.get("real_gdp") != "level":
        yield (
            f"{opening}, and varies little. Check its units: a logarithm must be natural, not to base 10, "
            "and a growth rate must be annualised. If GDP is in another form, say so with --form."
        )
    elif growth.mean() > 5.5 and (follows_prices or not is_real):
        yield f"{opening}. Check that it is real GDP, not nominal."
    if growth.abs().max() > _BREAK:
        when = growth.abs().idxmax()
        yield f"GDP changes by {growth[when] / 4:.0f} percent in {when}. Check for a change of base year."


def _inflation_warnings(rates: pd.DataFrame, is_derived: bool) -> Iterator[str]:
    inflation, means = rates["inflation"], rates.mean()
    rate = rates.get("interest rate", inflation + rates.get("real rate", 0))
    mean, nominal = means["inflation"], rate.mean()
    years = len(rates) // periods_a_year(inflation)
    below = (rate < rates.get("expected inflation", inflation)).mean()
    is_far_below_rate = nominal > 3 * mean and nominal - mean > 1.5
    opening = f"Inflation averages only {mean:.2f} percent, beside an interest rate of {nominal:.2f}."
    if not is_derived and (is_far_below_rate or (mean < 1 and inflation.std() < 0.8)):
        yield (
            f"{opening} Check its units: it must be at an annual rate, such as 4 times the change in a "
            "quarter. If it is per quarter or month, say so with --form."
        )
    elif is_far_below_rate and inflation.std() < 1:
        yield f"{opening} Prices are read as an index. If they are a logarithm, say so with --form."
    elif below > 0.85 and (years >= 20 or mean - nominal > 2.5) and nominal < mean * 0.6:
        yield (
            f"The interest rate averages {nominal:.2f}, and is below inflation ({mean:.2f}) in {below:.0%} "
            f"of the periods of {years} years. Check its units: it must be nominal, and in percent a year. "
            "If it is per quarter, give --form policy_rate=per_quarter. If it is per month, give per_month."
        )
    elif not -3 - mean / 4 < nominal - mean < 7 + mean or (mean > 1.5 and abs(nominal) < mean / 3):
        yield (
            f"The interest rate averages {nominal:.2f} percent and inflation {mean:.2f}. Check their units: "
            "both must be in percent a year, and the interest rate nominal. If a column is in another form, "
            "say so with --form."
        )
    expected = means.get("expected inflation", mean)
    if abs(expected - mean) > max(1, max(expected, mean) / 2):
        yield f"Expected inflation averages {expected:.2f}, and inflation {mean:.2f}. Check their units."


def _smoothness_warnings(inflation: pd.Series) -> Iterator[str]:
    # Changes in a period's own inflation tend to reverse. Those in a yearly mean persist.
    changes = inflation.diff()
    if (changes * changes.shift()).mean() > 0.1 * (changes**2).mean():
        yield (
            "Inflation is so smooth that it may be a change on the year before. The model needs the "
            "annualised change on the period before, so give the price index itself, monthly or quarterly."
        )


def _break_warnings(inflation: pd.Series) -> Iterator[str]:
    # A rise counts only if it stands alone, as it does not in a bout of high inflation.
    beside = np.fmax(inflation.shift(), inflation.shift(-1))
    is_break = (inflation < -_BREAK) | (inflation - beside > _BREAK + 2 * beside.clip(lower=0))
    if is_break.any():
        date = is_break.idxmax()
        yield f"Inflation is {inflation[date]:.0f} in {date}. Check for a change of base year."
