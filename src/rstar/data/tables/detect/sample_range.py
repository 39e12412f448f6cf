"""The quarters of each series that an estimate uses, and the checks that apply to those alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables import checks
from rstar.data.tables.detect import forms
from rstar.data.tables.table import Table

Span = tuple[pd.Period, pd.Period]
"""The first quarter and the last."""

_CONTINUED = ("covid", "stringency")
"""These are continued over the sample, so they do not limit it."""


@dataclass(frozen=True)
class SampleRange:
    """The settings that decide a model's sample."""

    start: str | None = None
    end: str | None = None
    lags: Mapping[str, int] = field(default_factory=dict)
    """How many quarters before the sample each input is read."""
    is_ragged: bool = False
    """Whether the sample is that of the longest series, and not of the shortest."""


def used_spans(tables: Mapping[str, Table], limits: SampleRange) -> dict[str, Span]:
    """The quarters that the estimate uses of each series. If they share no sample, each is kept whole."""
    spans = {role: extent(table) for role, table in tables.items()}
    leads = {role: _lead(role, limits.lags, "expected_inflation" in tables) for role in tables}
    limiting = [role for role in tables if role not in _CONTINUED]
    if not limiting:
        return spans
    starts = [spans[role][0] + leads[role] for role in limiting]
    ends = [spans[role][1] for role in limiting]
    start, end = (min(starts), max(ends)) if limits.is_ragged else (max(starts), min(ends))
    start = max(start, pd.Period(limits.start).asfreq("Q")) if limits.start else start
    end = min(end, pd.Period(limits.end).asfreq("Q")) if limits.end else end
    return {role: (start - leads[role], end) for role in tables} if start < end else spans


def extent(table: Table) -> Span:
    """The first and last quarter. Unreadable cells count, so that a typing error cannot end the sample."""
    quarters = [each.asfreq("Q") for each in (*table.frame.index[[0, -1]], *table.unreadable)]
    return min(quarters), max(quarters)


def _lead(role: str, lags: Mapping[str, int], has_expectations: bool) -> int:
    """How many quarters before the sample a series is read."""
    if not (related := forms.quantity([role])):
        return max(lags.get(role, 0), lags.get("interest_rate", 0) if role == "policy_rate" else 0)
    lead = max(lags.get(name, 0) for name in related if name)
    if related.change == "inflation" and not has_expectations and "expected_inflation" in lags:
        # Expected inflation is then the mean of four quarters' inflation.
        lead = max(lead, lags["expected_inflation"] + 3)
    # A change in prices needs their level in the quarter before.
    return lead + 1 if role == related.level and role != "real_gdp" else lead


def within(table: Table, span: Span) -> Table:
    quarters = table.frame.index.asfreq("Q")
    faults = {
        when: fault for when, fault in table.unreadable.items() if span[0] <= when.asfreq("Q") <= span[1]
    }
    return replace(table, frame=table.frame[(quarters >= span[0]) & (quarters <= span[1])], unreadable=faults)


def check_within(table: Table, span: Span, checked: Callable[[Table], Table]) -> tuple[Table, str]:
    """Apply `checked` to the whole series or, if that fails, to the span alone.

    Returns the checked table, and the error outside the span if there was one.
    """
    try:
        return checked(table), ""
    except InputError as error:
        if (part := within(table, span)).frame.dropna().empty:
            raise
        return checked(part), str(error).removeprefix(f"{table.header.grid.origin}, ")


def refuse_gaps(table: Table, name: str, allow_holes: bool) -> None:
    for fault in table.unreadable.values():
        raise fault
    if not allow_holes:
        checks.check_holes(table, name)
