"""A model's parameters, each with its meaning."""

import pandas as pd

from rstar.bluebook.simple import SimpleModel
from rstar.bluebook.small import SmallModel
from rstar.lw.meanings import meanings
from rstar.publish.labels import label
from rstar.publish.results import ModelResults

_TERMS = {"bluebook_simple": SimpleModel.TERMS, "bluebook_small": SmallModel.TERMS}
_EQUATIONS = {"f": "Surplus", "h": "Real bond rate", "e": "Equity premium"}
_HEADINGS = {"t_statistic": "t", "rhat": "R-hat", "ess": "effective draws", "sd_ratio": "sd over prior's"}


def parameter_table(model: ModelResults) -> pd.DataFrame:
    table = model.table("parameters")
    table.insert(0, "meaning", [_meaning(model.family, name) for name in table.index])
    return table.rename(columns=_HEADINGS)


def _meaning(family: str, name: str) -> str:
    if family in _TERMS:
        equation, term = _EQUATIONS.get(name[0], "Output gap"), _TERMS[family][name]
        return f"{equation}: constant" if term == "constant" else f"{equation} on {term}"
    if family == "tvp_var":
        _, is_volatility, variable = name.partition("W, ")
        return (
            f"How fast the size of shocks to {label(variable)} drifts"
            if is_volatility
            else "How fast the coefficients drift"
        )
    return meanings([name])[name]
