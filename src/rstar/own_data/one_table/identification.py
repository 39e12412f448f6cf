"""Advice for when r* is not identified. A remedy is tried on the table before it is advised."""

import logging
import math
import shlex
from dataclasses import replace
from typing import Any

import pandas as pd
import yaml

from rstar.core.errors import EstimationError, RstarError
from rstar.core.findings import typed
from rstar.data.inputs.summary import unit_warnings
from rstar.models import lw
from rstar.models.lw.identification import far_from_the_real_rate
from rstar.models.lw.sample import prepare
from rstar.own_data.one_table.input_table import lw_table
from rstar.own_data.one_table.request import EstimateRequest
from rstar.settings.base import chosen
from rstar.settings.config import with_defaults
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import USUAL_WINDOWS, Lw

MODEL = "hlw_anchored"
_ONLY_IN_LW = ("oil_inflation", "oil_prices", "import_inflation", "import_prices")
_INFLATION = ("inflation", "expected_inflation")
_UNIT_MISTAKES = {
    ("log_gdp",): (math.log(10), 4),
    **dict.fromkeys([("interest_rate",), _INFLATION, ("interest_rate", *_INFLATION)], (4, 12, 100)),
}
"""The factors that undo a logarithm to base 10, a rate per quarter or month, and a fraction."""


def advice(request: EstimateRequest, table: pd.DataFrame) -> str:
    """Advise the command that estimates the anchored model on the same data, if that model works."""
    if _has_wrong_units(table):
        return "Deal with the warning on units first, because no model can make up for wrong units."
    entry = _sample_settings(request)
    anchored = replace(
        request,
        name=MODEL,
        config=with_defaults({"models": {MODEL: entry}}),
        columns={role: heading for role, heading in request.columns.items() if role not in _ONLY_IN_LW},
        forms={role: form for role, form in request.forms.items() if role not in _ONLY_IN_LW},
        tell=lambda line: None,
    )
    try:
        fault = _why_anchor_fails(anchored)
    except RstarError:
        fault = "it cannot be estimated"
    if fault:
        return f"A model anchored to the real rate was tried, and does not help: {fault}."
    tried = f"The model {MODEL} was tried on this table, and works."
    if not request.is_command:
        return f"{tried} Give its name as the model, with the same columns and sample."
    command = shlex.join(["rstar", "estimate", *anchored.file_arguments, *anchored.column_arguments])
    if not entry:
        return f"{tried} Run: {command}"
    content = yaml.safe_dump({"models": {MODEL: entry}}, default_flow_style=True, width=10_000).strip()
    return f"{tried} Put {content} in anchored.yaml, and run: {command} --configfile anchored.yaml"


def can_be_shown(request: EstimateRequest, table: pd.DataFrame, settings: Lw) -> bool:
    """Whether `allow_unidentified` would give an estimate, and no other error."""
    lenient = settings.model_copy(update={"allow_unidentified": True})
    log = logging.getLogger("rstar.models.lw")
    level = log.level
    log.setLevel(logging.WARNING)  # The user has seen the stages once.
    try:
        lw.estimate(table, lenient, request.config.seed, request.name)
    except EstimationError:
        return False
    finally:
        log.setLevel(level)
    return True


def _has_wrong_units(table: pd.DataFrame) -> bool:
    """Whether other units would remove a warning. None would for true extremes, such as Turkey's rates."""
    # The reader knows more of the columns, and so omits some warnings.
    shown = sum(each.code == "doubtful_data" for each in typed(table.attrs["warnings"]))
    count = min(shown, len(unit_warnings(table)))
    rescaled = (
        table.assign(**{name: factor * table[name] for name in names})
        for names, factors in _UNIT_MISTAKES.items()
        for factor in factors
    )
    return count > 0 and any(len(unit_warnings(each)) < count for each in rescaled)


def _sample_settings(request: EstimateRequest) -> dict[str, Any]:
    """Those of the model's settings that choose its data, where they are not the usual ones."""
    model = request.config.models[request.name]
    keys = {"inputs", "sample_start", "sample_end"}
    if chosen(model.kappa_windows) not in (None, USUAL_WINDOWS):
        keys.add("kappa_windows")
    entry = model.model_dump(mode="json", include=keys, exclude_defaults=True)
    # A table takes the place of the source, but another economy is valid only with one.
    if entry.get("inputs", {}).keys() <= {"source", "import_prices"}:
        entry.pop("inputs", None)
    return entry


def _why_anchor_fails(request: EstimateRequest) -> str:
    """Why the anchored model does not help, or '' if it does.

    At the mode, r* must be near the real rate, and stay stable when the first ten years are dropped.
    """
    # An estimate that needs no remedy does not wait for the sampler's imports.
    from rstar.models.hlw_bayes import anchor, modes

    settings: BayesSettings = request.config.models[MODEL]
    table = anchor.on_one_basis(lw_table(request, settings.as_lw()))
    sample = prepare(table, settings.as_lw())
    if distance := far_from_the_real_rate(sample, modes.latest_rstar(table, sample, settings)):
        return distance
    change = modes.start_change(table, sample, settings) or 0
    if abs(change) > settings.checks.max_start_change:
        return f"its latest r* moves by {change:+.1f} points when the first ten years are dropped"
    return ""
