"""The model at the parameters of a finished fit: its scores, and its filter on other data."""

import numpy as np
import pandas as pd

from rstar.models.lw.fit import Fit, trends
from rstar.models.lw.kalman import System, run_filter
from rstar.models.lw.sample import Sample, prepare
from rstar.models.lw.state_space import Stage, unstacked
from rstar.settings.lw import Lw


def at_maximum(sample: Sample, fit: Fit) -> tuple[Stage, np.ndarray, np.ndarray]:
    """A fit's stage, its free parameters and the covariance of its initial state."""
    stage = Stage(sample, fit.stage, fit.lambda_g, fit.lambda_z)
    # The likelihood is flat in a σ at zero, whose variance would come out enormous and spoil all draws.
    stage.hold(fit.collapsed())
    return stage, np.array([fit.parameters[name] for name in stage.free]), np.array(fit.initial_covariance)


def scores(stage: Stage, theta: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """The official forward differences of each quarter's log-likelihood, a row a parameter."""
    steps = np.maximum(1e-6 * theta, 1e-6)
    systems = unstacked(stage.systems(np.vstack([theta, theta + np.diag(steps)]), initial))
    centre, *stepped = (run_filter(stage.data, system).log_likelihoods for system in systems)
    return (np.array(stepped) - centre) / steps[:, None]


def at_parameters(
    data: pd.DataFrame, fit: Fit, settings: Lw, start: pd.Period, end: pd.Period
) -> tuple[Stage, System]:
    """Stage 3 on these quarters of `data`. Its initial state comes from their rough trend, as in a fit."""
    p = fit.parameters
    changes = {"sample_start": str(start), "sample_end": str(end), "phi": None, "c": p["c"]}
    stage = Stage(prepare(data, settings.model_copy(update=changes)), 3, fit.lambda_g, fit.lambda_z)
    # A term that the fit lacks takes the value at which it does nothing.
    theta = np.array([p.get(name, float(name.startswith("kappa"))) for name in stage.free])
    return stage, stage.system(theta, np.array(fit.initial_covariance))


def filtered_trends(stage: Stage, system: System) -> pd.DataFrame:
    """One-sided r*, g and z."""
    means = run_filter(stage.data, system).means[:, -1]
    return trends(pd.DataFrame(means, stage.sample.dates, stage.state_names()), stage.fixed["c"])


def filter_forward(data: pd.DataFrame, fit: Fit, extended: pd.DataFrame, settings: Lw) -> pd.DataFrame:
    """One-sided r*, g and z through `extended`, at the parameters and initial state of the fit to `data`."""
    dates = fit.filtered.index
    _, own = at_parameters(data, fit, settings, dates[0], dates[-1])
    stage, system = at_parameters(extended, fit, settings, dates[0], extended.index[-1])
    return filtered_trends(stage, system._replace(mean=own.mean))
