"""From the fits to the published tables."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.models.hlw_bayes.checks import START_CHANGE, diagnose
from rstar.models.hlw_bayes.pooling import PooledChains
from rstar.models.hlw_bayes.states import SIDES
from rstar.models.result import BaseResult
from rstar.settings.hlw_bayes import BayesSettings

_COLUMNS = [f"{series}_{side}" for side in SIDES for series in ("rstar", "g", "z", "output_gap")]
_PRIOR_SCORES = np.linspace(-4, 4, 161)
_BINS = 24


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    """The result of HLW with priors."""

    estimates: pd.DataFrame
    """The LW family's columns as posterior means and standard deviations, and `_lower` and `_upper` bands."""
    parameters: pd.DataFrame
    """Each parameter's posterior, its prior, how far the data moved it, R-hat and effective sample size."""
    looser: pd.DataFrame
    """r* and its bands under the looser priors. Without that fit, the table has no columns."""
    densities: pd.DataFrame
    """For each `parameter` and `distribution` (prior or posterior), the `density` at each `value`."""
    convergence: pd.DataFrame
    """R-hat, effective sample size and Monte Carlo error of r*: `rstar_one_sided_rhat` and so on."""
    draws: pd.DataFrame
    """The parameters' draws, numbered by `chain`."""
    diagnostics: Diagnostics
    """The warnings, notes, facts and tables about the estimates."""
    path_draws: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Joint draws of the two-sided r*, with a column for each. The setting `path_draws` asks for them."""

    @property
    def start_change(self) -> float | None:
        """How the latest r* moves when the first ten years are dropped. None if the sample is too short."""
        change = self.diagnostics.facts.get(START_CHANGE)
        return None if change is None else float(change)


def assemble(fit: PooledChains, loose: PooledChains | None, settings: BayesSettings) -> Result:
    edges = {"lower": (1 - settings.band) / 2, "upper": (1 + settings.band) / 2}
    estimates = _paths(fit, _COLUMNS, edges)
    for position, series in enumerate(("ystar", "rstar", "g"), len(_COLUMNS)):
        estimates.insert(position, f"{series}_se", fit.states[f"{series}_two_sided"].sd())
    parameters = _parameters(fit, edges)
    looser = estimates[[]]
    if loose:
        looser = _paths(loose, [f"rstar_{side}" for side in SIDES], edges)
        parameters["looser_estimate"] = loose.draws.mean()
    chains = np.repeat(np.arange(1, fit.chains + 1), len(fit.draws) // fit.chains)
    kind = "anchored to the real rate" if settings.anchored else "with priors"
    return Result(
        estimates=estimates,
        parameters=parameters,
        looser=looser,
        densities=_densities(fit),
        convergence=fit.convergence,
        draws=fit.draws.assign(chain=chains),
        diagnostics=diagnose(fit, loose, parameters, settings),
        title=f"HLW {kind} (rstar's own estimator)",
        band=f"the central {settings.band:.0%}",
    )


def _paths(fit: PooledChains, names: Iterable[str], edges: dict[str, float]) -> pd.DataFrame:
    means = {name: fit.states[name].mean() for name in names}
    bands = {f"{name}_{edge}": fit.states[name].quantile(edges[edge]) for name in means for edge in edges}
    return pd.DataFrame(means | bands, fit.sample.dates)


def _parameters(fit: PooledChains, edges: dict[str, float]) -> pd.DataFrame:
    """`shift` and `sd_ratio` are on the scale on which the prior is normal, in its standard deviations."""
    draws, priors = fit.draws, fit.marginals.items()
    scores = pd.DataFrame({name: prior.score(draws[name].to_numpy()) for name, prior in priors})
    columns = {
        "estimate": draws.mean(),
        "standard_error": draws.std(),
        **{edge: draws.quantile(probability) for edge, probability in edges.items()},
        "prior": {name: str(fit.marginals.get(name, "implied")) for name in draws},
        "shift": scores.mean(),
        "sd_ratio": scores.std(),
        **fit.mixing,
    }
    return pd.DataFrame(columns, draws.columns.rename("parameter"))


def _densities(fit: PooledChains) -> pd.DataFrame:
    curves = {}
    for name in (name for name in fit.draws if name in fit.marginals):
        prior = fit.marginals[name]
        values = prior.value(_PRIOR_SCORES)
        heights, bins = np.histogram(fit.draws[name], _BINS, density=True)
        curves[name, "prior"] = pd.Series(prior.density(values), values)
        curves[name, "posterior"] = pd.Series(heights, (bins[1:] + bins[:-1]) / 2)
    return pd.concat(curves, names=["parameter", "distribution", "value"]).reset_index(name="density")
