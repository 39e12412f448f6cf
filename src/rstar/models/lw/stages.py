"""Estimate one stage."""

import logging
from dataclasses import replace

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError
from rstar.models.lw.fit import Fit
from rstar.models.lw.identification import check_identified
from rstar.models.lw.kalman import run_filter, run_smoother
from rstar.models.lw.maximise import Maximum, maximise
from rstar.models.lw.sample import Sample
from rstar.models.lw.start_values import start_values
from rstar.models.lw.state_space import Stage
from rstar.settings.base import chosen

log = logging.getLogger(__name__)

_FIRST_PASS_VARIANCE = 0.2
_SAME_MAXIMUM = 1e-3


def fit_stage(sample: Sample, number: int, lambda_g: float = 0.0, lambda_z: float = 0.0) -> Fit:
    """Maximise the stage's likelihood from each start, keep the highest maximum, filter and smooth.

    Raises `EstimationError` if the stage shows that r* is not identified, unless the settings allow that.
    """
    stage = Stage(sample, number, lambda_g, lambda_z)
    found, failures = [], []
    for start, official_path in _starts(stage):
        try:
            found.append(_two_passes(stage, start, official_path))
        except EstimationError as failure:
            failures.append(failure)
    if not found:
        raise failures[0]
    (best, covariance), *others = sorted(found, key=lambda result: -result[0].log_likelihood)
    log.info("Stage %d: log-likelihood %.6f.", number, best.log_likelihood)

    filtered, smoothed = states(stage, best.theta, covariance)
    on_bound = np.equal(best.theta, stage.bounds()).any(axis=0)
    fit = Fit(
        stage=number,
        parameters=_named(stage, best.theta),
        log_likelihood=best.log_likelihood,
        lambda_g=lambda_g,
        lambda_z=lambda_z,
        initial_covariance=stage.system(best.theta, covariance).covariance.tolist(),
        evaluations=sum(maximum.evaluations for maximum, _ in found),
        slope=best.slope,
        binding=[name for name, binds in zip(stage.free, on_bound, strict=True) if binds],
        rivals=[
            {"log_likelihood": rival.log_likelihood, **_named(stage, rival.theta)}
            for rival, _ in others
            if rival.log_likelihood < best.log_likelihood - _SAME_MAXIMUM
        ],
        failed_starts=len(failures),
        filtered=filtered,
        smoothed=smoothed,
    )
    # This stops the procedure early. The warnings are collected later, since a stored `Fit` has none.
    check_identified(sample, fit)
    return fit


def states(
    stage: Stage, theta: np.ndarray, covariance: np.ndarray | None
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Filtered and smoothed states at given parameters."""
    system = stage.system(theta, covariance)
    filtered = run_filter(stage.data, system)
    smoothed = run_smoother(stage.data, system, filtered, np.arange(stage.size))
    axes = stage.sample.dates, stage.state_names()
    return pd.DataFrame(filtered.means[:, -1], *axes), pd.DataFrame(smoothed.means, *axes)


def _starts(stage: Stage) -> list[tuple[np.ndarray, bool]]:
    """Each start, and whether to take the official optimiser's path from it."""
    official, sample = start_values(stage), stage.sample
    if stage.number > 1:
        return [(official, False)]
    if (rivals := chosen(sample.settings.rival_b3_starts)) is None:
        rivals = sample.specification.rival_b3_starts
    is_b3 = np.equal(stage.free, "b3")
    others = [np.clip(np.where(is_b3, b3, official), *stage.bounds()) for b3 in rivals]
    return [(official, True), *((start, False) for start in others)]


def _two_passes(stage: Stage, start: np.ndarray, official_path: bool) -> tuple[Maximum, np.ndarray | None]:
    """Maximise with P₀ = 0.2·I, then again with P₀ = 0.2·FF′ + Q at that maximum, unless P₀ is known."""
    if stage.user_covariance is not None or stage.starts_from_least_squares:
        return maximise(stage, start, stage.user_covariance, official_path), stage.user_covariance
    guess, transition = _FIRST_PASS_VARIANCE * np.eye(stage.size), stage.data.transition
    first = maximise(stage, start, guess, official_path)
    covariance = transition @ guess @ transition.T + stage.system(first.theta, guess).shocks
    second = maximise(stage, start, covariance, official_path)
    return replace(second, evaluations=first.evaluations + second.evaluations), covariance


def _named(stage: Stage, theta: np.ndarray) -> dict[str, float]:
    values = stage.fixed | dict(zip(stage.free, theta.tolist(), strict=True))
    # The σ enter squared, so their signs mean nothing.
    return {name: abs(values[name]) if name.startswith("sigma") else values[name] for name in stage.names}
