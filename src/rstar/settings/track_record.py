"""Settings of the track record."""

from collections.abc import Collection
from typing import Self

from pydantic import Field, model_validator

from rstar.settings.base import Section

TRACK_RECORD = "track_record"
"""The name of its target, and of its folder."""
YEARS_AHEAD = 5
"""A first estimate is compared with the real rate this many years later."""
YEARS_BEFORE = 10
"""An origin needs this many years of data, for the models and for the benchmark of the past mean."""
REAL_RATE_ROLES = ("policy_rate", "price_index")
"""The economy's series that the real rate is made from."""
_RULES = {TRACK_RECORD, "track_record_cell", "track_record_scores", "grid_cell", "grid_summary"}


class TrackRecordSettings(Section):
    """The target `track_record` estimates the headline models with their samples ending in earlier years.
    See docs/methods/track-record.md."""

    first_year: int = Field(1995, ge=1900, le=2199)
    """The first sample ends in this year's fourth quarter, or as soon after it as there are ten years of
    data."""
    last_year: int | None = Field(None, ge=1900, le=2199)
    """No sample ends after this year. If null, it is the last year that is followed by five years of data."""
    chains: int = Field(2, ge=1, le=1024)
    """The largest number of chains that a VAR runs for each sample."""
    draws_per_chain: int = Field(500, ge=20, le=100_000)
    """The largest number of draws in each of those chains. For their bands, LW and HLW make at most `chains`
    times this many draws. Today's estimate may have four times as many."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_year and self.last_year < self.first_year:
            raise ValueError("last_year must not come before first_year")
        return self


def is_available(models: Collection[str]) -> bool:
    """False if a model has the name of one of the track record's rules, which earlier releases allowed."""
    return _RULES.isdisjoint(models)
