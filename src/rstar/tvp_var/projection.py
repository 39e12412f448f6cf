"""From a path of coefficients to natural rates.

Each date's coefficients are frozen, and ŷₜ₊ₖ = cₜ + Σₗ Bₗ,ₜ ŷₜ₊ₖ₋ₗ is iterated from the data up to t.
The natural rate is ŷₜ₊ₕ, or for a variable in changes, its level at t plus Σₖ Δŷₜ₊ₖ.
"""

import numpy as np

from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.projection_kernels import LANES, WIDTH, iterate
from rstar.tvp_var.simd import aligned_zeros, padded

_LIMIT = 1e30


class Projector:
    """Works in single precision, whose rounding is far below the Monte Carlo error."""

    def __init__(self, y: np.ndarray, levels: np.ndarray, settings: TvpVarSettings):
        """y is what the VAR sees and `levels` is y before differencing. Both include the training rows."""
        lags, n = settings.lags, y.shape[1]
        first = lags + settings.training_periods
        self._dates = len(y) - first
        self._levels = levels[first:].T
        self._stars = [
            (settings.variables.index(name), name in settings.differenced) for name in settings.stars.values()
        ]
        columns = padded(self._dates, LANES)
        self._recent = aligned_zeros(lags, n, columns, dtype=np.float32)
        for lag in range(lags):
            self._recent[-1 - lag, :, : self._dates] = y[first - lag : len(y) - lag].T
        self._coefficients = aligned_zeros(n * (1 + n * lags), WIDTH, dtype=np.float32)
        self._path = aligned_zeros(lags + settings.horizon, n, WIDTH, dtype=np.float32)
        self._out = aligned_zeros(2, n, columns, dtype=np.float32)

    def __call__(self, theta: np.ndarray) -> np.ndarray:
        """A row for each natural rate, a column for each date."""
        iterate(theta, self._recent, self._coefficients, self._path, self._out)
        last, total = self._out[:, :, : self._dates]
        stars = np.array([self._levels[i] + total[i] if summed else last[i] for i, summed in self._stars])
        # A wildly explosive draw can overflow. It counts as an extreme value, which is all a quantile sees.
        return np.fmax(np.fmin(stars, _LIMIT), -_LIMIT)


def is_explosive(theta: np.ndarray, variables: int) -> bool:
    """Whether one date's VAR has a root on or outside the unit circle."""
    slopes = theta.reshape(variables, -1)[:, 1:]
    companion = np.eye(slopes.shape[1], k=-variables)
    companion[:variables] = slopes
    return bool(np.abs(np.linalg.eigvals(companion)).max() >= 1)
