"""Laubach-Williams and Holston-Laubach-Williams."""

from rstar.settings.families.declaration import LONG_RUN, Family, Layout
from rstar.settings.lw import Lw


def _layout(settings: Lw) -> Layout | None:
    if settings.specification == "hlw2023":
        return Layout.HLW
    return Layout.LW if settings.specification in ("lw2023", "lw2003") else None


LW = Family(
    settings=Lw,
    section="Laubach-Williams",
    concepts={"rstar_one_sided": LONG_RUN},
    band=lambda settings: "one standard error either side",
    economy=lambda settings: settings.inputs.economy,
    real_rate=lambda inputs: inputs["interest_rate"] - inputs["expected_inflation"],
    is_replication=lambda settings: settings.inputs.source.startswith("workbook"),
    layout=_layout,
    shows_revisions=True,
    meaning="rstar.publish.parameters:lw_meaning",
    explain="rstar.publish.causes:lw",
    drivers="rstar.publish.causes:lw_drivers",
    follower="rstar.analysis.scenarios.lw:LwFollower",
    estimate_until="rstar.publish.comparisons:lw_until",
    estimate_table="rstar.own_data.one_table.models:estimate_lw",
)
