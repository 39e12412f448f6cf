"""The time-varying VARs."""

from rstar.core.text import counted
from rstar.settings.families.declaration import FIVE_YEARS, Concept, Family, FedLayout, central
from rstar.settings.tvp_var import TvpVarSettings

_US_PRIORS = "uses priors that were chosen for the United States"


def prior_seconds(settings: TvpVarSettings) -> float:
    return 0.5 + _sweeps(settings, settings.imputation.burn_in + settings.imputation.draws)


def chain_seconds(settings: TvpVarSettings) -> float:
    return 0.5 + _chain(settings, settings.sampler.draws_per_chain)


def target_seconds(settings: TvpVarSettings) -> float:
    """The time on one core, if the chains run to `max_draws`."""
    sampler = settings.sampler
    return 0.5 + sampler.chains * _chain(settings, sampler.max_draws // sampler.chains)


def pool_seconds(settings: TvpVarSettings) -> float:
    sampler = settings.sampler
    return 0.3 + _sweeps(settings, sampler.max_draws if sampler.target_mcse else sampler.draws) / 40


def _whole_seconds(settings: TvpVarSettings) -> float:
    """The chains run one after another."""
    sampler = settings.sampler
    chains = target_seconds(settings) if sampler.target_mcse else sampler.chains * chain_seconds(settings)
    return prior_seconds(settings) + chains + pool_seconds(settings)


def _chain(settings: TvpVarSettings, draws: int) -> float:
    """A draw costs a tenth of a sweep."""
    return _sweeps(settings, settings.sampler.burn_in + draws / settings.draws_per_sweep + draws / 10)


def _sweeps(settings: TvpVarSettings, count: float) -> float:
    """The seconds that so many sweeps take. They grow with the dates and the square of the coefficients."""
    coefficients = len(settings.variables) * (1 + len(settings.variables) * settings.lags)
    return count * settings.periods_a_year * (coefficients**2 + 1500) * 3.2e-8


def _ending_in(settings: TvpVarSettings, year: int) -> dict[str, object]:
    end = f"{year}Q4" if settings.frequency == "quarterly" else f"{year}-12"
    # A sample that ends in a crisis may leave u* unidentified, and its r* still belongs in the record.
    changes: dict[str, object] = {"sample_end": end, "allow_unidentified": True}
    # Without the pandemic's swings in unemployment, a small W is no sign of a stuck chain.
    return changes | ({"checks.min_unemployment_w": None} if year < 2020 else {})


def _with_fewer_draws(settings: TvpVarSettings, chains: int, draws: int) -> dict[str, object]:
    chains, draws = min(chains, settings.sampler.chains), min(draws, settings.sampler.draws_per_chain)
    # At the limits for publication, every one of these short runs would have a warning.
    checks = {"max_mcse": max(settings.checks.max_mcse, 0.2), "max_rhat": max(settings.checks.max_rhat, 1.1)}
    return {"sampler": {"chains": chains, "draws": chains * draws, "target_mcse": None}, "checks": checks}


def _at_horizon(concept: Concept, settings: TvpVarSettings) -> Concept:
    if (ahead := settings.horizon / settings.periods_a_year) == 5:
        return concept
    years = f"{ahead:.3g} year{'s' * (ahead != 1)}"
    return Concept(f"{years} ahead", concept.meaning.replace("five years", years), is_lasting=True)


def _deflator(settings: TvpVarSettings) -> str:
    unit = "quarter" if settings.periods_a_year == 4 else "month"
    periods, lag = counted(settings.expectation_periods, unit), settings.expectation_lag
    return f"mean inflation over {periods}" + f", lagged {counted(lag, unit)}" * bool(lag)


TVP_VAR = Family(
    settings=TvpVarSettings,
    section="Time-varying VARs",
    concepts={"rstar": FIVE_YEARS},
    adjust_concept=_at_horizon,
    band=lambda settings: central(settings.band),
    band_probability=lambda settings: settings.band,
    latest_draws="rstar.analysis.families.tvp_var:latest_draws",
    economy=lambda settings: settings.inputs.economy,
    real_rate=lambda inputs: inputs.get("real_rate"),
    deflator=_deflator,
    caveat=lambda settings: _US_PRIORS * (settings.inputs.economy != "US"),
    layout=lambda settings: FedLayout.KANSAS_CITY,
    parameter_meaning="rstar.analysis.families.tvp_var:parameter_meaning",
    explain="rstar.analysis.families.tvp_var:explain",
    decompose="rstar.analysis.families.tvp_var:decompose",
    scenario_model="rstar.analysis.scenarios.tvp_var:VarScenarioModel",
    scenario_files=("last_coefficients.parquet", "drift_covariance.parquet", "shock_covariance.parquet"),
    estimate_table="rstar.own_data.one_table.models:estimate_var",
    estimate_cell="rstar.analysis.grids.estimation:estimate_var",
    ending_in=_ending_in,
    with_fewer_draws=_with_fewer_draws,
    seconds=_whole_seconds,
)
