"""The forms (units) in which a series may be given, and their conversion to those of the models."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.core.errors import InputError

LOGARITHMS = {"log": 1.0, "log10": float(np.log(10)), "100log": 0.01}
"""The factor that converts each to a natural logarithm."""
RATES = {
    "per_year": 1,
    "per_quarter": 4,
    "per_month": 12,
    "fraction": 100,
    "fraction_per_quarter": 400,
    "fraction_per_month": 1200,
    "basis_points": 0.01,
}
"""The factor that converts each to percent a year."""
ON_THE_YEAR = {"on_the_year": 1, "fraction_on_the_year": 100, "year_before_100": 1}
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
    "year_before_100": "an index with the year before at 100",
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


def allowed_forms(roles: Collection[str]) -> list[str]:
    """The forms of a series that has one of these roles."""
    if quantity(roles):
        return [form for form in IN_WORDS if form != "basis_points"]
    return ["level", "fraction"] if set(roles) & set(_POINTS) else list(RATES)


def check_form(name: str, form: str, roles: Collection[str]) -> None:
    if form not in allowed_forms(roles):
        raise InputError(
            f"{name} cannot have the form '{form}'. Choose from {', '.join(allowed_forms(roles))}."
        )


def periods_a_year(values: pd.Series) -> int:
    return 12 if values.index.freqstr == "M" else 4


def default_form(role: str) -> str:
    """The form that a role has unless something says otherwise."""
    related = quantity([role])
    if related and role == related.log:
        return "log"
    return "level" if role in _POINTS or (related and role == related.level) else "per_year"


def in_percent(form: str) -> str:
    """The form that a column of fractions has once its cells are read as the percentages that they show."""
    return "per_year" if form == "fraction" else form.removeprefix("fraction_")


def role_in(form: str, role: str, roles: Collection[str]) -> str:
    """The role, among `roles`, that a column has when it is in this form. A rate keeps its `role`."""
    if not (related := quantity([role])):
        return role
    if form == "log" and related.log and related.log in roles:
        return related.log
    return related.change if form in RATES | ON_THE_YEAR and related.change in roles else related.level


def is_cumulated(form: str, role: str) -> bool:
    related = quantity([role])
    return bool(related and role == related.level) and form not in ("level", *LOGARITHMS)


def cannot_cumulate_message(name: str, role: str) -> str:
    """The message that says why changes on the year before cannot be cumulated to a level."""
    return (
        f"{name} is growth on the year before, and growth over four quarters does not fix the quarterly "
        "path. Give the level, or growth on the quarter before. If it is that already, state its form: "
        f"--form {role}=per_quarter, or per_year if it is at an annual rate."
    )


def annual_changes(values: pd.Series, form: str) -> pd.Series:
    """The changes that the values imply, in percent a year."""
    if form in RATES | ON_THE_YEAR:
        return (values - 100 * (form == "year_before_100")) * (RATES | ON_THE_YEAR)[form]
    if form == "previous_100":
        return (values - 100) * periods_a_year(values)
    logs = np.log(values.where(values > 0)) if form == "level" else values * LOGARITHMS[form]
    return 100 * periods_a_year(values) * logs.diff()


def converted(values: pd.Series, form: str, role: str, in_logs: bool = False) -> pd.Series:
    """The values in the usual form of the `role` that `role_in` gives.

    Changes are cumulated to an index that is 100 in the period before the first: as percent changes or, if
    they are `in_logs`, as differences of logarithms.
    """
    if form == default_form(role):
        return values
    if form in LOGARITHMS:
        with np.errstate(over="ignore"):
            return np.exp(values * LOGARITHMS[form])
    if not is_cumulated(form, role):
        return annual_changes(values, form)
    annual, n = annual_changes(values, form) / 100, periods_a_year(values)
    compounded = n if form == "previous_100" else RATES[in_percent(form)]
    factors = (
        np.exp(annual / n) if in_logs and form in RATES else (1 + annual / compounded) ** (compounded / n)
    )
    dates = pd.period_range(values.index[0] - 1, values.index[-1], name=values.index.name)
    return pd.Series(100 * np.cumprod([1, *factors]), dates, name=values.name)
