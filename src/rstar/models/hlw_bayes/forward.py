"""The filter of a finished fit, run on data that differ from its own or go further."""

import numpy as np
import pandas as pd

from rstar.models.hlw_bayes.anchor import on_one_basis
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.lw.kalman import run_filter
from rstar.models.lw.sample import prepare
from rstar.models.lw.state_space import unstacked
from rstar.settings.hlw_bayes import BayesSettings


def filter_forward(
    data: pd.DataFrame, draws: pd.DataFrame, extended: pd.DataFrame, settings: BayesSettings
) -> pd.Series:
    """The posterior mean of one-sided r* through `extended`, over the `draws` of the fit to `data`."""
    own = _posterior(data, settings)
    span = {"sample_start": str(own.stage.sample.dates[0]), "sample_end": str(extended.index[-1])}
    posterior = _posterior(extended, settings.with_changes(span | {"inputs.end": None}))
    posterior.initial_mean = own.initial_mean
    # A term that the fit lacks takes the value at which it does nothing.
    values = pd.DataFrame(
        {name: draws.get(name, float(name.startswith("kappa"))) for name in posterior.prior.names}
    )
    stage, rstar = posterior.stage, []
    for c, system in zip(values["c"], unstacked(posterior.systems(values.to_numpy())), strict=True):
        states = run_filter(stage.data, system).means[:, -1]
        rstar.append(4 * c * states[:, stage.g] + states[:, stage.z])
    return pd.Series(np.mean(rstar, axis=0), stage.sample.dates)


def _posterior(data: pd.DataFrame, settings: BayesSettings) -> Posterior:
    data = on_one_basis(data) if settings.anchored else data
    return Posterior(prepare(data, settings.as_lw()), settings, data=data)
