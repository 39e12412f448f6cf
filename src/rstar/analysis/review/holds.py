"""A hold, with the data that caused it. The two identify it from run to run, whatever its message says."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from rstar.core.findings import Finding, Severity

LAST_PERIOD = "last period"
"""The key in `HeldData.values` of a series or a model that ends too early."""


@dataclass(frozen=True)
class HeldData:
    """The values that failed a check, with all that is needed to test them again without a baseline."""

    check: str
    """The test that `checks/earlier_holds.py` repeats. It is empty if every run finds the hold afresh."""
    name: str
    """The series or the model."""
    values: Mapping[str, Any]
    """Numbers by period, or else settings and properties by their names."""
    sizes: Mapping[str, float] = field(default_factory=dict)
    """By period, how far the value is from the expected one, with its sign. The limit applies to this."""
    form: str = ""
    """Which form of the series was tested. For settings, it is the newest quarter of the run."""
    baseline_end: str = ""
    """Where the data ended too early: the period that the baseline reached."""

    @classmethod
    def of_periods(cls, check: str, name: str, values: Any, sizes: Any, form: str = "") -> Self:
        """The periods that failed are those of `sizes`. Both it and `values` are indexed by period."""
        return cls(
            check,
            name,
            {str(date): rounded(values[date]) for date, _ in sizes.items()},
            {str(date): float(size) for date, size in sizes.items()},
            form,
        )


@dataclass(frozen=True, eq=False)
class Hold(Finding):
    data: HeldData = field(kw_only=True)
    vintage: str = field(default="", kw_only=True)
    """The vintage whose review raised it, if that was an earlier review."""
    replaces: tuple[str, ...] = field(default=(), kw_only=True)
    """The ids of earlier holds on the same values, which are accepted together with this one."""

    def __new__(
        cls, severity: Severity, code: str, subject: str, message: str, remedy: str = "", **_: Any
    ) -> Self:
        return super().__new__(cls, severity, code, subject, message, remedy)

    @property
    def id(self) -> str:
        identity = [self.code, self.subject, self.data.name, self.data.values, self.data.form]
        return hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()[:16]


def rounded(value: float) -> float:
    """The value without the digits in which two machines may differ."""
    return round(float(value), 4) + 0.0
