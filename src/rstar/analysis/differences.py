"""Why LW's r* differs from HLW's: by the components of r*, and by the inputs that only LW has."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.core.errors import RstarError
from rstar.core.findings import note
from rstar.data.inputs.expectations import recent_inflation
from rstar.models.lw.fit import trends
from rstar.models.lw.procedure import fit_stages
from rstar.models.lw.sample import prepare

LABELS = {
    "trend_growth": "trend growth",
    "other_factors": "factors other than growth",
    "oil_and_import_prices": "oil and import prices",
    "inflation_expectations": "the measure of expected inflation",
    "remainder": "the models' other differences",
}
"""What each part is called inside a sentence."""
_IMPORT_PRICES = ["oil_inflation", "import_inflation"]
_COLUMNS = {"split": str, "part": str, "value": float}

log = logging.getLogger(__name__)


def differences(lw: ModelResults, hlw: ModelResults) -> pd.DataFrame:
    """LW's one-sided r* less HLW's, in the last quarter that both have, split in two ways.

    The columns are `split`, `part`, `value` and `label`. `attrs` has that quarter as `date`, the difference
    as `total`, and for each of `lw` and `hlw` the model's `name` and its `rstar`, `g` and `z` in that
    quarter. A split that cannot be made has no rows, and `attrs["notes"]` says why.
    """
    shared = lw.estimates.index.intersection(hlw.estimates.index)
    if shared.empty:
        reason = f"{lw.mention} and {hlw.mention} cannot be compared, since they have no quarter in common."
        return _table({}, {"notes": [note("remark", reason)]})
    date = shared.max()
    first, second = _values_at(lw, date), _values_at(hlw, date)
    total, in_z = first["rstar"] - second["rstar"], first["z"] - second["z"]
    splits, notes = {"by_component": {"trend_growth": total - in_z, "other_factors": in_z}}, []
    try:
        effects = _effects_of_inputs(lw, date)
    except (RstarError, np.linalg.LinAlgError) as error:
        log.info("The re-estimate with HLW's inputs has failed: %s", error)
        reason = (
            f"The difference between {lw.mention} and {hlw.mention} is not split by input, because the "
            "first has no reliable estimate on the inputs of the second."
        )
        notes.append(note("remark", reason))
    else:
        splits["by_input"] = effects | {"remainder": total - sum(effects.values())}
    return _table(splits, {"date": str(date), "total": total, "lw": first, "hlw": second, "notes": notes})


def _values_at(model: ModelResults, date: pd.Period) -> dict[str, Any]:
    values = {name: float(model.estimates.at[date, f"{name}_one_sided"]) for name in ("rstar", "g", "z")}
    return {"name": model.name, **values}


def _effects_of_inputs(lw: ModelResults, date: pd.Period) -> dict[str, float]:
    """Give LW the inputs of HLW, one change at a time, and average each change's effect over both orders."""
    dates, data = lw.estimates.index, lw.inputs
    settings = lw.settings.with_changes(
        sample_start=str(dates[0]), sample_end=str(dates[-1]), allow_unidentified=False
    )

    def rstar(inputs: pd.DataFrame) -> float:
        fit = fit_stages(prepare(inputs, settings))[0][3]
        return float(trends(fit.filtered, fit.parameters["c"]).at[date, "rstar"])

    own = float(lw.estimates.at[date, "rstar_one_sided"])
    hlw_expectations = data.assign(expected_inflation=recent_inflation(data["inflation"]))
    with_expectations = rstar(hlw_expectations)
    if {"b4", "b5"} <= prepare(data, settings).dropped:
        return {"inflation_expectations": own - with_expectations}
    without_prices, with_both = (
        rstar(inputs.drop(columns=_IMPORT_PRICES, errors="ignore")) for inputs in (data, hlw_expectations)
    )
    return {
        "oil_and_import_prices": (own - without_prices + with_expectations - with_both) / 2,
        "inflation_expectations": (own - with_expectations + without_prices - with_both) / 2,
    }


def _table(splits: dict[str, dict[str, float]], attrs: dict[Any, Any]) -> pd.DataFrame:
    rows = [(split, part, value) for split, parts in splits.items() for part, value in parts.items()]
    table = pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)
    table["label"] = table["part"].map(LABELS).astype(str)
    table.attrs = attrs
    return table
