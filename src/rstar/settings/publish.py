"""Settings of the brief and the report."""

import re
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, PositiveFloat, model_validator

from rstar.settings.base import Quarter, Section


class Published(NamedTuple):
    family: str
    columns: tuple[str, ...]


_LW_SERIES = ("rstar", "g", "z", "output_gap")
_BAND = ("", "_lower", "_upper")
PUBLISHED = {
    "nyfed_lw": Published(
        "lw", tuple(f"{name}_{side}_sided" for side in ("one", "two") for name in _LW_SERIES)
    ),
    "nyfed_hlw": Published("lw", tuple(f"{name}_one_sided" for name in _LW_SERIES)),
    "kansas_city": Published("tvp_var", tuple(star + edge for star in ("rstar", "ustar") for edge in _BAND)),
    "richmond": Published("tvp_var", tuple(f"rstar{edge}" for edge in _BAND)),
}


class Publisher(NamedTuple):
    bank: str
    is_tuned: bool = False
    """Whether some of our published settings were chosen for their fit to its series."""


PUBLISHERS = {
    "nyfed_lw": Publisher("New York Fed"),
    "nyfed_hlw": Publisher("New York Fed"),
    "kansas_city": Publisher("Kansas City Fed", is_tuned=True),
    "richmond": Publisher("Richmond Fed", is_tuned=True),
}


def _check_colour(colour: object) -> object:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", str(colour)):
        raise ValueError('write a colour as # and six hexadecimal digits, in quotes, such as "#003366"')
    return colour


Colour = Annotated[str, BeforeValidator(_check_colour)]


class Colours(Section):
    """The brief's colours. Write each in quotes, as in `"#003366"`. The models keep their own colours."""

    primary: Colour = "#0072B2"
    """The colour of the line under the title and, if it is dark enough to read, of the headings."""
    secondary: Colour = "#4073AA"
    """A pale tint of this colour fills the chart's range and the box around the commentary."""


class BriefSettings(Section):
    """Your institution's name, logo, colours and commentary. None of it enters the estimates."""

    bank: str = Field("", max_length=70)
    """Your institution's name, printed above the title."""
    logo: str | None = None
    """A PNG or JPEG file, which is printed at the top right. Its path is relative to the working folder."""
    colours: Colours = Colours()
    commentary: str = Field("", max_length=800)
    """One paragraph of plain text, of up to 800 characters, printed under the conclusion."""


class HeadlineSettings(Section):
    """What the brief and the first screen of the report show."""

    models: tuple[str, ...] = Field(("lw", "hlw", "kansas_city", "lubik_matthes"), min_length=1)
    """The headline models, whose range and median the brief quotes. A model that is not in the config is
    skipped."""
    inflation_target: float = Field(2.0, ge=0, le=20)
    """The inflation target, in percent a year. It is added to r* to give the neutral nominal rate."""


class Comparison(Section):
    """How a model is compared with the series that a Reserve Bank publishes."""

    source: Literal["nyfed_lw", "nyfed_hlw", "kansas_city", "richmond"]
    """The published file to compare with. If the vintage lacks it, there is no comparison."""
    measure: Literal["largest", "rms"] = "largest"
    """Which gap is compared with the tolerance: the largest gap, or the root mean square gap over all
    dates."""
    tolerances: dict[str, PositiveFloat | None] = Field(min_length=1)
    """For each column of the estimates, the largest gap that counts as a match, in percentage points. A
    column that is set to null is not compared."""

    @property
    def compared(self) -> dict[str, float]:
        return {column: tolerance for column, tolerance in self.tolerances.items() if tolerance}

    @model_validator(mode="after")
    def _columns_are_published(self) -> Self:
        if unknown := set(self.tolerances) - set(PUBLISHED[self.source].columns):
            known = ", ".join(PUBLISHED[self.source].columns)
            raise ValueError(f"tolerances names {min(unknown)}, but {self.source} publishes only {known}")
        return self


class RealTime(Section):
    """The `real_time` target, which estimates a model again with the sample ending in each past quarter."""

    models: tuple[str, ...] = ("lw_replication", "lw")
    """The LW or HLW models to choose from. The first that can run on the vintage is used."""
    start: Quarter = "2005Q1"
    """The quarter in which the first sample ends."""
    batches: int = Field(8, ge=1, le=256)
    """The number of jobs among which the quarters are divided."""
    in_report: bool = True
    """If true, a whole run computes this for the report. If false, it is computed only by `rstar run
    real_time`."""
