"""Primiceri's (2005) Gibbs sampler, in Del Negro and Primiceri's (2015) corrected order.

    yₜ = (Iₙ ⊗ xₜ′) θₜ + eₜ,   Λₜ eₜ = diag(exp(hₜ/2)) εₜ,   εₜ ~ N(0, I)
    Δθₜ ~ N(0, Q),   Δλₜ ~ N(0, S),   Δhₜ ~ N(0, W)

Λₜ is lower triangular with a unit diagonal and free elements λₜ. S has a block for each row of Λ.
"""

from dataclasses import dataclass

import numpy as np

from rstar.settings.tvp_var import SamplerSettings
from rstar.tvp_var.gibbs_kernels import residual_precisions, residual_roots, residuals, squared_shocks
from rstar.tvp_var.interweaving import Interweaver
from rstar.tvp_var.mixtures import MIXTURES, draw_components
from rstar.tvp_var.prior import Prior
from rstar.tvp_var.smoother import SimulationSmoother


@dataclass
class State:
    """One draw of everything. Paths have a row for each date."""

    theta: np.ndarray
    Lambda: np.ndarray
    h: np.ndarray
    Q: np.ndarray
    S: np.ndarray
    """S[j, :j, :j] is the block of row j."""
    W: np.ndarray

    @classmethod
    def initial(cls, prior: Prior, dates: int) -> "State":
        """W starts high. From a low W, chains get stuck explaining 2020 by Q instead of by volatility."""
        n = len(prior.log_variances.mean)
        return cls(
            theta=np.tile(prior.coefficients.mean, (dates, 1)),
            Lambda=np.tile(np.eye(n), (dates, 1, 1)),
            h=np.tile(prior.log_variances.mean, (dates, 1)),
            Q=prior.coefficients.scale / prior.coefficients.freedom,
            S=np.tile(1e-4 * np.eye(n), (n, 1, 1)),
            W=0.1 * np.eye(n),
        )

    def roots(self) -> np.ndarray:
        """Rₜ = Λₜ⁻¹ diag(exp(hₜ/2)), so that Var(eₜ) = RₜRₜ′."""
        return residual_roots(self.Lambda, np.exp(self.h / 2))


class Gibbs:
    def __init__(self, y: np.ndarray, x: np.ndarray, prior: Prior, settings: SamplerSettings):
        self.y, self.x, self.prior, self.settings = y, x, prior, settings
        dates, n = y.shape
        self._theta = SimulationSmoother(dates, n, prior.coefficients.mean, prior.coefficients.covariance)
        self._lambda = [SimulationSmoother(dates, 1, row.mean, row.covariance) for row in prior.relations]
        self._h = SimulationSmoother(dates, n, prior.log_variances.mean, prior.log_variances.covariance)
        self._ones = np.ones((dates, 1))
        self._theta_moves = Interweaver(x, prior.coefficients)
        self._h_moves = Interweaver(self._ones, prior.log_variances)

    def sweep(self, state: State, rng: np.random.Generator) -> None:
        """Replace `state` by the chain's next draw."""
        e = self.draw_coefficients(state, rng)
        self.draw_relations(state, e, rng)
        self.draw_volatilities(state, e, rng)

    def draw_coefficients(self, state: State, rng: np.random.Generator) -> np.ndarray:
        """Draw θ and Q, and return the residuals e."""
        path = self._theta.draw(self.y, self.x, state.roots(), state.Q, rng)
        state.theta = path.values
        state.Q = self.prior.coefficients.draw_drift(path.steps, rng)
        e = residuals(self.y, self.x, state.theta)
        if moves := self.settings.interweaving_moves:
            precision = residual_precisions(state.Lambda, np.exp(-state.h))
            self._theta_moves.move(state.theta, state.Q, e, precision, moves, rng)
        return e

    def draw_relations(self, state: State, e: np.ndarray, rng: np.random.Generator) -> None:
        """Draw λ and S, row by row: eⱼ = −Σₖ λⱼₖ eₖ + N(0, exp hⱼ)."""
        for j, (smoother, prior) in enumerate(zip(self._lambda, self.prior.relations, strict=True), 1):
            sd = np.exp(state.h[:, j] / 2).reshape(-1, 1, 1)
            path = smoother.draw(e[:, j : j + 1].copy(), -e[:, :j], sd, state.S[j, :j, :j], rng)
            state.Lambda[:, j, :j] = path.values
            state.S[j, :j, :j] = prior.draw_drift(path.steps, rng)

    def draw_volatilities(self, state: State, e: np.ndarray, rng: np.random.Generator) -> None:
        """Draw h and W from log((Λe)² + offset) = h + log χ²₁.

        The mixture's components are drawn here, after θ and λ and just before h: that is the correction.
        """
        dates, n = e.shape
        z = np.log(squared_shocks(state.Lambda, e) + self.settings.offset)
        mixture = MIXTURES[self.settings.mixture]
        components = draw_components((z - state.h).ravel(), mixture, rng).reshape(dates, n)
        z -= mixture[:, 1][components]
        variances = mixture[:, 2][components]
        path = self._h.draw(z, self._ones, _diagonal(np.sqrt(variances)), state.W, rng)
        state.h = path.values
        state.W = self.prior.log_variances.draw_drift(path.steps, rng)
        if self.settings.interweaving_moves:
            self._h_moves.move(state.h, state.W, z - state.h, _diagonal(1 / variances), 1, rng)


def _diagonal(rows: np.ndarray) -> np.ndarray:
    """A diagonal matrix from each row."""
    dates, n = rows.shape
    matrices = np.zeros((dates, n * n))
    matrices[:, :: n + 1] = rows
    return matrices.reshape(dates, n, n)
