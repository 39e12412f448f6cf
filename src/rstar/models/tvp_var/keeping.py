"""The few draws of the last date's coefficients that outlive a chain, for scenarios and surprises."""

import math

import numpy as np

from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.record import KEPT
from rstar.settings.tvp_var import TvpVarSettings

_SPARE = 4
"""How many times as many are looked at where `stable_only` drops some."""


class Keeper:
    """Stops a chain at evenly spaced sweeps and copies its state. That uses none of its random numbers."""

    def __init__(self, chain: Chain, settings: TvpVarSettings):
        self._chain, self._burn_in = chain, settings.sampler.burn_in
        sweeps = settings.sampler.first_draws / chain.draws_per_sweep
        spacing = math.ceil(sweeps / (KEPT * (_SPARE if settings.stable_only else 1)))
        self._spacing = min(spacing, math.ceil(sweeps / settings.sampler.chains))
        self.arrays = {
            "last_theta": np.empty((0, len(chain.state.Q))),
            "Q_total": np.zeros_like(chain.state.Q),
            "Omega_total": np.zeros_like(chain.state.W),
        }
        """The draws of the last θ, and the sums over them of Q and of the last Ω = RR′."""

    def record(self, sweeps: int, at_most: int | None = None) -> np.ndarray:
        """As `Chain.record`."""
        chain, stop, pieces = self._chain, self._chain.sweeps + sweeps, []
        at_most = at_most or sweeps * chain.draws_per_sweep
        while chain.sweeps < stop:
            due = self._spacing - (chain.sweeps - self._burn_in) % self._spacing
            steps = min(due, stop - chain.sweeps)
            pieces.append(chain.record(steps, at_most))
            at_most -= pieces[-1].shape[1]
            if steps == due and not chain.would_drop():
                root = chain.state.roots(-1)
                self.arrays["last_theta"] = np.vstack([self.arrays["last_theta"], chain.state.theta[-1]])
                self.arrays["Q_total"] += chain.state.Q
                self.arrays["Omega_total"] += root @ root.T
        return np.hstack(pieces)

    def restore(self, snapshot: dict[str, np.ndarray]) -> None:
        self.arrays = {name: snapshot[name] for name in self.arrays}
