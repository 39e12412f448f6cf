"""The bounds within which a series is plausible."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Bounds:
    """What a series in the right units looks like. The limits are well outside the US record."""

    low: float
    high: float
    reaches: float = 0.0
    """A long series that never gets this far from zero is in fractions, not percent."""
    jump: float = float("inf")
    """The largest change between periods."""
    pandemic_jump: float = 0.0
    """The same for 2020 and 2021, where it is larger."""
    in_logs: bool = False
    """Whether changes are measured in logarithms."""
