"""A column as a candidate for a role: what its heading names, and what its values look like."""

from contextlib import suppress
from dataclasses import dataclass
from math import inf

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.detect import roles, scoring
from rstar.data.tables.detect.scoring import GDP, PRICES, RATE
from rstar.data.tables.detect.sheets import Sheet
from rstar.data.tables.detect.vocabulary import ON_THE_MONTH, ON_THE_QUARTER, OTHER_SERIES
from rstar.data.tables.grid import excerpt, key
from rstar.data.tables.prepared import can_be_log_gdp
from rstar.data.tables.table import Table

LETTERS = {GDP: r"l?[yq]\w? lny", PRICES: r"(l|ln|d|dl)?p\w? pie", RATE: r"[ir]\w? [ir]\d+[dm]"}
"""The names that a series has in equations."""
_CODES = {GDP: r"\w*gdp\w* yer", PRICES: r"\w*cpi\w* inf\w* pcx?fe hex", RATE: r"\w*rates? \w*bill stn rffe?"}
_PERIODS = f"{ON_THE_QUARTER} {ON_THE_MONTH}"


@dataclass(frozen=True)
class Candidate:
    """A column that is considered for a role."""

    sheet: Sheet
    place: int
    role: str
    rank: int = roles.STAND_IN

    @property
    def heading(self) -> str:
        return self.sheet.titles[self.place]

    @property
    def label(self) -> str:
        """Its full identity, quoted for a message."""
        identity, name = self.sheet.identity(self.place), self.sheet.name(self.place)
        return excerpt(identity, 200) + f" (#{self.place + 1})" * (name != identity)

    @property
    def option(self) -> str:
        """The option that selects it."""
        return f'--column "{self.role}={self.sheet.name(self.place)}"'

    @property
    def table(self) -> Table:
        return self.sheet.table(self.place, self.role in (GDP, PRICES) and not self._is_like_new_yorks)

    @property
    def values(self) -> pd.Series:
        return self.table.frame[self.heading]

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
    def is_stand_in(self) -> bool:
        return self.rank >= roles.STAND_IN

    @property
    def _is_like_new_yorks(self) -> bool:
        """In a table like the New York Fed's, `gdp` is a logarithm."""
        return self.sheet.is_prepared and key(self.heading) == "gdp"

    def fault(self, cause: str) -> InputError:
        return self.sheet.grid.fault(self.sheet.row, self.place, cause)

    def costs(self, kind: str) -> scoring.Costs:
        """The cost of each form, judging by the heading alone."""
        role = "log_gdp" if self._is_like_new_yorks and can_be_log_gdp(self.values.dropna()) else self.role
        units = [each for each in self.sheet.labels(self.place) if roles.has_words(each, _PERIODS)]
        heading = " ".join([self.heading, *units])
        return scoring.heading_costs(kind, role, heading, self.values, self.table.is_percent)

    def resemblance(self, kind: str | None) -> tuple[float, str]:
        with suppress(InputError):
            return scoring.resemblance(kind, self.values, self.costs(kind)) if kind else (0.0, "level")
        return inf, "level"

    def yearly(self, kind: str) -> pd.Series:
        """The rate, or the change over a year, in percent. Empty if the column cannot be read."""
        with suppress(InputError):
            return scoring.yearly(kind, self.values, self.resemblance(kind)[1])
        return pd.Series(index=pd.PeriodIndex([], freq="Q"), dtype=float)

    def sketch(self) -> str:
        """Its label and the range of its values, for a message."""
        with suppress(InputError):
            low, high = (
                f"{value:,.{0 if abs(value) >= 100 else 2}f}" for value in self.values.agg(["min", "max"])
            )
            return f"{self.label} ({low} to {high})"
        return self.label


def is_of_another_kind(heading: str, kind: str) -> bool:
    fitting = [each for each in (GDP, PRICES, RATE) if roles.rank(each, heading, stand_ins=True) is not None]
    return bool(fitting) and kind not in fitting


def names_another_series(heading: str, kind: str) -> bool:
    return (
        is_of_another_kind(heading, kind)
        or roles.contradicts(kind, heading)
        or roles.has_words(heading, OTHER_SERIES)
    )


def cost_as(column: Candidate, kind: str) -> float:
    """The cost of taking a column as this kind of series. It is infinite if it is headed as another.

    It is the cost of the values, lowered for a usual name such as y, and raised for another series' code, or
    for a sheet or a file that is named after another series.
    """
    if names_another_series(column.heading, kind):
        return inf
    is_usual = roles.has_words(column.heading, f"{LETTERS[kind]} {_CODES[kind]}")
    is_other = not is_usual and any(roles.has_words(column.heading, codes) for codes in _CODES.values())
    is_other |= any(is_of_another_kind(name, kind) for name in column.sheet.source.names)
    return column.resemblance(kind)[0] + 3 * (2 * is_other - is_usual)
