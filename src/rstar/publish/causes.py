"""Why r* moved, family by family: a sentence, and the change by cause where it can be split."""

import numpy as np
import pandas as pd

from rstar import lw as lw_model
from rstar.errors import RstarError
from rstar.lw.fit import Fit
from rstar.publish.headlines import Headline
from rstar.publish.labels import label, signed

Explanation = tuple[str, pd.Series | None]


def lw(old: Headline, new: Headline) -> Explanation:
    then, now = old.model, new.model
    if then.settings.specification != now.settings.specification:
        raise RstarError("The two estimates are of different specifications.")
    old_fit, new_fit = (Fit.from_frame(model.table("stage3")) for model in (then, now))
    parts = lw_model.attribute_change(then.inputs, old_fit, now.inputs, new_fit, then.settings)
    return _describe(parts), parts


def tvp_var(old: Headline, new: Headline) -> Explanation:
    error = np.hypot(*(headline.model.estimates.loc[headline.date, "rstar_mcse"] for headline in (old, new)))
    verdict = "exceeds" if abs(new.value - old.value) > 2 * error else "is within"
    return f"That {verdict} Monte Carlo error: two standard errors are {2 * error:.2f}.", None


def _describe(parts: pd.Series) -> str:
    data = parts.drop(["new_quarters", "parameters"])
    notable = data[data.abs() >= 0.005].sort_values(key=abs, ascending=False)
    detail = ", ".join(f"{label(column)} {signed(part, 3)}" for column, part in notable.items())
    return (
        f"Of the change of {signed(parts.sum(), 3)}, "
        f"new quarters account for {signed(parts['new_quarters'], 3)}, "
        f"revised data for {signed(data.sum(), 3)}{f' ({detail})' if detail else ''} "
        f"and re-estimated parameters for {signed(parts['parameters'], 3)}."
    )
