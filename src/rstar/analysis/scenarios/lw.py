"""Scenarios in the Laubach-Williams family."""

import numpy as np
import pandas as pd

from rstar.analysis.scenarios.model import ScenarioModel
from rstar.data.inputs.expectations import projected_inflation, recent_inflation
from rstar.data.inputs.transforms import compound, quoted
from rstar.models.lw.fit import Fit
from rstar.models.lw.fitted_model import filter_forward


class LwScenarioModel(ScenarioModel):
    ASSUMES = (
        "This is one-sided r*, filtered at today's parameters. Expected inflation is computed by the "
        "model's own formula. If the model has oil and import prices, they rise with inflation, unless "
        "the scenario or the data say otherwise."
    )

    @property
    def last_quarter(self) -> pd.Period:
        return self.model.estimates.index[-1]

    @property
    def recent(self) -> dict[str, float]:
        data = self.model.inputs.loc[: self.last_quarter]
        return {
            "gdp_growth": 100 * data["log_gdp"].diff(4).iloc[-1],
            "inflation": data["inflation"].tail(4).mean(),
            "policy_rate": quoted(data["interest_rate"]).iloc[-1],
        }

    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        fit = Fit.from_frame(self.model.table("stage3"))
        trends = filter_forward(self.model.inputs, fit, self.extended(course), self.settings)
        return trends.loc[course.index, "rstar"]

    def extended(self, course: pd.DataFrame) -> pd.DataFrame:
        """The input table, with the conditioning path replacing or following its last quarters."""
        inputs, dates = self.model.inputs.dropna(axis="columns", how="all"), course.index
        end = max(dates[-1], self.last_quarter)
        actual = inputs.reindex(pd.period_range(inputs.index[0], end, name="date"))
        table = actual.copy()
        table.loc[dates, "log_gdp"] = actual.at[dates[0] - 1, "log_gdp"] + course["gdp_growth"].cumsum() / 400
        table.loc[dates, "inflation"] = course["inflation"]
        table.loc[dates, "interest_rate"] = compound(course["policy_rate"])

        is_projected = self.model.is_us and not self.settings.as_lw().is_hlw
        recipe = projected_inflation if is_projected else recent_inflation
        # The New York Fed's column may differ a little from the recipe, and keeps that difference.
        offset = (actual["expected_inflation"] - recipe(actual["inflation"])).fillna(0)
        table.loc[dates, "expected_inflation"] = recipe(table["inflation"]) + offset
        for column in table.columns.intersection(["oil_inflation", "import_inflation"]):
            relative = (actual[column] - actual["inflation"]).fillna(0)
            table.loc[dates, column] = course.get(column, table["inflation"] + relative)
        if "covid" in table:
            table.loc[dates, "covid"] = actual["covid"].fillna(self._phase_out(actual["covid"]))
        return table

    def _phase_out(self, covid: pd.Series) -> pd.Series:
        """Take the COVID indicator from its last value to zero, on the straight line in the settings."""
        plan, last = self.settings.inputs.covid, covid.last_valid_index()
        first = max(last, pd.Period(plan.end))
        knots = first.ordinal, max(first + 1, pd.Period(plan.zero_from)).ordinal
        return pd.Series(np.interp(covid.index.asi8, knots, (covid[last], 0)), covid.index)
