"""An economy's quarterly levels, joined to the New York Fed's sheet if the settings ask for that.

The VARs, the gap equation and the policy rules start from these, so they see the same data as HLW.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from rstar.data.inputs import lw
from rstar.data.inputs.economy import as_level, quarterly_levels
from rstar.data.inputs.reader import Reader
from rstar.data.inputs.splice import Segment
from rstar.data.inputs.transforms import quoted
from rstar.settings.lw import Lw
from rstar.settings.lw_inputs import EconomyInputs, LwInputs

_IN_THE_SHEET: dict[str, tuple[str, Callable[[pd.Series], Any]]] = {
    "real_gdp": ("log_gdp", np.exp),
    "price_index": ("inflation", as_level),
    "policy_rate": ("interest_rate", quoted),
}
"""For each series, its column in HLW's input table, and the way back from that column."""


def joined_levels(reader: Reader, inputs: EconomyInputs, roles: Sequence[str]) -> dict[str, Segment]:
    """By role. The reader collects the notes and warnings."""
    joined = [role for role in roles if inputs.joins_sheet and role in _IN_THE_SHEET]
    levels = {}
    if own := [role for role in roles if role not in joined]:
        found = quarterly_levels(reader, inputs, False, own)
        levels = {role: each.with_values(each.values.loc[: inputs.end]) for role, each in found.items()}
    if joined:
        table = lw.build(reader.vintage, Lw(specification="hlw2017", inputs=LwInputs(**dict(inputs))))
        reader.warnings += table.attrs["warnings"]
        for role in joined:
            column, to_level = _IN_THE_SHEET[role]
            values = to_level(table[column].dropna())
            values.attrs = {}
            levels[role] = Segment(values, table.attrs["sources"][column], inputs.series(role).source)
    return {role: levels[role] for role in roles}
