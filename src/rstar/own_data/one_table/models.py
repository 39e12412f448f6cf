"""Estimates each family of models from a user's table."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from rstar.core.errors import EstimationError
from rstar.core.findings import Finding, typed, warning
from rstar.models import hlw_bayes, lw, tvp_var
from rstar.models.lw.identification import SEE_ANYWAY
from rstar.own_data.one_table.identification import advice, can_be_shown
from rstar.own_data.one_table.input_table import errors_naming_file, lw_table, var_table
from rstar.own_data.one_table.request import EstimateRequest, TableEstimate
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import Lw
from rstar.settings.tvp_var import TvpVarSettings

if TYPE_CHECKING:
    from rstar.publish.figures.style import Chart


def estimate_lw(request: EstimateRequest, settings: Lw) -> TableEstimate:
    table = lw_table(request, settings)
    if not settings.is_hlw and "expected_inflation" in table.attrs["derived"]:
        table.attrs["notes"].append(
            "Expected inflation is the four-quarter mean of inflation, as in HLW. To use LW's own "
            "projection, give it as a column expected_inflation."
        )
    with errors_naming_file(request, table):
        result = _by_maximum_likelihood(request, table, settings)
    last = result.estimates.iloc[-1]
    rstar, error = last["rstar_one_sided"], last.get("rstar_se")
    band = "no band, since draws is 0"
    if pd.notna(error):
        band = f"a band of {rstar - error:.2f} to {rstar + error:.2f} (± one standard error)"

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.lw import charts

        return charts(result.estimates, request.config.title(request.name))

    return TableEstimate(table, result, f"r* in {last.name}: {rstar:.2f} percent, with {band}.", charts)


def _by_maximum_likelihood(request: EstimateRequest, table: pd.DataFrame, settings: Lw) -> lw.Result:
    """Where r* is not identified, the error or the warning advises only what works on this table."""
    try:
        result = lw.estimate(table, settings, request.config.seed, request.name)
    except EstimationError as error:
        if not isinstance(finding := error.args[0], Finding):
            raise
        hint = f"{SEE_ANYWAY} " * can_be_shown(request, table, settings)
        raise EstimationError(replace(finding, remedy=hint + advice(request, table))) from error
    warnings = result.diagnostics.warnings
    if places := [place for place, each in enumerate(typed(warnings)) if each.code == "unidentified"]:
        remedy = advice(request, table)
        for place in places:
            warnings[place] = replace(typed(warnings)[place], remedy=remedy)
    return result


def estimate_bayes(request: EstimateRequest, settings: BayesSettings) -> TableEstimate:
    table = lw_table(request, settings.as_lw())
    with errors_naming_file(request, table):
        result = hlw_bayes.estimate(table, settings, request.config.seed, request.name)
    is_unstable = abs(result.start_change or 0) > settings.checks.max_start_change
    is_unstable |= any(each.code == "unidentified" for each in result.diagnostics.findings)
    if is_unstable and not settings.anchored:
        message = "Without an anchor, these data do not determine the level of r*."
        result.diagnostics.warnings.append(warning("fragile", message, advice(request, table)))

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.hlw_bayes import charts

        title = request.config.title(request.name)
        return charts(result.estimates, result.looser, result.densities, title, settings.band)

    latest = _latest_posterior(result.estimates, "rstar_one_sided", settings.band)
    return TableEstimate(
        table, result, f"{latest} This estimator is rstar's own, not the New York Fed's.", charts
    )


def estimate_var(request: EstimateRequest, settings: TvpVarSettings) -> TableEstimate:
    table = var_table(request, settings)
    with errors_naming_file(request, table):
        result = tvp_var.estimate(table, settings, request.config.seed)

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.tvp_var import charts

        title = request.config.title(request.name)
        return charts(table, result.estimates, result.volatility, result.traces, settings, title)

    return TableEstimate(table, result, _latest_posterior(result.estimates, "rstar", settings.band), charts)


def _latest_posterior(estimates: pd.DataFrame, column: str, probability: float) -> str:
    last = estimates.iloc[-1]
    band = f"a {probability:.0%} band of {last[column + '_lower']:.2f} to {last[column + '_upper']:.2f}"
    return f"r* in {last.name}: {last[column]:.2f} percent, with {band}."
