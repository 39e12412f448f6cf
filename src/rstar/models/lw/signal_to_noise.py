"""The median-unbiased ratios λg = σg/σ₄ and λz = |a₃|σz/σ₁, from tests for a break in an intercept."""

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError
from rstar.models.lw.fit import Fit, Ratio
from rstar.models.lw.identification import no_estimate
from rstar.models.lw.sample import Sample
from rstar.models.median_unbiased import break_statistics, exp_wald, table_lambda

_TRIMMED = 4


def fixed_ratio(value: float) -> Ratio:
    return Ratio(value, pd.DataFrame({"wald": []}, pd.PeriodIndex([], freq="Q", name="date")))


def lambda_g(stage1: Fit) -> Ratio:
    """Test the growth of stage 1's smoothed potential output, unweighted even through the pandemic."""
    growth = 4 * stage1.smoothed["ystar"].diff().iloc[1:]
    if "sigma4" in stage1.collapsed():
        # Constant growth has no break, and a test of it would measure rounding errors.
        return Ratio(0.0, pd.DataFrame({"wald": 0.0}, growth.index[_TRIMMED : 1 - _TRIMMED]))
    return _ratio("lambda_g", growth.index, growth.to_numpy(), np.ones(len(growth)))


def lambda_z(sample: Sample, stage2: Fit) -> Ratio:
    """Test the intercept of the IS curve on stage 2's smoothed gap, weighting each quarter by 1/κ²."""
    x, p, states = sample.x, stage2.parameters, stage2.smoothed.to_numpy()
    potential = np.concatenate([states[0, 2:0:-1], states[:, 0]])
    covid = np.concatenate([[x["d2"][0], x["d1"][0]], x["d0"]])
    gaps = sample.output[-len(potential) :] - potential - p.get("phi", 0.0) * covid
    gap, lag1, lag2 = gaps[2:], gaps[1:-1], gaps[:-2]
    weights = np.array([1.0, *(p[window.name] for window in sample.windows)])[sample.regime] ** -2

    if sample.settings.buncic_correction:
        rstar = 4 * p["c"] * states[:, -2:].mean(axis=1)
        left = gap - p["a1"] * lag1 - p["a2"] * lag2 - p["a3"] * (x["real_rate"] - rstar)
        return _ratio("lambda_z", sample.dates, left, x["one"], weights)
    regressors = np.column_stack([lag1, lag2, x["real_rate"], states[:, 3], x["one"]])
    return _ratio("lambda_z", sample.dates, gap, regressors, weights)


def _ratio(
    name: str, dates: pd.Index, y: np.ndarray, regressors: np.ndarray, weights: np.ndarray | None = None
) -> Ratio:
    breaks = range(_TRIMMED, len(y) - _TRIMMED + 1)
    statistics = break_statistics(y, regressors, breaks, weights)
    try:
        value = table_lambda(exp_wald(statistics)) / len(y)
    except EstimationError as error:
        raise no_estimate(
            str(error), f"Set {name} in the model's settings to do without the test."
        ) from error
    return Ratio(value, pd.DataFrame({"wald": statistics}, dates[list(breaks)]))
