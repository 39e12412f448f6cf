"""FRB/US's short-run r* at every date, its response to the real rate, and the error from future shocks."""

import logging
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError, InputError
from rstar.core.findings import warning
from rstar.models.bluebook.bands import flag_pandemic, half_width, is_uninformative
from rstar.models.bluebook.identification import LARGEST_FRBUS_RSTAR, beyond, refuse_unidentified
from rstar.models.frbus.equilibrium import closing_rates, gap_paths
from rstar.models.frbus.model import Model
from rstar.models.frbus.scenarios import Database
from rstar.models.frbus.solver import Scenarios, Solver
from rstar.models.result import BaseResult
from rstar.settings.bluebook import FRBUS_COLUMNS, HORIZON, FrbusSettings, Variant

log = logging.getLogger(__name__)
# Scenarios solved together. Each takes about 0.1 MB.
_BATCH = 800
# Quarters of the Board's projection from which tracking simulations start.
_PROJECTED_STARTS = 8


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    """The result of FRB/US."""

    estimates: pd.DataFrame
    """Short-run r* in each of the four variants."""
    responses: pd.DataFrame
    """The output gap's response over twelve quarters to a sustained one-point rise in the real rate."""
    standard_errors: pd.DataFrame
    diagnostics: Diagnostics
    """The warnings, notes, facts and tables about the estimates."""


