"""What the two small linear models share: their samples, their coefficients, and how r* is solved for."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from copy import copy
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.models.bluebook import memo
from rstar.models.bluebook.identification import refuse_unidentified
from rstar.models.bluebook.regression import Coefficients, Regression
from rstar.settings.bluebook import GapModelSettings

State = dict[str, np.ndarray]
"""What is known when a forecast starts in t: for each input, an array[lag, date] whose row 0 is t − 1."""


class GapModel(ABC):
    """A fitted model. Rates are compounded annual yields, as the memo estimates them."""

    LAGS: ClassVar[dict[str, int]]
    """How many past quarters of each input a forecast starts from."""
    TERMS: ClassVar[dict[str, str]]
    """What each coefficient multiplies."""
    PRINTED: ClassVar[dict[str, tuple[float, float]]]
    PRINTED_FIT: ClassVar[dict[str, tuple[float, float]]]
    PRINTED_SAMPLE_END: ClassVar[str]
    INTERCEPT: ClassVar[str]
    """The gap equation's constant."""
    GAP_LAGS: ClassVar[tuple[str, ...]]
    """Its coefficients on the gap's own past."""
    RATE_TERMS: ClassVar[tuple[str, ...]]
    """Its coefficients on the real interest rate."""

    def __init__(self, data: pd.DataFrame, settings: GapModelSettings) -> None:
        if absent := sorted({*self.LAGS, "real_rate", "core_inflation"} - set(data)):
            raise InputError(f"The model's inputs lack {', '.join(absent)}.")
        quarters = pd.period_range(data.index[0], data.index[-1] + 1, name="date")
        self.data = data.reindex(quarters)
        is_known = np.all([np.isfinite(lags).all(axis=0) for lags in self.state(quarters).values()], axis=0)
        self.solvable = quarters[is_known]
        """The dates for which r* can be computed."""
        if (breaks := np.flatnonzero(np.diff(self.solvable.asi8) > 1)).size:
            raise InputError(
                f"The model's inputs have a hole in {self.solvable[breaks[0]]}. Supply the value."
            )
        self.is_printed = settings.coefficients == "printed"
        self.settings = settings
        self.wrong_signs: list[str] = []
        """A sentence, if a higher real rate raises the gap and the settings allow that."""
        self.regressions = self.fit(self._sample(settings))
        self.coefficients = self.printed() if self.is_printed else merged(self.regressions)
        self.check_signs(self.coefficients)
        gap = self.final_gap(self.coefficients, self.state(self.solvable[:1]), None)
        self._require_negative("a sustained rise's effect on the twelfth quarter", (gap(1) - gap(0)).item())

    @abstractmethod
    def fit(self, sample: pd.PeriodIndex) -> dict[str, Regression]:
        """Estimate each equation."""

    @abstractmethod
    def final_gap(self, c: Coefficients, state: State, shocks: np.ndarray | None) -> Callable[[float], Any]:
        """G: the forecast gap in t + 11 as a function of the real rate. shocks[equation, quarter, ...]."""

    @abstractmethod
    def medium_run(self, c: Coefficients, state: State) -> np.ndarray:
        """The forecast real rate in t + 27, once policy keeps the gap closed."""

    @abstractmethod
    def long_run(self, c: Coefficients, state: State) -> np.ndarray:
        """The limit of that path."""

    @abstractmethod
    def residuals(self, c: Coefficients) -> np.ndarray:
        """[equation, draw, quarter]: the errors over the sample, had the coefficients been `c`."""

    def other_inputs(self, c: Coefficients, date: pd.Period) -> dict[str, float]:
        """Its forecast for `date` of any inputs besides the gap and the real rate."""
        return {}

    def short_run(self, c: Coefficients, state: State, shocks: np.ndarray | None = None) -> np.ndarray:
        """The rate that closes the gap in t + 11. G is linear, so it is −G(0) / (G(1) − G(0))."""
        gap = self.final_gap(c, state, shocks)
        at_zero = gap(0)
        return at_zero / (at_zero - gap(1))

    @property
    def remedy(self) -> str:
        """What to do if r* is not identified. The rate's effect shows mainly in the swings before 1984."""
        if self.is_printed:
            return "The coefficients are the memo's, so look for a fault in the gap or another input."
        if self.settings.inputs.economy != "US":
            return "Supply a longer history if you have one, or else leave this model out."
        return (
            "Estimate on a sample that includes the 1970s, such as the default (sample_start: 1966Q1, "
            "estimate_through: 2019Q4, gap: cbo), or set coefficients: printed."
        )

    def check_signs(self, c: Coefficients) -> None:
        self._require_negative(" + ".join(self.RATE_TERMS), sum(c[name] for name in self.RATE_TERMS))

    def state(self, dates: pd.PeriodIndex) -> State:
        state, first = {}, self.data.index[0].ordinal
        for name, count in self.LAGS.items():
            rows = dates.asi8 - first - np.arange(1, count + 1)[:, None]
            is_inside = (rows >= 0) & (rows < len(self.data))
            state[name] = np.where(is_inside, self.data[name].to_numpy(float).take(rows, mode="clip"), np.nan)
        return state

    @classmethod
    def printed(cls) -> dict[str, float]:
        return {name: value for name, (value, _) in cls.PRINTED.items()}

    def _require_negative(self, description: str, effect: float) -> None:
        if not effect < 0 and not self.wrong_signs:
            self.wrong_signs.append(
                f"The rate effect has the wrong sign: {description} is {effect:+.4f}, so a higher real rate "
                "would not lower the output gap."
            )
            refuse_unidentified(self.wrong_signs, self.remedy, self.settings)

    def _sample(self, settings: GapModelSettings) -> pd.PeriodIndex:
        # The memo prints no covariances, so its coefficients borrow ours from the same quarters.
        if self.is_printed:
            return pd.period_range(memo.SAMPLE_START, self.PRINTED_SAMPLE_END, freq="Q")
        # With a past Greenbook's gap, the other equations must not see later data either.
        last = self.data["output_gap"].last_valid_index() or self.data.index[0]
        end = min(last, pd.Period(settings.estimate_through or last))
        sample = pd.period_range(pd.Period(settings.sample_start), end)
        return sample[~sample.year.isin([2020, 2021])] if settings.omit_pandemic else sample


def merged(regressions: dict[str, Regression]) -> dict[str, float]:
    return {name: value for fit in regressions.values() for name, value in fit.coefficients.items()}


def short_run_along(model: GapModel, extended: pd.DataFrame, start: pd.Period) -> pd.Series:
    """Quoted short-run r*, from `start` to the quarter after `extended`.

    That table must have the gap, the real rate and inflation. Where its other columns have ended, the
    model's own equations continue them.
    """
    ahead, c = copy(model), model.coefficients
    ahead.data = extended.copy()
    for date in pd.period_range(model.solvable[-1], extended.index[-1]):
        forecast = pd.Series(ahead.other_inputs(c, date), dtype=float)
        ahead.data.loc[date] = ahead.data.loc[date].fillna(forecast)
    dates = pd.period_range(start, extended.index[-1] + 1, name="date")
    rstar = pd.Series(ahead.short_run(c, ahead.state(dates)), dates)
    return quote(rstar, extended["core_inflation"].reindex(dates, method="ffill"))


def quote(real_rate: pd.Series, inflation: pd.Series) -> pd.Series:
    """Undo compounding, as the funds rate is quoted: 36000[(1 + (R+π)/100)^(1/365) − 1] − π."""
    return 36000 * ((1 + (real_rate + inflation) / 100) ** (1 / 365) - 1) - inflation
