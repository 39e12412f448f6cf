"""Settings of the time-varying VARs. The defaults are the Kansas City Fed's."""

from typing import Any, Literal, Self

from pydantic import Field, model_serializer, model_validator

from rstar.settings.base import Chains, ModelSettings, Month, PathDraws, Quarter, Section
from rstar.settings.lw_inputs import Forms

_FIRST_LUBIK_MATTHES = {"title": "Lubik-Matthes (2015 spec", "note": "This approximates the 2015 spec"}
"""How the texts of `lubik_matthes` began in the first release's config."""
_FIRST_ROUND = 2000
"""Draws a chain, enough to show its slower swings."""
_MOST_DRAWS = 10_000_000
"""A hundred times the Kansas City Fed's. The draws of a monthly model then take 60 GB."""


class PriorSettings(Section):
    """Primiceri's (2005) prior, which scales least-squares estimates from the training sample."""

    k_theta: float = Field(4.0, gt=0)
    """Prior variance of the first coefficients, as a multiple of their least-squares variance."""
    k_lambda: float = Field(4.0, gt=0)
    """The same for the first contemporaneous relations."""
    k_h: float = Field(1.0, gt=0)
    """Prior variance of the first log variances."""
    k_q: float = Field(0.005, gt=0)
    """How fast the coefficients drift, as a share of their least-squares standard errors a period."""
    k_s: float = Field(0.1, gt=0)
    """How fast the contemporaneous relations drift."""
    k_w: float = Field(0.01, gt=0)
    """How fast the log variances drift."""
    nu_q: int | None = Field(None, gt=0)
    """Degrees of freedom of Q's prior: at least the number of coefficients. Null: `training_periods`."""
    extra_freedom: int = Field(1, ge=0)
    """Degrees of freedom added to the priors of Q and W, with their scales unchanged. 1 is the convention of
    R's bvarsv, which counts T steps in T dates, and is closer to the published series. 0: the textbook's."""


