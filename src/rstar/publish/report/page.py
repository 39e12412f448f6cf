"""report.html: one self-contained page."""

from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis import comparisons, real_time
from rstar.analysis.brief import Brief
from rstar.analysis.groups import groups
from rstar.analysis.metadata import HELD
from rstar.analysis.own_settings import own_settings
from rstar.analysis.policy import benchmarks
from rstar.analysis.results import ModelResults
from rstar.core.diagnostics import Diagnostics
from rstar.core.labels import listed
from rstar.core.storage import read_table
from rstar.data.sources.catalog import FRED_NOTICE
from rstar.models.replay import comparison as replay
from rstar.publish import track_record
from rstar.publish.brief import main_text, policy_text
from rstar.publish.report import charts
from rstar.publish.report.environment import template_environment
from rstar.publish.report.parameters import parameter_table
from rstar.publish.report.strip import StripAxis
from rstar.settings.track_record import TRACK_RECORD

_FILES = {
    "brief.pdf": "The one-page brief",
    "estimates.xlsx": "The latest values and every model's estimates, as a workbook",
    "estimates.csv": "Every estimate with its band, as one long table",
    "headline.json": "The headline figures, for programs",
    "provenance.json": "Every setting, the checksums of the data and the versions of the libraries",
}


def render_report(brief: Brief, folder: Path, has_track_record: bool = False) -> str:
    """The page for the results in `folder`. `has_track_record` says that the one there is current."""
    scores = read_table(folder / TRACK_RECORD / "scores.parquet") if has_track_record else None
    page = template_environment().get_template("report.html")
    return page.render(template_variables(brief, folder) | {"track_scores": scores})


def template_variables(brief: Brief, folder: Path) -> dict[str, Any]:
    models, parts = brief.models, brief.parts
    compared = parts.get("comparisons", pd.DataFrame(columns=comparisons.COLUMNS))
    families: dict[str, list[ModelResults]] = {}
    for model in models.values():
        families.setdefault(model.declaration.section, []).append(model)
    publishers = {name: brief.publishers[name] for name in compared["model"] if name in brief.publishers}
    uses_fred = any(file.startswith("fred/") for file in brief.provenance["inputs"])
    return {
        "folder": folder,
        "brief": brief,
        "metadata": brief.metadata,
        "provenance": brief.provenance,
        "models": models,
        "parts": parts,
        "groups": groups(brief),
        "families": families,
        "twins": {twin.name: each.model for each in brief.estimates for twin in each.twins},
        "compared": compared,
        "warnings": brief.warnings,
        "held": HELD,
        "imputed": {model.title: listed(model.imputed) for model in models.values() if model.imputed},
        "mentions": lambda names: listed([models[name].mention for name in names]),
        "components": [each for each in brief.members if "z_one_sided" in each.model.estimates],
        "publishers": publishers,
        "tuned": [name for name, publisher in publishers.items() if publisher.is_tuned],
        "own_settings": own_settings(brief.provenance["config"]),
        "files": _FILES,
        "charts": charts,
        "strip_axis": StripAxis.around,
        "parameter_table": parameter_table,
        "comparisons": comparisons,
        "real_time": real_time,
        "replay": replay,
        "diagnostics": Diagnostics.load,
        "main_text": main_text,
        "benchmarks": benchmarks,
        "policy_text": policy_text,
        "track_record": track_record,
        "track_scores": None,
        "fred_notice": FRED_NOTICE if brief.metadata.is_us or uses_fred else "",
    }
