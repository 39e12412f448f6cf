"""The three models, their pooled bands and the Greenbook-consistent rate, for each Greenbook."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError
from rstar.core.findings import Finding, warning
from rstar.core.seeds import generator
from rstar.models.bluebook.gap_model import GapModel, quote
from rstar.models.bluebook.greenbook import consistent_rate, real_rates_of
from rstar.models.bluebook.identification import LARGEST_ERROR
from rstar.models.bluebook.simple import SimpleModel
from rstar.models.bluebook.small import SmallModel
from rstar.models.bluebook.tables import gap_error_table
from rstar.models.bluebook.uncertainty import coefficient_errors, potential_errors
from rstar.models.frbus.estimation import Frbus
from rstar.models.frbus.model import Model
from rstar.models.replay.bands import bands, short_run_bands
from rstar.settings.bluebook import FrbusSettings, GapModelSettings, PoolSettings
from rstar.settings.replay import EDGES, MEASURES, MEDIUM_RUN, NAME, SHORT_RUN, ReplaySettings

_PATHS_FROM = pd.Period("1990Q1")
_DATES_AVERAGED = 8
"""For the error from coefficients, which moves slowly."""
_CURRENT_QUARTER = {
    "never": "The data end in the quarter before the Greenbook's.",
    "last_month": "In a quarter's last month, the staff's estimates for that quarter count as data.",
    "always": "The staff's estimates for the current quarter count as data.",
}


@dataclass(frozen=True)
class Result:
    replay: pd.DataFrame
    """A row for each Greenbook."""
    paths: pd.DataFrame
    """By Greenbook and quarter: each model's short-run r* as then seen, its standard error, the real rate."""
    diagnostics: Diagnostics


@dataclass(frozen=True)
class _SmallModelEstimate:
    """One small model on one Greenbook. Its errors are those of short-run and medium-run r*."""

    path: pd.Series
    medium_run: float
    from_potential: np.ndarray
    errors: np.ndarray


def estimate(
    histories: pd.DataFrame,
    forecasts: pd.DataFrame,
    model: Model,
    database: pd.DataFrame,
    settings: ReplaySettings,
    seed: int,
) -> Result:
    """The tables are those of `rstar.data.inputs.replay` and `rstar.data.inputs.frbus`.

    Every Greenbook gets the same random numbers, so no row depends on another and the bands do not jitter.
    """
    diagnostics = _describe(forecasts, settings)
    quarters = forecasts.index.asfreq("Q")
    frbus = Frbus(model, database, FrbusSettings())
    dates = pd.period_range(
        min(_PATHS_FROM, quarters[0]), min(quarters[-1], frbus.database.history_end) + 1, name="date"
    )
    found, failures = frbus.rstar({"centred": dates})
    diagnostics.warnings += [warning("incomplete", f"FRB/US: {failure}") for failure in failures]
    frbus_rstar = found["centred"]
    responses = (
        frbus.responses("centred", frbus_rstar.loc[quarters[0] :].dropna()).reindex(quarters).to_numpy()
    )

    rows, paths, small_models = [], {}, settings.small_models()
    for (day, history), (_, forecast), response in zip(
        histories.groupby("greenbook_date"), forecasts.iterrows(), responses, strict=True
    ):
        data = history.drop(columns="greenbook_date").set_index("quarter").to_period("Q")
        shown = pd.period_range(dates[0], data.index[-1] + 1)
        fits = []
        for name, model_class, own in zip(SHORT_RUN, (SimpleModel, SmallModel), small_models, strict=False):
            if settings.measure_gap_error:
                own = own.model_copy(update={"current_gap_error": forecast["gap_error"]})
            try:
                fits.append(
                    _fit(model_class(data, own), own, shown, settings.draws, generator(seed, NAME, name))
                )
            except EstimationError as error:
                # A finding's remedy names settings that the replay does not have, so it is left out.
                cause = error.args[0].message if isinstance(error.args[0], Finding) else error
                diagnostics.warnings.append(warning("incomplete", f"No {name} for {day:%Y-%m-%d}. {cause}"))
                fits.append(_SmallModelEstimate(pd.Series(np.nan, shown), np.nan, *np.full((2, 2), np.nan)))
        paths[day] = path = _path(fits, frbus_rstar, data)
        rate = consistent_rate(0, forecast["final_gap"], real_rates_of(forecast), response)
        rows.append(
            {
                "greenbook_date": day,
                **_row(path, fits, seed),
                "greenbook_consistent": rate,
                "actual_real_rate": forecast["real_rate_1"],
                "data_through": str(data.index[-1]),
            }
        )

    columns = ["greenbook_date", *MEASURES, *EDGES, "actual_real_rate", "data_through"]
    stacked = pd.concat(paths, names=["greenbook_date", "quarter"]).reset_index()
    stacked["quarter"] = stacked["quarter"].dt.to_timestamp()
    return Result(pd.DataFrame(rows)[columns], stacked, diagnostics)


