"""Stock and Watson's (1998) median-unbiased estimator of the variance of a drifting intercept."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from rstar.core.errors import EstimationError

# Stock and Watson (1998), Table 3: the median of the exponential Wald statistic at λ = 0, 1, …, 30.
MEDIAN_EXP_WALD = (
    0.426, 0.476, 0.516, 0.661, 0.826, 1.111, 1.419, 1.762, 2.355, 2.910, 3.413,
    3.868, 4.925, 5.684, 6.670, 7.690, 8.477, 9.191, 10.693, 12.024, 13.089,
    14.440, 16.191, 17.332, 18.699, 20.464, 21.667, 23.851, 25.538, 26.762, 27.874,
)  # fmt: skip


def break_statistics(
    y: ArrayLike, regressors: ArrayLike, breaks: Iterable[int], weights: ArrayLike | None = None
) -> np.ndarray:
    """Wald statistics for a shift in the intercept after the first i observations, for i in `breaks`.

    With d the dummy and M the projection off the regressors, all weighted by √w, Frisch-Waugh gives
    every regression at once: W = (d′My)² / (s² d′Md), s² = (y′My − (d′My)²/d′Md) / (Σw − k),
    where k counts the dummy too.
    """
    y = np.asarray(y, dtype=float)
    design = np.asarray(regressors, dtype=float).reshape(len(y), -1)
    weights = np.ones(len(y)) if weights is None else np.asarray(weights, dtype=float)
    root = np.sqrt(weights)
    # A trend that never moves is collinear with the constant, so keep only the directions that exist.
    basis, sizes, _ = np.linalg.svd(design * root[:, None], full_matrices=False)
    basis = basis[:, sizes > 1e-10 * sizes[0]]
    y_left = y * root - basis @ (basis.T @ (y * root))
    # A product with the dummy is a sum over the later observations.
    columns = np.column_stack([y_left, root, basis]) * root[:, None]
    sums = np.cumsum(columns[::-1], axis=0)[::-1][np.fromiter(breaks, int)]
    explained = sums[:, 0] ** 2 / (sums[:, 1] - (sums[:, 2:] ** 2).sum(axis=1))
    return explained * (weights.sum() - design.shape[1] - 1) / (y_left @ y_left - explained)


def exp_wald(statistics: np.ndarray) -> float:
    """EW = ln mean exp(W/2)."""
    halves = statistics / 2
    return float(halves.max() + np.log(np.mean(np.exp(halves - halves.max()))))


def table_lambda(statistic: float) -> float:
    """The λ whose median EW is `statistic`: zero below the table, an error above it."""
    if not statistic <= MEDIAN_EXP_WALD[-1]:
        raise EstimationError(
            f"The break statistic EW = {statistic:.2f} lies beyond Stock and Watson's table, "
            f"which ends at {MEDIAN_EXP_WALD[-1]}."
        )
    return float(np.interp(statistic, MEDIAN_EXP_WALD, np.arange(len(MEDIAN_EXP_WALD))))
