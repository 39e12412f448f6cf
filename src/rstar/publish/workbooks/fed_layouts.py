"""Our estimates in the Reserve Banks' own layouts, for spreadsheets and scripts built on theirs."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.csv_text import csv_text
from rstar.core.storage import write_text
from rstar.publish.workbooks.xlsx import Rows, dated_rows, write_workbook
from rstar.settings.families.declaration import FedLayout

_LW_FILE = "Laubach_Williams_current_estimates.xlsx"
_HLW_FILE = f"Holston_{_LW_FILE}"
_INPUTS = {
    "log_gdp": "gdp.log",
    "inflation": "inflation",
    "expected_inflation": "inflation.expectations",
    "oil_inflation": "oil.price.inflation",
    "import_inflation": "import.price.inflation",
    "interest_rate": "interest",
    "covid": "covid.ind",
}
_LW_SERIES = {"rstar": "rstar", "g": "g", "z": "z", "output_gap": "Output gap"}
# The New York Fed's heading of b3 ends in a space, and look-ups depend on it.
_LW_PARAMETERS = {
    "a1": "a_1", "a2": "a_2", "a3": "a_3", "b1": "b_1", "b2": "b_2", "b3": "b_3 ", "b4": "b_4", "b5": "b_5",
    "c": "c", "sigma1": "sigma_1", "sigma2": "sigma_2", "sigma4": "sigma_4", "phi": "phi",
}  # fmt: skip
_HLW_SERIES = {
    "g": "Trend Growth (g), Annualized",
    "z": "Other Determinants (z)",
    "rstar": "Natural Rate (r*)",
    "output_gap": "Output Gap",
}
_HLW_PARAMETERS = (
    {"lambda_g": "lambda_g", "lambda_z": "lambda_z"},
    {
        "a1": "a_y,1", "a2": "a_y,2", "a3": "a_r", "b1": "b_pi", "b3": "b_y", "c": "c", "phi": "phi",
        "kappa_2020": "kappa_2020Q2-Q4", "kappa_2021": "kappa_2021", "kappa_2022": "kappa_2022",
        "kappa_2023": "kappa_2023",
    },
    {
        "sigma1": "sigma_y~", "sigma2": "sigma_pi", "sigma4": "sigma_y*", "sigma_g": "sigma_g",
        "sigma_z": "sigma_z", "sigma_rstar": "sigma_r*",
    },
)  # fmt: skip
_ECONOMIES = {"US": "US", "CA": "Canada", "EA": "Euro Area"}
_ERRORS = {"rstar_se": "r*", "g_se": "g", "ystar_se": "y*"}


def write_layouts(models: Iterable[ModelResults], edition: RunMetadata, folder: Path) -> None:
    """Write a folder for each model that fits a Reserve Bank's layout, and one joint HLW workbook.

    The joint workbook has one HLW model for each economy, a replication if possible. Those get no folder.
    """
    folder.mkdir(parents=True, exist_ok=True)
    joint: dict[str, ModelResults] = {}
    for model in sorted(models, key=lambda model: not model.takes_workbook):
        subfolder, layout = folder / model.name, model.declaration.layout(model.settings)
        if layout is FedLayout.HLW and model.economy in _ECONOMIES:
            if joint.setdefault(model.economy, model) is not model:
                write_workbook(_hlw_sheets({model.economy: model}, edition), subfolder / _HLW_FILE)
        elif layout is FedLayout.LW and model.is_us:
            write_workbook(_lw_sheets(model, edition), subfolder / _LW_FILE)
        elif layout is FedLayout.KANSAS_CITY and model.is_us and "ustar" in model.estimates:
            _write_kansas_city(model, edition, subfolder / "KCFed_ModelBased_Rstar_Ustar.csv")
    if joint:
        write_workbook(_hlw_sheets(joint, edition), folder / _HLW_FILE)


def _lw_sheets(model: ModelResults, metadata: RunMetadata) -> dict[str, Rows]:
    sides = [[None, *(f"{series}_{side}_sided" for series in _LW_SERIES)] for side in ("one", "two")]
    data = [
        *_heading(model.title, model.estimates.index[-1], metadata),
        [None, None, "One-Sided Estimates", *[None] * 4, "Two-Sided Estimates"],
        ["Date", *[None, *_LW_SERIES.values()] * 2],
        *dated_rows(model.estimates.reindex(columns=sides[0] + sides[1])),
    ]
    return {
        "LW Current Estimates": _about(metadata),
        "data": data,
        "input data": _input_rows(model, "Date", list(_INPUTS)),
        "parameters": _lw_parameters(model),
    }


def _lw_parameters(model: ModelResults) -> Rows:
    table = model.table("parameters")
    names = _LW_PARAMETERS | {name: name for name in table.index if name.startswith("kappa")}
    listed, p = table.reindex(list(names)), table["estimate"]
    # This workbook states the shocks to g per quarter.
    sigma_g = p["sigma_g"] / 4
    rows: Rows = [
        ["All results are output from the Stage 3 model."],
        ["Parameter Estimates"],
        [None, *names.values()],
        ["Estimate", *listed["estimate"]],
        ["S.E.", *listed["standard_error"]],
        ["t-stat.", *listed["t_statistic"].abs()],
        [],
        ["Other estimates"],
        ["Log Likelihood", p["log_likelihood"]],
        ["lambda_g", p["lambda_g"]],
        ["lambda_z", p["lambda_z"]],
        ["sigma_3 ", p["sigma_z"]],
        ["sigma_5", sigma_g],
        ["sigma_r*", np.hypot(p["c"] * sigma_g, p["sigma_z"])],
        [],
    ]
    for heading, errors in zip(("SE (sample avg)", "SE (final)"), _state_errors(model), strict=True):
        rows += [[heading], *([name, errors[column]] for column, name in _ERRORS.items())]
    return rows


def _hlw_sheets(models: dict[str, ModelResults], metadata: RunMetadata) -> dict[str, Rows]:
    estimates = pd.concat({economy: model.estimates for economy, model in models.items()}, axis="columns")
    columns = [(economy, f"{series}_one_sided") for series in _HLW_SERIES for economy in ("", *_ECONOMIES)]
    table = estimates.sort_index().reindex(columns=columns).astype(object)
    table = table.mask(table.isna() & [bool(economy) for economy, _ in columns], "NA")
    data = [
        *_heading("Holston-Laubach-Williams, one-sided", table.index[-1], metadata),
        [None, *(cell for title in _HLW_SERIES.values() for cell in (None, title, None, None))],
        ["Date", *[None, *_ECONOMIES.values()] * len(_HLW_SERIES)],
        *dated_rows(table),
    ]
    sheets = {"info": _about(metadata), "HLW Estimates": data, "Parameters": _hlw_parameters(models)}
    inputs = [column for column in _INPUTS if column not in ("oil_inflation", "import_inflation")]
    return sheets | {model.settings.sheet: _input_rows(model, "date", inputs) for model in models.values()}


def _hlw_parameters(models: dict[str, ModelResults]) -> Rows:
    def block(values: dict[str, pd.Series], names: dict[str, str]) -> Rows:
        table = pd.DataFrame(values).reindex(index=list(names), columns=list(_ECONOMIES))
        return [[name, *row] for name, row in zip(names.values(), table.to_numpy().tolist(), strict=True)]

    samples, estimates = {}, {}
    for economy, model in models.items():
        samples[economy] = pd.Series({"sample": "-".join(model.estimates.index[[0, -1]].strftime("%Y:Q%q"))})
        estimates[economy] = model.table("parameters")["estimate"]
        # A year without a window has a κ of one.
        estimates[economy] = estimates[economy].combine_first(pd.Series({"kappa_2023": 1.0}))
    rows: Rows = [["Stage 3 parameters."], [], ["Parameter", "United States", "Canada ", "Euro Area"]]
    rows += block(samples, {"sample": "Sample"})
    for names in _HLW_PARAMETERS:
        rows += [[], *block(estimates, names)]
    for which, heading in enumerate(("S.E. (sample ave.)", "S.E. (final obs.)")):
        errors = {economy: _state_errors(model)[which] for economy, model in models.items()}
        rows += [[], [heading], *block(errors, _ERRORS)]
    return rows


def _state_errors(model: ModelResults) -> tuple[pd.Series, pd.Series]:
    errors = model.estimates.reindex(columns=list(_ERRORS))
    return errors.mean(), errors.iloc[-1]


def _about(metadata: RunMetadata) -> Rows:
    return [[], *([None, line] for line in metadata.about())]


def _heading(title: str, end: pd.Period, metadata: RunMetadata) -> Rows:
    return [[metadata.about()[0]], [title], [f"Final data point: {end}"], []]


def _input_rows(model: ModelResults, date: str, columns: list[str]) -> Rows:
    """The inputs of the model's sample alone, so that estimating from the sheet gives the same sample."""
    dates = model.estimates.index
    lags = 4 if model.settings.is_hlw else 8
    inputs = model.inputs.loc[dates[0] - lags : dates[-1]].reindex(columns=columns)
    return [[date, *(_INPUTS[column] for column in columns)], *dated_rows(inputs)]


def _write_kansas_city(model: ModelResults, metadata: RunMetadata, path: Path) -> None:
    columns = [f"{star}{edge}" for star in ("rstar", "ustar") for edge in ("", "_lower", "_upper")]
    band = f"({model.settings.band:.0%})"
    groups = ("Natural Rate of Interest", "Natural Unemployment Rate")
    corner = f"Not the Kansas City Fed's figures: rstar's {model.name} on {metadata.label}"
    rows = [
        [corner, *(cell for name in groups for cell in (f"KC Fed Model-Based {name}", "", ""))],
        ["Date", *["Point Estimate", f"Lower {band}", f"Upper {band}"] * 2],
        *dated_rows(model.estimates[columns]),
    ]
    write_text(csv_text(pd.DataFrame(rows), header=False), path)
