"""What the report and the command line need to know of a family of models. Its files are in its rules.

Code is named as "module:function", so that planning a run imports no numerical library. A family's analysis
code is in its own module in `analysis/families/`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from rstar.settings.base import ModelSettings


@dataclass(frozen=True)
class Concept:
    """What an r* means."""

    title: str
    meaning: str
    is_lasting: bool = False
    """Whether it looks past the business cycle, as the headline range does."""


LONG_RUN = Concept(
    "Long run", "The real rate at which output stays at potential once shocks have faded.", is_lasting=True
)
FIVE_YEARS = Concept(
    "Five years ahead", "The real rate that the model forecasts for five years ahead.", is_lasting=True
)
SHORT_RUN = Concept("Short run", "The constant real rate that would close the output gap in twelve quarters.")
MEDIUM_RUN = Concept(
    "Medium run", "The real rate in seven years, if policy closes the output gap and keeps it closed."
)


def has_an_end(settings: Any) -> bool:
    inputs = getattr(settings, "inputs", None)
    return bool(getattr(settings, "sample_end", None) or getattr(inputs, "end", None))


def central(probability: float) -> str:
    return f"the central {probability:.0%}"


class FedLayout(Enum):
    """The layout of a file that a Reserve Bank publishes."""

    LW = auto()
    HLW = auto()
    KANSAS_CITY = auto()


@dataclass(frozen=True, kw_only=True)
class Family:
    """A family's rules write inputs.parquet, estimates.parquet, diagnostics.json and figures/.

    The functions take a model's settings, unless they say otherwise.
    """

    settings: type[ModelSettings]
    """Its `family` field names the family, and its `needs` and `uses` name the sources."""
    section: str
    """The title of its section in the report."""
    concepts: Mapping[str, Concept]
    """The columns of the estimates that are an r*. It is an error if one is not there."""
    band: Callable[[Any], str]
    """What its band covers, in words."""
    economy: Callable[[Any], str]
    band_probability: Callable[[Any], float] = lambda settings: 0.6827
    """The probability inside its band. The default is that of one standard error either side."""
    latest_draws: str | None = None
    """Gives the draws of the latest r*, from a model's results. Without any, its distribution is taken to be
    a normal on each side of the estimate, fitted to the band."""
    may_lack: tuple[str, ...] = ()
    """Those of `concepts` that some of its models do not estimate."""
    rough: Callable[[Any], Mapping[str, str]] = lambda results: {}
    """From a model's results: the `concepts` that are over a point from the publisher's figures, and why."""
    products: tuple[str, ...] = ()
    """Further files in a model's folder that its target makes."""
    adjust_concept: Callable[[Concept, Any], Concept] = lambda concept, settings: concept
    """Rewords a concept whose meaning depends on the settings."""
    real_rate: Callable[[Any], Any] = lambda inputs: None
    """The real policy rate, from the input table."""
    deflator: Callable[[Any], str] = lambda settings: "expected inflation"
    """What that rate is net of."""
    ends_early: Callable[[Any], bool] = has_an_end
    """Whether the model is meant to end before the others, which is then no warning."""
    is_own: bool = False
    """Whether the estimator is rstar's and no central bank's. Its title then says so, and it enters the
    headline range and the scenarios only where it is named."""
    caveat: Callable[[Any], str] = lambda settings: ""
    """What the brief says of a headline model's origin. It follows the model's title in a sentence."""
    is_replication: Callable[[Any], bool] = lambda settings: False
    """Whether it is a Reserve Bank's model, run on the inputs which that bank publishes."""
    layout: Callable[[Any], FedLayout | None] = lambda settings: None
    shows_revisions: bool = False
    """Whether the figure of two vintages has a panel of the revisions to its inputs."""
    parameter_meaning: str | None = None
    """Gives a few words on a parameter, from its name."""
    explain: str | None = None
    """Explains a change in r* between two vintages. The default is `analysis.causes.by_date`."""
    decompose: str | None = None
    """Splits that change by the surprises in the data, as an `analysis.decomposition.Decomposition`."""
    scenario_model: str | None = None
    """The family's subclass of `analysis.scenarios.model.ScenarioModel`, if it supports scenarios."""
    scenario_files: tuple[str, ...] = ()
    """The files in a model's folder that only its scenarios need."""
    estimate_until: str | None = None
    """Re-estimates the model on a published series' shorter sample. It is None if that is too slow."""
    estimate_table: str | None = None
    """Estimates the model from one file, for `rstar estimate`."""
    estimate_cell: str | None = None
    """Builds the inputs and estimates the model in one call, for a grid. It takes a `CellInputs`."""
    upstream_tables: tuple[str, ...] = ("estimates",)
    """The tables that this call reads of each model whose results it takes."""
    ending_in: Callable[[Any, int], Mapping[str, Any]] | None = None
    """The changes to the settings that end the sample with a year. Without it, there is no track record."""
    with_fewer_draws: Callable[[Any, int, int], Mapping[str, Any]] = lambda settings, chains, draws: {}
    """The changes that allow at most so many chains, and so many draws in each."""
    seconds: Callable[[Any], float] = lambda settings: 1
    """How long a whole estimate takes as one job, on one core."""

    def __post_init__(self) -> None:
        if not self.concepts.keys() - set(self.may_lack):
            raise TypeError(f"The family {self.name} needs a concept that all its models estimate.")

    @property
    def name(self) -> str:
        return self.settings.model_fields["family"].default
