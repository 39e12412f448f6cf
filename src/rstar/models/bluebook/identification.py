"""Refuse an r* that the data do not pin down, unless the user asks to see it."""

import pandas as pd

from rstar.core.errors import EstimationError
from rstar.core.findings import warning
from rstar.models.bluebook.bands import is_uninformative
from rstar.settings.bluebook import EstimatedSettings

# On US data the published settings stay under 2.5, within ±7, and within ±10 for FRB/US.
LARGEST_ERROR = 3.0
"""Of r*, from the coefficients alone, in points."""
LARGEST_RSTAR = 10.0
LARGEST_FRBUS_RSTAR = 15.0


def refuse_unidentified(faults: list[str], remedy: str, settings: EstimatedSettings) -> list[str]:
    """Raise an error that contains a `Finding` if there are faults. With `allow_unidentified`, return it."""
    if not faults:
        return []
    cause = f"r* is not identified. {' '.join(faults)}"
    if settings.allow_unidentified:
        message = f"{cause} It is shown because allow_unidentified is true."
        return [warning("unidentified", message, "Do not publish it.")]
    remedy += " To see it anyway, set allow_unidentified: true."
    raise EstimationError(warning("unidentified", cause, remedy))


def beyond(limit: float, rstar: pd.DataFrame) -> list[str]:
    """A sentence on the most extreme value outside the pandemic, if it is further than `limit` from zero."""
    values = rstar[~is_uninformative(rstar.index)].stack().dropna()
    if values.empty or values.abs().max() <= limit:
        return []
    date, column = values.abs().idxmax()
    return [f"{column} is {values[date, column]:.1f} in {date}, beyond the believable ±{limit:g} percent."]
