"""Settings of the Laubach-Williams family. The defaults are the New York Fed's."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rstar.settings.base import ModelSettings, PathDraws, Quarter, Section, Usual
from rstar.settings.lw_inputs import US_SERIES, CovidIndicator, LwInputs, stringency_reading

__all__ = ["BEFORE_COVID", "CovidIndicator", "InitialState", "KappaWindow", "Lw"]

BEFORE_COVID = "2019Q4"
_IMPORT_PRICES = ("nyfed_lw", "oil_import_prices", "nonoil_import_prices", "bea_register", "frbus_data")


class KappaWindow(Section):
    """A period in which the shocks of both equations are scaled by one estimated factor, κ."""

    name: str = Field(pattern=r"^kappa_\w+$")
    """The name of this window's κ, such as `kappa_2020`."""
    start: Quarter
    """The first quarter of the window."""
    end: Quarter
    """The last quarter of the window."""
    initial: float = Field(1.0, gt=0)
    """The starting value of κ in the maximisation."""
    lower: float = Field(1.0, gt=0)
    """The lower bound on κ."""
    upper: float | None = None
    """The upper bound on κ. If null, there is none."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError("end must not come before start")
        if self.upper is not None and self.upper < self.lower:
            raise ValueError("upper must not be below lower")
        return self


USUAL_WINDOWS = Usual(
    KappaWindow(name=f"kappa_{start[:4]}", start=start, end=f"{start[:4]}Q4")
    for start in ("2020Q2", "2021Q1", "2022Q1")
)
KappaWindows = Annotated[tuple[KappaWindow, ...], USUAL_WINDOWS]


class InitialState(Section):
    """The state vector before the first quarter. It contains potential output and its lags, then g, then
    z."""

    mean: tuple[float, ...] | None = None
    """The mean of this stage's initial state vector. If null, it is taken from the trend of GDP."""
    covariance: tuple[tuple[float, ...], ...] | None = None
    """The covariance matrix of this stage's initial state vector, row by row. If null, it is found by the New
    York Fed's procedure."""

    @model_validator(mode="after")
    def _is_a_covariance(self) -> Self:
        if self.covariance and {len(row) for row in self.covariance} == {len(self.covariance)}:
            import numpy as np  # Only a config that has a covariance pays for this.

            matrix = np.array(self.covariance)
            if not np.allclose(matrix, matrix.T) or np.linalg.eigvalsh(matrix)[0] < -1e-10:
                raise ValueError("covariance must be symmetric and positive semi-definite")
        return self


