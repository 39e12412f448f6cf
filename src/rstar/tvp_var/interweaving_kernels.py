"""The loops of the interweaving moves. See `interweaving` for the symbols."""

import numpy as np

from rstar.compilation import kernel


@kernel()
def weigh(f: np.ndarray, e: np.ndarray, precision: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The lower triangle of fₜ² Ωₜ⁻¹, and fₜ Ωₜ⁻¹ eₜ, with a column for each date."""
    dates, n = e.shape
    weights, weighted = np.empty((n * (n + 1) // 2, dates)), np.empty((n, dates))
    for t in range(dates):
        for i in range(n):
            value = 0.0
            for j in range(n):
                value += precision[t, i, j] * e[t, j]
            weighted[i, t] = f[t] * value
            for j in range(i + 1):
                weights[i * (i + 1) // 2 + j, t] = f[t] * f[t] * precision[t, i, j]
    return weights, weighted


@kernel(fastmath={"contract", "reassoc"})
def shift(path: np.ndarray, e: np.ndarray, x: np.ndarray, f: np.ndarray, d: np.ndarray) -> None:
    """αₜ → αₜ + d fₜ, and the residuals to match."""
    m = x.shape[1]
    for t in range(len(f)):
        factor = f[t]
        for r in range(len(d)):
            path[t, r] += factor * d[r]
        for i in range(e.shape[1]):
            fit = 0.0
            for j in range(m):
                fit += x[t, j] * d[np.uint64(i * m + j)]
            e[t, i] -= factor * fit


@kernel()
def transform(matrix: np.ndarray, d: np.ndarray, b: np.ndarray) -> None:
    """M → (I + db′) M (I + db′)′, in place, for a symmetric M."""
    size = len(d)
    product = np.zeros(size)
    variance = 0.0
    for i in range(size):
        for j in range(size):
            product[j] += matrix[i, j] * b[i]
    for i in range(size):
        variance += b[i] * product[i]
    for i in range(size):
        for j in range(size):
            matrix[i, j] += d[i] * product[j] + product[i] * d[j] + variance * (d[i] * d[j])


@kernel(error_model="numpy", fastmath={"contract", "reassoc"})
def loading(
    a: np.ndarray,
    b: np.ndarray,
    Q: np.ndarray,
    information: np.ndarray,
    score: np.ndarray,
    freedom: int,
    steps: np.ndarray,
    slack: np.ndarray,
) -> np.ndarray:
    """d = a + (c − 1)v, where log c takes each of `steps` that loses less log density than its `slack`."""
    v = Q @ b
    variance = b @ v
    for i in range(len(v)):
        v[i] = v[i] / variance + a[i]  # The shear has already moved v.
    pull = information @ v
    curvature, slope = v @ pull, v @ score - a @ pull

    c, height = 1.0, -0.5 / variance
    for k in range(len(steps)):
        new = c * np.exp(steps[k])
        likelihood = (new - 1) * (slope - (new - 1) * curvature / 2)
        new_height = likelihood - freedom * np.log(new) - 0.5 / (variance * new * new)
        if height - new_height < slack[k]:
            c, height = new, new_height
    for i in range(len(v)):
        v[i] = a[i] + (c - 1) * v[i]
    return v
