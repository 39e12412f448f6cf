"""report.html: one self-contained page."""

import base64
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from rstar.analysis import comparisons, real_time
from rstar.analysis.brief import Brief
from rstar.analysis.groups import groups
from rstar.analysis.metadata import HELD
from rstar.analysis.policy import benchmarks
from rstar.analysis.results import ModelResults
from rstar.analysis.warnings import collect
from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError
from rstar.core.labels import label, listed, number, signed, span, when
from rstar.core.storage import read_json
from rstar.data.sources.catalog import FRED_NOTICE
from rstar.models.replay import comparison as replay
from rstar.publish.brief import main_text, policy_text
from rstar.publish.figures.plot import Plot
from rstar.publish.report.parameters import parameter_table


def render(
    folder: Path,
    models: Mapping[str, ModelResults],
    provenance: Mapping[str, Any],
    parts: Mapping[str, pd.DataFrame],
) -> str:
    """The page for the results in `folder`. `parts` has the findings and the optional sections' tables."""
    brief = Brief(models, provenance, parts)
    compared = parts.get("comparisons", pd.DataFrame(columns=comparisons.COLUMNS))
    families: dict[str, list[ModelResults]] = {}
    for model in models.values():
        families.setdefault(model.declaration.section, []).append(model)

    environment = Environment(
        loader=PackageLoader("rstar.publish.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters |= {each.__name__: each for each in (label, number, signed, span, when)}
    environment.filters |= {"cell": _cell, "cells": _cells, "figures": cache(_figures), "period": pd.Period}
    return environment.get_template("report.html").render(
        folder=folder,
        brief=brief,
        imprint=brief.imprint,
        provenance=provenance,
        models=models,
        parts=parts,
        groups=groups(brief),
        families=families,
        twins={twin.name: each.model for each in brief.estimates for twin in each.twins},
        compared=compared,
        failed_replications=comparisons.misses(compared[compared["replication"].astype(bool)], models),
        warnings=brief.warnings
        if "findings" in parts
        else collect(brief.imprint, models, parts, provenance["unread_settings"]),
        held=HELD,
        imputed={model.title: listed(model.imputed) for model in models.values() if model.imputed},
        plot=Plot.of,
        parameter_table=parameter_table,
        comparisons=comparisons,
        real_time=real_time,
        replay=replay,
        diagnostics=Diagnostics.load,
        main_text=main_text,
        benchmarks=benchmarks,
        policy_text=policy_text,
        fred_notice=FRED_NOTICE,
    )


def _figures(folder: Path) -> list[dict[str, str]]:
    """A folder's figures as data addresses, with their captions."""
    try:
        captions = read_json(folder / "captions.json")
        images = {name: base64.b64encode((folder / f"{name}.png").read_bytes()).decode() for name in captions}
    except (InputError, FileNotFoundError) as error:
        raise InputError(f"{folder} is damaged. Delete that folder and run again to rebuild it.") from error
    return [
        {"name": name, "source": f"data:image/png;base64,{images[name]}", "caption": captions[name]}
        for name in captions
    ]


def _cells(table: pd.DataFrame) -> pd.DataFrame:
    return table.apply(lambda column: column.astype(object).map(partial(_cell, decimals=_decimals(column))))


def _decimals(column: pd.Series) -> int | None:
    """The decimals of a column that is already rounded, such as the memo's, so that no zeros are added."""
    values = column.dropna()
    return next((n for n in range(3) if values.dtype == float and values.round(n).equals(values)), None)


def _cell(value: Any, decimals: int | None = None) -> str:
    if value is None or (isinstance(value, float) and pd.isna(value)):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if decimals is None:
        decimals = 0 if value.is_integer() else 3 + (abs(value) < 0.1) + (abs(value) < 0.001)
    return format(value, ".1e" if 0 < abs(value) < 0.0001 else f",.{decimals}f").replace("-", "−")
