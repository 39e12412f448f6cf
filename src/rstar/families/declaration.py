"""What the workflow, the report and the command line need to know of a family of models.

Code is named as "module:function", so that planning a run imports no numerical library.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from rstar.settings.base import Model

MODEL_FOLDER = "results/{vintage}/{model}"


@dataclass(frozen=True, eq=False)
class Step:
    """One rule of the workflow. Its files are named from its folder."""

    rule: str
    action: str
    """The function that does the work. It takes a `Job`."""
    writes: tuple[str, ...]
    reads: tuple[str, ...] | Callable[[Any], Iterable[str]] = ()
    """The model's own files, or a function from its settings to them. One that ends in ? is read only if the
    vintage has a source for the step that makes it."""
    sources: Callable[[Any, Sequence[str]], Iterable[str]] | None = None
    """From the settings and the sources that the vintage has for the model, those that this step reads."""
    from_models: tuple[str, ...] = ()
    """Files of each model whose results this model takes."""
    after: Callable[[Any], Iterable[str]] | None = None
    """Files to wait for, which cannot change the result."""
    folder: str = MODEL_FOLDER
    log: str = ""
    """The name of the log and the record. Empty: that of the action."""
    is_temporary: bool = False
    """Whether its outputs are deleted once they have been used."""
    priority: int = 0
    seconds: float | Callable[[Any], float] = 0.2
    """Roughly how long it takes, without imports. That decides whether it gets a process of its own, and
    serves the progress bar and a cluster's time limit."""
    group: str | None = None
    """Connected steps of one group are one job on a cluster."""
    is_local: bool = False
    """Whether it stays on the submitting host."""

    @property
    def name(self) -> str:
        return self.log or self.action.partition(":")[2]

    @property
    def outputs(self) -> tuple[str, ...]:
        return tuple(f"{self.folder}/{file}" for file in self.writes)

    @property
    def log_file(self) -> str:
        folder = self.folder.replace("results", "logs", 1)
        return f"{folder}{'/publish' * folder.endswith('{vintage}')}/{self.name}.log"

    @property
    def record_file(self) -> str:
        return f"{self.folder}/records/{self.name}.json"


def every_source(settings: Model, sources: Sequence[str]) -> Sequence[str]:
    return sources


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


@dataclass(frozen=True)
class Family:
    settings: type[Model]
    """Its `family` field names the family, and its `needs` and `uses` name the sources."""
    steps: tuple[Step, ...]
    """They end in inputs.parquet, estimates.parquet, diagnostics.json and the folder figures."""
    section: str
    """The title of its section in the report."""
    concepts: Mapping[str, Concept]
    """The columns of the estimates that are an r*."""
    tables: tuple[str, ...] = ()
    """Further files that the report reads, and a later comparison."""
    own_files: Callable[[Any], Mapping[str, str | None]] = lambda settings: {}
    """The user's files outside the vintage that its inputs are built from, by the key that names them."""
    economy: Callable[[Any], str] = lambda settings: "US"
    real_rate: Callable[[Any], Any] = lambda inputs: None
    """The real policy rate, from the input table."""
    ends_early: Callable[[Any], bool] = has_an_end
    """Whether a model with these settings is meant to end before the others, which is then no warning."""
    is_own: bool = False
    """Whether the estimator is rstar's and no Reserve Bank's. Its title then says so, and it stays out of the
    headline range."""
    explain: str | None = None
    """Says why r* moved between two vintages. None: split it into a revision and the move since."""
    estimate_table: str | None = None
    """Estimates the model from one file, for `rstar estimate`."""
    name: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.settings.model_fields["family"].default)

    @property
    def results(self) -> tuple[str, ...]:
        return "inputs.parquet", "estimates.parquet", "diagnostics.json", *self.tables
