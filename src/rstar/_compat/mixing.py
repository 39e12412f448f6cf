"""The released MCMC diagnostics, for each row of an array of (row, chain, draw). ArviZ computes them."""

import numpy as np
from arviz_stats.base import array_stats


def rhat(draws: np.ndarray) -> np.ndarray:
    """The rank-normalised split R-hat."""
    return array_stats.rhat(draws)


def error_of_mean(draws: np.ndarray) -> np.ndarray:
    """The Monte Carlo standard error of the mean."""
    return array_stats.mcse(draws)
