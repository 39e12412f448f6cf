"""Standard errors of stage 3's parameters and, by Hamilton's (1986) Monte Carlo, of its states."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from rstar.core.errors import EstimationError
from rstar.models.lw.fit import Fit
from rstar.models.lw.fitted_model import at_maximum, scores
from rstar.models.lw.identification import no_estimate
from rstar.models.lw.kalman import System, run_filter
from rstar.models.lw.kalman_batch import LANES, smooth_many
from rstar.models.lw.sample import Sample
from rstar.models.lw.state_space import Stage

ONE_SIDED_ERRORS = {
    "output_gap_one_sided": "ystar_one_sided_se",
    "rstar_one_sided": "rstar_one_sided_se",
    "g_one_sided": "g_one_sided_se",
}
"""The column with the standard error of each one-sided series."""
_LOWEST_ACCEPTANCE = 0.002
_NORMALS_AT_ONCE = 10_000
_WORDS = 624
_UPPER_BITS = 2**27


class RNormals:
    """The draws of R's `set.seed(seed); rnorm(n)`, with which the official standard errors were made.

    R seeds the Mersenne Twister by a congruential generator, and inverts the normal distribution.
    """

    def __init__(self, seed: int) -> None:
        words = [seed]
        for _ in range(51 + _WORDS):
            words.append((69069 * words[-1] + 1) % 2**32)
        self._bits = np.random.MT19937()
        key = np.array(words[-_WORDS:], dtype=np.uint32)
        self._bits.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": _WORDS}}

    def standard_normal(self, size: int) -> np.ndarray:
        """Each draw joins two uniform numbers, since one has too few digits for the tails."""
        from scipy.special import ndtri  # Slow to import, and only r_seed needs it.

        upper, lower = self._bits.random_raw((size, 2)).T / 2**32
        return ndtri((np.floor(_UPPER_BITS * upper) + lower) / _UPPER_BITS)


class DrawnSystems(NamedTuple):
    stage: Stage
    systems: System
    c: np.ndarray
    """Each draw's coefficient of trend growth in r*."""
    acceptance: float
    """The share of the parameter draws that respected the bounds."""


def standard_errors(sample: Sample, stage3: Fit, rng: np.random.Generator) -> pd.DataFrame:
    """The two-sided `ystar_se`, `rstar_se` and `g_se`, then the columns of `ONE_SIDED_ERRORS`.

    `attrs` has the parameters' standard errors.
    """
    stage, theta, initial = at_maximum(sample, stage3)
    covariance = parameter_covariance(stage, theta, initial)
    errors = pd.DataFrame(index=sample.dates)
    if sample.settings.draws:
        source = rng if sample.settings.r_seed is None else RNormals(sample.settings.r_seed)
        drawn = draw_systems(sample, stage3, sample.settings.draws, source)
        errors.attrs["acceptance"] = drawn.acceptance
        variances, errors.attrs["largest_share"] = _state_variances(stage3, drawn)
        one_sided, two_sided = np.sqrt(variances)
        errors[["ystar_se", "rstar_se", "g_se"]] = two_sided.T
        errors[list(ONE_SIDED_ERRORS.values())] = one_sided.T
    errors.attrs["parameters"] = dict(zip(stage.free, np.sqrt(np.diag(covariance)).tolist(), strict=True))
    return errors


