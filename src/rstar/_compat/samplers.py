"""Released helpers of the samplers, which the project itself does not call."""

import numpy as np

from rstar.models._jit.random_numbers import new_streams, seed_streams
from rstar.models.tvp_var.mixtures import Components


def draw_components(errors: np.ndarray, mixture: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Draw the components of a vector of errors from Python."""
    seed_streams(streams := new_streams(), rng)
    components = Components(mixture, len(errors), streams)
    components.errors[:] = errors
    components.draw()
    return components.chosen


def is_explosive(theta: np.ndarray, variables: int) -> bool:
    """Whether one date's VAR has a root on or outside the unit circle."""
    slopes = theta.reshape(variables, -1)[:, 1:]
    companion = np.eye(slopes.shape[1], k=-variables)
    companion[:variables] = slopes
    return bool(np.abs(np.linalg.eigvals(companion)).max() >= 1)
