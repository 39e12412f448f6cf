"""A model's input table from whatever an economy has: levels, prepared columns, or some of each.

Series are named by role. The levels are `real_gdp`, `price_index`, `policy_rate` (as quoted), `oil_prices`,
`import_prices` and `stringency`. A prepared column, such as `inflation`, is used as it is.
"""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.inputs.covid import covid_indicator
from rstar.data.inputs.expectations import recent_inflation
from rstar.data.inputs.transforms import compound, growth, quarterly_mean
from rstar.settings.lw import CovidIndicator
from rstar.settings.tvp_var import TvpVarSettings

Series: TypeAlias = pd.DataFrame | Mapping[str, pd.Series]
"""By role. In a mapping, some may be monthly and others quarterly."""

LW_LEVELS = {
    "log_gdp": "real_gdp",
    "inflation": "price_index",
    "interest_rate": "policy_rate",
    "oil_inflation": "oil_prices",
    "import_inflation": "import_prices",
    "covid": "stringency",
}
"""The level from which each input of the Laubach-Williams family follows."""
VAR_LEVELS = {
    "gdp_growth": ("log_gdp", "real_gdp"),
    "inflation": ("price_index",),
    "interest_rate": ("policy_rate",),
    "real_rate": ("interest_rate", "policy_rate"),
}
_GROWTH = "annualised log growth of {}"
_LW_COLUMNS = ("log_gdp", "inflation", "expected_inflation", *list(LW_LEVELS)[2:])


def lw_table(series: Series, covid: CovidIndicator | None = None) -> pd.DataFrame:
    """The quarterly inputs, with those that are missing derived as Holston, Laubach and Williams do.

    `attrs["derived"]` says how each was made. `covid` is needed with `stringency`, and only then.
    """
    columns = _Columns(series, "Q")
    columns.derive("log_gdp", "real_gdp", np.log, "natural logarithm of {}")
    for name in ("inflation", "oil_inflation", "import_inflation"):
        columns.derive(name, LW_LEVELS[name], growth, _GROWTH)
    columns.derive("expected_inflation", "inflation", recent_inflation, "four-quarter mean of {}")
    columns.derive("interest_rate", "policy_rate", compound, "{}, compounded to an annual yield")
    frame, rule = columns.frame, covid or CovidIndicator()
    if "stringency" in frame:
        method = f"{{}} from {rule.start} to {rule.end}, zero before, and falling to zero by {rule.zero_from}"
        columns.derive("covid", "stringency", lambda x: covid_indicator(x, frame.index, rule)[0], method)
    elif "covid" in frame and _starts_from_zero(frame["covid"], rule):
        first = frame["covid"].first_valid_index()
        frame.loc[: first - 1, "covid"] = 0.0
        columns.derived["covid"] = f"as given from {first}, and zero before"
    return columns.table([name for name in _LW_COLUMNS if name in frame])


def _starts_from_zero(covid: pd.Series, rule: CovidIndicator) -> bool:
    """Whether the indicator's blank first rows can only mean zero."""
    first, start = covid.first_valid_index(), pd.Period(rule.start)
    return first not in (None, covid.index[0]) and (
        first.year == start.year or (first < start and not covid[first])
    )


def var_table(series: Series, settings: TvpVarSettings) -> pd.DataFrame:
    """A VAR's variables, and the levels and nominal rate that help to fill their gaps.

    The policy rate stays as quoted. `attrs["derived"]` says how each missing one was made.
    """
    columns = _Columns(series, "M" if settings.frequency == "monthly" else "Q")
    for name, role in (
        ("gdp_level", "real_gdp"),
        ("price_level", "price_index"),
        ("interest_rate", "policy_rate"),
    ):
        if role in columns.frame and name not in columns.frame:
            columns.frame[name] = columns.frame[role]
    columns.derive("gdp_level", "log_gdp", np.exp, "exponential of {}")
    for name, level in (("gdp_growth", "gdp_level"), ("inflation", "price_level")):
        method = f"annualised {settings.growth} growth of {'real GDP' if name == 'gdp_growth' else 'prices'}"
        columns.derive(name, level, lambda x: growth_rate(x, settings), method)
    if "interest_rate" in columns.frame:
        rate = columns.frame["interest_rate"]
        method = f"the nominal rate less the {settings.expectation_periods}-period mean of {{}}"
        columns.derive("real_rate", "inflation", lambda x: real_rate(rate, x, settings), method)
    if absent := [name for name in settings.variables if name not in columns.frame]:
        raise InputError(f"{' and '.join(absent)} cannot be derived from {', '.join(map(str, series))}.")
    helpers = [name for name in ("interest_rate", "price_level", "gdp_level") if name in columns.frame]
    return columns.table(list(dict.fromkeys([*settings.variables, *helpers])))


def growth_rate(level: pd.Series, settings: TvpVarSettings) -> pd.Series:
    """Annualised growth in percent, in logarithms or compounded as `settings.growth` says."""
    return growth(level) if settings.growth == "log" else 100 * np.expm1(growth(level) / 100)


def real_rate(nominal: pd.Series, inflation: pd.Series, settings: TvpVarSettings) -> pd.Series:
    """A VAR's real rate, in which a recent mean of inflation stands for expected inflation."""
    return nominal - recent_inflation(inflation, settings.expectation_periods).shift(settings.expectation_lag)


class _Columns:
    """The series on one calendar, and what has been derived from them."""

    def __init__(self, series: Series, frequency: str) -> None:
        self.derived: dict[str, str] = {}
        converted = {str(name): _at(frequency, str(name), values) for name, values in series.items()}
        frame = pd.DataFrame(converted, dtype=float)
        self.frame = frame.reindex(pd.period_range(frame.index.min(), frame.index.max(), name="date"))

    def derive(self, name: str, source: str, rule: Callable[[pd.Series], pd.Series], method: str) -> None:
        if name not in self.frame and source in self.frame:
            self.frame[name] = rule(self.frame[source])
            self.derived[name] = method.format(source)

    def table(self, names: list[str]) -> pd.DataFrame:
        table = self.frame[names]
        table.attrs = {"derived": {name: self.derived[name] for name in names if name in self.derived}}
        return table


def _at(frequency: str, name: str, values: pd.Series) -> pd.Series:
    if frequency == "M" and values.index.freqstr != "M":
        raise InputError(f"{name} has the wrong frequency: it is quarterly, and must be monthly.")
    converted = values if frequency == "M" else quarterly_mean(values)
    if converted.isna().all():
        raise InputError(f"{name} has no whole quarter.")
    return converted
