"""The time-varying VARs: missing releases and the prior, one job a chain, pooling, the checks."""

from rstar.families.declaration import FIVE_YEARS, Family, Step, every_source
from rstar.settings.tvp_var import TvpVarSettings

_SUMMARIES = tuple(f"{name}.parquet" for name in ("stars", "drifts", "stability", "volatility", "traces"))


def _compiled(settings: TvpVarSettings) -> list[str]:
    return [f"results/.compiled/tvp_var_{len(settings.variables)}"]


def _sweeps(settings: TvpVarSettings, count: int) -> float:
    """Seconds, which grow with the dates and the square of the coefficients."""
    coefficients = len(settings.variables) * (1 + len(settings.variables) * settings.lags)
    return count * settings.periods_a_year * (coefficients**2 + 1500) * 2.5e-8


TVP_VAR = Family(
    settings=TvpVarSettings,
    steps=(
        Step(
            "tvp_var_inputs",
            "rstar.steps.inputs:tvp_var",
            log="inputs",
            sources=every_source,
            writes=("inputs.parquet",),
            priority=2,
            group="tvp_var_start",
        ),
        # Otherwise the first chains would all wait, each on a core, for one of them to compile.
        Step(
            "tvp_var_compile",
            "rstar.steps.chains:compile_kernels",
            folder="results/.compiled",
            log="tvp_var_{variables}",
            writes=("tvp_var_{variables}",),
            priority=2,
            seconds=10,
        ),
        # The chains wait for this step, and they are most of a run.
        Step(
            "tvp_var_priors",
            "rstar.steps.chains:priors",
            reads=("inputs.parquet",),
            after=_compiled,
            writes=("problem.npz", "sample.parquet", "imputations.parquet"),
            priority=2,
            seconds=lambda settings: (
                0.5 + _sweeps(settings, settings.imputation.burn_in + settings.imputation.draws)
            ),
            group="tvp_var_start",
        ),
        Step(
            "tvp_var_chain",
            "rstar.steps.chains:chain",
            log="chain{chain}",
            reads=("problem.npz",),
            after=_compiled,
            writes=("chains/{chain}",),
            is_temporary=True,
            seconds=lambda settings: (
                0.5 + _sweeps(settings, settings.sampler.burn_in + settings.sampler.draws_per_chain)
            ),
        ),
        # It frees the disk of the chains' draws.
        Step(
            "tvp_var_pool",
            "rstar.steps.tvp_var:pool",
            reads=lambda settings: [
                "sample.parquet",
                *(f"chains/{number + 1}" for number in range(settings.sampler.chains)),
            ],
            writes=_SUMMARIES,
            priority=1,
            seconds=lambda settings: 0.3 + _sweeps(settings, settings.sampler.draws) / 20,
            group="tvp_var_end",
        ),
        Step(
            "tvp_var_estimates",
            "rstar.steps.tvp_var:estimates",
            reads=(*_SUMMARIES, "sample.parquet", "imputations.parquet"),
            writes=("estimates.parquet", "parameters.parquet", "convergence.parquet", "diagnostics.json"),
            group="tvp_var_end",
        ),
        Step(
            "tvp_var_figures",
            "rstar.steps.figures:tvp_var",
            log="figures",
            reads=("sample.parquet", "estimates.parquet", "volatility.parquet", "traces.parquet"),
            writes=("figures",),
            seconds=1.5,
            group="tvp_var_end",
        ),
    ),
    section="Time-varying VARs",
    concepts={"rstar": FIVE_YEARS},
    tables=("parameters.parquet",),
    real_rate=lambda inputs: inputs.get("real_rate"),
    explain="rstar.publish.causes:tvp_var",
    estimate_table="rstar.pipeline.single:estimate_var",
)
