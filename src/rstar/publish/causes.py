"""Why r* moved, family by family: a sentence, the main cause, and where possible the change by cause."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.core.errors import RstarError
from rstar.models import lw as lw_model
from rstar.models.bluebook.attribution import attribute_change
from rstar.models.lw.fit import Fit, trends
from rstar.models.lw.surprises import components, news
from rstar.models.tvp_var.forward import Posterior
from rstar.models.tvp_var.surprises import surprises
from rstar.publish.drivers import Drivers
from rstar.publish.headlines import Headline
from rstar.publish.labels import label, listed, signed, when

NOISE = "Monte Carlo error"
NEW_DATA = "new data"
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


class Explanation(NamedTuple):
    sentence: str
    cause: str = ""
    """The main one, in a few words."""
    parts: pd.Series | None = None


def lw(old: Headline, new: Headline) -> Explanation:
    then, now = old.model, new.model
    if then.settings.specification != now.settings.specification:
        raise RstarError("The two estimates are of different specifications.")
    old_fit, new_fit = (Fit.from_frame(model.table("stage3")) for model in (then, now))
    return _by_input(lw_model.attribute_change(then.inputs, old_fit, now.inputs, new_fit, then.settings))


def lw_drivers(old: Headline, new: Headline) -> Drivers:
    old_fit, new_fit = fits = [Fit.from_frame(each.model.table("stage3")) for each in (old, new)]
    then, now = (trends(fit.filtered, fit.parameters["c"]).iloc[-1] for fit in fits)
    whole = {"change_by_component": components(now - then)}
    if new.date <= old.date:
        return Drivers(whole)
    found = news(old_fit, new.model.inputs, new_fit, old.model.settings)
    splits = {"new_quarters_by_surprise": found.by_surprise, "new_quarters_by_component": found.by_component}
    return Drivers(splits | whole, found.surprises)


def var_drivers(old: Headline, new: Headline) -> Drivers:
    then, now = old.model, new.model
    if new.date < old.date:
        return Drivers({})
    if not all(map(then.has, Posterior.TABLES)):
        raise RstarError("The earlier edition kept no draws.")
    if changed := [key for key in _VAR_FORM if getattr(then.settings, key) != getattr(now.settings, key)]:
        raise RstarError(f"The earlier VAR differs in {listed(changed)}.")
    sample, posterior = now.table("sample"), Posterior.from_tables(*map(then.table, Posterior.TABLES))
    released = now.inputs.reindex_like(sample).notna()
    table, effects = surprises(
        posterior, old.date, then.table("imputations"), sample, released, then.settings
    )
    if table.empty:
        return Drivers({})
    effects["rest"] = new.value - old.value - effects.sum()
    return Drivers({"change_by_surprise": effects}, table)


def gap_model(old: Headline, new: Headline) -> Explanation:
    then, now = ((each.model.inputs, each.model.settings, each.path["value"]) for each in (old, new))
    # r* is quoted with the latest inflation, so new data can move it without a new quarter.
    news = "new quarters" if old.date != new.date else NEW_DATA
    return _by_input(attribute_change(*then, *now, new.series.removeprefix("rstar_")), news)


def tvp_var(old: Headline, new: Headline) -> Explanation:
    error = np.hypot(*(headline.model.estimates.loc[headline.date, "rstar_mcse"] for headline in (old, new)))
    is_noise, split = abs(new.value - old.value) <= 2 * error, by_date(old, new)
    relation = "is within" if is_noise else "exceeds"
    verdict = f"The change {relation} {NOISE}: two standard errors are {2 * error:.2f}."
    return Explanation(f"{split.sentence} {verdict}".strip(), NOISE if is_noise else split.cause)


def by_date(old: Headline, new: Headline) -> Explanation:
    """For a model too costly to run again: the revision at the last date in both, and the move since."""
    revised = "revised data and re-estimation" if _has_revised_inputs(old, new) else "re-estimation"
    revisions = (new.path["value"] - old.path["value"]).dropna()
    if revisions.empty:
        raise RstarError("The two estimates have no date in common.")
    parts = pd.Series(
        {"revision": revisions.iloc[-1], "new_quarters": new.value - old.value - revisions.iloc[-1]}
    )
    if old.date == new.date:
        return Explanation("", revised, parts)
    sentence = (
        f"Of the change of {signed(parts.sum(), 3)}, the revision to {when(revisions.index[-1])} accounts "
        f"for {signed(parts['revision'], 3)}, and the move since for {signed(parts['new_quarters'], 3)}."
    )
    # Where no input was revised, it is the new data that have moved the past too.
    cause = _main(parts.set_axis([revised, NEW_DATA])) if _has_revised_inputs(old, new) else NEW_DATA
    return Explanation(sentence, cause, parts)


def pool(old: Headline, new: Headline) -> Explanation:
    """The pool is its members' mean, and its inputs are their short-run estimates."""
    then, now = old.model.inputs, new.model.inputs
    if list(then) != list(now):
        raise RstarError(f"The pool held {listed(list(then))}, and now holds {listed(list(now))}.")
    if new.series != "rstar_short_run":
        return by_date(old, new)
    parts = (now.loc[new.date] - then.loc[old.date]) / now.shape[1]
    shares = listed([f"{name} {signed(part, 3)}" for name, part in parts.items()])
    return Explanation(f"The models' shares of the change are {shares}.", f"the model {_main(parts)}", parts)


def _has_revised_inputs(old: Headline, new: Headline) -> bool:
    then, now = (each.model.inputs.select_dtypes("float") for each in (old, new))
    return bool(((now - then).abs() > 1e-7).any(axis=None))


def _by_input(parts: pd.Series, news: str = "new quarters") -> Explanation:
    data = parts.drop(["new_quarters", "parameters"])
    notable = data[data.abs() >= 0.005].sort_values(key=abs, ascending=False)
    detail = ", ".join(f"{label(column)} {signed(part, 3)}" for column, part in notable.items())
    sentence = (
        f"Of the change of {signed(parts.sum(), 3)}, "
        f"{news} account for {signed(parts['new_quarters'], 3)}, "
        f"revised data for {signed(data.sum(), 3)}{f' ({detail})' if detail else ''} "
        f"and re-estimated parameters for {signed(parts['parameters'], 3)}."
    )
    kinds = {
        NEW_DATA: parts["new_quarters"],
        "revised data": data.sum(),
        label("parameters"): parts["parameters"],
    }
    return Explanation(sentence, _main(pd.Series(kinds)), parts)


def _main(parts: pd.Series) -> str:
    """The largest part in the direction of the whole."""
    return (parts * np.sign(parts.sum())).idxmax()
