"""Normal mixtures that approximate log χ²₁. Each row is a component's weight, mean and variance."""

import numpy as np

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


def draw_components(errors: np.ndarray, mixture: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Draw the component that each of a vector of errors came from."""
    weight, mean, variance = mixture.T[:, :, None]
    log_density = np.log(weight / np.sqrt(variance)) - (errors - mean) ** 2 * (0.5 / variance)
    cumulative = np.exp(log_density - log_density.max(axis=0))
    for k in range(1, len(mixture)):  # Several times faster than cumsum along this axis.
        cumulative[k] += cumulative[k - 1]
    return (cumulative < cumulative[-1] * rng.random(len(errors))).sum(axis=0)
