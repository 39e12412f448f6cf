"""Standard errors of stage 3's parameters and, by Hamilton's (1986) Monte Carlo, of its smoothed states."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from rstar.errors import EstimationError
from rstar.lw.fit import Fit
from rstar.lw.kalman import System, run_filter, run_smoother
from rstar.lw.r_random import RNormals
from rstar.lw.sample import Sample
from rstar.lw.state_space import Stage

_LOWEST_ACCEPTANCE = 0.002


def standard_errors(sample: Sample, stage3: Fit, rng: np.random.Generator) -> pd.DataFrame:
    """The columns `ystar_se`, `rstar_se` and `g_se`. `attrs` holds the parameters' standard errors."""
    stage = Stage(sample, 3, stage3.lambda_g, stage3.lambda_z)
    theta = np.array([stage3.parameters[name] for name in stage.free])
    initial = np.array(stage3.initial_covariance)
    covariance = parameter_covariance(stage, theta, initial)
    errors = pd.DataFrame(index=sample.dates)
    if sample.settings.draws:
        source = rng if sample.settings.r_seed is None else RNormals(sample.settings.r_seed)
        thetas, normals, errors.attrs["acceptance"] = _draw(stage, theta, covariance, source)
        variances, errors.attrs["largest_share"] = _state_variances(
            stage, stage3, stage.system(theta, initial), thetas, normals
        )
        errors[["ystar_se", "rstar_se", "g_se"]] = np.sqrt(variances)
    errors.attrs["parameters"] = dict(zip(stage.free, np.sqrt(np.diag(covariance)).tolist(), strict=True))
    return errors


def parameter_covariance(stage: Stage, theta: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """V = (D′D)⁻¹, with D the scores of each quarter by the official forward differences."""
    steps = np.maximum(1e-6 * theta, 1e-6)
    systems = _each(stage.systems(np.vstack([theta, theta + np.diag(steps)]), initial))
    centre, *stepped = (run_filter(stage.data, system).log_likelihoods for system in systems)
    scores = (np.array(stepped) - centre) / steps[:, None]
    sizes = np.linalg.norm(scores, axis=1)
    if not sizes.all() or np.linalg.matrix_rank(scores / sizes[:, None], tol=1e-7) < len(theta):
        raise EstimationError(
            "The data do not tell stage 3's parameters apart, so they have no standard errors. "
            "Use a longer sample, fewer kappa_windows, or a fixed phi or c."
        )
    return np.linalg.inv(scores @ scores.T)


def _draw(
    stage: Stage, theta: np.ndarray, covariance: np.ndarray, rng: np.random.Generator | RNormals
) -> tuple[np.ndarray, np.ndarray, float]:
    """Draws from N(θ, V) that respect the bounds and a₁ + a₂ < 1, normals for their initial states, and
    the share accepted. The normals are used in the official programs' order."""
    root, (lower, upper) = _square_root(covariance), stage.bounds()
    rejects = stage.sample.specification.rejects_draws
    thetas: list[np.ndarray] = []
    normals, stock, tried = [], np.empty(0), 0
    while len(thetas) < stage.sample.settings.draws:
        if len(stock) < len(theta) + stage.size:
            stock = np.concatenate([stock, rng.standard_normal(100_000)])
        draw, stock = theta + root @ stock[: len(theta)], stock[len(theta) :]
        tried += 1
        if not rejects or (draw[0] + draw[1] < 1 and ((lower <= draw) & (draw <= upper)).all()):
            thetas.append(draw)
            normals.append(stock[: stage.size])
            stock = stock[stage.size :]
        elif tried > (len(thetas) + 10) / _LOWEST_ACCEPTANCE:
            raise EstimationError(
                f"Only {len(thetas)} of {tried} Monte Carlo draws respect the bounds and a1 + a2 < 1. "
                "Loosen the bounds, or set draws to 0 to do without standard errors."
            )
    return np.array(thetas), np.array(normals), len(thetas) / tried


def _square_root(covariance: np.ndarray) -> np.ndarray:
    """The official one: eigenvectors by falling eigenvalue, each with a first entry that is not negative."""
    values, vectors = np.linalg.eigh(covariance)
    return (vectors * np.where(vectors[0] < 0, -1, 1) * np.sqrt(np.maximum(values, 0)))[:, ::-1]


def _state_variances(
    stage: Stage, stage3: Fit, fitted: System, thetas: np.ndarray, normals: np.ndarray
) -> tuple[np.ndarray, float]:
    """Mean squared distance of each draw's smoothed y*, r* and 4g from the estimate, plus their variance.

    As in the official programs, a draw starts from the first quarter's state, the variance of r* is
    16Pᵍᵍ + Pᶻᶻ without c or the covariance, and quarter t takes the variance of t + 1.
    Also returns the largest share that one draw has in the variance of the last r*.
    """
    wanted = np.array([0, stage.g, stage.z])
    smoothed = stage3.smoothed.to_numpy()
    predicted = run_filter(stage.data, fitted).covariances[0, 0].copy()

    def published(c: float) -> np.ndarray:
        return np.array([[1, 0, 0], [0, 4 * c, 4], [0, 1, 0]])

    estimate = smoothed[:, wanted] @ published(stage3.parameters["c"])
    distances, variances, largest = np.zeros_like(estimate), np.zeros_like(estimate), 0.0
    systems = stage.systems(thetas, predicted)
    systems.mean[:] = smoothed[0] + normals @ _square_root(predicted).T
    c = np.full(len(thetas), stage.fixed["c"]) if "c" in stage.fixed else thetas[:, stage.free.index("c")]
    for drawn_c, system in zip(c, _each(systems), strict=True):
        draw = run_smoother(stage.data, system, run_filter(stage.data, system), wanted)
        distance = (draw.means @ published(drawn_c) - estimate) ** 2
        distances += distance
        variances += draw.variances
        largest = max(largest, distance[-1, 1] + draw.variances[-1, 2])
    total = distances + np.vstack([variances[1:], variances[-1]]) @ published(1.0) ** 2
    return total / len(thetas), float(largest / total[-1, 1])


def _each(systems: System) -> Iterator[System]:
    return map(System._make, zip(*systems, strict=True))