class Lw(ModelSettings):
    """The Laubach-Williams (LW) and Holston-Laubach-Williams (HLW) models, estimated by maximum
    likelihood."""

    family: Literal["lw"] = "lw"
    """The model family."""
    specification: Literal["lw2023", "lw2003", "hlw2023", "hlw2017"] = "lw2023"
    """The version of the model. `lw2023` and `hlw2023` have the COVID terms. `lw2003` and `hlw2017` are the
    models as first published, without them."""
    inputs: LwInputs = LwInputs()
    sample_start: Quarter | None = None
    """The first quarter that is estimated. If null, it is the first that the data allow. In the workflow, and
    for US data, that default is no earlier than 1961Q1."""
    sample_end: Quarter | None = None
    """The last quarter that is estimated. If null, it is the last quarter with complete data."""
    a3_max: float | None = Field(-0.0025, lt=0)
    """The upper bound on the slope of the IS curve. If null, there is none."""
    b3_min: float | None = 0.025
    """The lower bound on the slope of the Phillips curve. If null, there is none."""
    phi: float | None = None
    """A fixed value for the coefficient on the COVID indicator. If null, the coefficient is estimated."""
    c: float | None = None
    """A fixed value for the coefficient of trend growth in r*. If null, the coefficient is estimated, except
    in `hlw2017`, where it is 1."""
    kappa_windows: KappaWindows = Field(None, validate_default=True)
    """The periods in which shocks are larger. A window outside the sample is dropped. If null, the windows
    are those on the parameter sheet of the New York Fed's workbook. Without that sheet, they are 2020Q2 to
    2020Q4, 2021, 2022 and, for the euro area, 2023."""
    lambda_g: float | None = Field(None, ge=0)
    """A fixed value for the signal-to-noise ratio λg, with which stage 1 is skipped. If null, the
    median-unbiased estimate is used."""
    lambda_z: float | None = Field(None, ge=0)
    """A fixed value for the signal-to-noise ratio λz, with which stage 2 is skipped. If null, the
    median-unbiased estimate is used."""
    buncic_correction: bool = False
    """Whether to estimate λz as Buncic proposes, from the stage 3 model without z, in place of the official
    stage 2."""
    rival_b3_starts: Annotated[tuple[float, ...], Usual([0.2])] = Field(None, validate_default=True)
    """Additional starting values of b3 in stage 1. The fit with the highest likelihood is kept. If null, 0.2
    is tried, except in `hlw2017`."""
    allow_unidentified: bool = False
    """If true, an r* that the data do not identify is reported with a warning. If false, it is an error."""
    initial_stage1: InitialState = InitialState()
    initial_stage2: InitialState = InitialState()
    initial_stage3: InitialState = InitialState()
    max_iterations: int = Field(5000, ge=1, le=10_000_000)
    """The largest number of evaluations of the likelihood in one maximisation."""
    draws: int = Field(5000, ge=0, le=200_000)
    """The number of Monte Carlo draws for the standard errors of the states. With 0, no standard errors are
    computed."""
    r_seed: int | None = Field(None, ge=0, lt=2**31)
    """A seed with which those draws are taken from the random number generator of the R language. The
    official programs use 50. If null, the draws come from the run's `seed`."""
    path_draws: PathDraws = 0
    """The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.sample_start and self.sample_end and self.sample_end <= self.sample_start:
            raise ValueError("sample_end must come after sample_start")
        windows = sorted(self.kappa_windows, key=lambda window: window.start)
        if len({window.name for window in windows}) < len(windows):
            raise ValueError("kappa_windows must have different names")
        if any(later.start <= earlier.end for earlier, later in pairwise(windows)):
            raise ValueError("kappa_windows must not overlap")
        if self.sample_end and self.inputs.end and self.inputs.end < self.sample_end:
            raise ValueError("sample_end comes after inputs.end, so make inputs.end later too")
        if self.inputs.economy != "US" and self.inputs.source != "series" and not self.is_hlw:
            raise ValueError(
                "the New York Fed's LW workbook covers only the US. For another inputs.economy, use an HLW "
                "specification"
            )
        if "oxcgrt" in (*self.needs(), *self.uses()) and not self.inputs.country:
            raise ValueError(
                f"the COVID indicator of {self.inputs.economy} needs inputs.covid.country, OxCGRT's "
                "three-letter code" + ", or inputs.covid.source: nyfed" * (self.inputs.economy == "EA")
            )
        if not self.has_covid and self.phi is not None:
            raise ValueError(f"phi cannot be fixed, since {self.specification} has no COVID terms")
        for stage in (1, 2, 3):
            self._check_initial_state(stage)
        return self

    def _check_initial_state(self, stage: int) -> None:
        initial, size = self.initial_state(stage), sum(self.state_blocks(stage))
        if initial.mean is not None and len(initial.mean) != size:
            raise ValueError(f"initial_stage{stage}.mean must have {size} entries")
        if initial.covariance is not None and [len(row) for row in initial.covariance] != [size] * size:
            raise ValueError(f"initial_stage{stage}.covariance must have {size} rows of {size} entries")

    def initial_state(self, stage: int) -> InitialState:
        return getattr(self, f"initial_stage{stage}")

    def state_blocks(self, stage: int) -> tuple[int, int, int]:
        """The number of states for potential output, g and z, lags included."""
        stage2, stage3 = (3, 3) if self.has_covid else (1, 2)
        if stage == 2:
            return 3, stage3 if self.buncic_correction else stage2, 0
        return (3, 0, 0) if stage == 1 else (3, stage3, stage3)

    @property
    def is_hlw(self) -> bool:
        """Holston-Laubach-Williams: four lags of inflation, and no oil or import prices."""
        return self.specification in ("hlw2023", "hlw2017")

    @property
    def has_covid(self) -> bool:
        """The 2023 models, which have the COVID indicator and κ."""
        return self.specification in ("lw2023", "hlw2023")

    @property
    def workbook(self) -> str:
        """The source that contains this model's official inputs and estimates."""
        return "nyfed_hlw" if self.is_hlw else "nyfed_lw"

    @property
    def sheet(self) -> str:
        return f"{self.inputs.economy} input data" if self.is_hlw else "input data"

    def as_lw(self) -> Self:
        """The settings of the input table, which HLW with priors shares."""
        return self

    @property
    def last_asked(self) -> str | None:
        """The quarter at which a setting ends the sample, if one does."""
        return self.sample_end or self.inputs.end

    @property
    def history_source(self) -> str:
        """The workbook that has this economy's early history."""
        return self.workbook if self.inputs.economy == "US" else "nyfed_hlw"

    @property
    def covid_source(self) -> str:
        if self.inputs.covid.source != "nyfed":
            return "oxcgrt"
        return "nyfed_lw" if self.inputs.economy == "US" else "nyfed_hlw"

    def reading(self, source: str) -> str:
        """The name of this economy's part of a source, where the file contains several."""
        if source == "oxcgrt":
            return stringency_reading(self.inputs.country)
        return self.inputs.reading(source)

    @property
    def inputs_end_before_covid(self) -> bool:
        return bool(self.inputs.end and self.inputs.end <= BEFORE_COVID)

    def sources(self) -> dict[str, bool]:
        """The sources from which the inputs are built, and whether the sample needs each."""
        inputs, start = self.inputs, self.sample_start or "1961Q1"
        found = [(inputs.series(role).source, True) for role in US_SERIES]
        found += [(series.source, True) for series in inputs.optional_series.values()]
        if inputs.joins_sheet:
            found.append((self.history_source, True))
        elif inputs.economy == "US" and not inputs.has_own_start:
            # Core prices start in 1959 and the funds rate is taken from 1965. Lags reach back further.
            found.insert(2, ("PCECTPI", start < ("1960Q3" if self.is_hlw else "1971Q1")))
            if inputs.is_us_series("policy_rate"):
                found.append(("INTDSRUSM193N", start < "1965Q3"))
        if self.has_covid and not self.inputs_end_before_covid and inputs.takes_published_covid:
            ends_before = self.sample_end and self.sample_end <= BEFORE_COVID
            found.append((self.covid_source, not (ends_before or inputs.covid.optional)))
        if inputs.economy == "US" and not self.is_hlw and inputs.import_prices:
            found += [(name, False) for name in _IMPORT_PRICES]
        return {name: (name, True) in found for name, _ in found}

    def series_needed(self) -> tuple[str, ...]:
        return tuple(name for name, is_needed in self.sources().items() if is_needed)

    def needs(self) -> tuple[str, ...]:
        return (self.workbook,) if self.inputs.source == "workbook" else self.series_needed()

    def needs_instead(self) -> tuple[str, ...]:
        return (self.workbook,) if self.inputs.source == "workbook_or_series" else ()

    def uses(self) -> tuple[str, ...]:
        if self.inputs.source == "workbook":
            return ()
        optional = (name for name, is_needed in self.sources().items() if not is_needed)
        return tuple(name for name in optional if name not in self.may_read())

    def may_read(self) -> tuple[str, ...]:
        is_optional = self.inputs.covid.optional and self.sources().get(self.covid_source) is False
        return (self.covid_source,) if is_optional else ()
