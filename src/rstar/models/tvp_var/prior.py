"""Primiceri's (2005) prior, set by least squares on a training sample."""

from dataclasses import dataclass

import numpy as np

from rstar.core.errors import EstimationError
from rstar.settings.tvp_var import TvpVarSettings

_RELATION_DRAWS = 2000


@dataclass(frozen=True)
class RandomWalkPrior:
    """The prior of a drifting vector: α₁ ~ N(mean, covariance), and Var(Δα) ~ IW(scale, freedom)."""

    mean: np.ndarray
    covariance: np.ndarray
    scale: np.ndarray
    freedom: int

    def draw_drift(self, steps: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Draw Var(Δα) given the steps Δα."""
        return inverse_wishart(self.scale + steps.T @ steps, self.freedom + len(steps), rng)


@dataclass(frozen=True)
class Prior:
    coefficients: RandomWalkPrior
    """θ and Q, one equation after another."""
    relations: tuple[RandomWalkPrior, ...]
    """λ and S, for each row of Λ from the second."""
    log_variances: RandomWalkPrior
    """h and W."""


def regressors(y: np.ndarray, lags: int) -> np.ndarray:
    """xₜ = (1, yₜ₋₁′, …, yₜ₋ₚ′)′ for each row of y after the first `lags`."""
    lagged = [y[lags - lag : len(y) - lag] for lag in range(1, lags + 1)]
    return np.ascontiguousarray(np.column_stack([np.ones(len(y) - lags), *lagged]))


def train(y: np.ndarray, settings: TvpVarSettings, rng: np.random.Generator) -> Prior:
    """Set the prior from the first `lags + training_periods` rows of y."""
    k, periods, n = settings.prior, settings.training_periods, y.shape[1]
    rows = y[: settings.lags + periods]
    x, target = regressors(rows, settings.lags), rows[settings.lags :]
    if np.linalg.matrix_rank(np.column_stack([x, target])) < x.shape[1] + n:
        raise EstimationError(
            "In the training sample a variable is constant, or follows exactly from the others and their "
            "lags, so no prior can be set. Change variables, sample_start or training_periods."
        )
    projection = np.linalg.pinv(x)
    theta = projection @ target
    residuals = target - x @ theta
    omega = residuals.T @ residuals / periods
    theta_variance = np.kron(omega, projection @ projection.T)

    relations, variances = triangular_factors(omega)
    omegas = inverse_wishart(periods * omega, periods, rng, (_RELATION_DRAWS,))
    simulated = triangular_factors(omegas)[0]

    def row(j: int) -> RandomWalkPrior:
        variance = np.atleast_2d(np.cov(simulated[:, j, :j], rowvar=False))
        return RandomWalkPrior(relations[j, :j], k.k_lambda * variance, k.k_s**2 * (j + 1) * variance, j + 1)

    q_scale, w_scale = k.k_q**2 * settings.nu_q * theta_variance, k.k_w**2 * (n + 1) * np.eye(n)
    return Prior(
        RandomWalkPrior(
            theta.T.ravel(), k.k_theta * theta_variance, q_scale, settings.nu_q + k.extra_freedom
        ),
        tuple(row(j) for j in range(1, n)),
        RandomWalkPrior(np.log(variances), k.k_h * np.eye(n), w_scale, n + 1 + k.extra_freedom),
    )


def triangular_factors(omega: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Λ and the diagonal of D in Ω = Λ⁻¹DΛ⁻¹′, for one Ω or a stack."""
    root = np.linalg.cholesky(omega)
    sd = np.diagonal(root, axis1=-2, axis2=-1)
    return sd[..., None] * np.linalg.inv(root), sd**2


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower triangular root."""
    root = np.linalg.cholesky(matrix)
    if not np.isfinite(root).all():
        raise np.linalg.LinAlgError("a covariance matrix is not positive definite")
    return root


def inverse(matrix: np.ndarray) -> np.ndarray:
    root = np.linalg.inv(cholesky(matrix))
    return root.T @ root


def inverse_wishart(
    scale: np.ndarray, freedom: int, rng: np.random.Generator, shape: tuple[int, ...] = ()
) -> np.ndarray:
    """Draws by Bartlett's decomposition: one, or a stack. Their mean is scale / (freedom − size − 1)."""
    size, diagonal = len(scale), np.arange(len(scale))
    bartlett = np.tril(rng.standard_normal((*shape, size, size)))
    bartlett[..., diagonal, diagonal] = np.sqrt(rng.chisquare(freedom - diagonal, (*shape, size)))
    root = np.linalg.solve(bartlett, cholesky(scale).T)
    return root.mT @ root
