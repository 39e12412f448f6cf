"""Small matrix work at every date, which numpy does slowly."""

import numpy as np

from rstar.compilation import kernel


@kernel(fastmath={"contract", "reassoc"})
def residuals(y: np.ndarray, x: np.ndarray, theta: np.ndarray) -> np.ndarray:
    """eₜ = yₜ − (I ⊗ xₜ′) θₜ."""
    m = x.shape[1]
    e = np.empty(y.shape)
    for t in range(y.shape[0]):
        for i in range(y.shape[1]):
            fit = 0.0
            for j in range(m):
                fit += x[t, j] * theta[t, np.uint64(i * m + j)]
            e[t, i] = y[t, i] - fit
    return e


@kernel()
def residual_roots(Lambda: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """Λₜ⁻¹ diag(sdₜ), by forward substitution."""
    root = np.empty(Lambda.shape)
    for t in range(sd.shape[0]):
        for i in range(sd.shape[1]):
            for j in range(sd.shape[1]):
                value = sd[t, i] if i == j else 0.0
                for k in range(j, i):
                    value -= Lambda[t, i, k] * root[t, k, j]
                root[t, i, j] = value
    return root


@kernel()
def residual_precisions(Lambda: np.ndarray, inverse_variances: np.ndarray) -> np.ndarray:
    """Ωₜ⁻¹ = Λₜ′ diag(inverse_variancesₜ) Λₜ."""
    precision = np.empty(Lambda.shape)
    dates, n = inverse_variances.shape
    for t in range(dates):
        for i in range(n):
            for j in range(i + 1):
                value = 0.0
                for k in range(i, n):
                    value += Lambda[t, k, i] * inverse_variances[t, k] * Lambda[t, k, j]
                precision[t, i, j] = precision[t, j, i] = value
    return precision


@kernel()
def squared_shocks(Lambda: np.ndarray, e: np.ndarray) -> np.ndarray:
    """The squares of Λₜeₜ."""
    squares = np.empty(e.shape)
    for t in range(len(e)):
        for i in range(e.shape[1]):
            shock = e[t, i]
            for j in range(i):
                shock += Lambda[t, i, j] * e[t, j]
            squares[t, i] = shock * shock
    return squares
