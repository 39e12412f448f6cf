"""From a path of coefficients to natural rates.

Each date's coefficients are frozen, and ŷₜ₊ₖ = cₜ + Σₗ Bₗ,ₜ ŷₜ₊ₖ₋ₗ is iterated from the data up to t.
The natural rate is ŷₜ₊ₕ, or for a variable in changes, its level at t plus Σₖ Δŷₜ₊ₖ.
"""

import numpy as np
from numba import uint64

from rstar.models._jit.simd import REGISTER, aligned_zeros, constant, inner, load, padded, store, zeros
from rstar.models._jit.workspace import Workspace, compiled
from rstar.settings.tvp_var import TvpVarSettings

_LIMIT = 1e30
"""A wildly explosive draw counts as this, with its sign. A quantile sees no more than that."""
_LARGE = 2.0**30
_WIDTH = 8 * len(REGISTER)
_LANES = constant(_WIDTH)


class Projector(Workspace):
    """Projects `theta` into `stars`, which has a row for each natural rate and a column for each date.

    It works in single precision, whose rounding is far below the Monte Carlo error. Each lane is one date.
    """

    def __init__(self, y: np.ndarray, levels: np.ndarray, settings: TvpVarSettings):
        """y is what the VAR sees and `levels` is y before differencing. Both include the training rows."""
        lags, n = settings.lags, y.shape[1]
        first = lags + settings.training_periods
        dates = len(y) - first
        self.theta = np.zeros((dates, n * (1 + n * lags)))
        self.stars = np.zeros((len(settings.stars), dates), np.float32)
        self._variables = np.array([settings.variables.index(name) for name in settings.stars.values()])
        summed = np.isin(list(settings.stars.values()), settings.differenced)
        self._levels = np.ascontiguousarray((levels[first:, self._variables] * summed).T)

        # Time runs backwards in `_path`, so that the rows after a forecast are its regressors, in order.
        self._recent = aligned_zeros(lags * n, padded(dates, _LANES), dtype=np.float32)
        self._recent[:, :dates] = np.hstack([y[first - lag : len(y) - lag] for lag in range(lags)]).T
        self._terms, self._horizon, self._n = np.where(summed, settings.horizon, 1), settings.horizon, n
        self._coefficients = aligned_zeros(self.theta.shape[1], _WIDTH, dtype=np.float32)
        self._path = aligned_zeros((lags + settings.horizon) * n, _WIDTH, dtype=np.float32)
        self._total, self._unit = aligned_zeros(_WIDTH, dtype=np.float32), np.zeros(_WIDTH)
        self._first_row = np.zeros(1, np.int64)

    def __call__(self, theta: np.ndarray) -> np.ndarray:
        """Project one path from Python."""
        self.theta[:] = theta
        self.project()
        return self.stars.copy()

    @compiled
    def project(self) -> None:
        theta, coefficients, path, n = self.theta, self._coefficients, self._path, self._n
        for first in range(0, len(theta), _WIDTH):
            dates = min(_WIDTH, len(theta) - first)
            for lane in range(_WIDTH):
                self._unit[lane], t = 1.0, uint64(first + min(lane, dates - 1))
                for r in range(len(coefficients)):
                    coefficients[r, lane] = theta[t, r]
            for r in range(len(self._recent)):
                store(path, (self._horizon * n + r, 0), load(self._recent, (r, first), _LANES))
            self._iterate()

            for star in range(len(self.stars)):
                total = zeros(load(path, (0, 0), _LANES))
                for step in range(self._terms[star]):
                    total += load(path, (step * n + self._variables[star], 0), _LANES)
                store(self._total, (0,), total)
                for lane in range(dates):
                    t = uint64(first + lane)
                    value = self._levels[star, t] + self._total[lane] * self._unit[lane]
                    self.stars[star, t] = -_LIMIT if value < -_LIMIT else value if value < _LIMIT else _LIMIT

    @compiled
    def _iterate(self) -> None:
        """Three equations at a time share each regressor. The last stands in for those beyond it."""
        B, path, n, known = self._coefficients, self._path, self._n, len(self._recent)
        for step in range(self._horizon, 0, -1):
            squares = zeros(load(path, (0, 0), _LANES))
            for i in range(0, n, 3):
                j, k = min(i + 1, n - 1), min(i + 2, n - 1)
                b0, b1, b2 = i * (1 + known), j * (1 + known), k * (1 + known)
                y0, y1, y2 = load(B, (b0, 0), _LANES), load(B, (b1, 0), _LANES), load(B, (b2, 0), _LANES)
                for r in range(known, 0, -1):
                    regressor = load(path, (step * n + r - 1, 0), _LANES)
                    y0 += load(B, (b0 + r, 0), _LANES) * regressor
                    y1 += load(B, (b1 + r, 0), _LANES) * regressor
                    y2 += load(B, (b2 + r, 0), _LANES) * regressor
                store(path, ((step - 1) * n + i, 0), y0)
                store(path, ((step - 1) * n + j, 0), y1)
                store(path, ((step - 1) * n + k, 0), y2)
                squares += y0 * y0 + y1 * y1 + y2 * y2
            store(self._total, (0,), squares)
            if inner(squares, squares) > _LARGE**4:
                self._first_row[0] = (step - 1) * n
                self._rescale()

    @compiled
    def _rescale(self) -> None:
        """Overflow would lose a forecast's sign, so a date whose forecasts grow large takes a larger unit."""
        for lane in range(_WIDTH):
            if self._total[lane] > _LARGE**2 / _WIDTH:
                self._unit[lane] = min(self._unit[lane] * _LARGE, _LIMIT**2)
                for row in range(self._first_row[0], len(self._path)):
                    self._path[row, lane] /= _LARGE
                for intercept in range(0, len(self._coefficients), 1 + len(self._recent)):
                    self._coefficients[intercept, lane] /= _LARGE
