"""A model's parameters, each with its meaning."""

import pandas as pd

from rstar.lw.meanings import meanings
from rstar.publish.labels import label
from rstar.publish.results import ModelResults

_HEADINGS = {
    "t_statistic": "t",
    "rhat": "R-hat",
    "ess": "effective draws",
    "shift": "shift, in prior sd",
    "sd_ratio": "sd over prior's",
    "looser_estimate": "with looser priors",
}


def parameter_table(model: ModelResults) -> pd.DataFrame | None:
    """None if it has no parameters, or its diagnostics already list them beside the memo's."""
    if not model.has("parameters") or any("coefficients" in title for title in model.diagnostics.tables):
        return None
    table = model.table("parameters")
    words = pd.Series({name: _meaning(model.family, name) for name in table.index})
    if "t_statistic" in table:
        words[table.index.str.startswith("kappa") & table["t_statistic"].notna()] += "; t is against 1"
    table.insert(0, "meaning", words)
    return table.round({"t_statistic": 2, "ess": 0}).rename(columns=_HEADINGS)


def _meaning(family: str, name: str) -> str:
    if name == "a1_plus_a2":
        return "Persistence of the output gap"
    if family != "tvp_var":
        return meanings([name])[name] if family in ("lw", "hlw_bayes") else ""
    _, is_volatility, variable = name.partition("W, ")
    if is_volatility:
        return f"How fast the size of shocks to {label(variable)} drifts"
    return "How fast the coefficients drift"
