"""The chains under one set of priors, pooled, with their convergence diagnostics."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats

from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.sampling import ChainDraws
from rstar.models.hlw_bayes.states import SIDES, Mixture, mixtures
from rstar.models.lw.simulation_smoother import draw_rstar


class PooledChains:
    def __init__(self, posterior: Posterior, chains: Sequence[ChainDraws]) -> None:
        values = np.concatenate([chain.values for chain in chains])
        self.sample, self.marginals = posterior.stage.sample, posterior.prior.marginals
        self.chains = len(chains)
        self.divergent = sum(chain.divergent for chain in chains)
        self._posterior, self._values = posterior, values
        draws = pd.DataFrame(values, columns=posterior.prior.names)
        implied = {
            "a2": draws["a1_plus_a2"] - draws["a1"],
            "lambda_g": draws["sigma_g"] / 4 / draws["sigma4"],
            "lambda_z": -draws["a3"] * draws["sigma_z"] / draws["sigma1"],
        }
        order = [*posterior.stage.free, "sigma_g", "sigma_z", "a1_plus_a2", "lambda_g", "lambda_z"]
        self.draws = draws.assign(**implied)[order]
        """A row a draw, chain after chain, with what the parameters imply."""

    @cached_property
    def states(self) -> dict[str, Mixture]:
        return mixtures(self._posterior, self._values)

    @cached_property
    def mixing(self) -> pd.DataFrame:
        """Each parameter's rank-normalised R-hat and bulk effective sample size (Vehtari et al. 2021)."""
        draws = self._by_chain(self.draws.to_numpy().T)
        return pd.DataFrame(
            {"rhat": array_stats.rhat(draws), "ess": array_stats.ess(draws)}, self.draws.columns
        )

    @cached_property
    def convergence(self) -> pd.DataFrame:
        """For r* at each date: R-hat, and the effective sample size and Monte Carlo error of its mean."""
        columns = {}
        for name in (f"rstar_{side}" for side in SIDES):
            means = self.states[name].means
            ess = array_stats.ess(self._by_chain(means), method="mean")
            columns[f"{name}_rhat"] = array_stats.rhat(self._by_chain(means), method="split")
            columns[f"{name}_ess"] = ess
            columns[f"{name}_mcse"] = means.std(axis=1, ddof=1) / np.sqrt(ess)
        return pd.DataFrame(columns, self.sample.dates)

    def draw_paths(self, count: int, rng: np.random.Generator) -> np.ndarray:
        """Joint draws of r*, over evenly spaced draws of the parameters. With too few, some serve again."""
        values = self._values[np.linspace(0, len(self._values), count, endpoint=False, dtype=int)]
        c = values[:, self._posterior.prior.names.index("c")]
        return draw_rstar(self._posterior.stage, self._posterior.systems(values), c, rng)

    def _by_chain(self, rows: np.ndarray) -> np.ndarray:
        return rows.reshape(len(rows), self.chains, -1)
