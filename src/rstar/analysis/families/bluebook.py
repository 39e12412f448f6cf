"""Analysis of the Bluebook models and their pool."""

from rstar.analysis.causes import NEW_DATA, Explanation, by_date, by_input, main_cause
from rstar.analysis.headlines import Headline
from rstar.core.errors import RstarError
from rstar.core.labels import listed, signed
from rstar.models.bluebook.attribution import attribute_change


def explain_gap_model(old: Headline, new: Headline) -> Explanation:
    then, now = ((each.model.inputs, each.model.settings, each.path["value"]) for each in (old, new))
    # r* is quoted with the latest inflation, so new data can move it without a new quarter.
    news = "new quarters" if old.date != new.date else NEW_DATA
    return by_input(attribute_change(*then, *now, new.series.removeprefix("rstar_")), news)


def explain_pool(old: Headline, new: Headline) -> Explanation:
    """The pool is its members' mean, and its inputs are their short-run estimates."""
    then, now = old.model.inputs, new.model.inputs
    if list(then) != list(now):
        raise RstarError(f"The pool contained {listed(list(then))}, and now contains {listed(list(now))}.")
    if new.series != "rstar_short_run":
        return by_date(old, new)
    parts = (now.loc[new.date] - then.loc[old.date]) / now.shape[1]
    shares = listed([f"{name} {signed(part, 3)}" for name, part in parts.items()])
    return Explanation(
        f"The models' shares of the change are {shares}.", f"the model {main_cause(parts)}", parts
    )
