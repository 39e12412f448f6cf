"""The data and the prior as plain arrays: all that a chain needs, so that its job never imports pandas."""

from __future__ import annotations

from dataclasses import asdict, dataclass, fields

import numpy as np

from rstar.models.tvp_var.prior import Prior, RandomWalkPrior, train
from rstar.settings.tvp_var import TvpVarSettings


@dataclass(frozen=True)
class ChainInputs:
    y: np.ndarray
    """The VAR's variables, from the first lag of the training sample."""
    levels: np.ndarray
    """The same rows before any differencing."""
    prior: Prior

    @classmethod
    def from_levels(
        cls, levels: np.ndarray, settings: TvpVarSettings, rng: np.random.Generator
    ) -> ChainInputs:
        y = difference(levels, settings)
        return cls(y, levels[-len(y) :], train(y, settings, rng))

    def to_arrays(self) -> dict[str, np.ndarray]:
        walks = [self.prior.coefficients, *self.prior.relations, self.prior.log_variances]
        return {"y": self.y, "levels": self.levels} | {
            f"{name}{i}": np.asarray(value)
            for i, walk in enumerate(walks)
            for name, value in asdict(walk).items()
        }

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> ChainInputs:
        def walk(i: int) -> RandomWalkPrior:
            mean, covariance, scale, freedom = (
                arrays[f"{field.name}{i}"] for field in fields(RandomWalkPrior)
            )
            return RandomWalkPrior(mean, covariance, scale, int(freedom))

        n = arrays["y"].shape[1]
        return cls(arrays["y"], arrays["levels"], Prior(walk(0), tuple(map(walk, range(1, n))), walk(n)))


def difference(levels: np.ndarray, settings: TvpVarSettings) -> np.ndarray:
    """The VAR's variables, from levels with dates and variables as the last two axes.

    Where any variable is differenced, the first date is lost.
    """
    if settings.differenced:
        changes = np.isin(settings.variables, settings.differenced)
        levels = levels[..., 1:, :] - changes * levels[..., :-1, :]
    return np.ascontiguousarray(levels, dtype=float)
