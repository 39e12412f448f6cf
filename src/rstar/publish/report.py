"""report.html: one self-contained page."""

import base64
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from rstar.errors import InputError
from rstar.publish import hindsight
from rstar.publish.chart import chart, line_styles
from rstar.publish.comparisons import COLUMNS, misses, worst
from rstar.publish.headlines import headlines, real_funds_rate
from rstar.publish.labels import label, signed
from rstar.publish.provenance import Imprint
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
    imprint, leading = Imprint(**provenance["vintage"]), headlines(models.values())
    real_rate = real_funds_rate(models.values())
    matches = worst(parts.get("comparisons", pd.DataFrame(columns=COLUMNS)))
    families: dict[str, list[ModelResults]] = {}
    for model in models.values():
        families.setdefault(model.declaration.section, []).append(model)

    environment = Environment(
        loader=PackageLoader("rstar.publish"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters |= {"label": label, "signed": signed, "cell": _cell, "figures": _figures}
    return environment.get_template("report.html").render(
        folder=folder,
        imprint=imprint,
        provenance=provenance,
        models=models,
        families=families,
        headlines=leading,
        styles=line_styles(leading),
        chart=chart(leading, real_rate),
        real_rate=real_rate,
        worst_matches=matches,
        failed_replications=misses(matches[matches["replication"].astype(bool)], models),
        warnings=collect(imprint, models, parts, provenance["unread_settings"]),
        imputed=_imputed(models),
        parts=parts,
        changes={(row.model, row.series): row for row in parts.get("changes", pd.DataFrame()).itertuples()},
        hindsight=hindsight,
        fred_notice=FRED_NOTICE,
        plotly=(files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8"),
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
        {"source": f"data:image/png;base64,{images[name]}", "caption": captions[name]} for name in captions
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