def _fit(
    model: GapModel, settings: GapModelSettings, shown: pd.PeriodIndex, draws: int, rng: np.random.Generator
) -> _SmallModelEstimate:
    solvable = model.solvable[model.solvable >= min(pd.Period(settings.uncertainty_start), shown[0])]
    dates = solvable[np.linspace(0, len(solvable) - 1, _DATES_AVERAGED).astype(int)]
    from_coefficients = coefficient_errors(model, dates, draws, rng)
    if from_coefficients.max() > LARGEST_ERROR:
        raise EstimationError(
            f"r* is not identified: the coefficients alone give it a standard error of "
            f"{from_coefficients.max():.1f} points."
        )
    c, state = model.coefficients, model.state(shown)
    inflation = model.data["core_inflation"].ffill()[shown]
    short, medium = (
        quote(pd.Series(solve(c, state), shown), inflation) for solve in (model.short_run, model.medium_run)
    )
    from_potential = potential_errors(model, settings)
    return _SmallModelEstimate(
        short, medium.iloc[-1], from_potential, np.hypot(from_coefficients, from_potential)
    )


def _path(fits: list[_SmallModelEstimate], frbus_rstar: pd.Series, data: pd.DataFrame) -> pd.DataFrame:
    """FRB/US borrows its errors, as in the pool."""
    frbus_error = np.hypot(
        PoolSettings().frbus_coefficient_error, np.mean([fit.from_potential[0] for fit in fits])
    )
    errors = [*(fit.errors[0] for fit in fits), frbus_error]
    columns = {
        **dict(zip(SHORT_RUN, [*(fit.path for fit in fits), frbus_rstar], strict=True)),
        **{f"{name}_error": error for name, error in zip(SHORT_RUN, errors, strict=True)},
        "real_rate": quote(data["real_rate"], data["core_inflation"]),
    }
    return pd.DataFrame(columns, fits[0].path.index)


def _row(path: pd.DataFrame, fits: list[_SmallModelEstimate], seed: int) -> dict[str, Any]:
    medium = pd.DataFrame([[fit.medium_run for fit in fits]], columns=MEDIUM_RUN)
    medium_errors = pd.Series([fit.errors[1] for fit in fits], MEDIUM_RUN)
    edges = [*short_run_bands(path.tail(1), seed).iloc[0], *bands(medium, medium_errors, seed).iloc[0]]
    return {**path.iloc[-1], **medium.iloc[0], **dict(zip(EDGES, edges, strict=True))}


def _describe(forecasts: pd.DataFrame, settings: ReplaySettings) -> Diagnostics:
    about = forecasts.attrs
    diagnostics = Diagnostics(list(about.get("warnings", [])), list(about.get("notes", [])))
    diagnostics.facts = {
        "Greenbooks": f"{len(forecasts)}, from {forecasts.index[0]} to {forecasts.index[-1]}",
        "Coefficients": settings.coefficients,
        "Error in the current gap": "measured up to each" if settings.measure_gap_error else "the memo's",
    }
    changes = []
    for change in settings.changes:
        sentences = [
            change.current_quarter and _CURRENT_QUARTER[change.current_quarter],
            change.bond_yield and f"The small model's bond yield is {change.bond_yield}.",
            change.also_pooled
            and f"The printed bands also pool {', '.join(change.also_pooled)}, which rstar does not replay.",
        ]
        changes.append([str(change.since), " ".join(each for each in sentences if each), change.source])
    if changes:
        table = pd.DataFrame(changes, columns=["From", "Change", "Source"]).set_index("From")
        diagnostics.tables["Changes in the staff's method. Later Greenbooks keep the last method."] = table
    if revision := about.get("gap_revision"):
        diagnostics.tables |= gap_error_table(revision)
    return diagnostics
