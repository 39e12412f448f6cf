"""A scenario: a path of growth, inflation and the policy rate on which finished models are conditioned."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from rstar.settings.base import Encoding, Quarter, Section

NEEDED = ("gdp_growth", "inflation", "policy_rate")
LIMITS = {
    "gdp_growth": (-60, 60),
    "inflation": (-20, 60),
    "policy_rate": (-5, 60),
    "unemployment": (0.5, 40),
    "oil_inflation": (-900, 900),
    "import_inflation": (-200, 200),
}
"""In percent. They leave room for the quarters of 2020."""
FRACTIONS = (
    "growth, inflation and the policy rate seem to be fractions. Give them in percent (3.64, not 0.0364)"
)
_USUAL_QUARTERS, _MOST_QUARTERS = 8, 80

Values = float | tuple[float, ...] | None


def out_of_bounds(name: str, value: float) -> str:
    """What is wrong with the value, if anything."""
    low, high = LIMITS[name]
    return "" if low <= value <= high else f"give a value in percent, from {low:g} to {high:g}, not {value:g}"


def are_fractions(values: Iterable[float]) -> bool:
    return 0 < max(map(abs, values)) < 0.1


class Scenario(Section):
    """An assumed path of the economy. Give each variable as one number, which applies in every quarter, or as
    a list with a number for each quarter."""

    gdp_growth: Values = None
    """The growth of real GDP on the quarter before, in percent at an annual rate (400 Δln)."""
    inflation: Values = None
    """The inflation of each model's own price index on the quarter before, in percent at an annual rate."""
    policy_rate: Values = None
    """The quarter's mean policy rate as it is quoted, in percent."""
    unemployment: Values = None
    """The unemployment rate, for the VARs that include it. If null, each VAR uses its own forecast."""
    oil_inflation: Values = None
    """The inflation of oil prices, for LW. If null, it equals `inflation`."""
    import_inflation: Values = None
    """The inflation of other import prices, for LW. If null, it equals `inflation`."""
    quarters: int | None = Field(None, ge=1, le=_MOST_QUARTERS, strict=True)
    """The number of quarters. If null, it is the length of the lists, or eight if there is no list."""
    start: Quarter | None = None
    """The first quarter. If null, it is the quarter after the data end. With an earlier start, the scenario
    replaces the data from that quarter on."""
    file: str | None = None
    """A table to read the scenario from, in place of the keys above. It has a row for each quarter and a
    column for each variable."""
    sheet: str | None = None
    """The sheet to read, if several sheets of the file contain a scenario."""
    encoding: Encoding = None
    """The encoding of a text file, such as cp1252. If null, it is detected."""
    models: tuple[str, ...] = ()
    """The models to use, which must all be of one economy. If the list is empty, the models of the headline's
    economy are used. rstar's own estimators are then left out, unless they are in the headline."""

    @property
    def stated(self) -> dict[str, Any]:
        return {name: values for name in LIMITS if (values := getattr(self, name)) is not None}

    @property
    def length(self) -> int:
        return next(iter(self._lengths().values()), _USUAL_QUARTERS)

    def _lengths(self) -> dict[str, int]:
        lists = {name: len(values) for name, values in self.stated.items() if isinstance(values, tuple)}
        return lists | ({"quarters": self.quarters} if self.quarters else {})

    @field_validator(*LIMITS, mode="before")
    @classmethod
    def _in_percent(cls, given: Any, info: ValidationInfo) -> Any:
        values = given if isinstance(given, list | tuple) else [given]
        if given is None:
            return None
        if not 0 < len(values) <= _MOST_QUARTERS or any(
            isinstance(value, bool) or not isinstance(value, int | float) for value in values
        ):
            raise ValueError(f"give a number, or a list of 1 to {_MOST_QUARTERS} numbers")
        low, high = LIMITS[str(info.field_name)]
        if not all(low <= value <= high for value in values):
            raise ValueError(f"give values in percent, from {low:g} to {high:g}")
        return given

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.file:
            if others := [*self.stated, *(key for key in ("quarters", "start") if getattr(self, key))]:
                raise ValueError(f"the file gives the values and their quarters, so leave out {others[0]}")
            return self
        if self.sheet or self.encoding:
            raise ValueError(f"{'sheet' if self.sheet else 'encoding'} goes with file")
        if absent := [name for name in NEEDED if name not in self.stated]:
            raise ValueError(f"it lacks {' and '.join(absent)}. Give {', '.join(NEEDED)}, or else a file")
        if len(set((lengths := self._lengths()).values())) > 1:
            counts = ", ".join(f"{name} has {count}" for name, count in lengths.items())
            raise ValueError(f"its lists are of unequal length: {counts}")
        needed = (self.stated[name] for name in NEEDED)
        if are_fractions(value for each in needed for value in (each if isinstance(each, tuple) else [each])):
            raise ValueError(FRACTIONS)
        return self


def _present(entries: Any) -> Any:
    """Null removes a scenario. YAML reads a name such as 2027 as a number."""
    if not isinstance(entries, dict):
        return {} if entries is None else entries
    return {str(name): entry for name, entry in entries.items() if entry is not None}


Scenarios = Annotated[dict[str, Scenario], BeforeValidator(_present)]
