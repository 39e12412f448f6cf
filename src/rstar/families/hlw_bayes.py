"""HLW with priors, on the input table of the Laubach-Williams family."""

from dataclasses import replace

from rstar.families.declaration import Step
from rstar.families.lw import COVID_INDICATOR, INPUTS, LW
from rstar.settings.hlw_bayes import BayesSettings

_TABLES = ("estimates", "parameters", "looser", "densities", "convergence", "draws")

HLW_BAYES = replace(
    LW,
    settings=BayesSettings,
    steps=(
        COVID_INDICATOR,
        replace(INPUTS, rule="hlw_bayes_inputs"),
        Step(
            "hlw_bayes_estimates",
            "rstar.steps.hlw_bayes:estimates",
            reads=("inputs.parquet",),
            writes=(*(f"{table}.parquet" for table in _TABLES), "diagnostics.json"),
            seconds=lambda settings: 1 + settings.sampler.draws / 60,
            group="lw",
        ),
        Step(
            "hlw_bayes_figures",
            "rstar.steps.figures:hlw_bayes",
            log="figures",
            reads=("estimates.parquet", "looser.parquet", "densities.parquet"),
            writes=("figures",),
            seconds=2,
            group="lw",
        ),
    ),
    section="HLW with priors (rstar's own estimator)",
    tables=("parameters.parquet",),
    is_own=True,
    explain=None,
    estimate_table="rstar.pipeline.single:estimate_bayes",
)
