"""Standard errors of one model's r*, from coefficients, potential output and future shocks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.models.bluebook.bands import half_width
from rstar.models.bluebook.gap_model import GapModel
from rstar.settings.bluebook import HORIZON, GapModelSettings

# Draws computed together, few enough to stay in the processor's cache.
_BATCH = 125


@dataclass(frozen=True)
class Sensitivities:
    """How far r* moves when the gap is mismeasured by one point."""

    alpha: float
    """Short run, to the gap's sample mean."""
    beta: float
    """Short run, to the current gap."""
    medium_run: float
    """Medium run, to the sample mean."""


def sensitivities(model: GapModel) -> Sensitivities:
    c, state = model.coefficients, model.state(model.solvable[:1])
    higher_mean = {**c, model.INTERCEPT: c[model.INTERCEPT] + 1 - sum(c[name] for name in model.GAP_LAGS)}
    higher_gap = {**state, "output_gap": state["output_gap"] + 1}
    return Sensitivities(
        (model.short_run(higher_mean, state) - model.short_run(c, state)).item(),
        (model.short_run(c, higher_gap) - model.short_run(c, state)).item(),
        (model.medium_run(higher_mean, state) - model.medium_run(c, state)).item(),
    )


def standard_errors(
    model: GapModel, dates: pd.PeriodIndex, settings: GapModelSettings, rng: np.random.Generator
) -> pd.DataFrame:
    """By source of error and concept, averaged over `dates`."""
    short, shocked, medium = (
        half_width(draws).mean() for draws in simulate(model, dates, settings.draws, rng)
    )
    potential = potential_errors(model, settings)
    return aggregate(
        pd.DataFrame(
            {
                "short_run": [short, potential[0], np.sqrt(max(shocked**2 - short**2, 0))],
                "medium_run": [medium, potential[1], np.nan],
            },
            ["coefficients", "potential_output", "future_shocks"],
        )
    )


def potential_errors(model: GapModel, settings: GapModelSettings) -> np.ndarray:
    """The standard errors of short-run and medium-run r* from a mismeasured gap."""
    effect = sensitivities(model)
    # The real-time error is the error in the mean plus an independent one.
    short = np.hypot(
        settings.mean_gap_error * (effect.alpha + effect.beta), settings.current_gap_error * effect.beta
    )
    return np.array([short, settings.medium_run_gap_error * abs(effect.medium_run)])


def coefficient_errors(
    model: GapModel, dates: pd.PeriodIndex, draws: int, rng: np.random.Generator
) -> np.ndarray:
    """The standard errors of short-run and medium-run r* from the coefficients, averaged over `dates`."""
    c, state = _draw(model, draws, rng), model.state(dates)
    return np.array([half_width(solve(c, state)).mean() for solve in (model.short_run, model.medium_run)])


def aggregate(errors: pd.DataFrame) -> pd.DataFrame:
    """Add the rows that combine the sources, which are taken to be uncorrelated."""
    errors = errors.copy()
    errors.loc["current_conditions"] = np.hypot(errors.loc["coefficients"], errors.loc["potential_output"])
    errors.loc["all_sources"] = np.hypot(errors.loc["current_conditions"], errors.loc["future_shocks"])
    return errors


def simulate(model: GapModel, dates: pd.PeriodIndex, draws: int, rng: np.random.Generator) -> np.ndarray:
    """[3, draw, date]: short-run r* without and with future shocks, and medium-run r*.

    Each draw recomputes the past residuals under its own coefficients, and takes twelve random quarters of
    them, the same quarters for all equations.
    """
    state = model.state(dates)
    results = np.empty((3, draws, len(dates)))
    for first in range(0, draws, _BATCH):
        count = min(_BATCH, draws - first)
        c = _draw(model, count, rng)
        residuals = model.residuals(c)
        quarters = rng.integers(residuals.shape[2], size=(HORIZON, count))
        shocks = residuals[:, np.arange(count), quarters, None]
        results[:, first : first + count] = (
            model.short_run(c, state),
            model.short_run(c, state, shocks),
            model.medium_run(c, state),
        )
    return results


def _draw(model: GapModel, count: int, rng: np.random.Generator) -> dict[str, np.ndarray]:
    fits = model.regressions.values()
    return {name: row for fit in fits for name, row in fit.draw(model.coefficients, count, rng).items()}
