"""Settings of the models in the Board staff's December 2004 Bluebook memo."""

from collections.abc import Mapping
from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import ModelSettings, Quarter
from rstar.settings.lw_inputs import EconomyInputs, OtherInputs

HORIZON = 12
"""Short-run r* closes the gap in this quarter of the forecast."""
UNINFORMATIVE = ("2020Q3", "2021Q4")
"""Estimates that start from the pandemic's gaps, which no equation here describes."""

KNOWN_THEN = ("realtime_gdp", "realtime_core_prices", "greenbook_projections")
"""The sources that, with its gap, say what the staff knew on the day of a Greenbook."""

Variant = Literal["centred", "drift", "zero", "tracking"]
FRBUS_COLUMNS: dict[Variant, str] = {
    "centred": "rstar_short_run",
    "drift": "rstar_short_run_drift",
    "zero": "rstar_short_run_zero",
    "tracking": "rstar_short_run_tracking",
}
Deviation = Annotated[float, Field(ge=0, le=20)]
TargetPath = tuple[tuple[Quarter, float], ...]

# The levels are the memo's. Its dates are ours, since it names only administrations.
_CLINTON_AND_BUSH = (("1997Q1", 0.0), ("2000Q4", 0.0), ("2001Q1", -2.7))
FISCAL_TARGETS: dict[str, TargetPath] = {
    "memo": (("1980Q4", -1.5), ("1981Q1", -3.2), ("1992Q4", -3.2), *_CLINTON_AND_BUSH),
    "rebased": (
        ("1980Q4", -3.0), ("1981Q1", -3.5), ("1992Q4", -3.5), *_CLINTON_AND_BUSH,
        ("2008Q4", -2.7), ("2009Q1", -4.5), ("2019Q4", -4.5), ("2020Q1", -6.1),
    ),
}  # fmt: skip


def _check_order(settings: ModelSettings, earlier: str, later: str) -> None:
    first, last = getattr(settings, earlier), getattr(settings, later)
    if last is not None and last < first:
        raise ValueError(f"{later} ({last}) is before {earlier} ({first})")


def check_target(path: TargetPath) -> None:
    if not path or any(later <= earlier for (earlier, _), (later, _) in pairwise(path)):
        raise ValueError("fiscal_target needs at least one [quarter, level], in rising order of quarters")


class EstimatedSettings(ModelSettings):
    """What the models share that solve for r* themselves."""

    allow_unidentified: bool = False
    """If true, an r* that the data do not identify is reported with a warning. If false, it is an error."""


