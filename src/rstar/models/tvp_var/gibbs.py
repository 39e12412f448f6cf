"""Primiceri's (2005) Gibbs sampler, in Del Negro and Primiceri's (2015) corrected order.

    yₜ = (Iₙ ⊗ xₜ′) θₜ + eₜ,   Λₜ eₜ = diag(exp(hₜ/2)) εₜ,   εₜ ~ N(0, I)
    Δθₜ ~ N(0, Q),   Δλₜ ~ N(0, S),   Δhₜ ~ N(0, W)

Λₜ is lower triangular with a unit diagonal and free elements λₜ. S has a block for each row of Λ.
"""

from dataclasses import dataclass

import numpy as np

from rstar.models._jit.elementary import exp, log
from rstar.models._jit.random_numbers import new_streams, seed_streams
from rstar.models._jit.simd import constant
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.drift import DriftCovariance
from rstar.models.tvp_var.interweaving import InterweavingStep
from rstar.models.tvp_var.mixtures import MIXTURES, Components
from rstar.models.tvp_var.prior import Prior, RandomWalkPrior
from rstar.models.tvp_var.smoother import SimulationSmoother
from rstar.settings.tvp_var import SamplerSettings


@dataclass
class GibbsState:
    """One draw of all the parameters. Paths have a row for each date."""

    theta: np.ndarray
    Lambda: np.ndarray
    h: np.ndarray
    Q: np.ndarray
    S: np.ndarray
    """S[j, :j, :j] is the block of row j."""
    W: np.ndarray

    @classmethod
    def initial(cls, prior: Prior, dates: int) -> "GibbsState":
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

    def roots(self, dates: int | slice = slice(None)) -> np.ndarray:
        """Rₜ = Λₜ⁻¹ diag(exp(hₜ/2)), so that Var(eₜ) = RₜRₜ′."""
        return np.linalg.inv(self.Lambda[dates]) * np.exp(self.h[dates] / 2)[..., None, :]


