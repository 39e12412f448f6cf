"""Estimates from samples that end in each quarter, on today's data or on the data known at the time."""

from collections.abc import Iterable, Mapping

import pandas as pd

from rstar.core.errors import RstarError
from rstar.data.inputs.real_time import known_inputs, model_of_the_day
from rstar.models.lw.procedure import fit_stages
from rstar.models.lw.results import published_series
from rstar.models.lw.sample import prepare
from rstar.settings.lw import Lw


def real_time(data: pd.DataFrame, settings: Lw, ends: Iterable[pd.Period]) -> pd.DataFrame:
    """Re-estimate everything with the sample ending in each of `ends`, and keep that quarter's estimates.

    The data are today's, so this shows the hindsight in later quarters and parameters, not in revisions.
    A sample that cannot be estimated has missing values, and the reason in the column `failure`.
    """
    dates = pd.PeriodIndex(list(ends), freq="Q", name="date")
    rows = [_last_estimates(data, settings.model_copy(update={"sample_end": str(end)})) for end in dates]
    numbers = ["rstar", "g", "z", "output_gap", "lambda_g", "lambda_z", "slope"]
    types = dict.fromkeys(numbers, float) | {"failure": str}
    return pd.DataFrame(rows, dates, list(types)).astype(types)


def _last_estimates(data: pd.DataFrame, settings: Lw) -> dict[str, float | str]:
    try:
        sample = prepare(data, settings)
        fit = fit_stages(sample)[0][3]
    except RstarError as error:
        return {"failure": str(error)}
    last = published_series(sample, fit).iloc[-1].rename(lambda name: name.removesuffix("_one_sided"))
    return {**last, "lambda_g": fit.lambda_g, "lambda_z": fit.lambda_z, "slope": fit.slope, "failure": ""}


def estimate_on_vintages(
    today: pd.DataFrame, known: Mapping[str, pd.DataFrame], settings: Lw, revised: pd.Series
) -> pd.DataFrame:
    """Each quarter's r* by the model of its day: from the data known then, and from today's.

    `revised` is its r* from today's data and model.
    """
    empty = dict.fromkeys(("rstar_vintage_data", "rstar_model_of_the_day"), float("nan"))
    table = pd.DataFrame(empty | {"failure_vintage_data": ""}, revised.index)
    for end in revised.index:
        data, model = known_inputs(today, known, end, settings.is_hlw), model_of_the_day(settings, end)
        if data is not None and model is not None:
            then = real_time(data, model, [end]).loc[end]
            now = revised[end] if model is settings else real_time(today, model, [end]).at[end, "rstar"]
            table.loc[end] = then["rstar"], now, then["failure"]
    return table
