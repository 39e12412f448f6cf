"""Analysis of the Laubach-Williams family."""

import pandas as pd

from rstar.analysis.causes import Explanation, by_input
from rstar.analysis.decomposition import Decomposition
from rstar.analysis.headlines import Headline
from rstar.analysis.results import ModelResults
from rstar.core.errors import RstarError
from rstar.models import lw
from rstar.models.lw.attribution import components, news
from rstar.models.lw.fit import Fit, trends
from rstar.models.lw.specification import describe_parameters


def explain(old: Headline, new: Headline) -> Explanation:
    then, now = old.model, new.model
    if then.settings.specification != now.settings.specification:
        raise RstarError("The two estimates are of different specifications.")
    old_fit, new_fit = (Fit.from_frame(model.table("stage3")) for model in (then, now))
    return by_input(lw.attribute_change(then.inputs, old_fit, now.inputs, new_fit, then.settings))


def decompose(old: Headline, new: Headline) -> Decomposition:
    old_fit, new_fit = fits = [Fit.from_frame(each.model.table("stage3")) for each in (old, new)]
    then, now = (trends(fit.filtered, fit.parameters["c"]).iloc[-1] for fit in fits)
    whole = {"change_by_component": components(now - then)}
    if new.date <= old.date:
        return Decomposition(whole)
    found = news(old_fit, new.model.inputs, new_fit, old.model.settings)
    splits = {"new_quarters_by_surprise": found.by_surprise, "new_quarters_by_component": found.by_component}
    return Decomposition(splits | whole, found.surprises)


def estimate_until(model: ModelResults, end: pd.Period) -> pd.DataFrame:
    settings = model.settings.model_copy(update={"sample_end": str(end), "draws": 0, "path_draws": 0})
    return lw.estimate(model.inputs, settings).estimates


def parameter_meaning(name: str) -> str:
    return "Persistence of the output gap" if name == "a1_plus_a2" else describe_parameters([name])[name]
