"""The state before the first quarter, as the official programs choose it, and the trends of GDP behind it."""

import numpy as np
from scipy.linalg import solveh_banded

from rstar.models.lw.kalman import Data, System
from rstar.models.lw.sample import PRESAMPLE, Sample

_SMOOTHING = 36000


def trend_state(sample: Sample, blocks: tuple[int, int, int]) -> np.ndarray:
    """Potential output and g from a trend of GDP, and z at zero."""
    if sample.specification.least_squares_start:
        # The 2003 programs read their trend one quarter late.
        trend = kinked_trend(sample.output, sample.specification.trend_kinks)[PRESAMPLE::-1]
    else:
        trend = hodrick_prescott(sample.output, _SMOOTHING)[PRESAMPLE - 1 :: -1]
    return np.concatenate([trend[:3], -np.diff(trend)[: blocks[1]], np.zeros(blocks[2])])


def least_squares_state(data: Data, systems: System) -> tuple[np.ndarray, np.ndarray]:
    """Generalised least squares on the first M quarters, for each of the stacked systems.

    With X the blocks H′Fʲ⁻¹, w the observations less their known part and Ω their covariance,
    ξ₀ = (X′Ω⁻¹X)⁻¹X′Ω⁻¹w and P₀ = (X′Ω⁻¹X)⁻¹|w − Xξ₀|²/ν. The 2003 programs take M = 4 and ν = 3 in
    stage 1, and M = 5 and ν = 6 in stage 2.
    """
    count, n = systems.drift.shape
    quarters, freedom = (4, 3) if n == 3 else (5, 6)
    blocks = [systems.loadings]
    while len(blocks) < quarters:
        blocks.append(blocks[-1] @ data.transition)
    design = np.concatenate(blocks, axis=1)

    known = data.regressors[:quarters] @ systems.coefficients.mT
    left = (data.observed[:quarters] - known).reshape(count, -1, 1)
    spread = np.tile(systems.noise[:, 0], quarters)[:, None] * np.eye(2 * quarters)
    from_shocks, from_drift = design @ systems.shocks @ design.mT, design @ systems.drift[..., None]
    for rows in range(2, 2 * quarters, 2):
        spread[:, rows:, rows:] += from_shocks[:, :-rows, :-rows]
        left[:, rows:] -= from_drift[:, :-rows]

    weighted = np.linalg.solve(spread, design).mT
    inverse = np.linalg.inv(weighted @ design)
    # Centring on the first quarter's output keeps its level, near 800, out of the rounding error.
    level = data.observed[0, 0] * (np.arange(n) < 3)[:, None]
    left -= design @ level
    state = inverse @ (weighted @ left)
    residuals = left - design @ state
    return (state + level)[..., 0], (inverse + inverse.mT) / 2 * (residuals.mT @ residuals) / freedom


def kinked_trend(output: np.ndarray, kinks: tuple[int, ...]) -> np.ndarray:
    """The least-squares line whose slope changes after each of `kinks` observations."""
    position = np.arange(1.0, len(output) + 1)
    design = np.column_stack([np.ones(len(output)), *(np.maximum(position - k, 0) for k in (0, *kinks))])
    return design @ np.linalg.lstsq(design, output)[0]


def hodrick_prescott(output: np.ndarray, smoothing: float) -> np.ndarray:
    """Solve (I + λD′D)h = y, with D the second difference."""
    differences = np.ones(len(output) - 2)
    diagonals = ([0, 0, 1], [0, -2, -2], [1, 4, 1])
    bands = smoothing * np.array([np.convolve(differences, diagonal) for diagonal in diagonals])
    bands[-1] += 1
    return solveh_banded(bands, output)