def parameter_covariance(stage: Stage, theta: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """V = (D′D)⁻¹, with D the scores of each quarter."""
    rows = scores(stage, theta, initial)
    sizes = np.linalg.norm(rows, axis=1)
    if not sizes.all() or np.linalg.matrix_rank(rows / sizes[:, None], tol=1e-7) < len(theta):
        raise no_estimate(
            "The data do not tell stage 3's parameters apart, so they have no standard errors.",
            "So may a longer sample, fewer kappa_windows, or a fixed phi or c.",
        )
    return np.linalg.inv(rows @ rows.T)


def draw_systems(
    sample: Sample, stage3: Fit, count: int, rng: np.random.Generator | RNormals
) -> DrawnSystems:
    """Draw the parameters and the initial state. As in the official programs, that is the first quarter's."""
    stage, theta, initial = at_maximum(sample, stage3)
    thetas, normals, acceptance = _draw(stage, theta, parameter_covariance(stage, theta, initial), count, rng)
    predicted = run_filter(stage.data, stage.system(theta, initial)).covariances[0, 0].copy()
    systems = stage.systems(thetas, predicted)
    systems.mean[:] = stage3.smoothed.to_numpy()[0] + normals @ _square_root(predicted).T
    c = np.full(count, stage.fixed["c"]) if "c" in stage.fixed else thetas[:, stage.free.index("c")]
    return DrawnSystems(stage, systems, c, acceptance)


def _draw(
    stage: Stage, theta: np.ndarray, covariance: np.ndarray, wanted: int, rng: np.random.Generator | RNormals
) -> tuple[np.ndarray, np.ndarray, float]:
    """Draws from N(θ, V) that respect the bounds and a₁ + a₂ < 1, normals for their initial states, and
    the share accepted. The normals are used in the official programs' order."""
    root, width = _square_root(covariance), len(theta) + stage.size
    rows: list[np.ndarray] = []
    buffer, tried, accepted = np.empty(0), 0, 0
    while accepted < wanted:
        buffer = np.concatenate([buffer, rng.standard_normal(_NORMALS_AT_ONCE)])
        # Where a draw starts in the buffer depends on those before it, so test a draw from every start.
        is_allowed, place, places = _allowed(stage, theta, root, buffer), 0, []
        while accepted < wanted and place + width <= len(buffer):
            tried += 1
            if is_allowed[place]:
                places.append(place)
                place, accepted = place + width, accepted + 1
            else:
                place += len(theta)
        if tried > (accepted + 10) / _LOWEST_ACCEPTANCE:
            raise EstimationError(
                f"Only {accepted} of {tried} Monte Carlo draws respect the bounds and a1 + a2 < 1. "
                "Loosen the bounds, or set draws and path_draws to 0 to do without the Monte Carlo."
            )
        rows.append(sliding_window_view(buffer, width)[places])
        buffer = buffer[place:]
    normals = np.concatenate(rows)
    return theta + normals[:, : len(theta)] @ root.T, normals[:, len(theta) :], accepted / tried


def _allowed(stage: Stage, theta: np.ndarray, root: np.ndarray, normals: np.ndarray) -> np.ndarray:
    """Whether the draw made from the normals that start at each place is accepted."""
    if not stage.sample.specification.rejects_draws:
        return np.ones(len(normals), dtype=bool)
    lower, upper = (bounds[:, None] for bounds in stage.bounds())
    bounded = np.isfinite([lower, upper]).any(axis=(0, 2))
    windows = sliding_window_view(normals, len(theta)).T.copy()
    drawn = theta[bounded, None] + root[bounded] @ windows
    is_stationary = theta[0] + theta[1] + (root[0] + root[1]) @ windows < 1
    return is_stationary & ((lower[bounded] <= drawn) & (drawn <= upper[bounded])).all(axis=0)


def _square_root(covariance: np.ndarray) -> np.ndarray:
    """The official one: eigenvectors by falling eigenvalue, each with a first entry that is not negative."""
    values, vectors = np.linalg.eigh(covariance)
    return (vectors * np.where(vectors[0] < 0, -1, 1) * np.sqrt(np.maximum(values, 0)))[:, ::-1]


def _state_variances(stage3: Fit, drawn: DrawnSystems) -> tuple[np.ndarray, float]:
    """Mean squared distance of each draw's y*, r* and 4g from the estimate, plus their mean variance.

    The axes are the side (filtered, then smoothed), the series and the quarter. As in the official programs,
    the variance of r* is 16Pᵍᵍ + Pᶻᶻ without c or the covariance, and quarter t takes the smoothed variance
    of t + 1. Those programs have no filtered side. Ours has the same variance of r*, so that both sides agree
    in the last quarter.
    Also returns the largest share that one draw has in the variance of the last r*.
    """
    stage, systems, c, _ = drawn
    wanted = np.array([0, stage.g, stage.z])
    sides = np.array([states.to_numpy()[:, wanted].T for states in (stage3.filtered, stage3.smoothed)])
    estimate = _make_published(sides, stage3.parameters["c"])
    distances, variances = np.zeros_like(estimate), np.zeros_like(estimate)
    # Subtracting a whole array is much quicker than broadcasting along so short an axis.
    in_each_lane, largest = np.repeat(estimate[..., None], LANES, axis=-1), 0.0
    for block, (means, spreads) in enumerate(smooth_many(stage.data, systems, wanted)):
        count = means.shape[-1]
        distance = _make_published(means, c[block * LANES :][:count])
        distance -= in_each_lane[..., :count]
        distances += np.einsum("...i,...i", distance, distance)
        variances += spreads @ np.ones(count)
        largest = max(largest, (distance[1, 1, -1] ** 2 + spreads[1, 2, -1]).max())
    variances[1] = np.column_stack([variances[1, :, 1:], variances[1, :, -1]])
    ystar, g, z = variances.swapaxes(0, 1)
    total = distances + np.stack([ystar, 16 * g + z, 16 * g], axis=1)
    return total / len(c), float(largest / total[1, 1, -1])


def _make_published(states: np.ndarray, c: float | np.ndarray) -> np.ndarray:
    """Overwrite y*, g and z, which lie along the second axis, with y*, r* and 4g."""
    growth = 4 * states[:, 1]
    states[:, 1] = c * growth + states[:, 2]
    states[:, 2] = growth
    return states
