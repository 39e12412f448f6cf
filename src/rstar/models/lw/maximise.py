"""Maximum likelihood within bounds. The likelihood is very flat, so convergence has to be tight."""

from contextlib import suppress
from dataclasses import dataclass

import nlopt
import numpy as np

from rstar.models.lw.identification import no_estimate
from rstar.models.lw.kalman import System, run_filter, run_smoother
from rstar.models.lw.state_space import Stage

# Typical standard errors. In these units all parameters matter about equally to the optimiser.
_SCALES = {
    "a1": 0.03, "a2": 0.03, "a3": 0.015, "a4": 0.05, "a5": 0.06, "b1": 0.04, "b2": 0.04, "b3": 0.02,
    "b4": 0.001, "b5": 0.008, "c": 0.3, "g": 0.04, "sigma1": 0.04, "sigma2": 0.035, "sigma4": 0.04,
    "phi": 0.02,
}  # fmt: skip
_KAPPA_SCALE = 0.8
COMPLEX_STEP = 1e-30
_SLOPE_ACCEPTED = 1e-4
_RESTARTS = 6
_IMPOSSIBLE = 1e10
_NO_STATES = np.empty(0, dtype=np.int64)


@dataclass(frozen=True)
class Maximum:
    theta: np.ndarray
    log_likelihood: float
    slope: float
    """The largest derivative that is not blocked by a bound, per typical standard error."""
    evaluations: int


def log_likelihood_and_gradient(
    stage: Stage, theta: np.ndarray, covariance: np.ndarray | None
) -> tuple[float, np.ndarray]:
    return differentiate(stage, stage.systems(theta + 1j * COMPLEX_STEP * np.eye(len(theta)), covariance))


def differentiate(stage: Stage, stepped: System) -> tuple[float, np.ndarray]:
    """The log-likelihood and its gradient, from the systems with each parameter moved by i·COMPLEX_STEP.

    The smoother gives the derivative by each matrix, and the complex step each matrix's by the parameters.
    """
    system = System(*(matrices[0].real.copy() for matrices in stepped))
    filtered = run_filter(stage.data, system)
    by_matrix = run_smoother(stage.data, system, filtered, _NO_STATES).gradient
    jacobian = np.concatenate([matrices.imag.reshape(len(matrices), -1) for matrices in stepped], axis=1)
    return filtered.log_likelihoods.sum(), jacobian @ np.concatenate(by_matrix, axis=None) / COMPLEX_STEP


def maximise(
    stage: Stage, start: np.ndarray, covariance: np.ndarray | None, official_path: bool = False
) -> Maximum:
    """L-BFGS on scaled parameters, or with `official_path` on unscaled ones as in the official programs.

    The official path takes twice the steps, but of several maxima it reaches the one that they reach.
    """
    scales = np.array([_SCALES.get(name, _KAPPA_SCALE) for name in stage.free])
    lower, upper = stage.bounds()
    theta, evaluations, limit = start, 0, stage.sample.settings.max_iterations
    # A restart clears the optimiser's memory, which frees it when a line search stalls.
    for attempt in range(_RESTARTS):
        units = np.ones(len(theta)) if official_path and not attempt else scales
        theta, value, gradient, count = _run_lbfgs(stage, theta, covariance, units, limit - evaluations)
        evaluations += count
        slope = np.abs(np.clip(gradient * scales, (lower - theta) / scales, (upper - theta) / scales)).max()
        if slope < _SLOPE_ACCEPTED:
            return Maximum(theta, value, float(slope), evaluations)
        if evaluations >= limit:
            break
    cut_short = ", which is all that max_iterations allows" * (evaluations >= limit)
    raise no_estimate(
        f"Stage {stage.number} found no maximum of the likelihood in {evaluations} evaluations{cut_short}."
    )


def _run_lbfgs(
    stage: Stage, start: np.ndarray, covariance: np.ndarray | None, units: np.ndarray, limit: int
) -> tuple[np.ndarray, float, np.ndarray, int]:
    """One run of NLopt: its best point, the log-likelihood and gradient there, and the evaluations made."""
    lower, upper = stage.bounds()
    best = start, -np.inf, np.full(len(start), np.nan)

    def objective(scaled: np.ndarray, descent: np.ndarray) -> float:
        nonlocal best
        try:
            value, gradient = log_likelihood_and_gradient(stage, scaled * units, covariance)
        except np.linalg.LinAlgError:
            value, gradient = np.nan, units
        if not np.isfinite(value + gradient.sum()):
            descent[:] = 0
            return _IMPOSSIBLE
        if value >= best[1]:
            best = scaled * units, float(value), gradient
        descent[:] = -gradient * units
        return -value

    optimiser = nlopt.opt(nlopt.LD_LBFGS, len(start))
    optimiser.set_min_objective(objective)
    optimiser.set_lower_bounds(lower / units)
    optimiser.set_upper_bounds(upper / units)
    optimiser.set_xtol_rel(1e-8)
    optimiser.set_maxeval(limit)
    # NLopt raises when rounding stalls its line search, also at a maximum. The caller judges by the slope.
    with suppress(nlopt.RoundoffLimited, nlopt.runtime_error):
        optimiser.optimize(start / units)
    # Scaling and back can miss a bound by the last digit.
    on_bound = [np.isclose(best[0], bound, rtol=1e-12, atol=0) for bound in (lower, upper)]
    return np.select(on_bound, [lower, upper], best[0]), best[1], best[2], optimiser.get_numevals()
