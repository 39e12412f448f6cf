"""Check the gaps and the settings of the policy rules. The stance's checks cover their rate and prices."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.analysis.identity import describe_changes
from rstar.analysis.review.checks import new_data
from rstar.analysis.review.checks.revisions import Baselines, revisions
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.series import WatchedSeries, series_name, us_series
from rstar.core.findings import Finding
from rstar.core.labels import number
from rstar.data.inputs.transforms import quarterly_mean
from rstar.data.sources.loading import load_source
from rstar.settings.policy import Rule
from rstar.settings.tracing import lookup

_USUAL_MAXIMA = {"gap_weight": 2, "inflation_weight": 2, "smoothing": 0.95}
_LONG_RUN = 120
"""The number of quarters over which a gap averages out."""


class _Gap(NamedTuple):
    role: str
    actual: str
    cbo: str
    usual_mean: tuple[float, float]
    """The range of the long-run mean of the actual series less CBO's, in percent or in points."""


_GAPS = {
    "output": _Gap("real_gdp", "GDPC1", "GDPPOT", (-1.5, 1.0)),
    "unemployment": _Gap("unemployment", "UNRATE", "NROU", (-0.3, 1.0)),
}


def unwatched_series(evidence: ReviewInputs, watched: list[WatchedSeries]) -> list[WatchedSeries]:
    """GDP and unemployment, where a rule uses them and no headline model does."""
    inputs = evidence.config.economy.inputs
    ends = {
        _GAPS[rule.gap]: last
        for rule, last in _rules_shown(evidence).values()
        if _uses_cbo(rule, evidence) or (rule.gap == "unemployment" and inputs.is_us_series("unemployment"))
    }
    known = {each.name for each in watched}
    return [
        us_series(evidence.vintage, gap.role, last) for gap, last in ends.items() if gap.actual not in known
    ]


def rule_series(unwatched: list[WatchedSeries], baselines: Baselines) -> Iterator[Finding]:
    """Check those series as the headline's are checked. A failure is a warning, since r* is not affected."""
    for series in unwatched:
        for check in (revisions, new_data.steps, new_data.repeats):
            for each in check(series, baselines):
                message = f"{each.message} A policy rule uses this series."
                yield graded("doubtful_data", each.subject, message, each.remedy)


def gaps(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report a jump or a wrong level in CBO's series, and a gap that has been revised much."""
    shown = _rules_shown(evidence)
    ends = {_GAPS[rule.gap]: last for rule, last in shown.values() if _uses_cbo(rule, evidence)}
    for gap, last in ends.items():
        yield from _cbo_series(gap, last, evidence)
    limit = evidence.config.review.gap_revision or np.inf
    for name, (rule, _) in shown.items():
        now, then = _gap_of(name, evidence.parts), _gap_of(name, evidence.previous_parts)
        if (sizes := (now - then.tail(4)).abs()).max() > limit:
            date = sizes.idxmax()
            message = (
                f"The {rule.gap} gap for {date.to_period('Q')} is {number(now[date], 1)}, but it was "
                f"{number(then[date], 1)} in {evidence.baseline}. The limit is a revision of {limit:g}."
            )
            source = f"the model {rule.gap_model}" if rule.gap_model else _GAPS[rule.gap].cbo
            actual = series_name(evidence.config.economy, _GAPS[rule.gap].role)
            yield graded("doubtful_data", rule.title or name, message, f"Check {actual} and {source}.")


def rule_settings(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report a rule that is not the previous edition's or, if that lacks it, not the published one."""
    earlier = lookup(evidence.previous_config, "policy.rules") or {}
    for name, (rule, _) in _rules_shown(evidence).items():
        then = Rule(**earlier[name]) if earlier.get(name) else None
        key = f"policy.rules.{name}"
        usual = then or evidence.standard.policy.rules.get(name)
        if usual and not then and not evidence.config.economy.is_us:
            # Which model gives the gap follows from the headline.
            usual = usual.model_copy(update={"gap_model": rule.gap_model})
        if usual and (changes := describe_changes(usual, rule)):
            whose = f"that of {evidence.baseline}" if then else "the published one"
            yield graded("own_settings", key, f"The rule differs from {whose}: {changes}.")
        elif not then:
            for field, most in _USUAL_MAXIMA.items():
                if (value := getattr(rule, field)) > most:
                    message = f"The rule's {field} is {value:g}, but it is seldom more than {most:g}."
                    yield graded("own_settings", key, message)


def _rules_shown(evidence: ReviewInputs) -> dict[str, tuple[Rule, pd.Period]]:
    """Each rule that has prescriptions, with its last quarter."""
    if (table := evidence.brief.part("policy_rules")) is None:
        return {}
    ends, rules = table.groupby("rule", sort=False)["date"].max(), evidence.config.policy.rules
    return {name: (rule, last.to_period("Q")) for name, last in ends.items() if (rule := rules.get(name))}


def _uses_cbo(rule: Rule, evidence: ReviewInputs) -> bool:
    return not rule.gap_model and evidence.vintage.has(_GAPS[rule.gap].cbo)


def _gap_of(rule: str, parts: Mapping[str, pd.DataFrame]) -> pd.Series:
    if (table := parts.get("policy_rules")) is None:
        return pd.Series(index=pd.DatetimeIndex([]), dtype=float)
    return table[table["rule"] == rule].groupby("date")["gap"].first()


def _cbo_series(gap: _Gap, last: pd.Period, evidence: ReviewInputs) -> Iterator[Finding]:
    """CBO's series are smooth, and the actual series moves around them."""
    actual, levels = (
        quarterly_mean(load_source(evidence.vintage, name)[name]).loc[:last] for name in (gap.actual, gap.cbo)
    )
    settings, remedy = evidence.config.review, "Compare it with the Congressional Budget Office's release."
    if gap.role == "real_gdp":
        steps, limit = 100 * np.log(levels).diff().diff(), settings.potential_step
        distance, unit = 100 * (actual / levels - 1), "percent"
    else:
        steps, limit = levels.diff(), settings.ustar_step
        distance, unit = actual - levels, "points"
    if limit and (is_step := steps.abs() > limit).any():
        date = is_step.idxmax()
        message = (
            f"The value is {levels[date]:,.6g} after {levels[date - 1]:,.6g}. That is a step of "
            f"{abs(steps[date]):.2f} {unit} in a smooth series, and the limit is {limit:g}. "
            "A policy rule uses this series."
        )
        yield graded("doubtful_data", f"{gap.cbo}, {date}", message, remedy)
    elif distance.count() >= _LONG_RUN and not gap.usual_mean[0] <= distance.mean() <= gap.usual_mean[1]:
        message = (
            f"On average, {gap.actual} is {abs(distance.mean()):.1f} {unit} "
            f"{'above' if distance.mean() > 0 else 'below'} {gap.cbo}, but the two should nearly agree. "
            "A policy rule uses both series."
        )
        yield graded("doubtful_data", gap.cbo, message, remedy)
