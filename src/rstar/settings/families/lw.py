"""Laubach-Williams and Holston-Laubach-Williams."""

from rstar.settings.families.declaration import LONG_RUN, Family, FedLayout
from rstar.settings.lw import Lw


def _layout(settings: Lw) -> FedLayout | None:
    if settings.specification == "hlw2023":
        return FedLayout.HLW
    return FedLayout.LW if settings.specification in ("lw2023", "lw2003") else None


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
    parameter_meaning="rstar.analysis.families.lw:parameter_meaning",
    explain="rstar.analysis.families.lw:explain",
    decompose="rstar.analysis.families.lw:decompose",
    scenario_model="rstar.analysis.scenarios.lw:LwScenarioModel",
    estimate_until="rstar.analysis.families.lw:estimate_until",
    estimate_table="rstar.own_data.one_table.models:estimate_lw",
    estimate_cell="rstar.analysis.grids.estimation:estimate_lw",
    ending_in=lambda settings, year: {"sample_end": f"{year}Q4", "inputs.end": f"{year}Q4"},
    with_fewer_draws=lambda settings, chains, draws: {"draws": min(settings.draws, chains * draws)},
)