class GapModelSettings(EstimatedSettings):
    """What the simple equation and the small model share."""

    inputs: OtherInputs = EconomyInputs()
    gap: Literal["cbo", "greenbook", "model"] = "cbo"
    """The output gap to use: the CBO's, the Board staff's as of `greenbook_date`, or that of the model
    `gap_model`."""
    greenbook_date: date = date(2004, 12, 8)
    """With `gap: greenbook`, the publication date of the Greenbook. The CBO's gap is used for the quarters
    before that Greenbook's history starts."""
    as_known: bool = False
    """With `gap: greenbook`, whether to use prices as they were published at the time, and the potential
    growth that the Greenbook implies. If the vintage lacks the real-time workbooks, today's data are used,
    with a warning."""
    gap_model: str = "lw"
    """With `gap: model`, the LW or HLW model whose two-sided output gap is used."""
    coefficients: Literal["estimated", "printed"] = "estimated"
    """Whether to estimate the coefficients, or to take those printed in the 2004 memo."""
    sample_start: Quarter = "1966Q1"
    """The first quarter of the regressions and of r*."""
    estimate_through: Quarter | None = "2019Q4"
    """The last quarter of the regressions. If null, they run to the last quarter of the output gap. With
    `coefficients: printed`, the memo's own sample is used."""
    omit_pandemic: bool = False
    """Whether to leave 2020 and 2021 out of the regressions, as a dummy variable for each quarter would."""
    sample_end: Quarter | None = None
    """The last quarter of r*. If null, it is the quarter after the data end."""
    draws: int = Field(4000, ge=100, le=1_000_000)
    """The number of Monte Carlo draws of the coefficients and of future shocks."""
    uncertainty_start: Quarter = "1980Q1"
    """Standard errors are averaged over the quarters from this one on."""
    mean_gap_error: Deviation = 1.1
    """The standard deviation of the measurement error in the output gap's sample mean, in percent."""
    current_gap_error: Deviation = 1.3
    """The standard deviation of the additional, independent measurement error in the current output gap, in
    percent."""
    measure_gap_error: bool = False
    """If true, `current_gap_error` is replaced by the measured size of the revisions to the Greenbooks'
    output gaps."""
    medium_run_gap_error: Deviation = 1.1
    """The value of `mean_gap_error` that is used for medium-run r*. The memo's Table 4 implies 1.0."""

    @model_validator(mode="after")
    def _check_dates(self) -> Self:
        _check_order(self, "sample_start", "estimate_through")
        _check_order(self, "sample_start", "sample_end")
        _check_order(self, "uncertainty_start", "sample_end")
        needs_us = self.gap != "model" or self.measure_gap_error or isinstance(self, SmallSettings)
        if needs_us and self.inputs.economy != "US":
            raise ValueError("outside the United States, only the gap equation with `gap: model` can be used")
        return self

    def needs(self) -> tuple[str, ...]:
        gap = {"cbo": ("GDPC1", "GDPPOT"), "greenbook": ("GDPC1", "GDPPOT", "greenbook_gap"), "model": ()}
        measured = ("greenbook_gap",) * (self.measure_gap_error and self.gap != "greenbook")
        own = self.inputs.sources_of(("policy_rate", "price_index"))
        return tuple(dict.fromkeys((*own, *gap[self.gap], *measured)))

    def reading(self, source: str) -> str:
        return self.inputs.reading(source)

    def uses(self) -> tuple[str, ...]:
        return KNOWN_THEN if self.gap == "greenbook" and self.as_known else ()

    def depends_on(self) -> tuple[str, ...]:
        return (self.gap_model,) if self.gap == "model" else ()


class SimpleSettings(GapModelSettings):
    """The Bluebook's single equation for the output gap."""

    family: Literal["bluebook_simple"] = "bluebook_simple"
    """The model family."""


class SmallSettings(GapModelSettings):
    """The Bluebook's small structural model, which has five equations."""

    family: Literal["bluebook_small"] = "bluebook_small"
    """The model family."""
    potential_growth: Literal["cbo", "frbus"] = "cbo"
    """Whose estimate of potential growth to use: the CBO's, or that in the FRB/US database."""
    fiscal_target: Literal["rebased", "memo"] | TargetPath = "rebased"
    """The target for the federal surplus, in percent of potential GDP. `memo` is the 2004 memo's path, and
    `rebased` is that path adjusted to today's data. You can also give a list of [quarter, level] points. They
    are joined by straight lines, and the path is flat beyond its ends."""

    @model_validator(mode="after")
    def _check_target(self) -> Self:
        check_target(self.target_path())
        return self

    def target_path(self) -> TargetPath:
        target = self.fiscal_target
        return FISCAL_TARGETS[target] if isinstance(target, str) else target

    def needs(self) -> tuple[str, ...]:
        own = ("GDPC1", "GDPPOT", "BAA", "GS10", "BOGZ1LM893064105Q", "cbo", "frbus_data")
        return tuple(dict.fromkeys(super().needs() + own))


class FrbusSettings(EstimatedSettings):
    """The Board's large model, FRB/US, with VAR expectations."""

    family: Literal["frbus"] = "frbus"
    """The model family."""
    sample_start: Quarter = "1980Q1"
    """The first quarter of r*."""
    sample_end: Quarter | None = None
    """The last quarter of r*. If null, it is the quarter after the database's history ends. For later
    quarters, only the tracking variant is computed."""
    gap_variable: Literal["xgap2", "xgap"] = "xgap2"
    """The output gap that r* closes: that of GDP (`xgap2`) or that of business output (`xgap`)."""
    residuals_start: Quarter = "1985Q1"
    """The first quarter of the period over which the residuals are averaged and resampled."""
    residuals_end: Quarter = "2019Q4"
    """The last quarter of the period over which the residuals are averaged and resampled."""
    drift_quarters: int = Field(20, ge=1, le=80)
    """The number of quarters in the trailing mean of the residuals that the drift variant uses. With fewer
    than about 12, the estimates swing wildly."""
    draws: int = Field(3000, ge=100, le=1_000_000)
    """The number of simulations with future shocks. They are spread evenly over the dates."""

    @model_validator(mode="after")
    def _check_dates(self) -> Self:
        _check_order(self, "sample_start", "sample_end")
        _check_order(self, "residuals_start", "residuals_end")
        return self

    def needs(self) -> tuple[str, ...]:
        return ("frbus_model", "frbus_data")


