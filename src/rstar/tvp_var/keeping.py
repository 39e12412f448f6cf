"""The few draws of the last date's coefficients that outlive a chain, for scenarios and surprises."""

import math

import numpy as np

from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.chain import Chain

KEPT = 800
"""About how many, over all chains."""
_SPARE = 4
"""How many more are looked at where `stable_only` drops some."""


class Keeper:
    """Stops a chain at evenly spaced draws and copies them. That takes nothing from its random streams."""

    def __init__(self, chain: Chain, settings: TvpVarSettings):
        self._chain, self._burn_in = chain, settings.sampler.burn_in
        self._spacing = math.ceil(settings.sampler.draws / (KEPT * (_SPARE if settings.stable_only else 1)))
        self._spacing = min(self._spacing, settings.sampler.draws_per_chain)
        self.arrays = {
            "last_theta": np.empty((0, len(chain.state.Q))),
            "Q_total": np.zeros_like(chain.state.Q),
            "Omega_total": np.zeros_like(chain.state.W),
        }
        """The draws of the last θ, and the sums over them of Q and of the last Ω = RR′."""

    def record(self, sweeps: int) -> np.ndarray:
        """As `Chain.record`."""
        chain, stop, pieces = self._chain, self._chain.sweeps + sweeps, []
        while chain.sweeps < stop:
            due = self._spacing - (chain.sweeps - self._burn_in) % self._spacing
            pieces.append(piece := chain.record(min(due, stop - chain.sweeps)))
            if piece.shape[1] == due and not np.isnan(piece[0, -1]):
                root = chain.state.roots(-1)
                self.arrays["last_theta"] = np.vstack([self.arrays["last_theta"], chain.state.theta[-1]])
                self.arrays["Q_total"] += chain.state.Q
                self.arrays["Omega_total"] += root @ root.T
        return np.hstack(pieces)

    def restore(self, snapshot: dict[str, np.ndarray]) -> None:
        self.arrays = {name: snapshot[name] for name in self.arrays}
