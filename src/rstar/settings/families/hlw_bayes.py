"""HLW with priors, on the input table of the Laubach-Williams family."""

from rstar.settings.families.declaration import LONG_RUN, Family, central
from rstar.settings.families.lw import LW
from rstar.settings.hlw_bayes import BayesSettings


def seconds(settings: BayesSettings) -> float:
    sampler = settings.sampler
    return 1 + sampler.draws * min(sampler.stretch, 2) / 60


HLW_BAYES = Family(
    settings=BayesSettings,
    section="HLW with priors (rstar's own estimator)",
    concepts={"rstar_one_sided": LONG_RUN},
    band=lambda settings: central(settings.band),
    band_probability=lambda settings: settings.band,
    economy=LW.economy,
    real_rate=LW.real_rate,
    is_own=True,
    caveat=lambda settings: (
        "is our own estimator, a version of the Holston-Laubach-Williams model that no central bank publishes"
    ),
    parameter_meaning=LW.parameter_meaning,
    scenario_model="rstar.analysis.scenarios.hlw_bayes:BayesScenarioModel",
    scenario_files=("draws.parquet",),
    estimate_table="rstar.own_data.one_table.models:estimate_bayes",
    estimate_cell="rstar.analysis.grids.estimation:estimate_bayes",
    ending_in=LW.ending_in,
    seconds=seconds,
)
