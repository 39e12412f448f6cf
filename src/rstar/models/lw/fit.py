"""The results that one stage passes to the next, and their conversion to and from a table."""

from __future__ import annotations

from dataclasses import asdict, dataclass

import pandas as pd

_COLLAPSED = 1e-3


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
    """The largest derivative of the log-likelihood at the maximum, per typical standard error."""
    binding: list[str]
    """Parameters that sit on a bound."""
    rivals: list[dict[str, float]]
    """The lower maxima that other start values led to."""
    failed_starts: int
    filtered: pd.DataFrame
    """States in the model's units: 100 log potential output, g a quarter, z a year."""
    smoothed: pd.DataFrame

    def collapsed(self) -> dict[str, float]:
        """The σ that are zero as far as the optimiser can tell."""
        return {
            name: self.parameters[name] for name in ("sigma1", "sigma4") if self.parameters[name] < _COLLAPSED
        }

    def latest_rstar(self) -> float:
        return float(trends(self.filtered, self.parameters["c"])["rstar"].iloc[-1])

    def to_frame(self) -> pd.DataFrame:
        """The states by quarter, then a constant column for each parameter, λ and the log-likelihood."""
        summary = asdict(self)
        sides = [summary.pop(side).add_prefix(f"{side}_") for side in ("filtered", "smoothed")]
        ratios = {name: summary[name] for name in ("lambda_g", "lambda_z")[: self.stage - 1]}
        constants = self.parameters | ratios | {"log_likelihood": self.log_likelihood}
        frame = pd.concat([*sides, pd.DataFrame(constants, self.filtered.index)], axis="columns")
        frame.attrs = summary
        return frame

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Fit:
        sides = {
            side: frame.filter(regex=f"^{side}_").rename(columns=lambda name: name.split("_", 1)[1])
            for side in ("filtered", "smoothed")
        }
        for states in sides.values():
            states.attrs = {}
        return cls(**frame.attrs, **sides)


@dataclass(frozen=True)
class Ratio:
    """A signal-to-noise ratio λ. `tests` has the break tests behind it, and is empty if it was fixed."""

    value: float
    tests: pd.DataFrame

    def to_frame(self) -> pd.DataFrame:
        """The tests by date, and λ in the column `value`. A fixed λ has one row, without a date."""
        undated = pd.PeriodIndex([None], freq="Q", name="date")
        frame = (self.tests.reindex(undated) if self.tests.empty else self.tests).assign(value=self.value)
        frame.attrs = {"value": self.value}
        return frame

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Ratio:
        return cls(frame.attrs["value"], frame.loc[frame.index.notna(), ["wald"]])


def trends(states: pd.DataFrame, c: float) -> pd.DataFrame:
    """r* = 4c·g + z, 4g and z, in percent a year, from the newest g and z among stage 3's states."""
    initials = [name[0] for name in states]
    g, z = (states.to_numpy()[:, initials.index(trend)] for trend in "gz")
    return pd.DataFrame({"rstar": 4 * c * g + z, "g": 4 * g, "z": z}, states.index)
