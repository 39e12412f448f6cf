"""One stage's parameters, and the state-space matrices that they give.

With gap ỹₜ = yₜ − y*ₜ − φdₜ and r*ₜ = 4c·gₜ + zₜ, stage 3 is

    ỹₜ = a₁ỹₜ₋₁ + a₂ỹₜ₋₂ + (a₃/2) Σⱼ₌₁,₂ (rₜ₋ⱼ − r*ₜ₋ⱼ) + κₜσ₁ε₁ₜ
    πₜ = b₁πₜ₋₁ + b₂πₜ₋₂,₄ + (1 − b₁ − b₂)πₜ₋₅,₈ + b₃ỹₜ₋₁ + b₄oₜ₋₁ + b₅mₜ + κₜσ₂ε₂ₜ
    y*ₜ = y*ₜ₋₁ + gₜ₋₁ + σ₄ε₄ₜ,    Δgₜ = λg·σ₄ε₅ₜ,    Δzₜ = (λz·σ₁/a₃)ε₃ₜ.

Stage 2 has a₄ + a₅g in place of −a₃r*. Stage 1 has no real rate, and g is a constant.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rstar.models.lw.initial_state import least_squares_state, trend_state
from rstar.models.lw.kalman import Data, System
from rstar.models.lw.sample import REGRESSORS, Sample

_NAMES = ("a1", "a2", "a3", "a4", "a5", "b1", "b2", "b3", "b4", "b5", "c", "g")
_SIGMAS = ("sigma1", "sigma2", "sigma4")
_COLUMN = {name: column for column, name in enumerate(REGRESSORS)}


def unstacked(systems: System) -> Iterator[System]:
    """Each single system of those that `Stage.systems` has stacked."""
    return map(System._make, zip(*systems, strict=True))


class Stage:
    """A stage of the procedure on one sample, given the signal-to-noise ratios of the stages before."""

    def __init__(self, sample: Sample, number: int, lambda_g: float = 0.0, lambda_z: float = 0.0) -> None:
        self.sample, self.number, self.lambda_g, self.lambda_z = sample, number, lambda_g, lambda_z
        settings = sample.settings
        self.blocks = settings.state_blocks(number)
        self.size = sum(self.blocks)
        self.g, self.z = 3, 3 + self.blocks[1]
        # Buncic's stage 2 is stage 3 without z.
        self.has_rstar = number == 3 or (number == 2 and settings.buncic_correction)

        unused = (
            {"g", "a4", "a5"} if self.has_rstar else {"g", "c"} if number == 2 else {"a3", "a4", "a5", "c"}
        )
        names = (*_NAMES, *_SIGMAS, "phi", *(window.name for window in sample.windows))
        self.names = tuple(name for name in names if name not in unused | sample.dropped)
        self.fixed: dict[str, float] = {}
        if "phi" in self.names and settings.phi is not None:
            self.fixed["phi"] = settings.phi
        # A stage without c must not read that setting, or a change to it would run the stage's job again.
        if "c" in self.names:
            c = sample.specification.c if settings.c is None else settings.c
            if c is not None:
                self.fixed["c"] = c
        self.free = tuple(name for name in self.names if name not in self.fixed)

        self.data = Data(sample.observed, sample.regressors, sample.regime, self._transition())
        self.trend_mean = trend_state(sample, self.blocks)
        given = settings.initial_state(number)
        self.user_mean = given.mean
        self.user_covariance = np.array(given.covariance) if given.covariance else None
        self.starts_from_least_squares = sample.specification.least_squares_start and not self.has_rstar

    def hold(self, values: Mapping[str, float]) -> None:
        """Fix more parameters."""
        self.fixed |= values
        self.free = tuple(name for name in self.free if name not in values)

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        """Lower and upper bounds of the free parameters."""
        settings, windows = self.sample.settings, self.sample.windows
        lower: dict[str, float | None] = {window.name: window.lower for window in windows}
        upper = {window.name: window.upper for window in windows}
        if self.number > 1:
            upper["a3"] = settings.a3_max
        if self.number > 1 or self.sample.specification.bounds_b3_in_stage1:
            lower["b3"] = settings.b3_min

        def vector(limits: Mapping[str, float | None], otherwise: float) -> np.ndarray:
            return np.array([otherwise if limits.get(name) is None else limits[name] for name in self.free])

        return vector(lower, -np.inf), vector(upper, np.inf)

    def state_names(self) -> list[str]:
        first_lags = (0, *[int(self.sample.specification.lagged_trends)] * 2)
        return [
            f"{name}_lag{lag}" if lag else name
            for name, size, first in zip(("ystar", "g", "z"), self.blocks, first_lags, strict=True)
            for lag in range(first, first + size)
        ]

    def system(self, theta: np.ndarray, covariance: np.ndarray | None) -> System:
        return System(*(matrices[0] for matrices in self.systems(theta[None], covariance)))

    def systems(self, thetas: np.ndarray, covariance: np.ndarray | None) -> System:
        """The system of each row of `thetas`, stacked. Rows may be complex, for exact derivatives.

        Without `covariance`, the initial state's comes from least squares.
        """
        p: dict[str, Any] = dict.fromkeys((*_NAMES, "phi"), 0.0)
        p |= self.fixed | dict(zip(self.free, thetas.T, strict=True))
        n, windows = self.size, self.sample.windows
        shapes = (2, len(REGRESSORS)), (2, n), (len(windows) + 1, 2), (n,), (n, n), (n,), (n, n)
        system = System(*(np.zeros((len(thetas), *shape), thetas.dtype) for shape in shapes))

        self._fill_coefficients(system.coefficients, p)
        self._fill_loadings(system.loadings, p)
        self._fill_shocks(system.shocks, p)
        system.drift[:, 0] = p["g"]
        system.noise[:, 0, 0], system.noise[:, 0, 1] = p["sigma1"] ** 2, p["sigma2"] ** 2
        for regime, window in enumerate(windows, 1):
            system.noise[:, regime] = system.noise[:, 0] * p[window.name][:, None] ** 2

        if self.starts_from_least_squares:
            system.mean[:], system.covariance[:] = least_squares_state(self.data, system)
        else:
            system.mean[:] = self.trend_mean
        if self.user_mean is not None:
            system.mean[:] = self.user_mean
        if self.number == 1 and self.sample.specification.detrends_stage1:
            system.mean[:] -= p["g"][:, None] * np.arange(3)
        if covariance is not None:
            system.covariance[:] = covariance
        return system

    def _transition(self) -> np.ndarray:
        transition, first = np.eye(self.size, k=-1), 0
        for size in filter(None, self.blocks):
            transition[first] = np.arange(self.size) == first
            first += size
        if self.blocks[1]:
            transition[0, self.g] = 1
        return transition

    def _fill_coefficients(self, coefficients: np.ndarray, p: Mapping[str, Any]) -> None:
        b2 = 1 - p["b1"] if "b2" in self.sample.dropped else p["b2"]
        output = {"y1": p["a1"], "y2": p["a2"], "real_rate": p["a3"], "one": p["a4"]}
        output |= {"d0": p["phi"], "d1": -p["a1"] * p["phi"], "d2": -p["a2"] * p["phi"]}
        inflation = {"pi1": p["b1"], "pi2_4": b2, "pi5_8": 1 - p["b1"] - b2}
        inflation |= {"y1": p["b3"], "d1": -p["b3"] * p["phi"], "oil": p["b4"], "imports": p["b5"]}
        for row, equation in enumerate((output, inflation)):
            for regressor, value in equation.items():
                coefficients[:, row, _COLUMN[regressor]] = value

    def _fill_loadings(self, loadings: np.ndarray, p: Mapping[str, Any]) -> None:
        loadings[:, 0, 0], loadings[:, 0, 1], loadings[:, 0, 2] = 1, -p["a1"], -p["a2"]
        loadings[:, 1, 1] = -p["b3"]
        on_g = -4 * p["c"] * p["a3"] if self.has_rstar else p["a5"]
        for block, effect in ((range(self.g, self.z), on_g), (range(self.z, self.size), -p["a3"])):
            lags = block[-2:]
            for state in lags:
                loadings[:, 0, state] = effect / len(lags)

    def _fill_shocks(self, shocks: np.ndarray, p: Mapping[str, Any]) -> None:
        g, z = self.g, self.z
        shocks[:, 0, 0] = p["sigma4"] ** 2
        if self.blocks[1]:
            shocks[:, g, g] = (self.lambda_g * p["sigma4"]) ** 2
        if self.blocks[2]:
            shocks[:, z, z] = (self.lambda_z * p["sigma1"] / p["a3"]) ** 2
        if self.has_rstar and self.sample.specification.lagged_trends:
            # The state is gₜ₋₁, so its newest shock is in y*ₜ too.
            shocks[:, 0, 0] += shocks[:, g, g]
            shocks[:, 0, g] = shocks[:, g, 0] = shocks[:, g, g]
