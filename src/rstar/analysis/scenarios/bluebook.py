"""Scenarios in the Bluebook's simple equation and small model."""

from functools import cached_property

import numpy as np
import pandas as pd

from rstar.analysis.scenarios.model import ScenarioModel
from rstar.data.inputs.transforms import compound, quoted
from rstar.models.bluebook.gap_model import GapModel, short_run_along
from rstar.models.bluebook.simple import SimpleModel
from rstar.models.bluebook.small import SmallModel
from rstar.settings.bluebook import SimpleSettings


class GapScenarioModel(ScenarioModel):
    ASSUMES = (
        "This is short-run r*, at today's coefficients. It uses the data of the quarter before, so it "
        "responds one quarter late. The output gap changes by GDP growth less potential growth, which is "
        "the published projection or else the latest trend of the model that gives the gap. The small "
        "model's bond rate, equity premium and surplus follow its own equations."
    )

    @property
    def last_quarter(self) -> pd.Period:
        known = self.model.inputs.loc[: self.settings.sample_end, ["output_gap", "real_rate"]]
        return known.dropna().index[-1]

    @property
    def recent(self) -> dict[str, float]:
        data = self.model.inputs.loc[: self.last_quarter]
        return {
            "gdp_growth": self._background.loc[: self.last_quarter, "potential_growth"].dropna().iloc[-1],
            "inflation": data["core_inflation"].iloc[-1],
            "policy_rate": quoted(data["real_rate"] + data["core_inflation"]).iloc[-1],
        }

    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        dates = course.index
        quarters = pd.period_range(self.model.inputs.index[0], dates[-1], name="date")
        table, background = self.model.inputs.reindex(quarters), self._background.reindex(quarters)
        table.attrs = {}
        background.loc[dates, "inflation"] = course["inflation"]
        excess = (course["gdp_growth"] - background["potential_growth"].ffill()[dates]).cumsum() / 400
        table.loc[dates, "output_gap"] = (100 + table.at[dates[0] - 1, "output_gap"]) * np.exp(excess) - 100
        table.loc[dates, "core_inflation"] = background["inflation"].rolling(4).mean()
        table.loc[dates, "real_rate"] = compound(course["policy_rate"]) - table["core_inflation"]
        return short_run_along(self._fitted, table, dates[0])

    @cached_property
    def _fitted(self) -> GapModel:
        kind = SimpleModel if isinstance(self.settings, SimpleSettings) else SmallModel
        return kind(self.model.inputs, self.settings)

    @cached_property
    def _background(self) -> pd.DataFrame:
        return self.model.table("scenarios/background")
