"""The axis of a table's column that shows each row's estimate as a dot and its band as a bar."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class StripAxis:
    low: int
    high: int

    @staticmethod
    def around(values: Iterable[float]) -> "StripAxis":
        """From one whole number to another, with zero and every value strictly inside."""
        values = [0, *values]
        return StripAxis(math.ceil(min(values)) - 1, math.floor(max(values)) + 1)

    @property
    def ticks(self) -> list[int]:
        step = 1 + (self.high - self.low) // 8
        return [tick for tick in range(self.low, self.high + 1) if not tick % step]

    def across(self, value: float) -> float:
        """The share of the width, from the left."""
        return float(np.clip((value - self.low) / (self.high - self.low), 0, 1))
