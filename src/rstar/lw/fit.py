"""What a stage leaves for the next, and its form as one table."""

from __future__ import annotations

from dataclasses import asdict, dataclass

import pandas as pd


@dataclass(frozen=True)
class Fit:
    stage: int
    parameters: dict[str, float]
    log_likelihood: float
    lambda_g: float
    lambda_z: float
    initial_covariance: list[list[float]]
    evaluations: int
    slope: float
    """The steepest slope left at the maximum, per typical standard error."""
    binding: list[str]
    """Parameters that sit on a bound."""
    rivals: list[dict[str, float]]
    """The lower maxima that other start values led to."""
    failed_starts: int
    filtered: pd.DataFrame
    """States in the model's units: 100 log potential output, g a quarter, z a year."""
    smoothed: pd.DataFrame

    def latest_rstar(self) -> float:
        return float(trends(self.filtered, self.parameters["c"])["rstar"].iloc[-1])

    def to_frame(self) -> pd.DataFrame:
        summary = asdict(self)
        sides = [summary.pop(side).add_prefix(f"{side}_") for side in ("filtered", "smoothed")]
        frame = pd.concat(sides, axis="columns")
        frame.attrs = summary
        return frame

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Fit:
        sides = {
            side: frame.filter(like=side).rename(columns=lambda name: name.split("_", 1)[1])
            for side in ("filtered", "smoothed")
        }
        for states in sides.values():
            states.attrs = {}
        return cls(**frame.attrs, **sides)


@dataclass(frozen=True)
class Ratio:
    """A signal-to-noise ratio λ. `tests` holds the break tests behind it, and is empty if it was fixed."""

    value: float
    tests: pd.DataFrame

    def to_frame(self) -> pd.DataFrame:
        frame = self.tests.copy()
        frame.attrs = {"value": self.value}
        return frame

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Ratio:
        return cls(frame.attrs["value"], frame)


def trends(states: pd.DataFrame, c: float) -> pd.DataFrame:
    """r* = 4c·g + z, 4g and z, in percent a year, from the newest g and z among stage 3's states."""
    g, z = (states.filter(regex=f"^{trend}").iloc[:, 0] for trend in "gz")
    return pd.DataFrame({"rstar": 4 * c * g + z, "g": 4 * g, "z": z})
