"""report.html: one self-contained page."""

import base64
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from rstar.errors import InputError
from rstar.publish import comparisons, hindsight, wording
from rstar.publish.brief import Brief
from rstar.publish.chart import Plot
from rstar.publish.groups import groups
from rstar.publish.labels import label, number, signed, span, when
from rstar.publish.parameters import parameter_table
from rstar.publish.results import ModelResults
from rstar.publish.warnings import collect
from rstar.sources.catalog import FRED_NOTICE
from rstar.storage import read_json


def render(
    folder: Path,
    models: Mapping[str, ModelResults],
    provenance: Mapping[str, Any],
    parts: Mapping[str, pd.DataFrame],
) -> str:
    """The page for the results in `folder`. `parts` holds the tables of the optional sections."""
    brief = Brief(models, provenance, parts)
    compared = parts.get("comparisons", pd.DataFrame(columns=comparisons.COLUMNS))
    families: dict[str, list[ModelResults]] = {}
    for model in models.values():
        families.setdefault(model.declaration.section, []).append(model)

    environment = Environment(
        loader=PackageLoader("rstar.publish"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters |= {each.__name__: each for each in (label, number, signed, span, when)}
    environment.filters |= {"cell": _cell, "figures": cache(_figures), "period": pd.Period}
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
        warnings=collect(brief.imprint, models, parts, provenance["unread_settings"]),
        imputed=_imputed(models),
        plot=Plot.of,
        parameter_table=parameter_table,
        comparisons=comparisons,
        hindsight=hindsight,
        wording=wording,
        fred_notice=FRED_NOTICE,
    )


def _imputed(models: Mapping[str, ModelResults]) -> dict[str, str]:
    flags = {model.title: model.estimates.get("imputed") for model in models.values()}
    return {
        title: ", ".join(map(str, flag.index[flag]))
        for title, flag in flags.items()
        if flag is not None and flag.any()
    }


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


def _cell(value: Any) -> str:
    if value is None or (isinstance(value, float) and pd.isna(value)):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if value.is_integer():
        return f"{value:,.0f}".replace("-", "−")
    digits = ".1e" if abs(value) < 0.001 else ".4f" if abs(value) < 0.1 else ",.3f"
    return format(value, digits).replace("-", "−")
