"""Which form a column has, judging by its heading and its values.

Under each form, the values imply a path of growth, inflation or interest. A form's cost is how unlike any
economy that path is, plus how far the form is from what the heading says. Costs are about minus the logarithm
of a likelihood, so a form that is cheaper by 3 is 20 times as likely.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from math import inf, log

import numpy as np
import pandas as pd

from rstar.tables import forms
from rstar.tables import vocabulary as v
from rstar.tables.checks import PANDEMIC_YEARS
from rstar.tables.roles import says

GDP, PRICES, RATE = "real_gdp", "price_index", "policy_rate"
Costs = dict[str, float]

CLEAR = 3.0
"""The lead that settles a form."""
_SLIGHT = 0.5
"""The lead with which the heading's own form stands, under a warning."""
_ABSURD = 25.0
_POOR = 6.0
"""A form that fits no better than this is never taken against the heading."""
_FEWEST_QUARTERS = 20
_CHANGES = ("gdp_growth", "inflation")
_SHORT_NAMES = "r?gdp|pib|cpi|hicp|ipc|pce"


@dataclass(frozen=True)
class Verdict:
    form: str
    rivals: tuple[str, ...] = ()
    """Other forms that fit nearly as well."""
    is_settled: bool = True
    overrules: bool = False
    """The heading says otherwise."""


def by_heading(kind: str, role: str, heading: str, values: pd.Series, is_percent: bool = False) -> Costs:
    """The forms that a column may have, and their costs before its values are seen."""
    costs = (
        _of_a_rate(heading, values)
        if kind == RATE
        else _of_a_quantity(kind, role, heading, values, is_percent)
    )
    return {form: cost for form, cost in costs.items() if not (is_percent and form.startswith("fraction"))}


def _of_a_rate(heading: str, values: pd.Series) -> Costs:
    if says(heading, "bps? basis_points"):
        return {"basis_points": 0, "per_year": 4}
    # Only a heading can say that a rate is per quarter, since rates do stay below inflation for years.
    periods = {"per_quarter": "(per|a)_quarter", "per_month": "(per|a)_month a_m (ao|no)_mês"}
    form = next((form for form, words in periods.items() if says(heading, words)), "per_year")
    return {form: 0, _fraction(form): 3} | ({"basis_points": 4} if values.max() > 30 else {})


def _of_a_quantity(kind: str, role: str, heading: str, values: pd.Series, is_percent: bool) -> Costs:
    is_monthly = forms.periods_a_year(values) == 12
    on_the_period = says(heading, v.ON_THE_MONTH if is_monthly else v.ON_THE_QUARTER)
    on_the_year, is_prepared = says(heading, v.ON_THE_YEAR), role in _CHANGES
    if re.search(r"=\s*100", heading) and (on_the_year or on_the_period):
        return {"year_before_100" if on_the_year else "previous_100": 0, "level": 5}

    if says(heading, v.ANNUALISED):
        costs = (0, 6, 6)
    elif on_the_year:
        costs = (4, 9, 0)
    elif on_the_period:
        costs = (0 if is_prepared else 2, 0, 6)
    else:
        costs = (0, 0, 2 if is_prepared else 0)
    own = "per_month" if is_monthly else "per_quarter"
    changes: Costs = dict(zip(("per_year", own, "on_the_year"), costs, strict=True))
    changes |= {
        _fraction(form): cost + 3 * (not is_log_difference(heading)) for form, cost in changes.items()
    }
    if is_prepared and not on_the_period:
        # A prepared column is at an annual rate. If it seems too low for one, the summary warns.
        del changes[own]
    indices = dict.fromkeys(("previous_100", "year_before_100"), 4.0)

    if (
        is_prepared
        or is_percent
        or on_the_period
        or says(heading, f"{v.CHANGE} (d|dl|dln|dlog|g)_({_SHORT_NAMES})")
    ):
        return changes | indices | {"level": 4}
    if role == "log_gdp" or says(heading, rf"{v.LOG} (l|ln|log)({_SHORT_NAMES})\w*"):
        natural, decimal = (6, 0) if says(heading, "log_10 lg base_10") else (0, 5)
        return {"log": natural, "100log": natural + 0.5, "log10": decimal, "level": 6}
    levels: Costs = {"level": 0, "log": 1.5 if kind == GDP else 3, "log10": 5}
    # 100 times a logarithm is large, or else counts from 0.
    levels |= {} if 0 < values.min() < 150 and values.max() < 400 else {"100log": 3}
    # A stagnant GDP may well stay near 100.
    return levels | (indices if kind == PRICES else {}) | {form: cost + 4 for form, cost in changes.items()}


def is_log_difference(heading: str) -> bool:
    return says(heading, rf"{v.LOG} (dl|dln|dlog|δln|δlog)\w*")


def _fraction(form: str) -> str:
    return "fraction" if form == "per_year" else f"fraction_{form}"


def judge(columns: Mapping[str, tuple[pd.Series, Costs]]) -> dict[str, Verdict]:
    """The form of GDP, prices and the rate, given each one's values and `by_heading`.

    Prices and the rate are judged together, since each shows what the other should be.
    """
    verdicts = {}
    for kinds in ([GDP], [PRICES, RATE]):
        if given := {kind: columns[kind] for kind in kinds if kind in columns}:
            verdicts |= _judge_together(given)
    return verdicts


