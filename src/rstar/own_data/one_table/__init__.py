"""Estimates one model from one table, without the workflow. This is `rstar estimate`."""

from __future__ import annotations

from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from rstar.core.errors import InputError
from rstar.core.text import listed
from rstar.data.tables.column_sources import FoundColumn
from rstar.own_data.one_table import input_table
from rstar.own_data.one_table.request import EstimateRequest, TableEstimate
from rstar.settings.families import FAMILIES
from rstar.settings.lw import Lw
from rstar.settings.tracing import traced
from rstar.settings.tvp_var import TvpVarSettings
from rstar.settings.unread import unread_settings

__all__ = [
    "EstimateRequest",
    "TableEstimate",
    "estimate_table",
    "find_columns",
    "list_columns",
    "write_figures",
]


def estimate_table(request: EstimateRequest) -> TableEstimate:
    name, estimator = request.name, _estimator_name(request)
    keys: set[str] = set()
    outcome: TableEstimate = resolve_name(estimator)(
        request, traced(request.config.models[name], keys, f"models.{name}.")
    )
    outcome.result.diagnostics.warnings += unread_settings(name, request.config, keys)
    return outcome


def list_columns(request: EstimateRequest) -> list[str]:
    """A line for each column of figures in the file, with the roles that it may have in the model."""
    return input_table.list_columns(request, _input_settings(request))


def find_columns(request: EstimateRequest) -> dict[str, FoundColumn]:
    """The file, sheet, country, heading and form of each role's column. Nothing is estimated."""
    return input_table.read_inputs(request, _input_settings(request)).reading.columns


def _input_settings(request: EstimateRequest) -> Lw | TvpVarSettings:
    _estimator_name(request)
    settings: Any = request.config.models[request.name]
    return settings.as_lw() if hasattr(settings, "as_lw") else settings


def _estimator_name(request: EstimateRequest) -> str:
    models = request.config.models
    estimators = {
        name: estimator
        for name, model in models.items()
        if (estimator := FAMILIES[model.family].estimate_table)
    }
    if request.name not in estimators:
        raise InputError(
            f"{request.name} cannot be estimated from one table. Choose from {', '.join(estimators)}."
        )
    return estimators[request.name]


def write_figures(
    request: EstimateRequest, outcome: TableEstimate, folder: Path, recessions: bool | None = None
) -> None:
    """US recessions are shaded if `recessions` says so or, without it, if the data are plainly the US's."""
    from rstar.publish.figures.style import SourceNote, save_charts, without_recessions

    charts = outcome.charts()
    if not (outcome.table.attrs["is_us"] if recessions is None else recessions):
        charts = without_recessions(charts)
    save_charts(
        charts,
        folder,
        SourceNote(listed([path.name for path in (request.path, *request.more_paths)]), is_file=True),
    )
