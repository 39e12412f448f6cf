"""Two quick trends of output, from which the estimation starts."""

import numpy as np
from scipy.linalg import solveh_banded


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
