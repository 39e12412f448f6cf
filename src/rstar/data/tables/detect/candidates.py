"""A column as a candidate for a role: what its heading names, and what its values look like."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.detect import roles, scoring
from rstar.data.tables.detect.scoring import GDP, PRICES, RATE
from rstar.data.tables.detect.sheets import Need, Sheet, data_columns
from rstar.data.tables.detect.vocabulary import ON_THE_MONTH, ON_THE_QUARTER, OTHER_SERIES
from rstar.data.tables.grid import excerpt, key
from rstar.data.tables.prepared import can_be_log_gdp
from rstar.data.tables.table import Table

LETTERS = {GDP: r"l?[yq]\w? lny", PRICES: r"(l|ln|d|dl)?p\w? pie", RATE: r"[ir]\w? [ir]\d+[dm]"}
"""The names that a series has in equations."""
_CODES = {
    GDP: r"\w*gdp\w* yer",
    PRICES: r"\w*cpi\w* inf\w* pcx?fe hex",
    RATE: r"\w*rates? \w*bill stn rffe? irs\w*",
}
_USUAL_NAMES = {kind: f"{LETTERS[kind]} {_CODES[kind]}" for kind in _CODES}
_PERIODS = f"{ON_THE_QUARTER} {ON_THE_MONTH}"
_KINDS = {"log_gdp": GDP, "gdp_growth": GDP, "inflation": PRICES, "interest_rate": RATE}


def kind_of(need: Need) -> str | None:
    """The kind of series whose values can be scored: GDP, prices or the rate. None for any other."""
    return need[-1] if need[-1] in _KINDS.values() else _KINDS.get(need[-1])


@dataclass(frozen=True)
class Candidate:
    """A column that is considered for a role. Two are equal if they are the same column."""

    sheet: Sheet
    place: int
    role: str = field(compare=False)
    rank: int = field(default=roles.STAND_IN, compare=False)
    _resemblances: dict[str, tuple[float, str]] = field(default_factory=dict, init=False, compare=False)

    @property
    def kind(self) -> str | None:
        return kind_of((self.role,))

    @property
    def heading(self) -> str:
        return self.sheet.titles[self.place]

    @property
    def label(self) -> str:
        """Its full identity, quoted for a message."""
        identity, name = self.sheet.identity(self.place), self.sheet.name(self.place)
        return excerpt(identity, 200) + ("" if name == identity else f" (#{self.place + 1})")

    @property
    def option(self) -> str:
        """The option that selects it."""
        return f'--column "{self.role}={self.sheet.name(self.place)}"'

    @property
    def table(self) -> Table:
        return self.sheet.table(self.place, large=self.role in (GDP, PRICES) and not self._is_prepared_gdp)

    @property
    def values(self) -> pd.Series:
        """Empty if the column cannot be read. `table` then says why."""
        with suppress(InputError):
            return self.table.frame[self.heading]
        return pd.Series(index=pd.PeriodIndex([], freq="Q"), dtype=float)

    @property
    def economy(self) -> str | None:
        """The economy that its heading names, or else the row of countries beside it, or else its source."""
        of_source = None if roles.economy(self.heading, by_series=True) else self.sheet.economy
        return roles.economy(self.heading) or self.sheet.economies.get(self.place) or of_source

    @property
    def origin(self) -> str | None:
        """Its `economy`, or else the only economy that has such a series, as the US has the funds rate."""
        return self.economy or roles.economy(self.heading, by_series=True)

    @property
    def is_euro_rate(self) -> bool:
        """The euro area's rate is its members' too."""
        return self.origin == "the euro area" and self.kind == RATE

    @property
    def is_stand_in(self) -> bool:
        return self.rank >= roles.STAND_IN

    @property
    def _is_prepared_gdp(self) -> bool:
        """In a table like the New York Fed's, `gdp` is a logarithm."""
        return self.sheet.is_prepared and key(self.heading) == "gdp"

    def fault(self, cause: str) -> InputError:
        return self.sheet.grid.fault(self.sheet.row, self.place, cause)

    def costs(self, kind: str) -> scoring.Costs:
        """The cost of each form, judging by the heading alone."""
        role = "log_gdp" if self._is_prepared_gdp and can_be_log_gdp(self.values.dropna()) else self.role
        units = [each for each in self.sheet.labels(self.place) if roles.has_words(each, _PERIODS)]
        heading = " ".join([self.heading, *units])
        return scoring.heading_costs(kind, role, heading, self.values, self.table.is_percent)

    def resemblance(self, kind: str | None) -> tuple[float, str]:
        """The cost of taking it for this kind of series, and the form that then suits it best."""
        if not kind or self.values.empty:
            return inf if kind else 0.0, "level"
        if kind not in self._resemblances:
            self._resemblances[kind] = scoring.resemblance(kind, self.values, self.costs(kind))
        return self._resemblances[kind]

    def yearly(self, kind: str) -> pd.Series:
        """The rate, or the change over a year, in percent."""
        return (
            self.values if self.values.empty else scoring.yearly(kind, self.values, self.resemblance(kind)[1])
        )

    def gap(self, other: "Candidate") -> float:
        """The mean distance, in points, between its yearly path and that of another column of its kind."""
        return scoring.distance(self.yearly(str(self.kind)), other.yearly(str(self.kind)))

    def sketch(self) -> str:
        """Its label and the range of its values, for a message."""
        low, high = (f"{each:,.{0 if abs(each) >= 100 else 2}f}" for each in self.values.agg(["min", "max"]))
        return self.label if self.values.empty else f"{self.label} ({low} to {high})"


def all_columns(sheets: Iterable[Sheet], role: str) -> list[Candidate]:
    return [Candidate(sheet, place, role) for sheet in sheets for place in data_columns(sheet)]


def is_of_another_kind(heading: str, kind: str) -> bool:
    fitting = [each for each in (GDP, PRICES, RATE) if roles.rank(each, heading, stand_ins=True) is not None]
    return bool(fitting) and kind not in fitting


def names_another_series(heading: str, kind: str) -> bool:
    return (
        is_of_another_kind(heading, kind)
        or roles.contradicts(kind, heading)
        or roles.has_words(heading, OTHER_SERIES)
    )


def is_usual_code(heading: str, kind: str) -> bool:
    """Whether a heading has a symbol or a code that is usual for this kind of series, such as i or STN."""
    return roles.has_words(heading, _USUAL_NAMES[kind]) and roles.is_uninformative(heading)


def cost_as(column: Candidate, kind: str) -> float:
    """The cost of taking a column as this kind of series. It is infinite if it is headed as another.

    It is the cost of the values, lowered for a usual name such as y, and raised for another series' code, or
    for a sheet or a file that is named after another series. A rate far below zero is a real rate.
    """
    if names_another_series(column.heading, kind) or (kind == RATE and column.values.min() < -1):
        return inf
    is_usual = roles.has_words(column.heading, _USUAL_NAMES[kind])
    is_other = not is_usual and any(roles.has_words(column.heading, codes) for codes in _CODES.values())
    is_other |= any(is_of_another_kind(name, kind) for name in column.sheet.source.names)
    return column.resemblance(kind)[0] + (6 * is_other - 3 * is_usual)