class Gibbs(Workspace):
    """The sampler, with the current draw in its own memory. `load` and `save` exchange it with a `State`."""

    def __init__(self, y: np.ndarray, x: np.ndarray, prior: Prior, settings: SamplerSettings):
        dates, n = y.shape
        self.y, self.x, self.prior, self.settings = y.copy(), x.copy(), prior, settings
        self.equations, self._offset = constant(n), settings.offset
        self.rounds = 1
        """How often a sweep draws λ, S, h and W."""
        self.streams = new_streams()

        # Each random walk has a smoother, a drift covariance and an interweaving step.
        # The order is θ, each row of Λ, and h.
        walks = [(prior.coefficients, n), *((row, 1) for row in prior.relations), (prior.log_variances, n)]
        self._smoothers = tuple(
            SimulationSmoother(dates, equations, walk.mean, walk.covariance, self.streams)
            for walk, equations in walks
        )
        self._drifts = tuple(
            DriftCovariance(walk, smoother.steps, smoother.Q, self.streams)
            for (walk, _), smoother in zip(walks, self._smoothers, strict=True)
        )
        theta, h = self._smoothers[0], self._smoothers[-1]
        theta.x[:, : x.shape[1]], h.x[:, 0] = x, 1
        for j, row in enumerate(self._smoothers[1:-1], 1):
            row.x[:, :j] = np.eye(j)[np.arange(dates) % j]  # Until the first sweep. No direction is favoured.
        most = settings.interweaving_moves
        moves = [most, *[min(most, 1)] * (n - 1), (most + 1) // 2]
        self._interweaving = tuple(
            self._interweaving_step(smoother, walk, count)
            for smoother, (walk, _), count in zip(self._smoothers, walks, moves, strict=True)
        )
        self._theta_step, self._h_step = self._interweaving[0], self._interweaving[-1]
        self._components = Components(MIXTURES[settings.mixture], dates * n, self.streams)

        self.smoother = theta
        self.theta, self.Q, self.h, self.W = theta.path, theta.Q, h.path, h.Q
        self.e, self.roots = theta.residuals, theta.root
        self.Lambda, self._sd = np.tile(np.eye(n), (dates, 1, 1)), np.zeros((dates, n))
        self._flat_h, self._flat_sd, self._z = self.h.reshape(-1), self._sd.reshape(-1), h.y.reshape(-1)

    def _interweaving_step(
        self, smoother: SimulationSmoother, prior: RandomWalkPrior, moves: int
    ) -> InterweavingStep:
        x = smoother.x[:, : len(prior.mean) // smoother.y.shape[1]]
        step = InterweavingStep(x, prior, self.streams, moves)
        step.path, step.Q, step.residuals = smoother.path, smoother.Q, smoother.residuals
        return step

    def load(self, state: GibbsState) -> None:
        self.smoother.y[:] = self.y
        for own, external in self._pairs(state):
            own[:] = external
        self._find_roots()

    def save(self, state: GibbsState) -> None:
        for own, external in self._pairs(state):
            external[:] = own

    def _pairs(self, state: GibbsState) -> list[tuple[np.ndarray, np.ndarray]]:
        whole = [(getattr(self, name), getattr(state, name)) for name in ("theta", "Lambda", "h", "Q", "W")]
        return whole + [(row.Q, state.S[j, :j, :j]) for j, row in enumerate(self._smoothers[1:-1], 1)]

    def sweep(self, state: GibbsState, rng: np.random.Generator) -> None:
        """Replace `state` by the chain's next draw, from Python."""
        seed_streams(self.streams, rng)
        self.load(state)
        self.draw()
        self.save(state)

    @compiled
    def draw(self) -> None:
        """One sweep."""
        self.draw_coefficients()
        self.draw_the_rest()

    @compiled
    def draw_coefficients(self) -> None:
        """Draw θ, which gives the residuals e."""
        self.smoother.normals.normal()
        self.smoother.transform_normals()

    @compiled
    def draw_the_rest(self) -> None:
        self._drifts[0].draw()
        self._theta_step.draw()
        for _ in range(self.rounds):
            self._draw_relations()
            self._draw_components()
            self._draw_volatilities()
            self._find_roots()

    @compiled
    def _draw_relations(self) -> None:
        """Draw λ and S, row by row: eⱼ = −Σₖ λⱼₖ eₖ + N(0, exp hⱼ)."""
        e = self.e
        for j in range(1, len(self.equations)):
            row, step = self._smoothers[j], self._interweaving[j]
            for t in range(len(e)):
                row.y[t, 0], row.root[t, 0, 0] = e[t, j], self._sd[t, j]
                step.precision[t, 0, 0] = 1 / (self._sd[t, j] * self._sd[t, j])
                for k in range(j):
                    row.x[t, k] = step.x[t, k] = -e[t, k]
            row.normals.normal()
            row.transform_normals()
            self._drifts[j].draw()
            step.draw()
            for t in range(len(e)):
                for k in range(j):
                    self.Lambda[t, j, k] = row.path[t, k]

    @compiled
    def _draw_components(self) -> None:
        """Draw the mixture's components, which stand for log χ²₁ in z = log((Λe)² + offset) = h + log χ²₁.

        They are drawn here, after θ and λ and just before h: that is the correction.
        """
        e, z, n = self.e, self._z, len(self.equations)
        for t in range(len(e)):
            for i in range(n):
                shock = e[t, i]
                for j in range(i):
                    shock += self.Lambda[t, i, j] * e[t, j]
                z[t * n + i] = shock * shock + self._offset
        for i in range(len(z)):
            z[i] = log(z[i])
            self._components.errors[i] = z[i] - self._flat_h[i]
        self._components.draw()

    @compiled
    def _draw_volatilities(self) -> None:
        """Draw h and W. Given its component, z is h plus a normal error."""
        components, n = self._components, len(self.equations)
        h = self._smoothers[n]
        for t in range(len(h.y)):
            for i in range(n):
                k = components.chosen[t * n + i]
                h.y[t, i] -= components.mean[k]
                h.root[t, i, i] = sd = components.sd[k]
                self._h_step.precision[t, i, i] = 1 / (sd * sd)
        h.normals.normal()
        h.transform_normals()
        self._drifts[n].draw()
        self._h_step.draw()

    @compiled
    def _find_roots(self) -> None:
        """Rₜ = Λₜ⁻¹ diag(exp(hₜ/2)) by forward substitution, and Ωₜ⁻¹ = Λₜ′ diag(exp(−hₜ)) Λₜ."""
        Lambda, sd, roots, n = self.Lambda, self._sd, self.roots, len(self.equations)
        for i in range(len(self._flat_h)):
            self._flat_sd[i] = exp(self._flat_h[i] / 2)
        for t in range(len(sd)):
            for i in range(n):
                for j in range(i + 1):
                    root, precision = sd[t, i] if i == j else 0.0, 0.0
                    for k in range(j, i):
                        root -= Lambda[t, i, k] * roots[t, k, j]
                    for k in range(i, n):
                        precision += Lambda[t, k, i] * Lambda[t, k, j] / (sd[t, k] * sd[t, k])
                    roots[t, i, j] = root
                    self._theta_step.precision[t, i, j] = self._theta_step.precision[t, j, i] = precision
