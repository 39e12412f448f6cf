"""Scenarios in HLW with priors."""

import pandas as pd

from rstar.analysis.scenarios.lw import LwScenarioModel
from rstar.models.hlw_bayes.forward import filter_forward


class BayesScenarioModel(LwScenarioModel):
    ASSUMES = (
        "One-sided r*, filtered with each of today's draws of the parameters and averaged over them. "
        "Expected inflation is the mean of the last four quarters. In the anchored model, r* also responds "
        "directly to the real policy rate."
    )

    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        draws, extended = self.model.table("draws"), self.extended(course)
        return filter_forward(self.model.inputs, draws, extended, self.settings)[course.index]
