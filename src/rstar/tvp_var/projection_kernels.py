"""The loop of the projections. Each lane is one date."""

import numpy as np

from rstar.compilation import kernel
from rstar.tvp_var.simd import constant, load, store

WIDTH = 64
LANES = constant(WIDTH)


@kernel()
def iterate(
    theta: np.ndarray, recent: np.ndarray, coefficients: np.ndarray, path: np.ndarray, out: np.ndarray
) -> None:
    """Iterate each date's VAR. out[0] gets the last forecast and out[1] the sum of all forecasts.

    `recent` holds each date's last p observations, oldest first, by column. `path` continues them, and
    with `coefficients` is working memory for WIDTH dates, small enough to stay in the fastest cache.
    """
    dates, states = theta.shape
    n = out.shape[1]
    m = states // n
    lags = (m - 1) // n
    for first in range(0, dates, WIDTH):
        for lane in range(min(WIDTH, dates - first)):
            for r in range(states):
                coefficients[r, lane] = theta[first + lane, r]
        for step in range(lags):
            for i in range(n):
                store(path, (step, i, 0), load(recent, (step, i, first), LANES))

        for step in range(lags, len(path)):
            for i in range(n):
                forecast = load(coefficients, (i * m, 0), LANES)
                for lag in range(lags - 1, -1, -1):
                    for j in range(n):
                        slope = load(coefficients, (i * m + 1 + lag * n + j, 0), LANES)
                        forecast = forecast + slope * load(path, (step - 1 - lag, j, 0), LANES)
                store(path, (step, i, 0), forecast)

        for i in range(n):
            total = load(path, (lags, i, 0), LANES)
            for step in range(lags + 1, len(path)):
                total = total + load(path, (step, i, 0), LANES)
            store(out, (0, i, first), load(path, (len(path) - 1, i, 0), LANES))
            store(out, (1, i, first), total)
