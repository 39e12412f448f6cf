"""The posterior mode, and r* at the mode, which takes a twentieth of the time that the chains take."""

import numpy as np
import pandas as pd
from scipy.optimize import OptimizeResult, minimize

from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.states import mixtures
from rstar.models.lw.identification import TEN_YEARS
from rstar.models.lw.sample import SHORTEST, Sample, prepare
from rstar.settings.hlw_bayes import BayesSettings

_STARTS = 3
_MOST_RESTARTS = 10
_LARGEST_GRADIENT = 0.5


def find_mode(posterior: Posterior, rng: np.random.Generator) -> OptimizeResult:
    """Search from a random point for a mode `x`, at which minus the log posterior is `fun`.

    On volatile data the first steps can overshoot to where rounding stalls the search, so it starts anew.
    """
    for _ in range(_MOST_RESTARTS):
        with np.errstate(over="ignore", invalid="ignore"):
            found = minimize(posterior.energy, posterior.prior.start(rng), jac=True, method="BFGS", tol=1e-2)
        if np.isfinite(found.fun) and np.abs(found.jac).max() < _LARGEST_GRADIENT:
            break
    return found


def latest_rstar(data: pd.DataFrame, sample: Sample, settings: BayesSettings) -> float:
    """At the highest mode that is found. The starts are always the same, so no seed changes it."""
    posterior, rng = Posterior(sample, settings, data=data), np.random.default_rng(0)
    mode = min((find_mode(posterior, rng) for _ in range(_STARTS)), key=lambda found: found.fun).x
    return float(mixtures(posterior, posterior.prior.at(mode[None])[0])["rstar_two_sided"].mean()[-1])


def start_change(data: pd.DataFrame, sample: Sample, settings: BayesSettings) -> float | None:
    """How the latest r* moves when the first ten years are dropped. None if too few quarters would remain."""
    if len(sample.dates) < TEN_YEARS + SHORTEST:
        return None
    later = prepare(data, sample.settings.model_copy(update={"sample_start": str(sample.dates[TEN_YEARS])}))
    return latest_rstar(data, later, settings) - latest_rstar(data, sample, settings)
