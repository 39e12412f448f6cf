"""The interface that a model family implements to support scenarios."""

from abc import ABC, abstractmethod
from typing import ClassVar

import pandas as pd

from rstar.analysis.results import ModelResults


class ScenarioModel(ABC):
    """An estimated model that can be conditioned on a path, which is a scenario's values by quarter."""

    ASSUMES: ClassVar[str]
    """What the model keeps constant or supplies itself, in a few sentences."""

    def __init__(self, model: ModelResults) -> None:
        self.model, self.settings = model, model.settings

    @property
    def series(self) -> str:
        """The column of the estimates whose path the model gives."""
        return next(iter(self.model.declaration.concepts))

    @property
    def is_quarterly(self) -> bool:
        return self.model.estimates.index.freqstr.startswith("Q")

    def sees(self, variable: str) -> bool:
        """Whether the variable, `gdp_growth` or `inflation`, enters the model."""
        return True

    @property
    @abstractmethod
    def last_quarter(self) -> pd.Period:
        """The last whole quarter of data in its estimates."""

    @property
    @abstractmethod
    def recent(self) -> dict[str, float]:
        """A typical recent quarter, as values of a scenario's variables."""

    @abstractmethod
    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        """r* conditioned on the path `course`, from its first quarter until r* reflects all of it.

        `last_quarter` is the last quarter of data in the quarterly models.
        """
