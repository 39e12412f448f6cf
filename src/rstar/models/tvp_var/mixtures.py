"""Normal mixtures that approximate log χ²₁. Each row is a component's weight, mean and variance."""

import numpy as np

from rstar.models._jit.elementary import exp
from rstar.models._jit.random_numbers import RandomBuffer
from rstar.models._jit.workspace import Workspace, compiled

MIXTURES = {
    # Kim, Shephard and Chib (1998), with the shift of −1.2704 included in the means.
    "kim_shephard_chib": np.array(
        [
            [0.00730, -11.40039, 5.79596],
            [0.10556, -5.24321, 2.61369],
            [0.00002, -9.83726, 5.17950],
            [0.04395, 1.50746, 0.16735],
            [0.34001, -0.65098, 0.64009],
            [0.24566, 0.52478, 0.34023],
            [0.25750, -2.35859, 1.26261],
        ]
    ),
    # Omori, Chib, Shephard and Nakajima (2007).
    "omori": np.array(
        [
            [0.00609, 1.92677, 0.11265],
            [0.04775, 1.34744, 0.17788],
            [0.13057, 0.73504, 0.26768],
            [0.20674, 0.02266, 0.40611],
            [0.22715, -0.85173, 0.62699],
            [0.18842, -1.97278, 0.98583],
            [0.12047, -3.46788, 1.57469],
            [0.05591, -5.55246, 2.54498],
            [0.01575, -8.68384, 4.16591],
            [0.00115, -14.65000, 7.33342],
        ]
    ),
}


class Components(Workspace):
    """Draws into `chosen` the component that each of `errors` came from."""

    def __init__(self, mixture: np.ndarray, count: int, streams: np.ndarray):
        weight, self.mean, variance = mixture.T.copy()
        self.sd = np.sqrt(variance)
        self._height, self._curvature = weight / self.sd, -0.5 / variance
        self.errors, self.chosen = np.zeros(count), np.zeros(count, np.int64)
        self._cumulative, self._uniforms = np.zeros((len(mixture) + 1, count)), RandomBuffer(streams, count)

    @compiled
    def draw(self) -> None:
        """By Bayes's rule: in proportion to each component's weight times its density at the error."""
        errors, cumulative, chosen, count = self.errors, self._cumulative, self.chosen, len(self.mean)
        for k in range(count):
            mean, height, curvature = self.mean[k], self._height[k], self._curvature[k]
            for i in range(len(errors)):
                gap = errors[i] - mean
                cumulative[k + 1, i] = cumulative[k, i] + height * exp(curvature * gap * gap)
        self._uniforms.uniform()
        for i in range(len(errors)):
            level, below = self._uniforms.values[i] * cumulative[count, i], 0
            for k in range(1, count):
                below += cumulative[k, i] < level
            chosen[i] = below
