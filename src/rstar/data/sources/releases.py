"""The New York Fed's record of its own releases, which takes seconds to read and has two users."""

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import read_table
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage

SOURCE = "nyfed_lw_real_time"


def as_table(vintage: Vintage) -> pd.DataFrame:
    """Every release, one below the other. A fault goes into `attrs`, since a run can do without this file."""
    try:
        found = nyfed.read_releases(vintage.path(SOURCE))
    except InputError as error:
        table = pd.DataFrame()
        table.attrs["fault"] = str(error)
        return table
    return pd.concat(each.assign(release=str(quarter)) for quarter, each in found.items())


def releases(vintage: Vintage) -> dict[pd.Period, pd.DataFrame]:
    """By the quarter in which each one's data end."""
    table = read_table(vintage.stored[SOURCE]) if SOURCE in vintage.stored else as_table(vintage)
    if fault := table.attrs.get("fault"):
        raise InputError(fault)
    return {pd.Period(end): each for end, each in table.groupby(table.pop("release"), sort=False)}
