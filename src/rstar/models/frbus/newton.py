"""Damped Newton's method on many small, independent systems at once: one to a column."""

from collections.abc import Callable

import numpy as np

ErrorFunction = Callable[[np.ndarray], np.ndarray]
"""Maps x[unknown, ..., column] to errors of the same shape."""

TOLERANCE = 1e-10
_MOST_STEPS = 100
_LEAST_DAMPING = 2.0**-12
_DIFFERENCE_STEP = 1e-7


def solve(system: ErrorFunction, guess: np.ndarray) -> np.ndarray:
    """Return the roots, with NaN in each column that has none within reach.

    A step is kept only if the next one is shorter (Deuflhard's natural monotonicity test), and is
    otherwise halved: so it never leaves the domain of a logarithm, and no equation needs scaling.
    A column's Jacobian is reused until its step fails to shrink by 70%.
    """
    x, scale = guess, np.maximum(np.abs(guess), 1)
    inverse = np.empty((x.shape[1], len(x), len(x)))
    step, damping = np.empty_like(x), np.ones(x.shape[1])
    is_stale = np.ones(x.shape[1], bool)

    def length(step: np.ndarray) -> np.ndarray:
        return np.abs(step / scale).max(axis=0)

    for _ in range(_MOST_STEPS):
        if is_stale.any():
            errors, inverse[is_stale] = _linearise(system, x, _DIFFERENCE_STEP * scale, is_stale)
            step = np.where(is_stale, _newton_step(inverse, errors), step)
        is_open = (length(step) > TOLERANCE) & (damping >= _LEAST_DAMPING)
        if not is_open.any():
            break
        trial = x + damping * step
        following = _newton_step(inverse, system(trial))
        shrinkage = length(following) / length(step)
        is_kept = is_open & (shrinkage < 1)
        is_stale = is_open & ~(shrinkage < 0.3)
        x, step = np.where(is_kept, trial, x), np.where(is_kept, following, step)
        damping = np.where(is_kept, np.minimum(1, 4 * damping), np.where(is_open, damping / 2, damping))
    return np.where(length(step) <= TOLERANCE, x + step, np.nan)


def _newton_step(inverse: np.ndarray, errors: np.ndarray) -> np.ndarray:
    return -np.einsum("cij,jc->ic", inverse, errors)


def _linearise(
    system: ErrorFunction, x: np.ndarray, increment: np.ndarray, wanted: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The errors at x, and the wanted columns' inverse finite-difference Jacobians (NaN if singular)."""
    errors = system(x[:, None] + np.eye(len(x), len(x) + 1)[..., None] * increment[:, None])
    jacobians = ((errors[:, :-1] - errors[:, -1:]) / increment).transpose(2, 0, 1)[wanted]
    is_regular = np.isfinite(np.linalg.slogdet(jacobians).logabsdet)
    jacobians[is_regular] = np.linalg.inv(jacobians[is_regular])
    jacobians[~is_regular] = np.nan
    return errors[:, -1], jacobians
