"""Scenarios in the time-varying VARs."""

from functools import cached_property

import numpy as np
import pandas as pd

from rstar.analysis.scenarios.model import ScenarioModel
from rstar.data.inputs.expectations import recent_inflation
from rstar.models.tvp_var.out_of_sample import TerminalPosterior, filter_forward, project

_COLUMNS = {"policy_rate": "interest_rate"}


class VarScenarioModel(ScenarioModel):
    ASSUMES = (
        "Beyond the sample the coefficients are updated with a Kalman filter, and the resulting change in "
        "r* is added to the estimate. The shocks' volatility, the speed of drift and the spread of the "
        "draws are kept constant. A variable that the scenario leaves out follows the VAR's forecast. In a "
        "monthly VAR, months that are already released keep their actual values, and r* is that of the "
        "quarter's last month. This is an approximation, and can swing widely where the real rate moves "
        "fast."
    )

    def sees(self, variable: str) -> bool:
        return variable in self.model.inputs

    @property
    def last_quarter(self) -> pd.Period:
        estimates = self.model.estimates
        last = estimates.index[~estimates["imputed"]][-1] if self.is_quarterly else estimates.index[-1]
        return (last + 1).asfreq("Q") - 1

    @property
    def recent(self) -> dict[str, float]:
        data = self._actual.loc[: self.model.estimates.index[-1]].ffill()
        rates = data.filter(["gdp_growth", "inflation"]).tail(self.settings.periods_a_year).mean()
        policy_rate = {"policy_rate": data["interest_rate"].iloc[-1]} if "interest_rate" in data else {}
        return rates.to_dict() | policy_rate

    def follow(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.Series:
        """Add the move that the kept draws imply to the estimate. Past coefficients are not refiltered."""
        estimate, sample = self.model.estimates["rstar"], self.model.table("sample")
        posterior = TerminalPosterior.from_tables(*map(self.model.table, TerminalPosterior.TABLES))
        future, end = self.future(course, last_quarter), sample.index[-1]
        history = future.loc[:end].combine_first(sample)[list(sample)]

        def frozen(table: pd.DataFrame, date: pd.Period) -> float:
            return project(posterior.theta, table.loc[:date].to_numpy(), self.settings)

        inside = {
            date: estimate[date] + frozen(history, date) - frozen(sample, date)
            for date in future.loc[: end - 1].index
        }
        beyond = filter_forward(posterior, history, future.loc[end + 1 :], self.settings).rstar
        rstar = pd.Series(inside | (estimate[end] + beyond - frozen(sample, end)).to_dict())[future.index]
        return rstar.groupby(future.index.asfreq("Q")).last()

    def future(self, course: pd.DataFrame, last_quarter: pd.Period) -> pd.DataFrame:
        """The VAR's variables along the conditioning path. The VAR forecasts any value that is NaN."""
        settings, inputs = self.settings, self.model.inputs
        frequency = inputs.index.freq
        periods = pd.period_range(inputs.index[0], course.index[-1].asfreq(frequency, "end"), name="date")
        table, quarters = self._actual.reindex(periods), periods.asfreq("Q")
        stated = course.reindex(quarters).set_axis(periods).rename(columns=_COLUMNS)
        if settings.growth == "compound":
            rates = stated.filter(["gdp_growth", "inflation"])
            stated[rates.columns] = 100 * np.expm1(rates / 100)
        if not self.is_quarterly:
            # A step at each quarter's start would be a shock that the scenario does not mean.
            for name in stated.columns.intersection(["interest_rate", "unemployment"]):
                stated[name] = _gradual(stated[name].dropna(), table[name].ffill())
        is_ahead = (quarters > last_quarter) & (periods <= self.model.estimates.index[-1])
        table.update(inputs.reindex(periods[is_ahead]).combine_first(stated).filter(stated.columns))
        if "real_rate" in settings.variables:
            expected = recent_inflation(table["inflation"], settings.expectation_periods)
            table["real_rate"] = table["interest_rate"] - expected.shift(settings.expectation_lag)
        return table.loc[quarters >= course.index[0], list(settings.variables)]

    @cached_property
    def _actual(self) -> pd.DataFrame:
        """The inputs, with what was imputed."""
        return self.model.table("sample").combine_first(self.model.inputs)


def _gradual(steps: pd.Series, actual: pd.Series) -> pd.Series:
    """Months on straight lines through the quarters' middles, shifted so that each quarter keeps its mean."""
    knots = pd.concat([actual.loc[[steps.index[0] - 1]], steps.iloc[1::3]])
    lines = pd.Series(np.interp(steps.index.asi8, knots.index.asi8, knots), steps.index)
    return lines + steps - lines.groupby(steps.index.asfreq("Q")).transform("mean")