def _judge_together(columns: Mapping[str, tuple[pd.Series, Costs]]) -> dict[str, Verdict]:
    options = {kind: _options(kind, values, costs) for kind, (values, costs) in columns.items()}
    paths = {(kind, form): _path(kind, columns[kind][0], form) for kind in options for form in options[kind]}
    totals = {}
    for choice in product(*options.values()):
        pairs = list(zip(options, choice, strict=True))
        totals[choice] = sum(options[kind][form] for kind, form in pairs)
        totals[choice] += _apart(*(paths[pair] for pair in pairs)) if len(pairs) == 2 else 0
    verdicts = {}
    for i, (kind, (_, costs)) in enumerate(columns.items()):
        best: Costs = {}
        for choice in sorted(totals, key=totals.__getitem__):
            best.setdefault(choice[i], totals[choice])
        verdicts[kind] = _verdict(kind, best, costs)
    return verdicts


def _options(kind: str, values: pd.Series, costs: Costs) -> Costs:
    """The forms worth weighing, with their whole costs. Where none fits, the checks of the values say why."""
    least = min(costs.values())
    if len(costs) == 1 or not _is_long(values):
        return {min(costs, key=costs.__getitem__): 0}
    misfits = {form: min(misfit(kind, values, form), _ABSURD) for form in costs}
    return {
        form: cost + misfits[form]
        for form, cost in costs.items()
        if cost <= least + _SLIGHT or misfits[form] < _POOR
    }


def _verdict(kind: str, totals: Costs, costs: Costs) -> Verdict:
    """From the forms in order of their `totals`, and their `costs` by the heading."""
    usual, (form, *_) = min(costs, key=costs.__getitem__), totals
    leads = {
        other: total - totals[form] for other, total in totals.items() if not _are_one(kind, form, other)
    }
    if kind == GDP and (usual, form) == ("log", "log10") and "log" in totals:
        # Slow, even growth looks just the same.
        return Verdict("log", ("log10",))
    rivals = tuple(other for other, lead in leads.items() if lead < CLEAR)
    stands = form == usual and all(
        costs[each] > 2 * _SLIGHT and (leads[each] > _SLIGHT or each == "log10") for each in rivals
    )
    return Verdict(form, rivals, stands or not rivals, costs[form] > costs[usual] + _SLIGHT)


def _are_one(kind: str, form: str, other: str) -> bool:
    """Inflation on the year is used as if it were at an annual rate."""
    pairs = ({"per_year", "on_the_year"}, {"fraction", "fraction_on_the_year"})
    return form == other or (kind == PRICES and {form, other} in pairs)


def _is_long(values: pd.Series) -> bool:
    return 4 * values.count() >= _FEWEST_QUARTERS * forms.periods_a_year(values)


def misfit(kind: str, values: pd.Series, form: str) -> float:
    """How unlike GDP, prices or a short rate the values are in this form.

    The typical figures and their spreads are round ones, wide enough for the economies since 1960.
    """
    path = _path(kind, values, form).dropna()
    if kind == GDP:
        path = path[~path.index.year.isin([*PANDEMIC_YEARS, PANDEMIC_YEARS[-1] + 1])]
    if len(path) < 4 or not np.isfinite(path).all():
        return inf
    if kind == RATE:
        # No rate has been far below zero.
        return _unlike(path.abs().max(), 8, 1.1) + 10 * (form.startswith("fraction") and path.min() < -2)
    size, falls = path.abs().mean(), -path.clip(upper=0).mean()
    if not size:
        return inf
    # GDP and prices mostly rise.
    cost = 4 * (2 * falls / size) ** 2
    if kind == GDP:
        # A level that is taken for a logarithm grows ever faster.
        speeds_up = _correlation(path, pd.Series(np.arange(len(path)), path.index)) > 0.6
        cost += (
            _unlike(size, 3, 0.5)
            + min(_unlike(path.std(), 2.3, 0.4), 5)
            + (falls / 2) ** 2 / 2
            + 4 * speeds_up
        )
    else:
        cost += min(_unlike(size, 3, 0.9), 5 if size > 10 else inf) + falls**2 / 2
    cost -= _is_index(values, form) * (2 if kind == GDP and form != "log10" else 3.5)
    if form == "level" or form in forms.LOGARITHMS:
        return cost
    # A rate of change does not rise year after year, nor stand still.
    rises = (values.diff(forms.periods_a_year(values)).dropna() > 0).mean()
    is_level = rises > 0.8 or (form in forms.RATES and values.std() < values.mean() / 20)
    too_far = (_smoothness(values) - 0.1) * (-1 if form in forms.ON_THE_YEAR else 1) + 0.15
    return cost + 20 * is_level + min((max(too_far, 0) / 0.15) ** 2 / 2, 12)


