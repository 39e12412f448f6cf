"""Estimate the simple equation or the small model: r* at every date, with its bands and diagnostics."""

import logging
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.models.bluebook import memo, tables
from rstar.models.bluebook.bands import BAND_IN_WORDS, CONCEPTS, flag_pandemic, is_uninformative, normal_bands
from rstar.models.bluebook.gap_model import GapModel, quote
from rstar.models.bluebook.identification import LARGEST_ERROR, LARGEST_RSTAR, beyond, refuse_unidentified
from rstar.models.bluebook.simple import SimpleModel, rate_sum
from rstar.models.bluebook.small import SmallModel, decompose
from rstar.models.bluebook.uncertainty import sensitivities, standard_errors
from rstar.models.result import BaseResult
from rstar.settings.bluebook import SimpleSettings, SmallSettings

log = logging.getLogger(__name__)


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    estimates: pd.DataFrame
    """In ordinary quotation, with 70% and 90% bands for current conditions."""
    parameters: pd.DataFrame
    standard_errors: pd.DataFrame
    """By source of error and concept."""
    diagnostics: Diagnostics


def estimate(
    data: pd.DataFrame, settings: SimpleSettings | SmallSettings, rng: np.random.Generator
) -> Result:
    """Estimate the single equation or the small model, according to the class of `settings`.

    `data` is the table of `rstar.data.inputs.bluebook.build`.
    """
    model = (SimpleModel if isinstance(settings, SimpleSettings) else SmallModel)(data, settings)
    dates = model.solvable[model.solvable.slice_indexer(settings.sample_start, settings.sample_end)]
    usual = dates[(dates >= settings.uncertainty_start) & ~is_uninformative(dates)]
    if usual.empty:
        raise InputError(
            f"The data give r* for {model.solvable[0]} to {model.solvable[-1]}, which leaves no quarter "
            "outside the pandemic after sample_start and uncertainty_start. Make those settings earlier."
        )
    log.info("r* from %s to %s, with %d Monte Carlo draws", dates[0], dates[-1], settings.draws)
    if settings.measure_gap_error:
        if "gap_revision" not in data.attrs:
            raise InputError("measure_gap_error needs inputs that were built with that setting.")
        settings = settings.model_copy(update={"current_gap_error": data.attrs["gap_revision"]["error"]})
    errors = standard_errors(model, usual, settings, rng)

    c, state = model.coefficients, model.state(dates)
    solutions = {"short_run": model.short_run, "medium_run": model.medium_run, "long_run": model.long_run}
    compounded = pd.DataFrame({f"rstar_{name}": solve(c, state) for name, solve in solutions.items()}, dates)
    inflation = model.data["core_inflation"].ffill()[dates]
    quoted = compounded.assign(real_rate=data["real_rate"]).apply(quote, inflation=inflation)
    faults = model.wrong_signs + beyond(LARGEST_RSTAR, quoted[list(compounded)])
    if (error := errors.loc["coefficients"].max()) > LARGEST_ERROR:
        faults.append(
            f"The real rate moves the gap so little that the coefficients alone give r* a standard error of "
            f"{error:.1f} points, where the limit is {LARGEST_ERROR:g}."
        )
    unidentified = refuse_unidentified(faults, model.remedy, settings)
    parts = [
        normal_bands(quoted.pop(f"rstar_{name}"), errors.at["current_conditions", name]) for name in CONCEPTS
    ]
    estimates = pd.concat([*parts, quoted, model.data.loc[dates, ["output_gap"]]], axis="columns")
    if isinstance(model, SmallModel):
        contributions = decompose(model.data, compounded["rstar_short_run"]).add_prefix("contribution_")
        estimates = estimates.join([model.data[["surplus", "surplus_target"]], contributions])
    estimates.attrs = {}

    diagnostics = _diagnose(model, settings, errors)
    diagnostics.warnings[:0] = [*unidentified, *data.attrs.get("warnings", [])]
    diagnostics.notes[:0] = data.attrs.get("notes", [])
    diagnostics.facts["Standard errors averaged over"] = f"{usual[0]} to {usual[-1]}"
    if settings.measure_gap_error:
        diagnostics.tables |= tables.gap_error_table(data.attrs["gap_revision"])
    flag_pandemic(estimates, diagnostics)
    title = f"The Bluebook's {'small model' if isinstance(model, SmallModel) else 'single equation'}"
    return Result(
        estimates, tables.parameter_table(model), errors, diagnostics, title=title, band=BAND_IN_WORDS
    )


def _diagnose(model: GapModel, settings: SimpleSettings | SmallSettings, errors: pd.DataFrame) -> Diagnostics:
    diagnostics, c = Diagnostics(), model.coefficients
    fit = model.regressions["Output gap"]
    sample = fit.dates
    if model.is_printed:
        diagnostics.notes.append(
            "The coefficients are the memo's. It prints no covariances, so the Monte Carlo draws use those "
            f"that we estimate for {sample[0]} to {sample[-1]}. The columns headed 'Estimated' are for that "
            "sample too."
        )
    elif settings.estimate_through and sample[-1] < pd.Period(settings.estimate_through):
        diagnostics.notes.append(f"The regressions end in {sample[-1]}, before estimate_through.")
    t_statistic = fit.t_statistic_of_sum(model.RATE_TERMS)
    if not model.is_printed and t_statistic > -1.96:
        diagnostics.warnings.append(
            warning(
                "fragile",
                f"The real rate's effect on the output gap is not significant (t = {t_statistic:.1f}). r* is "
                "found by dividing by that effect, so it is poorly determined.",
            )
        )
    effect, (alpha, beta) = sensitivities(model), memo.SENSITIVITIES[settings.family]
    if effect.beta < 0:
        diagnostics.notes.append(
            "β is negative: the estimated gap overshoots within twelve quarters, so short-run r* rises when "
            "the gap falls. In the memo, r* falls when the gap falls."
        )
    diagnostics.facts = {
        "Coefficients": "as printed" if model.is_printed else f"estimated, {sample[0]} to {sample[-1]}",
        f"α, response to the gap's mean (memo: {alpha:.3f})": effect.alpha,
        f"β, response to the current gap (memo: {beta:.3f})": effect.beta,
        "t-statistic of the estimated rate effect": t_statistic,
        "Monte Carlo draws": settings.draws,
    }
    number = 1 if isinstance(model, SimpleModel) else 2
    diagnostics.tables[f"Table {number}: coefficients"] = tables.coefficient_table(model)
    diagnostics.tables[f"Table {number}: fit"] = tables.fit_table(model)
    if isinstance(model, SimpleModel):
        # Only this model's job should pay for importing statsmodels.
        from rstar.models.bluebook.specification import specification_table

        persistence = sum(c[name] for name in model.GAP_LAGS)
        diagnostics.facts |= {
            "Σd, sum of the real rate's coefficients (memo: −0.083)": rate_sum(c),
            "Long-run effect of the real rate on the gap (memo: −1.4)": rate_sum(c) / (1 - persistence),
            "Long-run r*, compounded (memo: 2.34)": -c["c"] / rate_sum(c),
        }
        diagnostics.tables["Specification tests"] = specification_table(model.data, fit)
    else:
        diagnostics.facts |= {
            "Long-run r* per point of surplus (memo: about −0.30)": -c["a4"] / c["a2"],
            "Long-run r* per point of equity premium (printed coefficients: −0.77)": -c["a3"] / c["a2"],
        }
    for concept in CONCEPTS:
        title, table = tables.error_table(concept, errors, {concept: ("This model", settings.family)})
        diagnostics.tables[title] = table
    return diagnostics