class GreenbookSettings(EstimatedSettings):
    """The short-run r* that is consistent with a staff forecast."""

    family: Literal["greenbook"] = "greenbook"
    """The model family."""
    frbus_model: str = "frbus"
    """The FRB/US model that supplies the response of the output gap to the real rate."""
    response_quarter: Quarter | None = "2004Q4"
    """The quarter whose FRB/US response is used for every Greenbook. If null, each Greenbook uses the
    response of its own quarter."""
    sample_end: Quarter | None = None
    """The last quarter whose Greenbooks are used. If null, all are used."""
    extend_forecasts: bool = False
    """If true, each Greenbook's forecast of the output gap is continued to twelve quarters at the pace of its
    last year, and r* closes the whole gap. If false, a shorter forecast closes only part of the gap."""
    baseline: str | None = Field(None, min_length=1)
    """The path of your own forecast. It is a CSV, xlsx or parquet table with the columns `date`, `output_gap`
    and `real_rate`."""
    baseline_start: Quarter | None = None
    """The first quarter of your own forecast. If null, it is the first quarter that has a real rate."""

    @model_validator(mode="after")
    def _check_baseline(self) -> Self:
        if self.baseline_start and not self.baseline:
            raise ValueError("baseline_start is set, but baseline is not")
        return self

    def needs(self) -> tuple[str, ...]:
        return () if self.baseline else ("greenbook_gap", "FEDFUNDS", "PCEPILFE")

    def uses(self) -> tuple[str, ...]:
        sources = ("greenbook_gap", "FEDFUNDS", "PCEPILFE", "greenbook_rates", "greenbook_projections")
        return tuple(name for name in sources if name not in self.needs())

    def depends_on(self) -> tuple[str, ...]:
        return (self.frbus_model,)


class PoolSettings(ModelSettings):
    """The Bluebook's range of estimates, in which several models are pooled with equal weights."""

    family: Literal["bluebook"] = "bluebook"
    """The model family."""
    members: tuple[str, ...] = Field(("bluebook_simple", "bluebook_small", "frbus"), min_length=1)
    """The models to pool, of the families `bluebook_simple`, `bluebook_small` and `frbus`. A model that
    cannot run on the vintage is left out."""
    sample_start: Quarter = "1980Q1"
    """The first quarter that is pooled."""
    draws: int = Field(10_000, ge=100, le=1_000_000)
    """The number of normal draws for each model and date."""
    frbus_variant: Variant = "centred"
    """Which variant of the FRB/US estimate is pooled. The 2004 memo prefers `drift`."""
    frbus_coefficient_error: Deviation = 0.73
    """The part of FRB/US's standard error that comes from its coefficients. It cannot be computed from the
    public model, so the default is the memo's figure."""
    frbus_shock_error: Deviation | None = None
    """The part of FRB/US's standard error that comes from future shocks. If null, it is simulated. The memo's
    figure is 1.66."""

    @model_validator(mode="after")
    def _check_members(self) -> Self:
        if len(set(self.members)) < len(self.members):
            raise ValueError("members names a model twice")
        return self

    def pools(self) -> tuple[str, ...]:
        return self.members


def check_references(
    models: Mapping[str, ModelSettings], entries: Mapping[str, ModelSettings] | None = None
) -> None:
    """Refuse an entry that takes results from a model of the wrong family. By default, check all `models`."""
    for name, model in (entries or models).items():
        allowed: tuple[str, ...]
        if isinstance(model, PoolSettings):
            key, allowed = "members", ("bluebook_simple", "bluebook_small", "frbus")
        elif isinstance(model, GreenbookSettings):
            key, allowed = "frbus_model", ("frbus",)
        elif isinstance(model, GapModelSettings):
            key, allowed = "gap_model", ("lw", "hlw_bayes")
        else:
            continue
        for other in (*model.depends_on(), *model.pools()):
            if other in models and getattr(models[other], "family", "") not in allowed:
                raise ValueError(f"models.{name}.{key}: {other} is not of the family {' or '.join(allowed)}")
