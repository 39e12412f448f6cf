"""The joint prior, and the unbounded coordinates u in which the sampler moves.

With w normal and s the logistic function, each parameter is w, s(w), or a sign and an offset on exp w.
Its coordinate is w, centred and scaled. Two pairs differ. The priors of a₁ and a₁ + a₂ are cut to the
triangle in which the gap is stationary, and their coordinates fill it:

    a₁ + a₂ = 4s(u₂) − 3,    a₁ = 2s(u₂)(1 + s(u₁)) − 2.

The data know σ₁² + σ₄² far better than how it divides, which bends the posterior. The coordinates
ln √(σ₁² + σ₄²) and ln(σ₄/σ₁) straighten it, and their Jacobian is 1.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from rstar.settings.hlw_bayes import LogitNormal, LogNormal, Normal, Priors

_EDGE = 1e-6


@dataclass(frozen=True)
class Marginal:
    """One parameter's prior, before the restriction that the gap is stationary."""

    key: str
    """Its name under `priors` in the settings."""
    centre: float
    spread: float
    is_log: bool
    sign: int = 1
    offset: int = 0
    is_logit: bool = False

    @classmethod
    def of(cls, key: str, prior: Normal | LogNormal | LogitNormal) -> "Marginal":
        if isinstance(prior, Normal):
            return cls(key, prior.mean, prior.sd, False)
        if isinstance(prior, LogitNormal):
            return cls(key, logit(prior.median), prior.logit_sd, False, is_logit=True)
        sign, offset = -1 if key == "minus_a3" else 1, int(key == "kappa_minus_1")
        return cls(key, np.log(prior.median), prior.log_sd, True, sign, offset)

    def value(self, score: np.ndarray) -> np.ndarray:
        """The parameter that lies `score` prior standard deviations above the prior's median."""
        normal = self.centre + self.sign * self.spread * score
        if self.is_logit:
            return expit(normal)
        return self.offset + self.sign * np.exp(normal) if self.is_log else normal

    def score(self, value: np.ndarray) -> np.ndarray:
        """The inverse of `value`."""
        if self.is_logit:
            return (logit(value) - self.centre) / self.spread
        normal = np.log(self.sign * (value - self.offset)) if self.is_log else value
        return self.sign * (normal - self.centre) / self.spread

    def density(self, value: np.ndarray) -> np.ndarray:
        stretch = self.spread * (np.abs(value - self.offset) if self.is_log else 1)
        if self.is_logit:
            stretch = stretch * value * (1 - value)
        return np.exp(-(self.score(value) ** 2) / 2) / (np.sqrt(2 * np.pi) * stretch)

    def __str__(self) -> str:
        if self.is_logit:
            return f"logit-normal, median {expit(self.centre):g}, logit sd {self.spread:g}"
        if not self.is_log:
            return f"normal, mean {self.centre:g}, sd {self.spread:g}"
        form = "minus " if self.sign < 0 else "1 plus " if self.offset else ""
        return f"{form}log-normal, median {np.exp(self.centre):g}, log sd {self.spread:g}"


class JointPrior:
    """The prior of HLW's parameters `free`, and of σg and σz. `widen` multiplies spreads, by their keys."""

    def __init__(self, free: Sequence[str], priors: Priors, widen: Mapping[str, float]) -> None:
        first = ("a1", "a1_plus_a2", "sigma1", "sigma4")
        self.names = (*first, *(name for name in free if name not in (*first, "a2")), "sigma_g", "sigma_z")
        self.marginals = {}
        for name in self.names:
            key = "kappa_minus_1" if name.startswith("kappa") else "minus_a3" if name == "a3" else name
            self.marginals[name] = Marginal.of(key, getattr(priors, key).widened(widen.get(key, 1)))
        self._centre, self._spread, self._is_log, self._sign, self._offset = (
            np.array([getattr(marginal, field) for marginal in self.marginals.values()])
            for field in ("centre", "spread", "is_log", "sign", "offset")
        )
        self._shares = [place for place, each in enumerate(self.marginals.values()) if each.is_logit]
        # A vague prior says nothing about the posterior's scale.
        self._scale = np.minimum(self._spread, 1)

    def at(self, coordinates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each row, the parameters `names` and the coordinates' log density, up to a constant.

        Rows may be complex, for exact derivatives.
        """
        w = self._centre + self._scale * coordinates
        s1, s2 = 1 / (1 + np.exp(-coordinates.T[:2]))
        w[:, 0], w[:, 1] = 2 * s2 * (1 + s1) - 2, 4 * s2 - 3
        w[:, 2] = coordinates[:, 2] - np.log(1 + np.exp(2 * coordinates[:, 3])) / 2
        w[:, 3] = w[:, 2] + coordinates[:, 3]
        log_jacobian = np.log(s1 * (1 - s1) * s2**2 * (1 - s2))
        values = np.where(self._is_log, self._offset + self._sign * np.exp(w * self._is_log), w)
        for place in self._shares:
            values[:, place] = 1 / (1 + np.exp(-w[:, place]))
        return values, log_jacobian - (((w - self._centre) / self._spread) ** 2).sum(axis=1) / 2

    def coordinates(self, w: np.ndarray) -> np.ndarray:
        """The coordinates of one w. An explosive gap is first moved just inside the triangle."""
        coordinates = (w - self._centre) / self._scale
        s2 = np.clip((w[1] + 3) / 4, _EDGE, 1 - _EDGE)
        s1 = np.clip((w[0] + 2) / (2 * s2) - 1, _EDGE, 1 - _EDGE)
        coordinates[:2] = np.log([s1 / (1 - s1), s2 / (1 - s2)])
        coordinates[2:4] = np.logaddexp(2 * w[2], 2 * w[3]) / 2, w[3] - w[2]
        return coordinates

    def start(self, rng: np.random.Generator) -> np.ndarray:
        """A random point, about as far from the prior's centre as its draws are."""
        return self.coordinates(rng.normal(self._centre, self._scale))
