"""The posterior of the parameters: stage 3 of HLW, with σg and σz in place of the λ, times the prior.

The Kalman filter integrates out the states.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from rstar.models.hlw_bayes.anchor import AnchoredStage
from rstar.models.hlw_bayes.prior import JointPrior
from rstar.models.lw.identification import TEN_YEARS
from rstar.models.lw.kalman import System
from rstar.models.lw.maximise import COMPLEX_STEP, differentiate
from rstar.models.lw.sample import Sample
from rstar.models.lw.state_space import Stage
from rstar.settings.hlw_bayes import BayesSettings


class Posterior:
    def __init__(
        self,
        sample: Sample,
        settings: BayesSettings,
        widen: Mapping[str, float] = {},
        data: pd.DataFrame | None = None,
    ) -> None:
        """An anchor needs `data`, the table that `sample` is from."""
        self.stage = stage = AnchoredStage(sample, data) if settings.anchored else Stage(sample, 3)
        self.prior = JointPrior(stage.free, settings.priors, widen)
        self._columns = [self.prior.names.index("a1_plus_a2" if x == "a2" else x) for x in stage.free]
        self._steps = 1j * COMPLEX_STEP * np.eye(len(self.prior.names))

        initial, z_mean = settings.initial, settings.initial.z_mean
        self.initial_mean = stage.trend_mean.copy()
        if z_mean is None:
            z_mean = sample.x["real_rate"][:TEN_YEARS].mean() - 4 * self.initial_mean[stage.g]
        self.initial_mean[stage.z :] = z_mean
        # Each state's lags move with it.
        variances = np.square([initial.ystar_sd, initial.g_sd / 4, initial.z_sd])
        self.initial_covariance = np.kron(np.diag(variances), np.ones((3, 3)))

    def systems(self, values: np.ndarray) -> System:
        """The system of each row of `values`, whose columns are `prior.names`."""
        stage, thetas = self.stage, values[:, self._columns]
        thetas[:, stage.free.index("a2")] -= values[:, 0]
        systems = stage.systems(thetas, self.initial_covariance)
        systems.mean[:] = self.initial_mean
        systems.shocks[:, stage.g, stage.g] = (values[:, -2] / 4) ** 2
        systems.shocks[:, stage.z, stage.z] = values[:, -1] ** 2
        return systems

    def energy(self, coordinates: np.ndarray) -> tuple[float, np.ndarray]:
        """Minus the log posterior, and its gradient. Where the numbers overflow, it is infinite."""
        with np.errstate(all="ignore"):
            values, log_prior = self.prior.at(coordinates + self._steps)
            log_likelihood, gradient = differentiate(self.stage, self.systems(values))
            gradient += log_prior.imag / COMPLEX_STEP
            log_density = log_likelihood + log_prior[0].real
            if not np.isfinite(log_density + gradient.sum()):
                return np.inf, np.zeros(len(coordinates))
        return -log_density, -gradient
