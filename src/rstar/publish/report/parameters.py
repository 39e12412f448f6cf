"""A model's parameters, each with its meaning."""

from pkgutil import resolve_name

import pandas as pd

from rstar.analysis.results import ModelResults

_HEADINGS = {
    "t_statistic": "t",
    "rhat": "R-hat",
    "ess": "effective draws",
    "shift": "shift, in prior sd",
    "sd_ratio": "sd over prior's",
    "looser_estimate": "with looser priors",
}


def parameter_table(model: ModelResults) -> pd.DataFrame | None:
    """The table, or None if there are no parameters or the diagnostics already list them."""
    if not model.has("parameters") or any("coefficients" in title for title in model.diagnostics.tables):
        return None
    table = model.table("parameters")
    meaning = model.declaration.parameter_meaning
    words = pd.Series({name: resolve_name(meaning)(name) if meaning else "" for name in table.index})
    if "t_statistic" in table:
        words[table.index.str.startswith("kappa") & table["t_statistic"].notna()] += "; t is against 1"
    table.insert(0, "meaning", words)
    return table.round({"t_statistic": 2, "ess": 0}).rename(columns=_HEADINGS)