class Frbus:
    """The model with its database, ready to answer for any dates."""

    def __init__(self, model: Model, data: pd.DataFrame, settings: FrbusSettings) -> None:
        self.database = Database(model, data, settings)
        self.solver = Solver(model)
        self.gap = settings.gap_variable

    def rstar(self, dates: dict[Variant, pd.PeriodIndex]) -> tuple[pd.DataFrame, list[str]]:
        """Return r* with a column for each variant, and the reason for each value that could not be found."""
        parts = [self.database.scenarios(variant, quarters) for variant, quarters in dates.items()]
        labels = [(variant, quarter) for variant, quarters in dates.items() for quarter in quarters]
        rates, reasons = closing_rates(self.solver, Scenarios.join(parts), self.gap)
        table = pd.Series(rates, pd.MultiIndex.from_tuples(labels, names=[None, "date"])).unstack(0)
        failures = [f"No {labels[i][0]} estimate for {labels[i][1]}: {why}." for i, why in reasons.items()]
        return table[list(dates)], failures

    def responses(self, variant: Variant, rstar: pd.Series) -> pd.DataFrame:
        """Θ(1 … 12) by date: the gap with the real rate a point above r*, less the gap at r*."""
        scenarios = self.database.scenarios(variant, rstar.index)
        at, above = (gap_paths(self.solver, scenarios, rstar.to_numpy() + rise, self.gap) for rise in (0, 1))
        return pd.DataFrame((above - at).T, rstar.index, [f"quarter_{k + 1}" for k in range(HORIZON)])

    def shock_effects(self, rstar: pd.Series, draws: int, rng: np.random.Generator) -> np.ndarray:
        """Draws of the twelfth quarter's gap over |Θ(12)|, around the centred r* of dates taken evenly.

        Each quarter takes all stochastic equations' demeaned residuals from one random quarter of the past.
        """
        errors = self.database.usual_residuals
        shocks = (errors - errors.mean()).to_numpy().T * self.database.is_stochastic[:, None]
        sensitivity = self.responses("centred", rstar).iloc[:, -1].abs().to_numpy()
        baseline = self.database.scenarios("centred", rstar.index)
        effects = []
        for columns in np.array_split(np.arange(draws) * len(rstar) // draws, -(-draws // _BATCH)):
            scenarios = baseline.select(columns)
            scenarios.residuals[:] += shocks[:, rng.integers(len(errors), size=(HORIZON, len(columns)))]
            gaps = gap_paths(self.solver, scenarios, rstar.to_numpy()[columns], self.gap)
            effects.append(gaps[-1] / sensitivity[columns])
        return np.concatenate(effects)


def estimate(model: Model, data: pd.DataFrame, settings: FrbusSettings, rng: np.random.Generator) -> Result:
    """Compute short-run r* in FRB/US. `data` is the table of `rstar.data.inputs.frbus.build`."""
    frbus = Frbus(model, data, settings)
    first_projected = frbus.database.history_end + 1
    if pd.Period(settings.sample_start) > first_projected:
        raise InputError(f"sample_start is too late: FRB/US's history ends in {first_projected - 1}.")
    dates = pd.period_range(
        settings.sample_start, settings.sample_end or first_projected, freq="Q", name="date"
    )
    known = dates[dates <= first_projected]
    projected = pd.period_range(first_projected, periods=_PROJECTED_STARTS, name="date")
    log.info("Solving %d equations from %s to %s in four variants", len(model.equations), *dates[[0, -1]])
    rstar, failures = frbus.rstar(
        {"centred": known, "drift": known, "zero": known, "tracking": dates.union(projected)}
    )
    if rstar["centred"].isna().all():
        raise EstimationError(f"FRB/US could not be solved for any date. {failures[0]}")

    unidentified = refuse_unidentified(
        beyond(LARGEST_FRBUS_RSTAR, rstar[["centred", "drift"]].rename(columns=FRBUS_COLUMNS)),
        "A mean of few residuals is mostly noise: widen residuals_start to residuals_end (by default 1985Q1 "
        "to 2019Q4), or raise drift_quarters (20).",
        settings,
    )

    log.info("Simulating future shocks %d times", settings.draws)
    centred = rstar["centred"].dropna()
    usual = centred[~is_uninformative(centred.index)]
    effects = frbus.shock_effects(centred if usual.empty else usual, settings.draws, rng)
    is_solved = np.isfinite(effects)
    if is_solved.mean() < 0.9:
        raise EstimationError(f"FRB/US could be solved for only {is_solved.mean():.0%} of the drawn shocks.")
    shock_error = float(half_width(effects[is_solved]))

    estimates = rstar.loc[dates].rename(columns=FRBUS_COLUMNS)
    estimates["real_rate"] = data.loc[: first_projected - 1, "rrff"]
    estimates["output_gap"] = data.loc[: first_projected - 1, frbus.gap]
    diagnostics = Diagnostics(
        warnings=[*unidentified, *(warning("incomplete", failure) for failure in failures)],
        notes=[
            f"The headline sets each residual to its mean over {settings.residuals_start} to "
            f"{settings.residuals_end}. The memo's rule of zero residuals is shown for comparison only: "
            "in today's public model some residuals do not average zero.",
            f"From {first_projected} the tracking variant follows the Board's public baseline, so it is "
            "consistent with the FOMC's Summary of Economic Projections (SEP). Before that it follows "
            "realised history. That is hindsight, not a real-time estimate, so it falls three years ahead "
            "of each recession.",
        ],
        facts={
            "Equations": len(model.equations),
            "History ends": str(first_projected - 1),
            f"SEP-consistent r*, {first_projected}": rstar.at[first_projected, "tracking"],
            "Estimates that could not be found": len(failures),
            "Standard error from future shocks": shock_error,
            "Simulations with shocks, solved": f"{is_solved.sum()} of {settings.draws}",
        },
        tables={
            "SEP-consistent short-run r*, by first quarter of the forecast": pd.DataFrame(
                {"r*": rstar.loc[projected, "tracking"].to_numpy()}, projected.astype(str).rename("Quarter")
            )
        },
    )
    if (first_clear := pd.Period("2020Q3") + settings.drift_quarters) in known:
        diagnostics.notes.append(
            f"The drift variant jumps in {first_clear}, when the residuals of 2020Q2 leave its trailing mean."
        )
    flag_pandemic(estimates, diagnostics)
    estimates.attrs["history_end"] = str(first_projected - 1)
    standard_errors = pd.DataFrame({"short_run": {"future_shocks": shock_error}})
    responses = frbus.responses("tracking", rstar["tracking"])
    return Result(estimates, responses, standard_errors, diagnostics, title="FRB/US")
