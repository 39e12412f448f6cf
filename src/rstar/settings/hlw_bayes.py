"""Settings of HLW with priors. The estimator and its default priors are rstar's own."""

from typing import Any, Literal, Self

from pydantic import Field, ValidationError, model_validator

from rstar.settings.base import Chains, ModelSettings, PathDraws, Quarter, Section
from rstar.settings.changes import message_of
from rstar.settings.lw import KappaWindows, Lw
from rstar.settings.lw_inputs import LwInputs


class Normal(Section):
    """A normal prior."""

    mean: float
    """The mean of this normal prior."""
    sd: float = Field(gt=0)
    """The standard deviation of this normal prior."""

    def widened(self, factor: float) -> Self:
        return type(self)(mean=self.mean, sd=factor * self.sd)


class LogNormal(Section):
    """A log-normal prior."""

    median: float = Field(gt=0)
    """The median of this log-normal prior."""
    log_sd: float = Field(gt=0)
    """The standard deviation of the parameter's logarithm."""

    def widened(self, factor: float) -> Self:
        return type(self)(median=self.median, log_sd=factor * self.log_sd)


class LogitNormal(Section):
    """A prior on a share, whose logit is normal."""

    median: float = Field(gt=0, lt=1)
    """The median of this logit-normal prior."""
    logit_sd: float = Field(gt=0)
    """The standard deviation of the parameter's logit."""

    def widened(self, factor: float) -> Self:
        return type(self)(median=self.median, logit_sd=factor * self.logit_sd)


class Priors(Section):
    """The parameters' priors. They are independent, except that the output gap must be stationary."""

    a1: Normal = Normal(mean=1.2, sd=0.4)
    """The effect of last quarter's output gap on this quarter's."""
    a1_plus_a2: Normal = Normal(mean=0.88, sd=0.08)
    """The persistence of the output gap."""
    minus_a3: LogNormal = LogNormal(median=0.07, log_sd=0.4)
    """The slope of the IS curve, without its minus sign."""
    b1: Normal = Normal(mean=0.55, sd=0.25)
    """The weight of last quarter's inflation in the Phillips curve."""
    b3: LogNormal = LogNormal(median=0.1, log_sd=0.6)
    """The slope of the Phillips curve."""
    c: Normal = Normal(mean=1.0, sd=0.15)
    """The coefficient of trend growth in r*."""
    sigma1: LogNormal = LogNormal(median=0.45, log_sd=0.6)
    """The standard deviation of shocks to the output gap."""
    sigma2: LogNormal = LogNormal(median=1.0, log_sd=1.0)
    """The standard deviation of shocks to inflation."""
    sigma4: LogNormal = LogNormal(median=0.5, log_sd=0.6)
    """The standard deviation of shocks to the level of potential output."""
    sigma_g: LogNormal = LogNormal(median=0.15, log_sd=0.4)
    """The standard deviation of a quarter's change in trend growth, at an annual rate."""
    sigma_z: LogNormal = LogNormal(median=0.15, log_sd=0.4)
    """The standard deviation of a quarter's change in z."""
    phi: Normal = Normal(mean=-0.07, sd=0.05)
    """The coefficient on the COVID indicator."""
    kappa_minus_1: LogNormal = LogNormal(median=2.0, log_sd=1.0)
    """The amount by which κ, the scale factor of the shocks in each pandemic window, exceeds 1."""
    rho: LogitNormal = LogitNormal(median=0.9, logit_sd=0.5)
    """With `anchored`, the persistence of the gap between the real rate and r*."""
    sigma5: LogNormal = LogNormal(median=1.0, log_sd=1.0)
    """With `anchored`, the size of shocks to the gap between the real rate and r*, relative to the size of
    the real rate's changes at the time."""

    @model_validator(mode="before")
    @classmethod
    def _complete_partial_priors(cls, given: Any) -> Any:
        """Changing a prior's centre leaves its spread at the default, and the other way round."""
        if not isinstance(given, dict):
            return given
        return {
            name: dict(cls.model_fields[name].default) | prior
            if name in cls.model_fields and isinstance(prior, dict)
            else prior
            for name, prior in given.items()
        }

    @model_validator(mode="after")
    def _centred_on_a_stationary_gap(self) -> Self:
        a1, total = self.a1.mean, self.a1_plus_a2.mean
        if not (total <= 1 and (total - 1) / 2 <= a1 <= total + 1):
            raise ValueError(
                f"the means of a1 and a1_plus_a2 give an explosive output gap (a1 = {a1:g}, "
                f"a2 = {total - a1:g}): keep a1 + a2 and a2 − a1 at most 1, and a2 at least −1"
            )
        return self


class InitialPrior(Section):
    """The prior of the states before the first quarter. The priors of potential output and of g are centred
    on the trend of GDP."""

    ystar_sd: float = Field(2.0, ge=0)
    """The prior standard deviation of potential output, in percent."""
    g_sd: float = Field(1.0, ge=0)
    """The prior standard deviation of trend growth, at an annual rate."""
    z_mean: float | None = None
    """The prior mean of z. If null, it is the mean real rate of the first ten years less initial trend
    growth."""
    z_sd: float = Field(2.0, ge=0)
    """The prior standard deviation of z. With `anchored`, the default is 5."""


