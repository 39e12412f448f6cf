"""Scores the forms that a column may have, by its heading and its values.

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

from rstar.data.tables.checks import PANDEMIC_YEARS
from rstar.data.tables.detect import forms
from rstar.data.tables.detect import vocabulary as v
from rstar.data.tables.detect.roles import has_words, without_annual_rate

GDP, PRICES, RATE = "real_gdp", "price_index", "policy_rate"
Costs = dict[str, float]

CLEAR_LEAD = 3.0
"""A form that is cheaper than the others by this much is taken without a warning."""
_SLIGHT_LEAD = 0.5
"""The form that the heading suggests needs only this lead, and is then taken with a warning."""
_MAX_COST = 25.0
_POOR_FIT = 6.0
"""A form that fits no better than this is never taken against the heading."""
_FEWEST_QUARTERS = 20
_CHANGES = ("gdp_growth", "inflation")
_SHORT_NAMES = "r?gdp|pib|cpi|hicp|ipc|pce"


@dataclass(frozen=True)
class DetectedForm:
    form: str
    rivals: tuple[str, ...] = ()
    """Other forms that fit nearly as well."""
    is_settled: bool = True
    overrules: bool = False
    """Whether the values contradict the heading."""


def heading_costs(kind: str, role: str, heading: str, values: pd.Series, is_percent: bool = False) -> Costs:
    """The forms that a column may have, and their costs before its values are seen."""
    if kind == RATE:
        costs = _of_a_rate(heading, values)
    else:
        costs = _of_a_quantity(kind, role, heading, values, is_percent)
    return {form: cost for form, cost in costs.items() if not (is_percent and form.startswith("fraction"))}


def _of_a_rate(heading: str, values: pd.Series) -> Costs:
    if has_words(heading, "bps? basis_points"):
        return {"basis_points": 0, "per_year": 4}
    # Only a heading can say that a rate is per quarter, since rates do stay below inflation for years.
    periods = {"per_quarter": "(per|a)_quarter", "per_month": "(per|a)_month a_m (ao|no)_mês"}
    form = next((form for form, words in periods.items() if has_words(heading, words)), "per_year")
    costs: Costs = {"per_year": 2} | {form: 0, _fraction(form): 3}
    return costs | ({"basis_points": 4} if values.max() > 30 else {})


def _of_a_quantity(kind: str, role: str, heading: str, values: pd.Series, is_percent: bool) -> Costs:
    is_monthly = forms.periods_a_year(values) == 12
    on_the_period = has_words(heading, v.ON_THE_MONTH if is_monthly else v.ON_THE_QUARTER)
    on_the_year, is_prepared = has_words(heading, v.ON_THE_YEAR), role in _CHANGES
    if re.search(r"[^\d\s]\s*=\s*100", heading) and (on_the_year or on_the_period):
        return {"year_before_100" if on_the_year else "previous_100": 0, "level": 5}

    per_period = "per_month" if is_monthly else "per_quarter"
    changes: Costs
    if has_words(heading, v.ANNUALISED):
        changes = {"per_year": 0, per_period: 6, "on_the_year": 6}
    elif on_the_year:
        changes = {"per_year": 4, per_period: 9, "on_the_year": 0}
    elif on_the_period:
        changes = {"per_year": 0 if is_prepared else 2, per_period: 0, "on_the_year": 6}
    else:
        changes = {"per_year": 0, per_period: 0, "on_the_year": 4 if is_prepared else 0}
    changes |= {
        _fraction(form): cost + 3 * (not is_log_difference(heading)) for form, cost in changes.items()
    }
    if is_prepared and not on_the_period:
        # A prepared column is at an annual rate. If it seems too low for one, the summary warns.
        del changes[per_period]
    indices = dict.fromkeys(("previous_100", "year_before_100"), 4.0)

    # GDP "at annual rates" is a level.
    is_change = has_words(without_annual_rate(heading), f"{v.CHANGE} (d|dl|dln|dlog|g)_({_SHORT_NAMES})")
    if is_prepared or is_percent or on_the_period or is_change:
        return changes | indices | {"level": 4}
    if role == "log_gdp" or has_words(heading, rf"{v.LOG} (l|ln|log)({_SHORT_NAMES})\w*"):
        natural, decimal = (6, 0) if has_words(heading, "log_10 lg base_10") else (0, 5)
        return {"log": natural, "100log": natural + 0.5, "log10": decimal, "level": 6}
    levels: Costs = {"level": 0, "log": 1.5 if kind == GDP else 3, "log10": 5}
    # 100 times a logarithm is large, or else counts from 0.
    levels |= {} if 0 < values.min() < 150 and values.max() < 400 else {"100log": 3}
    # A stagnant GDP may well stay near 100.
    return levels | (indices if kind == PRICES else {}) | {form: cost + 4 for form, cost in changes.items()}


def is_log_difference(heading: str) -> bool:
    return has_words(heading, rf"{v.LOG} (dl|d4l|δln|δlog)\w*")


def _fraction(form: str) -> str:
    return "fraction" if form == "per_year" else f"fraction_{form}"


def choose_forms(columns: Mapping[str, tuple[pd.Series, Costs]]) -> dict[str, DetectedForm]:
    """The form of GDP, prices and the rate, given each one's values and `heading_costs`.

    Prices and the rate are judged together, since each shows what the other should be.
    """
    options = {kind: _options(kind, values, costs) for kind, (values, costs) in columns.items()}
    if PRICES in options and RATE in options:
        inflation, rate = (
            {form: _quarterly(yearly(kind, columns[kind][0], form)) for form in options[kind]}
            for kind in (PRICES, RATE)
        )
        pairs = {
            (p, r): options[PRICES][p] + options[RATE][r] + _real_rate_cost(inflation[p], rate[r])
            for p, r in product(inflation, rate)
        }
        options[PRICES] = {p: min(pairs[p, r] for r in rate) for p in inflation}
        options[RATE] = {r: min(pairs[p, r] for p in inflation) for r in rate}
    return {kind: _best_form(kind, options[kind], columns[kind][1]) for kind in columns}


def _options(kind: str, values: pd.Series, costs: Costs) -> Costs:
    """The forms worth considering, with their total costs. If none fits, the later checks say why."""
    least = min(costs.values())
    if len(costs) == 1 or not _is_long(values):
        return {cheapest(costs): 0}
    value_costs = {form: min(value_cost(kind, values, form), _MAX_COST) for form in costs}
    return {
        form: cost + value_costs[form]
        for form, cost in costs.items()
        if cost <= least + _SLIGHT_LEAD or value_costs[form] < _POOR_FIT
    }


def _best_form(kind: str, totals: Costs, costs: Costs) -> DetectedForm:
    """Pick the form with the least of the `totals`. `costs` are the parts that come from the heading."""
    headed_as = cheapest(costs)
    form, *others = sorted(totals, key=totals.__getitem__)
    # Inflation on the year is used as if it were annualised, so those two forms give the same inputs.
    same = ({"per_year", "on_the_year"}, {"fraction", "fraction_on_the_year"}) if kind == PRICES else ()
    leads = {other: totals[other] - totals[form] for other in others if {form, other} not in same}
    if kind == GDP and (headed_as, form) == ("log", "log10") and "log" in totals:
        # Slow, even growth looks just the same.
        return DetectedForm("log", ("log10",))
    rivals = tuple(other for other, lead in leads.items() if lead < CLEAR_LEAD)
    heading_wins = form == headed_as and all(
        costs[each] > 2 * _SLIGHT_LEAD and (leads[each] > _SLIGHT_LEAD or each in ("log", "log10"))
        for each in rivals
    )
    overrules = costs[form] > costs[headed_as] + _SLIGHT_LEAD
    return DetectedForm(form, rivals, is_settled=heading_wins or not rivals, overrules=overrules)


def cheapest(costs: Costs) -> str:
    return min(costs, key=costs.__getitem__)


def _is_long(values: pd.Series) -> bool:
    return 4 * values.count() >= _FEWEST_QUARTERS * forms.periods_a_year(values)


def value_cost(kind: str, values: pd.Series, form: str) -> float:
    """How unlike GDP, prices or a short rate the values are in this form.

    The typical figures and their spreads are round ones, wide enough for the economies since 1960.
    """
    given, n = values.dropna().to_numpy(), forms.periods_a_year(values)
    is_change = kind != RATE and form != "level" and form not in forms.LOGARITHMS
    # A rate of change does not rise year after year, nor stand still.
    if is_change and (
        (given[n:] > given[:-n]).mean() > 0.8 or (form in forms.RATES and given.std() < given.mean() / 20)
    ):
        return _MAX_COST
    dated = yearly(kind, values, form)
    # The pandemic, and the year of changes from it.
    is_ordinary = ~np.isin(dated.index.year, [*PANDEMIC_YEARS, PANDEMIC_YEARS[-1] + 1]) | (kind != GDP)
    path = dated.to_numpy()[is_ordinary & dated.notna().to_numpy()]
    if len(path) < 4 or not 0 < (size := np.abs(path).mean()) < 1e9:
        return inf
    if kind == RATE:
        # No rate has been far below zero.
        is_too_low = form.startswith("fraction") and path.min() < -2
        return _lognormal_cost(np.abs(path).max(), 8, 1.1) + 10 * is_too_low
    # GDP and prices mostly rise.
    falls = -path.clip(max=0).mean()
    cost = 4 * (2 * falls / size) ** 2
    if kind == GDP:
        cost += (
            _lognormal_cost(size, 3, 0.5)
            + min(_lognormal_cost(path.std(), 2.3, 0.4), 5)
            + (falls / 2) ** 2 / 2
        )
        # A level that is taken for a logarithm grows ever faster.
        cost += 4 * (_correlation(path, np.arange(len(path))) > 0.6)
    else:
        cost += min(_lognormal_cost(size, 3, 0.9), 5 if size > 10 else inf) + falls**2 / 2
        # An index that ends near 5 is the logarithm of one that ends near 150.
        cost += 4 * (form == "level" and 4 < given[-1] < 7.5)
    cost -= _likeness_to_an_index(given, form, n) * (2 if kind == GDP and form != "log10" else 3.5)
    if not is_change:
        return cost
    too_far = (_smoothness(given, n) - 0.1) * (-1 if form in forms.ON_THE_YEAR else 1) + 0.15
    return cost + min((max(too_far, 0) / 0.15) ** 2 / 2, 12)


def yearly(kind: str, values: pd.Series, form: str) -> pd.Series:
    """The rate, or the change over a year, in percent."""
    if kind == RATE:
        return values * forms.RATES[form]
    changes = forms.annual_changes(values, form)
    return changes if form in forms.ON_THE_YEAR else changes.rolling(forms.periods_a_year(values)).mean()


def _lognormal_cost(value: float, typical: float, spread: float) -> float:
    return (log(value / typical) / spread) ** 2 / 2 if value > 0 and typical > 0 else inf


def _real_rate_cost(inflation: pd.Series, rate: pd.Series) -> float:
    """The cost of the implied real rate: 1 + rate is typically 1.3 times 1 + inflation, in percent."""
    gaps = np.log1p(rate.clip(lower=0)) - np.log1p(inflation.clip(lower=0))
    return _lognormal_cost(float(np.exp(gaps.mean())), 1.3, 0.35) if gaps.count() else 0


def _quarterly(values: pd.Series) -> pd.Series:
    return values.groupby(values.index.asfreq("Q")).mean() if forms.periods_a_year(values) == 12 else values


def _likeness_to_an_index(values: np.ndarray, form: str, n: int) -> float:
    """1 if the level has passed through 100 in the last 20 years, as an index does in its base year."""
    if form.endswith("_100"):
        return float(95 < np.median(values) < 125)
    if form != "level" and form not in forms.LOGARITHMS:
        return 0
    base = 100 if form == "level" else log(100) / forms.LOGARITHMS[form]
    recent = values[-20 * n :]
    return 1 if recent.min() <= base <= recent.max() else 0.3 * (values.min() <= base <= values.max())


def _smoothness(changes: np.ndarray, n: int) -> float:
    """About 0.6 for changes on the year, whose steps reverse a year later, and −0.3 for other changes."""
    steps = np.diff(changes)
    steps = steps.clip(*np.quantile(steps, [0.05, 0.95]))
    return _persistence(steps, 1) - _persistence(steps, n)


def _persistence(values: np.ndarray, lag: int) -> float:
    return _correlation(values[lag:], values[:-lag])


def _correlation(one: np.ndarray, other: np.ndarray) -> float:
    if len(one) < 3:
        return 0.0
    one, other = one - one.mean(), other - other.mean()
    scale = np.linalg.norm(one) * np.linalg.norm(other)
    return float(one @ other / scale) if scale else 0.0


def form_of_expectations(expected: pd.Series, prices: pd.Series, form: str) -> DetectedForm:
    """The form of expected inflation: the one that brings it nearest to inflation, given as `prices`."""
    actual, size = yearly(PRICES, prices, form).abs().mean(), expected.abs().mean()
    costs = {"per_year": 0.0, "fraction": 3.0} | ({form: 0.0} if form in forms.RATES else {})
    best = min(costs, key=lambda each: costs[each] + _lognormal_cost(size * forms.RATES[each], actual, 0.4))
    return DetectedForm(best, overrules=best not in ("per_year", form))


def resemblance(kind: str, values: pd.Series, costs: Costs) -> tuple[float, str]:
    """The cost of taking a column for this kind of series, in the form that suits it best."""
    if not _is_long(values):
        return inf, cheapest(costs)
    cost, form = min((cost + value_cost(kind, values, form), form) for form, cost in costs.items())
    if cost >= _MAX_COST:
        return cost, form
    path = yearly(kind, values, form).dropna().to_numpy()
    # From one year to the next, rates and inflation persist, and growth hardly does.
    usual = {GDP: 0.25, PRICES: 0.65, RATE: 0.8}[kind]
    cost += ((_persistence(path, forms.periods_a_year(values)) - usual) / 0.25) ** 2 / 2
    if kind == RATE:
        is_level = (np.diff(path) > 0).mean() > 0.7 or path.std() < path.mean() / 8
        return cost + 10 * (is_level or _persistence(path, 1) < 0.6), form
    if kind == GDP:
        # Passing through 100 tells an index's form, but GDP is more often in money.
        cost += 3 * (form == "level" and values.min() <= 100 <= values.max())
    return cost + (max(0.0, 2 - path.mean()) / 0.8) ** 2 / 2 * (1 if kind == GDP else 0.3), form


def form_matching_level(values: pd.Series, level: pd.Series) -> str | None:
    """The form in which a column says the same as the level beside it, if there is one."""
    if values.index.freqstr != level.index.freqstr:
        values, level = _quarterly(values), _quarterly(level)
    changes, misses = forms.annual_changes(level, "level"), {}
    for form in forms.allowed_forms([GDP]):
        ours = forms.annual_changes(values, form)
        theirs = yearly(GDP, level, "level") if form in forms.ON_THE_YEAR else changes
        # The one may be a percent change, and the other a difference of logarithms.
        gaps = np.fmin((ours - theirs).abs(), (ours - 100 * np.expm1(theirs.clip(upper=1e4) / 100)).abs())
        if gaps.count() >= 8:
            misses[form] = gaps.mean() / (theirs.std() + theirs.abs().mean() / 4 + 1e-12)
    best = min(misses, key=misses.__getitem__, default=None)
    return best if best and misses[best] < 0.1 else None


def distance(one: pd.Series, other: pd.Series) -> float:
    """The mean absolute difference between two rates."""
    return float((_quarterly(one) - _quarterly(other)).abs().mean())


def is_nominal(growth: pd.Series, other: pd.Series, inflation: pd.Series) -> bool:
    """Whether one GDP outgrows another by inflation. All are changes over a year."""
    return gap_from_deflated(growth, other, inflation) < inf


def gap_from_deflated(growth: pd.Series, other: pd.Series, inflation: pd.Series) -> float:
    """The mean gap between `other` and growth less inflation, as a share of inflation. Infinite if unlike."""
    paths = pd.concat([_quarterly(each) for each in (growth, other, inflation)], axis="columns").dropna()
    ours, theirs, prices = paths.to_numpy().T
    gap = ours - theirs
    follows = _correlation(gap, prices) > 0.4 and abs(gap.mean() - prices.mean()) < 0.4 * prices.mean()
    return np.abs(gap - prices).mean() / prices.mean() if follows else inf
