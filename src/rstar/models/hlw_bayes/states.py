"""The posterior of r*, g, z and the gap. At each date it is a mixture of normals, one for each draw."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize.elementwise import find_root
from scipy.special import ndtr

from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.lw.kalman import System, run_filter, run_smoother
from rstar.models.lw.state_space import unstacked

SIDES = ("one_sided", "two_sided")
_SMALLEST_VARIANCE = 1e-12


@dataclass(frozen=True)
class Mixture:
    """A row a date, and a column a draw."""

    means: np.ndarray
    sds: np.ndarray

    def mean(self) -> np.ndarray:
        return self.means.mean(axis=1)

    def sd(self) -> np.ndarray:
        return np.sqrt(self.means.var(axis=1) + (self.sds**2).mean(axis=1))

    def quantile(self, probability: float) -> np.ndarray:
        def excess(value: np.ndarray, dates: np.ndarray) -> np.ndarray:
            return ndtr((value[:, None] - self.means[dates]) / self.sds[dates]).mean(axis=1) - probability

        # Cantelli's inequality brackets the quantile of any distribution.
        mean, sd, odds = self.mean(), self.sd(), np.sqrt(probability / (1 - probability))
        bracket = mean - sd / odds, mean + sd * odds
        return find_root(excess, bracket, args=(np.arange(len(mean)),), tolerances={"xatol": 1e-4}).x


def mixtures(posterior: Posterior, values: np.ndarray) -> dict[str, Mixture]:
    """`rstar`, `g`, `z`, `output_gap` and `ystar`, each `_one_sided` and `_two_sided`, over rows of `values`.

    r* = 4c·g + z joins the states as a random walk of its own, so its variance has the covariance of g and z.
    """
    stage, drawn = posterior.stage, dict(zip(posterior.prior.names, values.T, strict=True))
    transition = np.pad(stage.data.transition, (0, 1))
    transition[-1, -1] = 1
    data, wanted = stage.data._replace(transition=transition), np.array([stage.size, stage.g, stage.z, 0])
    means, variances = np.empty((2, len(SIDES), len(wanted), len(data.observed), len(values)))
    systems = unstacked(posterior.systems(values))
    for draw, (c, system) in enumerate(zip(drawn["c"], systems, strict=True)):
        widen = np.eye(stage.size + 1, stage.size)
        widen[-1, [stage.g, stage.z]] = 4 * c, 1
        system = _with_rstar(system, widen)
        filtered = run_filter(data, system)
        smoothed = run_smoother(data, system, filtered, wanted)
        # The filter keeps the covariance from before each quarter's last observation.
        explained = filtered.gains[:, -1, wanted] ** 2 / filtered.variances[:, -1:]
        means[..., draw] = filtered.means[:, -1, wanted].T, smoothed.means.T
        variances[..., draw] = (
            (filtered.covariances[:, -1, wanted, wanted] - explained).T,
            smoothed.variances.T,
        )

    sds = np.sqrt(variances.clip(_SMALLEST_VARIANCE, out=variances), out=variances)
    output = data.observed[:, :1] - stage.sample.x["d0"][:, None] * drawn.get("phi", 0)
    found = {}
    for side, (rstar, g, z, ystar), (rstar_sd, g_sd, z_sd, ystar_sd) in zip(SIDES, means, sds, strict=True):
        found[f"rstar_{side}"] = Mixture(rstar, rstar_sd)
        found[f"g_{side}"] = Mixture(4 * g, 4 * g_sd)
        found[f"z_{side}"] = Mixture(z, z_sd)
        found[f"output_gap_{side}"] = Mixture(output - ystar, ystar_sd)
        found[f"ystar_{side}"] = Mixture(ystar, ystar_sd)
    return found


def _with_rstar(system: System, widen: np.ndarray) -> System:
    """The system whose state is `widen` times the old one. Nothing observed loads on the new entry."""
    return system._replace(
        loadings=system.loadings @ np.eye(*widen.T.shape),
        drift=widen @ system.drift,
        shocks=widen @ system.shocks @ widen.T,
        mean=widen @ system.mean,
        covariance=widen @ system.covariance @ widen.T,
    )
