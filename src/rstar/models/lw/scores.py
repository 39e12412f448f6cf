"""What each quarter says about stage 3's parameters."""

import numpy as np

from rstar.models.lw.fit import Fit
from rstar.models.lw.kalman import System, run_filter
from rstar.models.lw.sample import Sample
from rstar.models.lw.state_space import Stage


def at_maximum(sample: Sample, fit: Fit) -> tuple[Stage, np.ndarray, np.ndarray]:
    """A fit's stage, its free parameters and the covariance of its initial state."""
    stage = Stage(sample, fit.stage, fit.lambda_g, fit.lambda_z)
    # The likelihood is flat in a σ at zero, whose variance would come out enormous and spoil all draws.
    stage.hold(fit.collapsed())
    return stage, np.array([fit.parameters[name] for name in stage.free]), np.array(fit.initial_covariance)


def scores(stage: Stage, theta: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """The official forward differences of each quarter's log-likelihood, a row a parameter."""
    steps = np.maximum(1e-6 * theta, 1e-6)
    systems = zip(*stage.systems(np.vstack([theta, theta + np.diag(steps)]), initial), strict=True)
    centre, *stepped = (run_filter(stage.data, System(*system)).log_likelihoods for system in systems)
    return (np.array(stepped) - centre) / steps[:, None]