class SamplerSettings(Chains):
    """The Gibbs sampler."""

    chains: int = Field(8, ge=1, le=1024)
    """Independent chains. Each is one job."""
    burn_in: int = Field(300, ge=0, le=1_000_000)
    """Sweeps that each chain discards first."""
    draws: int = Field(100_000, gt=0, le=_MOST_DRAWS)
    """Draws after the burn-in, over all chains: a multiple of `chains`, and at least 20 a chain."""
    draws_per_sweep: Literal[1, 2, 4] | None = None
    """Above 1, they come in antithetic pairs. Null: 4, or 2 with `stable_only`, but 1 with under four
    `interweaving_moves` or under 200 draws a chain."""
    target_mcse: float | None = Field(None, gt=0)
    """Draw until the Monte Carlo error of r* is at most this many points, at the last date and as a root mean
    square over dates, however many `draws` that takes. Null: make `draws`."""
    max_draws: int = Field(500_000, gt=0, le=_MOST_DRAWS)
    """With `target_mcse`: stop at this many draws, and warn."""
    interweaving_moves: int = Field(5, ge=0, le=100)
    """Extra moves of Q a sweep, with half as many of W and one of S. They speed mixing and keep the
    posterior. 0: the plain Gibbs sampler."""
    mixture: Literal["kim_shephard_chib", "omori"] = "kim_shephard_chib"
    """The normal mixture that stands for log χ²: seven components, or Omori et al.'s ten."""
    offset: float = Field(0.001, ge=0)
    """Added to squared shocks before taking logarithms. The default suits data in percent."""

    @property
    def first_draws(self) -> int:
        """All the draws, or with a target those that are made before it is first checked."""
        if self.target_mcse is None:
            return self.draws
        return self.chains * min(self.draws_per_chain, _FIRST_ROUND, self.max_draws // self.chains)

    @model_validator(mode="after")
    def _cap_leaves_room(self) -> Self:
        if self.target_mcse and self.max_draws < 20 * self.chains:
            raise ValueError(
                f"max_draws ({self.max_draws}) must be at least 20 for each of {self.chains} chains"
            )
        return self


class ImputationSettings(Section):
    """How missing releases are filled."""

    fill_end: bool = True
    """Run to the last period with any release. False: stop at the last period with all of them."""
    max_consecutive: int = Field(4, ge=0)
    """The most periods in a row that may lack a release."""
    max_total: int = Field(12, ge=0)
    """The most periods in the whole sample that may lack a release."""
    burn_in: int = Field(400, ge=0, le=1_000_000)
    """Sweeps discarded by the chain that is run on the data before each gap."""
    draws: int = Field(800, ge=20, le=100_000)
    """Draws of that chain. Between them they simulate the gap at least 20,000 times."""


class CheckSettings(Section):
    """When to warn about the chains."""

    max_rhat: float = Field(1.05, gt=1)
    """Warn if R-hat exceeds this at any date."""
    max_mcse: float = Field(0.05, gt=0)
    """Warn if the medians' Monte Carlo error, as a root mean square over dates, exceeds this many points."""
    max_trace_q: float | None = Field(0.05, gt=0)
    """A chain whose median trace of Q exceeds this is stuck. It depends on the model. Null: no check."""
    min_unemployment_w: float | None = Field(0.01, gt=0)
    """A chain whose median W for unemployment is below this is stuck, if unemployment makes a jump like that
    of 2020 or another chain's W is ten times as high. Null: no check."""


class TvpVarSettings(ModelSettings):
    """A VAR with drifting coefficients and volatilities, whose distant forecasts are the natural rates."""

    family: Literal["tvp_var"] = "tvp_var"
    """The model family."""
    note: str = ""
    """A remark that the report prints with the estimates."""
    frequency: Literal["monthly", "quarterly"] = "monthly"
    """The frequency of the data."""
    variables: tuple[str, ...] = Field(
        ("inflation", "unemployment", "real_rate"), min_length=1, max_length=20
    )
    """The VAR's variables, in order. The workflow builds inflation, unemployment, real_rate, interest_rate
    and gdp_growth; a prepared table may contain any. With unemployment there is a u* too."""
    rate: str = "real_rate"
    """The variable whose forecast is r*."""
    differenced: tuple[str, ...] = ()
    """Variables that enter the VAR as changes. Their forecasts are summed back to levels."""
    price_index: str = Field("PCEPILFE", pattern=r"^[A-Za-z0-9_]+$")
    """FRED id of the price index behind inflation."""
    growth: Literal["log", "compound"] = "log"
    """How inflation and GDP growth are annualised, with f periods a year: 100 f ln(Pₜ/Pₜ₋₁), or
    100((Pₜ/Pₜ₋₁)^f − 1)."""
    forms: Forms = Field({}, validate_default=True)
    """How your columns are given, as in `{price_index: 100log}`. See docs/guides/one-table.md."""
    expectation_periods: int = Field(12, ge=1, le=1200)
    """Expected inflation is the mean of inflation over this many periods."""
    expectation_lag: int = Field(1, ge=0, le=1200)
    """How many periods ago that mean ends: 0 includes the current period."""
    sample_start: Month | Quarter | None = "1961-01"
    """The first period used, lags and training sample included. Null: the first with complete data."""
    sample_end: Month | Quarter | None = None
    """The last period used. Null: the latest."""
    lags: int = Field(6, ge=1, le=60)
    """Lags in the VAR."""
    training_periods: int = Field(60, ge=3, le=2400)
    """Periods, after the first lags, that set the prior and get no estimate."""
    horizon: int = Field(60, ge=1, le=1200)
    """How many periods ahead the natural rates are read off."""
    stable_only: bool = False
    """Keep only the draws whose VAR is stable at every date. `sampler.draws` counts the others too."""
    allow_unidentified: bool = False
    """Give a warning, and not an error, when the data look to be in other units or do not identify r*."""
    band: float = Field(0.68, gt=0, lt=1)
    """The probability inside the bands, and inside the intervals of imputed values."""
    path_draws: PathDraws = 0
    """Keep this many joint draws of the whole path of r*, such as 1000. See docs/reference/python-api.md."""
    prior: PriorSettings = PriorSettings()
    """The prior."""
    sampler: SamplerSettings = SamplerSettings()
    """The Gibbs sampler."""
    imputation: ImputationSettings = ImputationSettings()
    """How missing releases are filled."""
    checks: CheckSettings = CheckSettings()
    """When to warn about the chains."""

    @property
    def stars(self) -> dict[str, str]:
        """Each natural rate, and the variable that it is the forecast of."""
        return {"rstar": self.rate} | ({"ustar": "unemployment"} if "unemployment" in self.variables else {})

    @property
    def nu_q(self) -> int:
        return self.prior.nu_q or self.training_periods

    @property
    def draws_per_sweep(self) -> int:
        """Several pay only where sweeps mix well, and are enough to estimate an error from."""
        sampler = self.sampler
        is_plain = sampler.interweaving_moves < 4 or sampler.first_draws < 200 * sampler.chains
        return sampler.draws_per_sweep or (1 if is_plain else 2 if self.stable_only else 4)

    @property
    def quantiles(self) -> tuple[float, float, float]:
        """The band's lower edge, the median and the upper edge."""
        return (1 - self.band) / 2, 0.5, (1 + self.band) / 2

    @property
    def periods_a_year(self) -> int:
        return 12 if self.frequency == "monthly" else 4

    @property
    def rows_before_estimates(self) -> int:
        """Rows of data that go to differencing, lags and training."""
        return bool(self.differenced) + self.lags + self.training_periods

    @property
    def sources_of_variables(self) -> dict[str, list[str]]:
        """The variables that the workflow can build."""
        return {
            "inflation": [self.price_index],
            "unemployment": ["UNRATE"],
            "real_rate": [self.price_index, "FEDFUNDS"],
            "interest_rate": ["FEDFUNDS"],
            "gdp_growth": ["GDPC1"],
        }

    def needs(self) -> tuple[str, ...]:
        sources = (
            name for variable in self.variables for name in self.sources_of_variables.get(variable, [])
        )
        return tuple(dict.fromkeys(sources))

    @model_serializer(mode="wrap")
    def _without_empty_forms(self, dump: Any) -> Any:
        # An acceptance depends on the dumped settings, and those signed without this key must stay valid.
        return {key: value for key, value in dump(self).items() if key != "forms" or value}

    @model_validator(mode="before")
    @classmethod
    def _first_release_keeps_its_model(cls, entry: Any) -> Any:
        """A copy of that release's config is laid over today's, and would inherit what it does not name."""
        if not (
            isinstance(entry, dict)
            and (entry.get("growth"), entry.get("stable_only")) == ("compound", True)
            and any(str(entry.get(key)).startswith(text) for key, text in _FIRST_LUBIK_MATTHES.items())
        ):
            return entry
        if isinstance(prior := entry.get("prior", {}), dict) and prior.get("extra_freedom") == 0:
            prior = prior | {"extra_freedom": 1}
        note = (
            f"{entry.get('note', '')} Its title or note is from the first release's config, so it keeps that "
            "release's growth, stable_only and prior.extra_freedom. Delete the entry for the current model."
        )
        return entry | {"growth": "log", "stable_only": False, "prior": prior, "note": note.strip()}

    @model_validator(mode="after")
    def _variables_agree(self) -> Self:
        if len(set(self.variables)) < len(self.variables):
            raise ValueError("variables lists a name twice")
        for key, names in {"rate": (self.rate,), "differenced": self.differenced}.items():
            if unknown := [name for name in names if name not in self.variables]:
                raise ValueError(f"{key} names {unknown[0]}, which is not among variables")
        return self

    @model_validator(mode="after")
    def _dates_agree(self) -> Self:
        quarterly = self.frequency == "quarterly"
        for key, date in {"sample_start": self.sample_start, "sample_end": self.sample_end}.items():
            if date and ("Q" in date) != quarterly:
                example = "1961Q3" if quarterly else "1961-01"
                raise ValueError(f"{key} is {date}, but frequency is {self.frequency}: write it as {example}")
        if self.sample_start and self.sample_end and self.sample_end <= self.sample_start:
            raise ValueError("sample_end must come after sample_start")
        if not quarterly and "gdp_growth" in self.variables:
            raise ValueError("gdp_growth needs frequency: quarterly")
        return self

    @model_validator(mode="after")
    def _prior_is_proper(self) -> Self:
        count = len(self.variables)
        regressors = 1 + count * self.lags
        if self.training_periods < regressors + count:
            raise ValueError(
                f"{self.training_periods} training periods cannot fit {regressors} regressors and {count} "
                f"shocks: raise training_periods to {regressors + count} or more, or lower lags"
            )
        if self.nu_q < count * regressors:
            raise ValueError(
                f"the prior of Q is improper, with {self.nu_q} degrees of freedom for {count * regressors} "
                f"coefficients: set prior.nu_q to {count * regressors} or a little more, or lower lags"
            )
        return self
