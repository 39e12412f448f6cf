"""Settings of the comparisons in the report."""

from typing import Literal

from pydantic import Field, PositiveFloat

from rstar.settings.base import Quarter, Section


class Comparison(Section):
    """How a model is checked against the series that a Reserve Bank publishes."""

    source: Literal["nyfed_lw", "nyfed_hlw", "kansas_city", "richmond"]
    """The published file. Without it in the vintage there is no comparison."""
    measure: Literal["largest", "rms"] = "largest"
    """Which gap is held against the tolerance: the largest, or the root mean square over dates."""
    tolerances: dict[str, PositiveFloat] = Field(min_length=1)
    """For each column compared, the gap accepted, in percentage points."""


class RealTime(Section):
    """The `real_time` target: re-estimation with the sample ending at each quarter."""

    models: tuple[str, ...] = Field(("lw_replication", "lw"), min_length=1)
    """Models of the LW family. The first that the vintage can feed is used."""
    start: Quarter = "2005Q1"
    """The first sample end."""
    batches: int = Field(8, ge=1, le=256)
    """Jobs that share the quarters."""
    in_report: bool = True
    """Make it for the report too, not only when asked for by name."""