def _path(kind: str, values: pd.Series, form: str) -> pd.Series:
    """The rate, or the change over a year, in percent."""
    if kind == RATE:
        return values * forms.RATES[form]
    changes = forms.annual_changes(values, form)
    return changes if form in forms.ON_THE_YEAR else changes.rolling(forms.periods_a_year(values)).mean()


def _unlike(value: float, typical: float, spread: float) -> float:
    return (log(value / typical) / spread) ** 2 / 2 if value > 0 else inf


def _apart(inflation: pd.Series, rate: pd.Series) -> float:
    """One plus the rate is typically 1.3 times one plus inflation, both in percent."""
    ratios = (_quarterly(rate).clip(lower=0) + 1) / (_quarterly(inflation).clip(lower=0) + 1)
    return _unlike(float(np.exp(np.log(ratios).mean())), 1.3, 0.35) if ratios.count() else 0


def _quarterly(values: pd.Series) -> pd.Series:
    return values.groupby(values.index.asfreq("Q")).mean() if forms.periods_a_year(values) == 12 else values


def _is_index(values: pd.Series, form: str) -> float:
    """1 if the level has passed through 100 in the last 20 years, as an index does in its base year."""
    if form.endswith("_100"):
        return float(95 < values.median() < 125)
    if form != "level" and form not in forms.LOGARITHMS:
        return 0
    base = 100 if form == "level" else log(100) / forms.LOGARITHMS[form]
    recent = values.iloc[-20 * forms.periods_a_year(values) :]
    return 1 if recent.min() <= base <= recent.max() else 0.3 * (values.min() <= base <= values.max())


def _smoothness(changes: pd.Series) -> float:
    """About 0.6 for changes on the year, whose steps are undone a year later. About −0.3 for others."""
    steps = changes.diff()
    steps = steps.clip(*steps.quantile([0.05, 0.95]))
    if not steps.std() > 0:
        return 0.0
    return _correlation(steps, steps.shift()) - _correlation(
        steps, steps.shift(forms.periods_a_year(changes))
    )


def _correlation(one: pd.Series, other: pd.Series) -> float:
    with np.errstate(all="ignore"):
        return float(np.nan_to_num(one.corr(other, min_periods=3)))


def like_inflation(expected: pd.Series, prices: pd.Series, form: str) -> Verdict:
    """The form of expected inflation: the one that brings it nearest to inflation, given as `prices`."""
    actual, size = _path(PRICES, prices, form).abs().mean(), expected.abs().mean()
    costs = {"per_year": 0.0, "fraction": 3.0} | ({form: 0.0} if form in forms.RATES else {})
    totals = {
        each: cost + _unlike(size * forms.RATES[each], actual, 0.4)
        for each, cost in costs.items()
        if actual > 0
    }
    best = min(totals, key=totals.__getitem__, default="per_year")
    return Verdict(best, overrules=best not in ("per_year", form))


def resemblance(kind: str, values: pd.Series, costs: Costs) -> tuple[float, str]:
    """The cost of taking a column for this kind of series, in the form that suits it best."""
    if not _is_long(values):
        return inf, min(costs, key=costs.__getitem__)
    cost, form = min((cost + misfit(kind, values, form), form) for form, cost in costs.items())
    path = _path(kind, values, form)
    if cost == inf:
        return cost, form
    # From one year to the next, rates and inflation persist, and growth hardly does.
    persistence = _correlation(path, path.shift(forms.periods_a_year(values)))
    cost += ((persistence - {GDP: 0.25, PRICES: 0.65, RATE: 0.8}[kind]) / 0.25) ** 2 / 2
    if kind == RATE:
        is_level = (values.diff().dropna() > 0).mean() > 0.7 or values.std() < values.mean() / 20
        return cost + 10 * (is_level or _correlation(values, values.shift()) < 0.6), form
    return cost + (max(0.0, 2 - path.mean()) / 0.8) ** 2 / 2 * (1 if kind == GDP else 0.3), form


def proven(values: pd.Series, level: pd.Series) -> str | None:
    """The form in which a column says the same as the level beside it, if there is one."""
    values, level = _at_one_frequency(values, level)
    misses = {}
    for form in forms.allowed([GDP]):
        ours = forms.annual_changes(values, form)
        theirs = forms.annual_changes(level, "level")
        theirs = theirs.rolling(forms.periods_a_year(level)).mean() if form in forms.ON_THE_YEAR else theirs
        # The one may be a percent change, and the other a difference of logarithms.
        gaps = np.fmin((ours - theirs).abs(), (ours - 100 * np.expm1(theirs.clip(upper=1e4) / 100)).abs())
        if gaps.count() >= 8:
            misses[form] = gaps.mean() / (theirs.std() + theirs.abs().mean() / 4 + 1e-12)
    best = min(misses, key=misses.__getitem__, default=None)
    return best if best and misses[best] < 0.1 else None


def _at_one_frequency(one: pd.Series, other: pd.Series) -> tuple[pd.Series, pd.Series]:
    return (one, other) if one.index.freqstr == other.index.freqstr else (_quarterly(one), _quarterly(other))


def distance(one: pd.Series, other: pd.Series) -> float:
    """The mean absolute difference between two rates."""
    one, other = _at_one_frequency(one, other)
    return float((one - other).abs().mean())
