"""Maximum likelihood within bounds. The likelihood is very flat, so convergence has to be tight."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize

from rstar.errors import EstimationError
from rstar.lw.kalman import System, run_filter, run_smoother
from rstar.lw.state_space import Stage

# Typical standard errors. In these units all parameters matter about equally to the optimiser.
_SCALES = {
    "a1": 0.03, "a2": 0.03, "a3": 0.015, "a4": 0.05, "a5": 0.06, "b1": 0.04, "b2": 0.04, "b3": 0.02,
    "b4": 0.001, "b5": 0.008, "c": 0.3, "g": 0.04, "sigma1": 0.04, "sigma2": 0.035, "sigma4": 0.04,
    "phi": 0.02,
}  # fmt: skip
_KAPPA_SCALE = 0.8
_COMPLEX_STEP = 1e-30
_SLOPE_ACCEPTED = 1e-4
_RESTARTS = 4
_NO_STATES = np.empty(0, dtype=np.int64)


@dataclass(frozen=True)
class Maximum:
    theta: np.ndarray
    log_likelihood: float
    slope: float
    """The steepest slope left that no bound holds back, per typical standard error."""
    evaluations: int


def log_likelihood_and_gradient(
    stage: Stage, theta: np.ndarray, covariance: np.ndarray | None
) -> tuple[float, np.ndarray]:
    """The smoother gives the derivative by each matrix, and a complex step each matrix's by θ."""
    stepped = stage.systems(theta + 1j * _COMPLEX_STEP * np.eye(len(theta)), covariance)
    system = System(*(matrices[0].real.copy() for matrices in stepped))
    filtered = run_filter(stage.data, system)
    by_matrix = run_smoother(stage.data, system, filtered, _NO_STATES).gradient
    jacobian = np.concatenate([matrices.imag.reshape(len(theta), -1) for matrices in stepped], axis=1)
    return filtered.log_likelihoods.sum(), jacobian @ np.concatenate(by_matrix, axis=None) / _COMPLEX_STEP


def maximise(stage: Stage, start: np.ndarray, covariance: np.ndarray | None) -> Maximum:
    scales = np.array([_SCALES.get(name, _KAPPA_SCALE) for name in stage.free])
    lower, upper = stage.bounds()
    bounds = Bounds(lower / scales, upper / scales)

    def objective(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        try:
            value, gradient = log_likelihood_and_gradient(stage, scaled * scales, covariance)
        except np.linalg.LinAlgError:
            value, gradient = np.nan, scales
        if not np.isfinite(value + gradient.sum()):
            return np.inf, np.full(len(scaled), np.nan)
        return -value, -gradient * scales

    scaled, evaluations, steps = start / scales, 0, stage.sample.settings.max_iterations
    # A restart clears the optimiser's memory, which frees it when a line search stalls.
    for _ in range(_RESTARTS):
        options = {"ftol": 1e-16, "gtol": 1e-6, "maxcor": 40, "maxiter": steps}
        found = minimize(objective, scaled, jac=True, method="L-BFGS-B", bounds=bounds, options=options)
        scaled, evaluations, steps = found.x, evaluations + found.nfev, steps - found.nit
        slope = np.abs(np.clip(scaled - found.jac, bounds.lb, bounds.ub) - scaled).max()
        if slope < _SLOPE_ACCEPTED:
            theta = np.select([scaled <= bounds.lb, scaled >= bounds.ub], [lower, upper], scaled * scales)
            return Maximum(theta, -float(found.fun), float(slope), evaluations)
        if steps <= 0:
            break
    raise EstimationError(
        f"Stage {stage.number} found no maximum of the likelihood in {evaluations} evaluations. "
        "Check the units of the inputs, or try a longer sample, a higher max_iterations or a fixed λ."
    )
