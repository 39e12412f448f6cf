"""report.html: one self-contained page."""

from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis import comparisons, real_time
from rstar.analysis.brief import Brief
from rstar.analysis.groups import groups
from rstar.analysis.metadata import HELD
from rstar.analysis.policy import benchmarks
from rstar.analysis.results import ModelResults
from rstar.core.diagnostics import Diagnostics
from rstar.core.labels import listed
from rstar.data.sources.catalog import FRED_NOTICE
from rstar.models.replay import comparison as replay
from rstar.publish.brief import main_text, policy_text
from rstar.publish.figures.plot import Plot
from rstar.publish.report.environment import template_environment
from rstar.publish.report.parameters import parameter_table


def render_report(brief: Brief, folder: Path) -> str:
    """The page for the results in `folder`."""
    return template_environment().get_template("report.html").render(template_variables(brief, folder))


def template_variables(brief: Brief, folder: Path) -> dict[str, Any]:
    models, parts = brief.models, brief.parts
    compared = parts.get("comparisons", pd.DataFrame(columns=comparisons.COLUMNS))
    families: dict[str, list[ModelResults]] = {}
    for model in models.values():
        families.setdefault(model.declaration.section, []).append(model)
    return {
        "folder": folder,
        "brief": brief,
        "imprint": brief.imprint,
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
        "plot": Plot.of,
        "parameter_table": parameter_table,
        "comparisons": comparisons,
        "real_time": real_time,
        "replay": replay,
        "diagnostics": Diagnostics.load,
        "main_text": main_text,
        "benchmarks": benchmarks,
        "policy_text": policy_text,
        "fred_notice": FRED_NOTICE,
    }
