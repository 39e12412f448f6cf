"""Settings of the time-varying VARs. The defaults are the Kansas City Fed's."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import Chains, ModelSettings, Month, PathDraws, Quarter, Section, omitted_at_default
from rstar.settings.lw_inputs import US_SERIES, EconomyInputs, Forms, OtherInputs

_FIRST_LUBIK_MATTHES = {"title": "Lubik-Matthes (2015 spec", "note": "This approximates the 2015 spec"}
"""How the texts of `lubik_matthes` began in the first release's config."""
_ROLES = {
    "inflation": ("price_index",),
    "unemployment": ("unemployment",),
    "real_rate": ("price_index", "policy_rate"),
    "interest_rate": ("policy_rate",),
    "gdp_growth": ("real_gdp",),
}
"""The variables that the workflow can build, and the series behind each."""
_FIRST_ROUND = 2000
"""The draws in each chain before `target_mcse` is first checked. They are enough to show slow swings."""
_MOST_DRAWS = 10_000_000
"""A hundred times the Kansas City Fed's. The draws of a monthly model then take 60 GB."""


class PriorSettings(Section):
    """Primiceri's (2005) prior, which scales least-squares estimates from the training sample."""

    k_theta: float = Field(4.0, gt=0)
    """The prior variance of the initial coefficients, as a multiple of their least-squares variance."""
    k_lambda: float = Field(4.0, gt=0)
    """The prior variance of the initial contemporaneous relations, as a multiple of their least-squares
    variance."""
    k_h: float = Field(1.0, gt=0)
    """The prior variance of the initial log variances."""
    k_q: float = Field(0.005, gt=0)
    """How fast the coefficients drift under the prior: the size of one period's change, as a share of their
    least-squares standard errors."""
    k_s: float = Field(0.1, gt=0)
    """How fast the contemporaneous relations drift under the prior."""
    k_w: float = Field(0.01, gt=0)
    """How fast the log variances drift under the prior."""
    nu_q: int | None = Field(None, gt=0)
    """The degrees of freedom of the prior of Q, the covariance of the coefficients' drift. It must be at
    least the number of coefficients. If null, it equals `training_periods`."""
    extra_freedom: int = Field(1, ge=0)
    """Degrees of freedom that are added to the priors of Q and W, without changing their scales. 0 gives the
    textbook's prior. 1 follows the R package bvarsv, which counts T steps in T dates, and comes closer to the
    published series."""


class SamplerSettings(Chains):
    """The Gibbs sampler."""

    chains: int = Field(8, ge=1, le=1024)
    """The number of independent chains. Each chain is one job."""
    burn_in: int = Field(300, ge=0, le=1_000_000)
    """The number of sweeps (iterations of the sampler) that each chain discards at its start."""
    draws: int = Field(100_000, gt=0, le=_MOST_DRAWS)
    """The number of draws after the burn-in, over all chains. It must be a multiple of `chains`, and give
    each chain at least 20."""
    draws_per_sweep: Literal[1, 2, 4] | None = None
    """The number of draws that one sweep gives. Two or four draws come in antithetic pairs. If null, it is 4,
    or 2 with `stable_only`. That default falls to 1 if there are fewer than four `interweaving_moves` or
    fewer than 200 draws a chain."""
    target_mcse: float | None = Field(None, gt=0)
    """A target for the Monte Carlo error of r*, in points. The chains run until the error is this small, both
    at the last date and as a root mean square over dates. If null, they stop after `draws`."""
    max_draws: int = Field(500_000, gt=0, le=_MOST_DRAWS)
    """With `target_mcse`, the number of draws at which the sampler gives up, with a warning."""
    interweaving_moves: int = Field(5, ge=0, le=100)
    """The number of interweaving steps for Q in each sweep. W gets half as many, and S gets one. They make
    the chains mix faster, and leave the posterior unchanged. 0 gives the plain Gibbs sampler."""
    mixture: Literal["kim_shephard_chib", "omori"] = "kim_shephard_chib"
    """The mixture of normals that approximates the log χ² distribution: the seven components of Kim, Shephard
    and Chib, or the ten of Omori and others."""
    offset: float = Field(0.001, ge=0)
    """A constant that is added to the squared shocks before their logarithms are taken. The default suits
    data in percent."""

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
    """If true, the sample runs to the last period in which any series has a value, and the others are
    imputed. If false, it stops at the last period in which all have one."""
    max_consecutive: int = Field(4, ge=0)
    """The largest number of consecutive periods in which a value may be missing."""
    max_total: int = Field(12, ge=0)
    """The largest number of periods in the whole sample in which a value may be missing."""
    burn_in: int = Field(400, ge=0, le=1_000_000)
    """To impute a gap, a short chain is run on the data before it. This is the number of sweeps that the
    chain discards."""
    draws: int = Field(800, ge=20, le=100_000)
    """The number of draws of that short chain. Together, they are used to simulate the gap at least 20,000
    times."""