class LooserPriors(Section):
    """A second fit with wider priors, which shows how much r* depends on the priors. It uses half as many
    chains, but at least two."""

    priors: tuple[str, ...] = ("minus_a3", "b3", "c", "sigma_g", "sigma_z")
    """The priors to widen. If the list is empty, there is no second fit."""
    factor: float = Field(2.0, gt=1, le=10)
    """The factor by which the `sd`, `log_sd` or `logit_sd` of those priors is multiplied."""

    @model_validator(mode="after")
    def _names_priors(self) -> Self:
        if unknown := [name for name in self.priors if name not in Priors.model_fields]:
            raise ValueError(f"there is no prior {unknown[0]}: choose from {', '.join(Priors.model_fields)}")
        return self


class BayesSampler(Chains):
    """The No-U-Turn sampler."""

    chains: int = Field(4, ge=2, le=64)
    """The number of chains. Each has its own starting point, and they run one after another."""
    burn_in: int = Field(50, ge=20, le=100_000)
    """The number of draws that each chain discards at its start, while the sampler tunes itself."""
    draws: int = Field(800, gt=0, le=40_000)
    """The number of draws that are kept, over all chains. It must be a multiple of `chains`, and give each
    chain at least 20."""
    stretch: int = Field(1, ge=1, le=20)
    """If the chains fail the convergence tests under `checks`, they continue, up to this many times
    `draws`."""
    target_acceptance: float = Field(0.8, ge=0.5, le=0.99)
    """The acceptance rate that the step size is tuned to. A higher rate is slower, but gives fewer divergent
    draws."""


class BayesChecks(Section):
    """When to warn about the chains and the priors."""

    max_rhat: float = Field(1.05, gt=1)
    """Warn if R-hat exceeds this for any parameter, or for r* at any date."""
    min_ess: float = Field(100, ge=0)
    """Warn if the effective sample size of any parameter is below this."""
    max_mcse: float = Field(0.07, gt=0)
    """Warn if the Monte Carlo error of r*, as a root mean square over dates, exceeds this many points."""
    max_divergent: float = Field(0.01, ge=0, le=1)
    """Warn if more than this share of the draws are divergent."""
    max_standard_error: float = Field(5.0, gt=0)
    """Warn if the posterior standard deviation of the latest r* exceeds this many points."""
    max_prior_shift: float = Field(3.0, gt=0)
    """Warn if a posterior lies more than this many prior standard deviations from its prior's centre."""
    max_looser_change: float = Field(1.0, gt=0)
    """Warn if the looser priors move the latest r* by more than this many points."""
    max_start_change: float = Field(1.0, gt=0)
    """Warn if dropping the first ten years moves the latest r* by more than this many points."""


class BayesSettings(ModelSettings):
    """Holston-Laubach-Williams with priors. This estimator is rstar's own, and not the New York Fed's."""

    family: Literal["hlw_bayes"] = "hlw_bayes"
    """The model family."""
    anchored: bool = False
    """Whether to add an equation in which the real rate returns to r*, as the model `hlw_anchored` does."""
    inputs: LwInputs = LwInputs()
    sample_start: Quarter | None = None
    """The first quarter that is estimated. If null, it is the first that the data allow. In the workflow, and
    for US data, that default is no earlier than 1961Q1."""
    sample_end: Quarter | None = None
    """The last quarter that is estimated. If null, it is the last quarter with complete data."""
    kappa_windows: KappaWindows = Field(None, validate_default=True)
    """The periods in which shocks are larger, each with a `name`, a `start` and an `end`. If null, they are
    chosen as for the family `lw`."""
    band: float = Field(0.68, gt=0, lt=1)
    """The posterior probability inside the bands."""
    path_draws: PathDraws = 0
    """The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md."""
    priors: Priors = Priors()
    initial: InitialPrior = InitialPrior()
    looser: LooserPriors = LooserPriors()
    sampler: BayesSampler = BayesSampler()
    checks: BayesChecks = BayesChecks()

    def as_lw(self) -> Lw:
        """Return the HLW settings with which `rstar.data.inputs.lw.build` makes this model's input table."""
        return Lw(
            specification="hlw2023",
            inputs=self.inputs,
            sample_start=self.sample_start,
            sample_end=self.sample_end,
            kappa_windows=self.kappa_windows,
        )

    def needs(self) -> tuple[str, ...]:
        return self.as_lw().needs()

    def needs_instead(self) -> tuple[str, ...]:
        return self.as_lw().needs_instead()

    def uses(self) -> tuple[str, ...]:
        return self.as_lw().uses()

    def may_read(self) -> tuple[str, ...]:
        return self.as_lw().may_read()

    def reading(self, source: str) -> str:
        return self.as_lw().reading(source)

    @model_validator(mode="before")
    @classmethod
    def _widen_initial_z_if_anchored(cls, given: Any) -> Any:
        if not (isinstance(given, dict) and given.get("anchored")):
            return given
        initial = given.get("initial", {})
        if isinstance(initial, InitialPrior):
            initial = initial.model_dump(exclude_unset=True)
        return given | {"initial": {"z_sd": 5.0} | initial} if isinstance(initial, dict) else given

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for window in self.kappa_windows:
            if (window.initial, window.lower, window.upper) != (1, 1, None):
                raise ValueError(
                    f"{window.name} cannot have initial, lower or upper here: change priors.kappa_minus_1"
                )
        try:
            self.as_lw()
        except ValidationError as error:
            raise ValueError(message_of(error.errors()[0])) from None
        return self
