"""Joint draws of the whole path of r*, by Durbin and Koopman's (2002) simulation smoother.

Simulate states ξ⁺ and observations y⁺ from the model with all its means set to zero. Then ξ⁺ plus the
smoothed mean for the data y − y⁺ is a draw from the states' distribution given y.
"""

import numpy as np

from rstar.models.lw.kalman import Data, System, run_filter, run_smoother
from rstar.models.lw.state_space import Stage, unstacked


def draw_rstar(stage: Stage, systems: System, c: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """One path of r* = 4c·g + z for each of the stacked `systems`, with a row for each quarter."""
    g, z = draw_states(stage.data, systems, np.array([stage.g, stage.z]), rng).T
    return 4 * c * g + z


def draw_states(data: Data, systems: System, states: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """One draw of `states` for each of the stacked `systems`, by system, period and state."""
    drawn, simulated = _simulate(data, systems, states, rng)
    for number, system in enumerate(unstacked(systems)):
        shifted = data._replace(observed=data.observed - simulated[number])
        drawn[number] += run_smoother(shifted, system, run_filter(shifted, system), states).means
    return drawn


def _simulate(
    data: Data, systems: System, states: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """ξ⁺ for `states`, and y⁺."""
    count, (periods, series) = len(systems.mean), data.observed.shape
    kept, observed = np.empty((count, periods, len(states))), np.empty((count, periods, series))
    shock_roots = _square_roots(systems.shocks)
    state = _square_roots(systems.covariance) @ rng.standard_normal((*systems.mean.shape, 1))
    for t, regime in enumerate(data.regime):
        state = data.transition @ state + shock_roots @ rng.standard_normal(state.shape)
        noise = np.sqrt(systems.noise[:, regime]) * rng.standard_normal((count, series))
        kept[:, t], observed[:, t] = state[:, states, 0], (systems.loadings @ state)[..., 0] + noise
    return kept, observed


def _square_roots(covariances: np.ndarray) -> np.ndarray:
    """The symmetric roots, which exist for singular matrices and are the same on every machine."""
    values, vectors = np.linalg.eigh(covariances)
    return (vectors * np.sqrt(values.clip(0))[:, None]) @ vectors.swapaxes(1, 2)