class CheckSettings(Section):
    """When to warn about the chains."""

    max_rhat: float = Field(1.05, gt=1)
    """Warn if R-hat exceeds this at any date."""
    max_mcse: float = Field(0.05, gt=0)
    """Warn if the Monte Carlo error of the medians, as a root mean square over dates, exceeds this many
    points."""
    last_years: int | None = omitted_at_default(None, ge=1, le=200)
    """Apply those two checks only to this many years at the end of the sample. If only earlier dates fail
    them, that is a note. If null, they apply to all dates."""
    max_trace_q: float | None = Field(0.05, gt=0)
    """A chain counts as stuck if its median trace of Q exceeds this. The right value depends on the model.
    Null switches the check off."""
    min_unemployment_w: float | None = Field(0.01, gt=0)
    """A chain counts as stuck if its median W for unemployment is below this. The check applies only if
    unemployment makes a jump like that of 2020, or if another chain's W is ten times as high. Null switches
    it off."""


class TvpVarSettings(ModelSettings):
    """A vector autoregression (VAR) with drifting coefficients and volatilities. Its long-horizon forecasts
    are the natural rates."""

    family: Literal["tvp_var"] = "tvp_var"
    """The model family."""
    note: str = ""
    """A remark that the report prints with the estimates."""
    frequency: Literal["monthly", "quarterly"] = "monthly"
    """The frequency of the data."""
    variables: tuple[str, ...] = Field(
        ("inflation", "unemployment", "real_rate"), min_length=1, max_length=20
    )
    """The VAR's variables, in order. The workflow can build `inflation`, `unemployment`, `real_rate`,
    `interest_rate` and `gdp_growth`, and a table that you prepare may contain any others. A VAR with
    `unemployment` also estimates u*."""
    rate: str = "real_rate"
    """The variable whose forecast is r*."""
    differenced: tuple[str, ...] = ()
    """The variables that enter the VAR as changes. Their forecasts are cumulated back to levels."""
    inputs: OtherInputs = EconomyInputs()
    price_index: str = Field("PCEPILFE", pattern=r"^[A-Za-z0-9_]+$")
    """The FRED id of the price index from which inflation is computed."""
    growth: Literal["log", "compound"] = "log"
    """How inflation and GDP growth are annualised. With f periods a year, `log` is 100 f ln(Pₜ/Pₜ₋₁), and
    `compound` is 100((Pₜ/Pₜ₋₁)^f − 1)."""
    forms: Forms = omitted_at_default({}, validate_default=True)
    """The units of the columns of your own table, as in `{price_index: 100log}`. See
    docs/reference/tables.md."""
    expectation_periods: int = Field(12, ge=1, le=1200)
    """Expected inflation is the mean of inflation over this many periods."""
    expectation_lag: int = Field(1, ge=0, le=1200)
    """The number of periods by which expected inflation is lagged. With 0, its mean includes the current
    period."""
    sample_start: Month | Quarter | None = "1961-01"
    """The first period of data that is used, including the lags and the training sample. If null, it is the
    first period with complete data."""
    sample_end: Month | Quarter | None = None
    """The last period of data that is used. If null, it is the latest."""
    lags: int = Field(6, ge=1, le=60)
    """The number of lags in the VAR."""
    training_periods: int = Field(60, ge=3, le=2400)
    """The length of the training sample, which follows the first lags. These periods set the prior, and get
    no estimate."""
    horizon: int = Field(60, ge=1, le=1200)
    """The forecast horizon that defines the natural rates, in periods."""
    stable_only: bool = False
    """Whether to keep only the draws whose VAR is stable at every date. `sampler.draws` also counts the draws
    that are dropped."""
    allow_unidentified: bool = False
    """If true, data that seem to be in the wrong units, or that do not identify r*, give a warning. If false,
    they are an error."""
    band: float = Field(0.68, gt=0, lt=1)
    """The probability inside the bands, and inside the intervals of imputed values."""
    path_draws: PathDraws = 0
    """The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md."""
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
        """More than one helps only if the sweeps mix well, and there are enough to estimate the error."""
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
    def data(self) -> EconomyInputs:
        """`inputs`, with the key `price_index` applied."""
        is_usual = self.price_index == US_SERIES["price_index"]
        return self.inputs if is_usual else self.inputs.with_changes(price_index=self.price_index)

    @property
    def roles(self) -> tuple[str, ...]:
        """The series that the workflow builds the variables from."""
        return tuple(dict.fromkeys(role for name in self.variables for role in _ROLES.get(name, ())))

    @property
    def sources_of_variables(self) -> dict[str, list[str]]:
        """The variables that the workflow can build."""
        data = self.data
        return {name: [data.series(role).source for role in roles] for name, roles in _ROLES.items()}

    def needs(self) -> tuple[str, ...]:
        if self.frequency == "quarterly":
            return self.data.sources_of(self.roles)
        return tuple(dict.fromkeys(self.data.series(role).source for role in self.roles))

    def reading(self, source: str) -> str:
        return self.inputs.reading(source)

    @model_validator(mode="before")
    @classmethod
    def _first_release_keeps_its_model(cls, entry: Any) -> Any:
        """A copy of the first release's config must not inherit today's values for `lubik_matthes`."""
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
        if "unemployment" in self.variables and self.inputs.economy != "US" and not self.inputs.unemployment:
            raise ValueError(f"economy {self.inputs.economy} needs its own inputs.unemployment")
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
