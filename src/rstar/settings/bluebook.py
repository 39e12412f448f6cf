"""Settings of the models in the Board staff's December 2004 Bluebook memo."""

from collections.abc import Mapping
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import ModelSettings, Quarter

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
    """Give an r* that the data do not identify, with a warning, instead of an error."""


class GapModelSettings(EstimatedSettings):
    """What the simple equation and the small model share."""

    gap: Literal["cbo", "greenbook", "model"] = "cbo"
    """The output gap: CBO's, the Board staff's as of `greenbook_date`, or that of `gap_model`."""
    greenbook_date: date = date(2004, 12, 8)
    """With `gap: greenbook`, the Greenbook's publication date. CBO's gap serves before its history starts."""
    as_known: bool = False
    """With `gap: greenbook`, also take prices as then published, and the potential growth that it implies.
    A vintage without the real-time workbooks gives today's, with a warning."""
    gap_model: str = "lw"
    """With `gap: model`, the LW-family model whose two-sided gap is used."""
    coefficients: Literal["estimated", "printed"] = "estimated"
    """Estimate the coefficients, or take those printed in the memo."""
    sample_start: Quarter = "1966Q1"
    """First quarter of the regressions and of r*."""
    estimate_through: Quarter | None = "2019Q4"
    """Last quarter of the regressions. Null: the gap's last. Printed coefficients keep the memo's sample."""
    omit_pandemic: bool = False
    """Leave 2020 and 2021 out of the regressions, as a dummy for each quarter would."""
    sample_end: Quarter | None = None
    """Last quarter of r*. Null: the quarter after the data end."""
    draws: int = Field(4000, ge=100, le=1_000_000)
    """Monte Carlo draws of the coefficients and future shocks."""
    uncertainty_start: Quarter = "1980Q1"
    """Standard errors are averaged over the quarters from this one on."""
    mean_gap_error: Deviation = 1.1
    """Standard deviation of the error in the gap's sample mean, in percent."""
    current_gap_error: Deviation = 1.3
    """Standard deviation of the further, independent error in the current gap."""
    measure_gap_error: bool = False
    """Take that further error from the revisions to the Greenbooks' gaps instead."""
    medium_run_gap_error: Deviation = 1.1
    """The error in the mean gap that applies to medium-run r*. The memo's Table 4 implies 1.0."""

    @model_validator(mode="after")
    def _check_dates(self) -> Self:
        _check_order(self, "sample_start", "estimate_through")
        _check_order(self, "sample_start", "sample_end")
        _check_order(self, "uncertainty_start", "sample_end")
        return self

    def needs(self) -> tuple[str, ...]:
        gap = {"cbo": ("GDPC1", "GDPPOT"), "greenbook": ("GDPC1", "GDPPOT", "greenbook_gap"), "model": ()}
        measured = ("greenbook_gap",) * (self.measure_gap_error and self.gap != "greenbook")
        return ("FEDFUNDS", "PCEPILFE", *gap[self.gap], *measured)

    def uses(self) -> tuple[str, ...]:
        return KNOWN_THEN if self.gap == "greenbook" and self.as_known else ()

    def depends_on(self) -> tuple[str, ...]:
        return (self.gap_model,) if self.gap == "model" else ()


class SimpleSettings(GapModelSettings):
    """The single equation for the output gap."""

    family: Literal["bluebook_simple"] = "bluebook_simple"
    """The model family."""


class SmallSettings(GapModelSettings):
    """The five-equation model."""

    family: Literal["bluebook_small"] = "bluebook_small"
    """The model family."""
    potential_growth: Literal["cbo", "frbus"] = "cbo"
    """Whose estimate of potential growth to use."""
    fiscal_target: Literal["rebased", "memo"] | TargetPath = "rebased"
    """Target for the surplus, in percent of potential GDP: the memo's path, the same rebased to today's data,
    or a list of [quarter, level], joined by straight lines and flat beyond its ends."""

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


def gap_model_settings(entry: Mapping[str, Any]) -> SimpleSettings | SmallSettings:
    return (SmallSettings if entry["family"] == "bluebook_small" else SimpleSettings)(**entry)


class FrbusSettings(EstimatedSettings):
    """The Board's large model, FRB/US, with VAR expectations."""

    family: Literal["frbus"] = "frbus"
    """The model family."""
    sample_start: Quarter = "1980Q1"
    """First quarter of r*."""
    sample_end: Quarter | None = None
    """Last quarter of r*. Null: the quarter after history ends. Later ones have only tracking."""
    gap_variable: Literal["xgap2", "xgap"] = "xgap2"
    """The gap to close: that of GDP (xgap2) or of business output (xgap)."""
    residuals_start: Quarter = "1985Q1"
    """First quarter over which residuals are averaged and resampled."""
    residuals_end: Quarter = "2019Q4"
    """Last such quarter."""
    drift_quarters: int = Field(20, ge=1, le=80)
    """Length of the drift variant's trailing mean. Below about 12 the estimates swing wildly."""
    draws: int = Field(3000, ge=100, le=1_000_000)
    """Simulations with future shocks, spread evenly over the dates."""

    @model_validator(mode="after")
    def _check_dates(self) -> Self:
        _check_order(self, "sample_start", "sample_end")
        _check_order(self, "residuals_start", "residuals_end")
        return self

    def needs(self) -> tuple[str, ...]:
        return ("frbus_model", "frbus_data")


class GreenbookSettings(EstimatedSettings):
    """Short-run r* consistent with a staff forecast."""

    family: Literal["greenbook"] = "greenbook"
    """The model family."""
    frbus_model: str = "frbus"
    """The FRB/US model that supplies the gap's response to the real rate."""
    response_quarter: Quarter | None = "2004Q4"
    """Date of the FRB/US response used for every Greenbook. Null: each Greenbook's own quarter."""
    sample_end: Quarter | None = None
    """Last quarter whose Greenbooks are used. Null: all."""
    extend_forecasts: bool = False
    """Continue each Greenbook's gap to twelve quarters at its last year's pace, and close all of it."""
    baseline: str | None = Field(None, min_length=1)
    """Path of your own forecast: a CSV, xlsx or parquet table with date, output_gap and real_rate."""
    baseline_start: Quarter | None = None
    """First quarter of that forecast. Null: the first that has a real rate."""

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
    """The Bluebook's range: several models pooled with equal weights."""

    family: Literal["bluebook"] = "bluebook"
    """The model family."""
    members: tuple[str, ...] = Field(("bluebook_simple", "bluebook_small", "frbus"), min_length=1)
    """Models of the families bluebook_simple, bluebook_small and frbus. Those that can run are pooled."""
    sample_start: Quarter = "1980Q1"
    """First quarter pooled."""
    draws: int = Field(10_000, ge=100, le=1_000_000)
    """Normal draws for each model and date."""
    frbus_variant: Variant = "centred"
    """Which FRB/US estimate is pooled. The memo prefers drift."""
    frbus_coefficient_error: Deviation = 0.73
    """FRB/US's standard error from coefficients, which cannot be computed. The default is the memo's."""
    frbus_shock_error: Deviation | None = None
    """FRB/US's standard error from future shocks. Null: simulated. The memo's is 1.66."""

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
            key, allowed = "gap_model", ("lw",)
        else:
            continue
        for other in (*model.depends_on(), *model.pools()):
            if other in models and getattr(models[other], "family", "") not in allowed:
                raise ValueError(f"models.{name}.{key}: {other} is not of the family {' or '.join(allowed)}")
