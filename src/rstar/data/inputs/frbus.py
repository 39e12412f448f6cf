"""FRB/US's input table: the Board's database, without the century of projection that nothing reads."""

import pandas as pd

from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.settings.bluebook import FrbusSettings

_PROJECTED_QUARTERS = 24


def build(vintage: Vintage, settings: FrbusSettings) -> pd.DataFrame:
    """Read the FRB/US database from a vintage, for the quarters that the estimates need."""
    data = load_source(vintage, "frbus_data")
    history_end = pd.Period(data.attrs["history_end"])
    table = data.loc[: max(history_end, pd.Period(settings.sample_end or history_end)) + _PROJECTED_QUARTERS]
    ends_as_asked = settings.sample_end and settings.sample_end <= str(history_end)
    table.attrs = {
        "history_end": str(history_end),
        "sources": {"all columns": vintage.label("frbus_data")},
        "notes": [f"History ends in {history_end}. Later quarters are the Board's public projection."],
        "warnings": [],
        "limited_by": [] if ends_as_asked else ["frbus_data"],
    }
    return table
