"""Short-run r* consistent with a staff forecast, through FRB/US's response of the gap to the real rate."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError, InputError
from rstar.models.bluebook.identification import LARGEST_FRBUS_RSTAR, beyond, refuse_unidentified
from rstar.models.bluebook.tables import gap_error_table
from rstar.models.result import BaseResult
from rstar.settings.bluebook import HORIZON, GreenbookSettings


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    estimates: pd.DataFrame
    """By quarter: the estimate from its last forecast."""
    forecasts: pd.DataFrame
    """By day of publication: the estimate from every forecast."""
    diagnostics: Diagnostics


def consistent_rate(
    initial_gap: float, final_gap: float, real_rates: np.ndarray, response: np.ndarray
) -> float:
    """Solve x̂(t+n−1) + Σⱼ θ(n−j+1)[R − r̂(t+j−1)] = (1 − φ) x(t−1) for R.

    `real_rates` is r̂ over the forecast's n quarters. `response` is Θ(1 … 12), the gap's response to a
    sustained rise of one point, θ its first difference, and φ = Θ(n)/Θ(12) the share of the gap to close.
    """
    n = len(real_rates)
    left_open = (1 - response[n - 1] / response[-1]) * initial_gap if n < HORIZON else 0.0
    impulse = np.diff(response[:n], prepend=0)
    return float((left_open - final_gap + impulse[::-1] @ real_rates) / response[n - 1])


def real_rates_of(forecast: pd.Series) -> np.ndarray:
    """r̂, from a row of the table of forecasts."""
    return np.array([forecast[f"real_rate_{k + 1}"] for k in range(forecast["horizon"])])


def estimate(forecasts: pd.DataFrame, responses: pd.DataFrame, settings: GreenbookSettings) -> Result:
    """Compute the short-run r* that is consistent with each staff forecast.

    `forecasts` is the table of `rstar.data.inputs.greenbook.build`. `responses` comes from FRB/US's result.
    """
    diagnostics = Diagnostics(
        list(forecasts.attrs.get("warnings", [])), list(forecasts.attrs.get("notes", []))
    )
    responses = responses.dropna()
    rates = []
    for day, row in forecasts.iterrows():
        quarter = day.asfreq("Q")
        if row["from_baseline"]:
            quarter = responses.index[np.abs(responses.index.asi8 - quarter.ordinal).argmin()]
        elif settings.response_quarter:
            quarter = pd.Period(settings.response_quarter)
        path = real_rates_of(row)
        response = _response(responses, quarter, len(path), settings)
        rates.append(consistent_rate(row["initial_gap"], row["final_gap"], path, response))
        if row["from_baseline"]:
            diagnostics.facts[f"r* consistent with your baseline, {day.asfreq('Q')}"] = rates[-1]
            diagnostics.notes.append(
                f"The estimate for {day.asfreq('Q')} is consistent with the {len(path)}-quarter forecast in "
                f"{settings.baseline}, through FRB/US's response as of {quarter}."
            )

    each = forecasts[["horizon", "rough_proxy", "from_baseline"]].assign(real_rate=forecasts["real_rate_1"])
    each.insert(0, "rstar_short_run", rates)
    each.attrs = {}
    estimates = each.groupby(each.index.asfreq("Q")).last().drop(columns="horizon")
    estimates = estimates.reindex(pd.period_range(*estimates.index[[0, -1]], name="date"))
    flags = ["rough_proxy", "from_baseline"]
    estimates[flags] = estimates[flags].eq(True)
    diagnostics.warnings[:0] = refuse_unidentified(
        beyond(LARGEST_FRBUS_RSTAR, estimates.loc[estimates["from_baseline"], ["rstar_short_run"]]),
        "Check that the baseline is in percent, and extend it to twelve quarters: over fewer, the real rate "
        "hardly moves the gap.",
        settings,
    )
    _describe(each[~each["from_baseline"]], settings, diagnostics)
    if revision := forecasts.attrs.get("gap_revision"):
        diagnostics.tables |= gap_error_table(revision)
    return Result(estimates, each, diagnostics, title="Greenbook-consistent r*")


def _response(
    responses: pd.DataFrame, quarter: pd.Period, horizon: int, settings: GreenbookSettings
) -> np.ndarray:
    if quarter not in responses.index:
        raise InputError(
            f"The model {settings.frbus_model} has no response for {quarter}. "
            "Widen its sample, or change response_quarter."
        )
    response = responses.loc[quarter].to_numpy()
    if max(response[horizon - 1], response[-1]) >= 0:
        raise EstimationError(
            f"The rate effect has the wrong sign: in {quarter} a higher real rate does not lower FRB/US's "
            "gap. Change response_quarter."
        )
    return response


def _describe(greenbooks: pd.DataFrame, settings: GreenbookSettings, diagnostics: Diagnostics) -> None:
    if greenbooks.empty:
        return
    diagnostics.facts |= {
        "Greenbooks": f"{len(greenbooks)}, from {greenbooks.index[0]} to {greenbooks.index[-1]}",
        "With the staff's funds-rate assumptions": int((~greenbooks["rough_proxy"]).sum()),
        "Shorter than twelve quarters, so closing part of the gap": int(
            (greenbooks["horizon"] < HORIZON).sum()
        ),
        "FRB/US response as of": settings.response_quarter or "each Greenbook's quarter",
    }
    diagnostics.notes.append(
        "Each quarter shows its last Greenbook. The series ends where the public files do."
    )
    if proxies := int(greenbooks["rough_proxy"].sum()):
        diagnostics.notes.append(
            f"Rough proxy: for {proxies} of {len(greenbooks)} Greenbooks the staff's funds-rate assumption "
            "is not available, so the real rate is kept at its value in that quarter, in today's data. The "
            "error can exceed a point."
        )
