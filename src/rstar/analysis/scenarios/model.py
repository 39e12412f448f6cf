"""What a family must do to follow a scenario."""

from abc import ABC, abstractmethod
from typing import ClassVar

import pandas as pd

from rstar.analysis.results import ModelResults


class ScenarioModel(ABC):
    """A finished model that can be led along a course: a table of a scenario's values by quarter."""

    ASSUMES: ClassVar[str]
    """What it holds fixed or supplies itself, in a few sentences."""

    def __init__(self, model: ModelResults) -> None:
        self.model, self.settings = model, model.settings

    @property
    def series(self) -> str:
        """The r* that it gives."""
        return next(iter(self.model.declaration.concepts))

    @property
    def is_quarterly(self) -> bool:
        return self.model.estimates.index.freqstr.startswith("Q")

    def sees(self, variable: str) -> bool:
        """Whether `gdp_growth` or `inflation` enters it."""
        return True

    @property
    @abstractmethod
    def last_quarter(self) -> pd.Period:
        """The last whole quarter of data in its estimates."""

    @property
    @abstractmethod
    def recent(self) -> dict[str, float]:
        """A quarter like its last ones, in a scenario's terms."""

    @abstractmethod
    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        """r* by quarter, from the course's first to the first that knows all of it.

        `last_quarter` is the last that the quarterly models have.
        """
