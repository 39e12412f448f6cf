"""Analysis of the time-varying VARs."""

import numpy as np

from rstar.analysis.causes import NOISE, Explanation, by_date
from rstar.analysis.decomposition import Decomposition
from rstar.analysis.headlines import Headline
from rstar.analysis.results import ModelResults
from rstar.core.errors import RstarError
from rstar.core.labels import label, listed
from rstar.models.tvp_var.out_of_sample import TerminalPosterior, surprises

_VAR_FORM = (
    "variables",
    "differenced",
    "lags",
    "growth",
    "price_index",
    "expectation_periods",
    "expectation_lag",
)
"""Settings that give a VAR's coefficients their meaning."""


def explain(old: Headline, new: Headline) -> Explanation:
    error = np.hypot(*(headline.model.estimates.loc[headline.date, "rstar_mcse"] for headline in (old, new)))
    is_noise, split = abs(new.value - old.value) <= 2 * error, by_date(old, new)
    relation = "is within" if is_noise else "exceeds"
    verdict = f"The change {relation} {NOISE}: two standard errors are {2 * error:.2f}."
    return Explanation(f"{split.sentence} {verdict}".strip(), NOISE if is_noise else split.cause)


def decompose(old: Headline, new: Headline) -> Decomposition:
    then, now = old.model, new.model
    if new.date < old.date:
        return Decomposition()
    if not all(map(then.has, TerminalPosterior.TABLES)):
        raise RstarError("The earlier edition kept no draws.")
    if changed := [key for key in _VAR_FORM if getattr(then.settings, key) != getattr(now.settings, key)]:
        raise RstarError(f"The earlier VAR differs in {listed(changed)}.")
    sample, imputations = now.table("sample"), then.table("imputations")
    posterior = TerminalPosterior.from_tables(*map(then.table, TerminalPosterior.TABLES))
    released = now.inputs.reindex_like(sample).notna()
    table, effects = surprises(posterior, old.date, imputations, sample, released, then.settings)
    if table.empty:
        return Decomposition()
    effects["rest"] = new.value - old.value - effects.sum()
    return Decomposition({"change_by_surprise": effects}, table)


def latest_draws(model: ModelResults) -> np.ndarray:
    """Evenly spaced draws of the last date's r*, from all the chains."""
    if not model.has("traces"):
        return np.array([])
    return model.table("traces")[f"r*, {model.estimates.index[-1]}"].to_numpy(float)


def parameter_meaning(name: str) -> str:
    _, is_volatility, variable = name.partition("W, ")
    if is_volatility:
        return f"How fast the size of shocks to {label(variable)} drifts"
    return "How fast the coefficients drift"
