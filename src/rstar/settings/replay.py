"""Settings of the replay of the Bluebooks, and the dated changes in the staff's method."""

from datetime import date, timedelta
from itertools import pairwise
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from rstar.settings.base import Section
from rstar.settings.bluebook import (
    FISCAL_TARGETS,
    KNOWN_THEN,
    FrbusSettings,
    SimpleSettings,
    SmallSettings,
    TargetPath,
    check_target,
)

NAME = "bluebook_replay"
"""The name of the target and of its folder. If a model has that name, they are the model's instead."""
DAYS_TO_MEETING = timedelta(14)
"""A meeting follows its Greenbook by no more than this."""
SHORT_RUN = ("single_equation", "small_structural", "frbus")
MEDIUM_RUN = ("medium_single_equation", "medium_small_structural")
MEASURES = {
    "single_equation": "Single equation, short run",
    "small_structural": "Small model, short run",
    "frbus": "FRB/US, short run",
    "greenbook_consistent": "Greenbook-consistent",
    "medium_single_equation": "Single equation, medium run",
    "medium_small_structural": "Small model, medium run",
}
BANDS = {f"{run}_{share}": f"{share}% band, {run} run" for run in ("short", "medium") for share in (70, 90)}
EDGES = tuple(f"{band}_{edge}" for band in BANDS for edge in ("lower", "upper"))

CurrentQuarter = Literal["never", "last_month", "always"]
# The rebased target's later steps were not known then, so it stays at the memo's last level.
_TARGET_THEN = tuple(knot for knot in FISCAL_TARGETS["rebased"] if knot[0] < "2005")


class Change(Section):
    """A change in the staff's method. It applies until a later change sets the same key."""

    since: date
    """The change applies to the Greenbooks from this day on."""
    source: str = Field(min_length=1)
    """The document that describes the change."""
    current_quarter: CurrentQuarter | None = None
    """When the staff's estimates for the Greenbook's own quarter count as data: never, only in a Greenbook of
    the quarter's last month, or always. If null, this does not change."""
    bond_yield: str | None = Field(None, pattern=r"^[A-Z0-9][A-Z0-9_]{0,59}$")
    """The corporate bond yield in the small model, as the name of a series in the vintage's fred/ folder. If
    the vintage lacks it, BAA is used, with a note. If null, this does not change."""
    also_pooled: tuple[str, ...] | None = None
    """Models that are not public, but that the staff included in the printed short-run bands. Those bands are
    then not compared with ours. If null, this does not change."""


class Method(NamedTuple):
    current_quarter: CurrentQuarter = "never"
    bond_yield: str = "BAA"
    also_pooled: tuple[str, ...] = ()


_CHANGES = (
    Change(since=date(2007, 10, 1), current_quarter="last_month", source="October 2007 Bluebook, note 4"),
    Change(since=date(2009, 4, 1), bond_yield="BBB", source="April 2009 Bluebook, note 9"),
    Change(since=date(2009, 6, 1), also_pooled=("EDO",), source="June 2009 Bluebook, page 30"),
    Change(since=date(2009, 12, 1), current_quarter="never", source="December 2009 Bluebook, page 27"),
)


class ReplaySettings(Section):
    """The `bluebook_replay` target, which estimates r* for each Greenbook from the data that the staff had at
    the time."""

    start: date = date(2004, 12, 1)
    """The Greenbooks from this day on are replayed."""
    changes: tuple[Change, ...] = _CHANGES
    """The changes in the staff's method, in order of date. docs/methods/bluebook.md lists the defaults."""
    coefficients: Literal["estimated", "printed"] = "estimated"
    """Whether to estimate the two small models again for each Greenbook, or to take the coefficients printed
    in the 2004 memo."""
    fiscal_target: Literal["rebased", "memo"] | TargetPath = _TARGET_THEN
    """The target for the federal surplus, given as for the family `bluebook_small`. The default is the path
    `rebased`, without its steps after 2004."""
    measure_gap_error: bool = False
    """If true, the error in the current output gap is measured from the revisions up to each Greenbook. If
    false, it is the memo's 1.3."""
    draws: int = Field(1000, ge=100, le=20_000)
    """The number of Monte Carlo draws of the coefficients, for each Greenbook."""
    exhibits: tuple[date, ...] = ()
    """The meetings for which to draw the Bluebook's exhibit. Give the day of the meeting, or of its
    Greenbook."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(later.since < earlier.since for earlier, later in pairwise(self.changes)):
            raise ValueError("changes must be in order of date")
        if not isinstance(self.fiscal_target, str):
            check_target(self.fiscal_target)
        return self

    def method(self, day: date) -> Method:
        keys: dict[str, Any] = {}
        for change in self.changes:
            if change.since <= day:
                keys |= change.model_dump(include=set(Method._fields), exclude_none=True)
        return Method(**keys)

    def small_models(self) -> tuple[SimpleSettings, SmallSettings]:
        """They are estimated through the last quarter of data, and have the errors of the memo's tables."""
        shared: dict[str, Any] = {
            "coefficients": self.coefficients,
            "estimate_through": None,
            "medium_run_gap_error": 1.0,
        }
        return SimpleSettings(**shared), SmallSettings(fiscal_target=self.fiscal_target, **shared)

    def needs(self) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys(("greenbook_gap", *KNOWN_THEN, *SmallSettings().needs(), *FrbusSettings().needs()))
        )
