"""What the report and the command line need to know of a family of models. Its files are in its rules.

Code is named as "module:function", so that planning a run imports no numerical library.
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
SHORT_RUN = Concept("Short run", "The real rate that, held steady, closes the output gap in twelve quarters.")
MEDIUM_RUN = Concept("Medium run", "The real rate seven years on, with the gap closed and kept closed.")


def has_an_end(settings: Any) -> bool:
    inputs = getattr(settings, "inputs", None)
    return bool(getattr(settings, "sample_end", None) or getattr(inputs, "end", None))


def central(probability: float) -> str:
    return f"the central {probability:.0%}"


class FedLayout(Enum):
    """A Reserve Bank's file."""

    LW = auto()
    HLW = auto()
    KANSAS_CITY = auto()


@dataclass(frozen=True, kw_only=True)
class Family:
    """Its rules end in inputs.parquet, estimates.parquet, diagnostics.json and the folder figures.

    The functions take a model's settings, unless they say otherwise.
    """

    settings: type[ModelSettings]
    """Its `family` field names the family, and its `needs` and `uses` name the sources."""
    section: str
    """The title of its section in the report."""
    concepts: Mapping[str, Concept]
    """The columns of the estimates that are an r*. It is an error if one is not there."""
    band: Callable[[Any], str]
    """What its band holds, in words."""
    economy: Callable[[Any], str]
    may_lack: tuple[str, ...] = ()
    """Those of `concepts` that some of its models do not estimate."""
    rough: Callable[[Any], Mapping[str, str]] = lambda results: {}
    """From a model's results: the `concepts` that are over a point from the publisher's figures, and why."""
    products: tuple[str, ...] = ()
    """Further files in a model's folder that its target makes."""
    adjust_concept: Callable[[Concept, Any], Concept] = lambda concept, settings: concept
    """Where settings change what a concept means."""
    real_rate: Callable[[Any], Any] = lambda inputs: None
    """The real policy rate, from the input table."""
    deflator: Callable[[Any], str] = lambda settings: "expected inflation"
    """What that rate is net of."""
    ends_early: Callable[[Any], bool] = has_an_end
    """Whether the model is meant to end before the others, which is then no warning."""
    is_own: bool = False
    """Whether the estimator is rstar's and no Reserve Bank's. Its title then says so, and it stays out of the
    headline range."""
    is_replication: Callable[[Any], bool] = lambda settings: False
    """Whether it is a Bank's model on that Bank's own inputs."""
    layout: Callable[[Any], FedLayout | None] = lambda settings: None
    shows_revisions: bool = False
    """Whether the figure of two vintages has a panel of the revisions to its inputs."""
    parameter_meaning: str | None = None
    """Gives a few words on a parameter, from its name."""
    explain: str | None = None
    """Says why r* moved between two vintages. None: split it into a revision and the move since."""
    decompose: str | None = None
    """Gives the `publish.drivers.Drivers` of that move: the surprises in the data, and what they did."""
    scenario_model: str | None = None
    """The `scenarios.follower.Follower` that leads its models along a scenario. None: they follow none."""
    scenario_files: tuple[str, ...] = ()
    """Files in a model's folder that are made for that follower."""
    estimate_until: str | None = None
    """Estimates the model again on a Bank's shorter sample. None: that would take too long."""
    estimate_table: str | None = None
    """Estimates the model from one file, for `rstar estimate`."""

    def __post_init__(self) -> None:
        if not self.concepts.keys() - set(self.may_lack):
            raise TypeError(f"The family {self.name} needs a concept that all its models estimate.")

    @property
    def name(self) -> str:
        return self.settings.model_fields["family"].default
