"""A third measurement equation, which says that the real rate does not stay away from r* for ever:

    rₜ − r*ₜ = ρ(rₜ₋₁ − r*ₜ₋₁) + σ₅wₜε₅ₜ.

The idea is that of Fiorentini, Galesi, Pérez-Quirós and Sentana (2018). The form and the priors are ours.
"""

import numpy as np
import pandas as pd

from rstar.data.inputs.transforms import quoted
from rstar.models.lw.kalman import Data, System
from rstar.models.lw.sample import Sample
from rstar.models.lw.state_space import Stage

LOOK_AHEAD = 10
_SMALLEST_WEIGHT = 0.5
_MOST_COMPOUNDING = 5
"""In points, which it adds to a rate of about 30 percent."""


def on_one_basis(data: pd.DataFrame) -> pd.DataFrame:
    """Undo rstar's compounding of the policy rate, if that rate was ever very high.

    Inflation is a change in logarithms, so a compounded rate less inflation overstates the real rate.
    That is a rounding error at 3 percent, but 40 points at 80, and the anchor would pull r* towards it.
    """
    is_compounded = "series" in data.attrs or "interest_rate" in data.attrs.get("derived", {})
    if not is_compounded:
        return data
    rate = quoted(data["interest_rate"])
    if (added := data["interest_rate"] - rate).max() <= _MOST_COMPOUNDING:
        return data
    table = data.assign(interest_rate=rate)
    note = (
        f"The anchor takes the policy rate as quoted. Compounding would add {added.max():.0f} points to the "
        f"real rate of {added.idxmax()}, since inflation is a change in logarithms."
    )
    table.attrs = data.attrs | {"notes": [*data.attrs.get("notes", []), note]}
    return table


def real_rates(data: pd.DataFrame, sample: Sample) -> np.ndarray:
    """From the quarter before the sample to its last."""
    rates = data["interest_rate"] - data["expected_inflation"]
    return rates.loc[sample.dates.insert(0, sample.dates[0] - 1)].to_numpy(float)


def weights(rates: np.ndarray) -> np.ndarray:
    """w, the RMS of Δr over the 21 quarters around each, so that volatile decades do not dominate.

    The window is cut at the ends of the sample.
    """
    squares = pd.Series(np.diff(rates) ** 2).rolling(2 * LOOK_AHEAD + 1, min_periods=1, center=True)
    return np.sqrt(squares.mean().to_numpy().clip(_SMALLEST_WEIGHT**2))


class AnchoredStage(Stage):
    """Stage 3 with the anchor. Since w varies, each quarter is a regime of its own."""

    def __init__(self, sample: Sample, data: pd.DataFrame) -> None:
        super().__init__(sample, 3)
        self.free = (*self.free, "rho", "sigma5")
        rates = real_rates(data, sample)
        self._scales = np.ones((len(sample.dates), 3))
        self._scales[:, 2] = weights(rates) ** 2
        observed = np.column_stack([sample.observed, rates[1:]])
        regressors = np.column_stack([sample.regressors, rates[:-1]])
        self.data = Data(observed, regressors, np.arange(len(observed)), self.data.transition)

    def systems(self, thetas: np.ndarray, covariance: np.ndarray | None) -> System:
        plain, count = super().systems(thetas, covariance), len(thetas)
        c, rho, sigma5 = (thetas[:, self.free.index(name)] for name in ("c", "rho", "sigma5"))

        coefficients = np.zeros((count, 3, self.data.regressors.shape[1]), thetas.dtype)
        coefficients[:, :2, :-1], coefficients[:, 2, -1] = plain.coefficients, rho
        loadings = np.zeros((count, 3, self.size), thetas.dtype)
        loadings[:, :2] = plain.loadings
        loadings[:, 2, self.g], loadings[:, 2, self.g + 1] = 4 * c, -4 * c * rho
        loadings[:, 2, self.z], loadings[:, 2, self.z + 1] = 1, -rho
        noise = np.empty((*plain.noise.shape[:2], 3), thetas.dtype)
        noise[..., :2], noise[..., 2] = plain.noise, sigma5[:, None] ** 2
        return System(coefficients, loadings, noise.take(self.sample.regime, 1) * self._scales, *plain[3:])
