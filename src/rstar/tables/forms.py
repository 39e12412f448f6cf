"""The forms in which a series may be given, and the way from each to one that the models take."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.errors import InputError

LOGARITHMS = {"log": 1.0, "log10": float(np.log(10)), "100log": 0.01}
"""What makes each a natural logarithm."""
RATES = {
    "per_year": 1,
    "per_quarter": 4,
    "per_month": 12,
    "fraction": 100,
    "fraction_per_quarter": 400,
    "fraction_per_month": 1200,
    "basis_points": 0.01,
}
"""What makes each a rate in percent a year."""
ON_THE_YEAR = {"on_the_year": 1, "fraction_on_the_year": 100}
IN_WORDS = {
    "level": "a level",
    "log": "a natural logarithm",
    "log10": "a logarithm to base 10",
    "100log": "100 times a natural logarithm",
    "previous_100": "an index with the period before at 100",
    "per_year": "percent at an annual rate",
    "per_quarter": "percent a quarter, not at an annual rate",
    "per_month": "percent a month, not at an annual rate",
    "fraction": "a fraction at an annual rate",
    "fraction_per_quarter": "a fraction a quarter, not at an annual rate",
    "fraction_per_month": "a fraction a month, not at an annual rate",
    "basis_points": "basis points at an annual rate",
    "on_the_year": "percent change on the year before",
    "fraction_on_the_year": "change on the year before, as a fraction",
}


class Quantity(NamedTuple):
    """Something with a level, and the roles that it has as a level, as a change and as a logarithm."""

    level: str
    change: str
    log: str | None = None


_QUANTITIES = (
    Quantity("real_gdp", "gdp_growth", "log_gdp"),
    Quantity("price_index", "inflation"),
    Quantity("oil_prices", "oil_inflation"),
    Quantity("import_prices", "import_inflation"),
)
_POINTS = ("covid", "stringency", "unemployment")


def quantity(roles: Collection[str]) -> Quantity | None:
    return next((each for each in _QUANTITIES if set(each) & set(roles)), None)


def allowed(roles: Collection[str]) -> list[str]:
    """The forms of a series that has one of these roles."""
    if quantity(roles):
        return [form for form in IN_WORDS if form != "basis_points"]
    return ["level", "fraction"] if set(roles) & set(_POINTS) else list(RATES)


def check_form(name: str, form: str, roles: Collection[str]) -> None:
    if form not in allowed(roles):
        raise InputError(f"{name} cannot have the form '{form}'. Choose from {', '.join(allowed(roles))}.")


def periods_a_year(values: pd.Series) -> int:
    return 12 if values.index.freqstr == "M" else 4


def converted(values: pd.Series, form: str, role: str, roles: Collection[str]) -> tuple[str, pd.Series]:
    """The series under the one of `roles` that its form leads to. A rate keeps its own `role`.

    Where `roles` has none for a change, percent changes are compounded to an index that starts at 100.
    """
    scale = (RATES | ON_THE_YEAR).get(form, 1)
    if not (kin := quantity(roles)):
        return role, values * scale
    if form == "level":
        return kin.level, values
    if form in LOGARITHMS:
        logs = values * LOGARITHMS[form]
        return (kin.log, logs) if form == "log" and kin.log in roles else (kin.level, np.exp(logs))
    if form == "previous_100":
        return kin.level, _cumulated(values / 100)
    if kin.change in roles:
        return kin.change, values * scale
    in_a_year = scale // 100 if form.startswith("fraction") else scale
    factors = 1 + values * scale / in_a_year / 100
    return kin.level, _cumulated(factors ** (in_a_year / periods_a_year(values)))


def _cumulated(factors: pd.Series) -> pd.Series:
    """From 100 in the period before the first. After a hole the level is unknown."""
    dates = pd.period_range(factors.index[0] - 1, factors.index[-1], name=factors.index.name)
    return pd.Series(100 * np.cumprod([1, *factors]), dates, name=factors.name)
