"""The simple gap equation: x(t) = c + Σ aᵢ x(t−i) + Σ dᵢ r(t−i) + ε(t), with three lags of each."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rstar.models.bluebook import memo
from rstar.models.bluebook.gap_model import GapModel, State
from rstar.models.bluebook.regression import Coefficients, Regression, regress
from rstar.settings.bluebook import HORIZON


class SimpleModel(GapModel):
    LAGS: ClassVar = {"output_gap": 3, "real_rate": 3}
    TERMS: ClassVar = {
        "c": "constant",
        **{f"a{i}": f"gap (t−{i})" for i in (1, 2, 3)},
        **{f"d{i}": f"real funds rate (t−{i})" for i in (1, 2, 3)},
    }
    PRINTED, PRINTED_FIT, PRINTED_SAMPLE_END = memo.SIMPLE, memo.SIMPLE_FIT, memo.SIMPLE_SAMPLE_END
    INTERCEPT, GAP_LAGS, RATE_TERMS = "c", ("a1", "a2", "a3"), ("d1", "d2", "d3")

    def fit(self, sample: pd.PeriodIndex) -> dict[str, Regression]:
        return {"Output gap": gap_equation(self.data, sample)}

    def final_gap(self, c: Coefficients, state: State, shocks: np.ndarray | None) -> Callable[[float], Any]:
        def gap(rate: float) -> Any:
            x, r = list(state["output_gap"][::-1]), list(state["real_rate"][::-1])
            for k in range(HORIZON):
                constant = c["c"] if shocks is None else c["c"] + shocks[0, k]
                x.append(constant + sum(c[f"a{i}"] * x[-i] + c[f"d{i}"] * r[-i] for i in (1, 2, 3)))
                r.append(rate)
            return x[-1]

        return gap

    def medium_run(self, c: Coefficients, state: State) -> np.ndarray:
        """The memo takes it to be the long-run rate."""
        return self.long_run(c, state)

    def long_run(self, c: Coefficients, state: State) -> np.ndarray:
        """−c / Σd at every date."""
        return -c["c"] / rate_sum(c) + np.zeros_like(state["output_gap"][0])

    def residuals(self, c: Coefficients) -> np.ndarray:
        fit = self.regressions["Output gap"]
        return fit.residuals(c, fit.dates)[None]


def gap_equation(data: pd.DataFrame, sample: pd.PeriodIndex, lags: int = 3) -> Regression:
    x, r = data["output_gap"], data["real_rate"]
    own = {f"a{i}": x.shift(i) for i in range(1, lags + 1)}
    rates = {f"d{i}": r.shift(i) for i in range(1, lags + 1)}
    return regress(x, {"c": 1.0, **own, **rates}, sample)


def rate_sum(c: Coefficients) -> Any:
    return c["d1"] + c["d2"] + c["d3"]
