"""Set FRB/US up for a constant real funds rate: switches, exogenous paths and residuals."""

from functools import cached_property

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.models.frbus.model import Model
from rstar.models.frbus.solver import Scenarios
from rstar.settings.bluebook import HORIZON, FrbusSettings, Variant

# The funds rate is RRFIX plus four-quarter core inflation, with no lower bound.
_MONETARY_SWITCHES = {
    "dmprr": 1, "dmpex": 0, "dmptay": 0, "dmptlr": 0, "dmpintay": 0, "dmpalt": 0, "dmptrsh": 0,
    "rffmin": -9999,
}  # fmt: skip
_FIXED_TAX_RATE = {"dfpex": 1, "dfpdbt": 0, "dfpsrp": 0}
_SURPLUS_TARGET = {"dfpex": 0, "dfpdbt": 0, "dfpsrp": 1}
_FUNDS_RATE_EQUATIONS = ("rff", "rffrule")
# Their past errors only say that policy did not follow the rule.
_POLICY_EQUATIONS = (
    *_FUNDS_RATE_EQUATIONS, "rffintay", "rfftay", "rfftlr", "rffalt",
    "dmptr", "dmptmax", "dmptlur", "dmptpi", "trpt", "rstar",
)  # fmt: skip
_DRIFT_STARTS, _DRIFT_IS_FULL = pd.Period("2000Q4"), pd.Period("2003Q4")
QUARTERS_NEEDED = 17


class Database:
    """The model's variables through history and the Board's projection, from which scenarios are cut."""

    def __init__(self, model: Model, data: pd.DataFrame, settings: FrbusSettings) -> None:
        exogenous = {*_MONETARY_SWITCHES, *_FIXED_TAX_RATE, "rrfix", "trptx"} - model.rules.keys()
        endogenous = {*_POLICY_EQUATIONS, "rrff", settings.gap_variable} - model.equations.keys()
        if absent := sorted(exogenous | endogenous):
            raise InputError(
                f"The FRB/US model file lacks {', '.join(absent)}, which the r* simulations use."
            )
        if absent := sorted(model.rows.keys() - set(data)):
            raise InputError(
                f"The FRB/US database lacks {', '.join(absent)}. Does it belong to this model file?"
            )
        self.model, self.settings = model, settings
        self.dates = data.index
        self.history_end = pd.Period(data.attrs["history_end"])
        self.values = data[list(model.rows)].to_numpy(float).T

    @cached_property
    def residuals(self) -> pd.DataFrame:
        """Each equation's errors over history."""
        errors = pd.DataFrame(self.model.residuals(self.values).T, self.dates[self.model.lags :])
        return errors.set_axis(list(self.model.equations), axis=1).loc[: self.history_end]

    @cached_property
    def usual_residuals(self) -> pd.DataFrame:
        """Those in the window that is averaged and resampled."""
        window = pd.period_range(self.settings.residuals_start, self.settings.residuals_end, freq="Q")
        errors = self.residuals.reindex(window)
        if (is_missing := ~np.isfinite(errors)).any(axis=None):
            quarter, name = is_missing.stack().idxmax()
            raise InputError(
                f"The FRB/US database gives no historical residual for {name} in {quarter}. "
                "Move residuals_start or residuals_end."
            )
        return errors

    @cached_property
    def is_stochastic(self) -> np.ndarray:
        equations = self.model.equations.items()
        return np.array([e.is_stochastic and name not in _POLICY_EQUATIONS for name, e in equations])

    def window(self, dates: pd.PeriodIndex, before: int, length: int) -> np.ndarray:
        """values[variable, quarter, date], for `before` quarters ahead of each date and `length` from it."""
        first, last = dates.min() - before, dates.max() + length - 1
        if first < self.dates[0] or last > self.dates[-1]:
            raise InputError(
                f"FRB/US needs data from {first} to {last}, and its database covers {self.dates[0]} to "
                f"{self.dates[-1]}. Move sample_start or sample_end."
            )
        return self.values.take(
            np.arange(-before, length)[:, None] + dates.asi8 - self.dates[0].ordinal, axis=1
        )

    def scenarios(self, variant: Variant, dates: pd.PeriodIndex) -> Scenarios:
        """Forecasts that start at each date. All but the tracking variant see only earlier quarters."""
        return self._tracking(dates) if variant == "tracking" else self._model_based(variant, dates)

    def _tracking(self, dates: pd.PeriodIndex) -> Scenarios:
        values = self.window(dates, self.model.lags, HORIZON)
        self._set(values, _MONETARY_SWITCHES | _SURPLUS_TARGET)
        residuals = self.model.residuals(values)
        residuals[[self.model.rows[name] for name in _FUNDS_RATE_EQUATIONS]] = 0
        return Scenarios(values, residuals)

    def _model_based(self, variant: Variant, dates: pd.PeriodIndex) -> Scenarios:
        rows, lags = self.model.rows, self.model.lags
        past = self.window(dates, max(lags, QUARTERS_NEEDED), 0)
        values = np.concatenate([past[:, -lags:], np.full((len(rows), HORIZON, len(dates)), np.nan)], axis=1)
        with np.errstate(all="ignore"):
            for name, rule in self.model.rules.items():
                values[rows[name], lags:] = project(name, rule, past[rows[name]], HORIZON)
        self._set(values, _MONETARY_SWITCHES | _FIXED_TAX_RATE)
        values[rows["trptx"], lags:] = past[rows["trpt"], -1]
        residuals = np.zeros((len(self.model.equations), HORIZON, len(dates)))
        if variant != "zero":
            residuals += self.usual_residuals.mean().to_numpy()[:, None, None]
        if variant == "drift":
            residuals += self._drift(dates)[:, None]
        residuals[[rows[name] for name in _POLICY_EQUATIONS]] = 0
        return Scenarios(values, residuals)

    def _drift(self, dates: pd.PeriodIndex) -> np.ndarray:
        """w (trailing mean − usual mean) for the stochastic equations, with w rising from 0 to 1."""
        weight = np.interp(dates.asi8, [_DRIFT_STARTS.ordinal, _DRIFT_IS_FULL.ordinal], [0, 1])
        trailing = self.residuals.rolling(self.settings.drift_quarters).mean().reindex(dates - 1)
        excess = (trailing - self.usual_residuals.mean()).to_numpy().T
        return np.where(self.is_stochastic[:, None] & (weight > 0), weight * excess, 0)

    def _set(self, values: np.ndarray, switches: dict[str, int]) -> None:
        for name, value in switches.items():
            values[self.model.rows[name], self.model.lags :] = value


def project(name: str, rule: int, past: np.ndarray, quarters: int) -> np.ndarray:
    """Extend an exogenous variable's past[quarter, scenario] by `quarters`, by the model file's rule."""
    h = np.arange(1, quarters + 1)[:, None]
    last = past[-1]
    match rule:
        case 1:
            path = last * (last / past[-9]) ** (h / 8)
        # The file leaves 10 undefined, and does not say how 8 damps growth.
        case 2 | 8 | 10:
            path = last
        case 3:
            path = past[-5:].mean(axis=0)
        case 4:
            path = past[-4:].mean(axis=0) * (last / past[-17]) ** ((h + 1.5) / 16)
        case 5:
            path = last + h * (last - past[-2])
        case 7:
            path = np.zeros_like(last)
        case _:
            raise InputError(
                f"The FRB/US model file projects {name} by rule {rule}, which rstar does not know. "
                "It knows rules 1 to 5, 7, 8 and 10."
            )
    return np.broadcast_to(path, (quarters, len(last)))
