"""The memo's Tables 1 to 4, with its printed figures beside ours."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rstar.core.labels import policy_rate_name
from rstar.models.bluebook import memo
from rstar.models.bluebook.gap_model import GapModel

_ERROR_TITLES = {
    "short_run": "Table 3: standard errors of short-run r*, in points",
    "medium_run": "Table 4: standard errors of medium-run r*, in points",
}


def parameter_table(model: GapModel) -> pd.DataFrame:
    """The coefficients in use. Printed ones have no standard errors of ours."""
    errors = pd.concat([fit.coefficient_errors for fit in model.regressions.values()])
    table = pd.DataFrame(
        {"estimate": model.coefficients, "standard_error": np.nan if model.is_printed else errors}
    )
    table["t_statistic"] = table["estimate"] / table["standard_error"]
    return table.loc[list(model.PRINTED)].rename_axis("parameter")


def coefficient_table(model: GapModel) -> pd.DataFrame:
    rate = policy_rate_name(model.settings.inputs.economy)
    terms = {name: term.replace("funds rate", rate) for name, term in model.TERMS.items()}
    rows = {
        name: [equation, terms[name], value, value / fit.coefficient_errors[name], *model.PRINTED[name]]
        for equation, fit in model.regressions.items()
        for name, value in fit.coefficients.items()
    }
    columns = ["Equation", "Term", "Estimated", "t", "Memo", "t, memo"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis("Coefficient")


def fit_table(model: GapModel) -> pd.DataFrame:
    rows = {}
    for equation, fit in model.regressions.items():
        error, r2 = model.PRINTED_FIT[equation]
        sample = f"{fit.dates[0]} to {fit.dates[-1]}"
        rows[equation] = [sample, len(fit.dates), fit.standard_error, error, fit.adjusted_r2, r2]
    columns = [
        "Sample",
        "Quarters",
        "Standard error",
        "Standard error, memo",
        "Adjusted R²",
        "Adjusted R², memo",
    ]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis("Equation")


def gap_error_table(revision: Mapping[str, Any]) -> dict[str, pd.DataFrame]:
    """By its title. A revision shows the error that hindsight removes, and not the one that stays."""
    lasting, measured = memo.GAP_ERRORS[0], revision["error"]
    table = pd.DataFrame(
        {"Memo": memo.GAP_ERRORS, "Measured": [np.nan, measured, np.hypot(lasting, measured)]},
        ["With hindsight", "Further, in real time", f"In real time, with the memo's {lasting}"],
    )
    title = f"Errors in the output gap, in points. Measured: {revision['basis']}."
    return {title: table.round(2).rename_axis("Error")}


def error_table(
    concept: str, errors: pd.DataFrame, models: Mapping[str, tuple[str, str]]
) -> tuple[str, pd.DataFrame]:
    """The title and the table. `models` gives the heading and the family of each column of `errors`."""
    columns = []
    for name, (heading, family) in models.items():
        printed = pd.Series(memo.STANDARD_ERRORS[concept][family], name=f"{heading}, memo")
        columns += [errors[name].rename(heading), printed]
    table = pd.concat(columns, axis="columns").loc[errors.index].dropna(how="all")
    table = table.rename(lambda row: row.replace("_", " ").capitalize()).rename_axis("Source")
    return _ERROR_TITLES[concept], table
