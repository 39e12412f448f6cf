"""The published series, the parameter table and the diagnostics of a finished estimation."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from rstar.core.diagnostics import FORECAST_ERRORS, Diagnostics
from rstar.core.findings import warning
from rstar.models.lw.fit import Fit, Ratio, trends
from rstar.models.lw.fitted_model import at_maximum
from rstar.models.lw.identification import check_identified
from rstar.models.lw.kalman import run_filter
from rstar.models.lw.sample import Sample
from rstar.models.lw.standard_errors import ONE_SIDED_ERRORS
from rstar.models.median_unbiased import exp_wald
from rstar.models.result import BaseResult

_DOMINANT_SHARE = 0.25
_USELESS_ERROR = 20
_LATEST_QUARTERS = 8
_RATIOS = {"λg": "trend growth", "λz": "z"}


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    """The result of an LW or HLW model."""

    estimates: pd.DataFrame
    """The one-sided and two-sided estimates of r*, g, z and the output gap. The two-sided series have
    standard errors, and the one-sided ones have a band of one standard error, in `_lower` and `_upper`."""
    parameters: pd.DataFrame
    """Stage 3's estimates, standard errors and signed t-statistics, and then the λ and what they imply."""
    diagnostics: Diagnostics
    """The warnings, notes, facts and tables about the estimates."""
    stages: dict[int, Fit]
    """The fit of each stage that was estimated, by its number."""
    path_draws: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Joint draws of the two-sided r*, with a column for each. The setting `path_draws` asks for them."""


def assemble(
    sample: Sample, stages: dict[int, Fit], lambda_g: Ratio, lambda_z: Ratio, errors: pd.DataFrame
) -> Result:
    fit = stages[3]
    estimates = pd.concat([published_series(sample, fit), errors], axis="columns")
    estimates.attrs = {}
    for series, column in ONE_SIDED_ERRORS.items():
        if column in estimates:
            error = estimates.pop(column)
            estimates[f"{series}_lower"] = estimates[series] - error
            estimates[f"{series}_upper"] = estimates[series] + error
    parameters = _parameters(fit, errors.attrs["parameters"])
    diagnostics = _diagnose(sample, stages, {"λg": lambda_g, "λz": lambda_z})
    if "acceptance" in errors.attrs:
        diagnostics.facts |= {
            "Monte Carlo draws": sample.settings.draws,
            "Share of draws accepted": errors.attrs["acceptance"],
            "Standard error of r*, sample average": errors["rstar_se"].mean(),
        }
        diagnostics.warnings += _band_warnings(errors, parameters)
    title = f"{'Holston-' * sample.settings.is_hlw}Laubach-Williams ({sample.settings.specification})"
    return Result(
        estimates, parameters, diagnostics, stages, title=title, band="one standard error either side"
    )


def published_series(sample: Sample, fit: Fit) -> pd.DataFrame:
    """The trends and the gap y − y* − φd, from filtered and from smoothed states."""
    output = sample.observed[:, 0] - fit.parameters.get("phi", 0.0) * sample.x["d0"]
    sides = [
        trends(states, fit.parameters["c"]).assign(output_gap=output - states["ystar"]).add_suffix(suffix)
        for suffix, states in (("_one_sided", fit.filtered), ("_two_sided", fit.smoothed))
    ]
    return pd.concat(sides, axis="columns")


def _parameters(fit: Fit, errors: dict[str, float]) -> pd.DataFrame:
    p = fit.parameters
    sigma_g, sigma_z = fit.lambda_g * p["sigma4"], fit.lambda_z * p["sigma1"] / abs(p["a3"])
    implied = {
        "log_likelihood": fit.log_likelihood,
        "lambda_g": fit.lambda_g,
        "lambda_z": fit.lambda_z,
        "sigma_g": 4 * sigma_g,
        "sigma_z": sigma_z,
        "sigma_rstar": np.hypot(4 * p["c"] * sigma_g, sigma_z),
    }
    table = pd.Series(p | implied, name="estimate").rename_axis("parameter").to_frame()
    table["standard_error"] = pd.Series(errors)
    null = table.index.str.startswith("kappa")
    table["t_statistic"] = (table["estimate"] - null) / table["standard_error"]
    return table


def _band_warnings(errors: pd.DataFrame, parameters: pd.DataFrame) -> list[str]:
    """A warning if the band of r* is too wide to be of use, or rests on one draw."""
    if (widest := errors["rstar_se"].max()) > _USELESS_ERROR:
        weakest = parameters["t_statistic"].abs().idxmin()
        message = f"The standard error of r* reaches {widest:,.0f} points, so the bands mean nothing."
        remedy = f"The data hardly determine {weakest}: fix it, or change the sample."
        return [warning("fragile", message, remedy)]
    if (share := errors.attrs["largest_share"]) > _DOMINANT_SHARE:
        message = (
            f"One Monte Carlo draw, with a3 near zero, accounts for {share:.0%} of the variance of the last "
            "r*. Other draws could give a very different band, but would not change the estimates."
        )
        return [warning("fragile", message)]
    return []


def _diagnose(sample: Sample, stages: dict[int, Fit], ratios: dict[str, Ratio]) -> Diagnostics:
    unidentified = [each for fit in stages.values() for each in check_identified(sample, fit)]
    diagnostics = Diagnostics([*unidentified, *sample.warnings], list(sample.notes))
    diagnostics.facts["Sample"] = f"{sample.dates[0]} to {sample.dates[-1]}"
    for name, ratio in ratios.items():
        if ratio.tests.empty:
            diagnostics.notes.append(f"{name} is fixed at {ratio.value:g}, not estimated.")
        else:
            diagnostics.facts[f"Break statistic EW for {name}"] = exp_wald(ratio.tests["wald"].to_numpy())
        if ratio.value == 0:
            diagnostics.warnings.append(
                warning("fragile", f"{name} is zero, so the model keeps {_RATIOS[name]} constant.")
            )

    for number, fit in stages.items():
        for name in fit.binding:
            # Only these two bounds, in the last stage, decide how well r* is identified.
            message = f"In stage {number}, {name} sits on its bound of {fit.parameters[name]:g}."
            if number == 3 and name in ("a3", "b3"):
                diagnostics.warnings.append(warning("fragile", message))
            else:
                diagnostics.notes.append(message)
        if fit.failed_starts:
            diagnostics.warnings.append(
                warning(
                    "fragile",
                    f"Stage {number} did not converge from {fit.failed_starts} of its starts, so it may "
                    "have missed a higher maximum.",
                    "Try other rival_b3_starts.",
                )
            )
        for rival in fit.rivals:
            diagnostics.notes.append(
                f"Stage {number} has a second local maximum, with log-likelihood "
                f"{rival['log_likelihood']:.2f} and b3 = {rival['b3']:.3f}. The higher one is used: "
                f"{fit.log_likelihood:.2f}, b3 = {fit.parameters['b3']:.3f}."
            )
    p = stages[3].parameters
    if p["a1"] + p["a2"] >= 1:
        diagnostics.warnings.append(
            warning("fragile", "a1 + a2 is at least 1, so the output gap does not return to zero.")
        )
    diagnostics.warnings += [
        warning(
            "fragile", f"{name} is estimated as zero in stage 3, and the standard errors treat it as known."
        )
        for name in stages[3].collapsed()
    ]

    rows = {
        f"Stage {number}": [fit.log_likelihood, fit.evaluations, fit.slope, ", ".join(fit.binding) or "none"]
        for number, fit in stages.items()
    }
    columns = ["Log-likelihood", "Evaluations", "Largest gradient", "Binding bounds"]
    diagnostics.tables["Convergence"] = pd.DataFrame.from_dict(rows, orient="index", columns=columns)
    diagnostics.tables[FORECAST_ERRORS] = _forecast_errors(sample, stages[3]).tail(_LATEST_QUARTERS)
    return diagnostics


def _forecast_errors(sample: Sample, fit: Fit) -> pd.DataFrame:
    """One quarter ahead, in standard deviations. That of inflation is given the quarter's GDP."""
    stage, theta, initial = at_maximum(sample, fit)
    filtered = run_filter(stage.data, stage.system(theta, initial))
    quarters = sample.dates.astype(str).rename("Quarter")
    return pd.DataFrame(filtered.errors / np.sqrt(filtered.variances), quarters, ["real_gdp", "price_index"])
