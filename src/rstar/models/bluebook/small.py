"""The small model: gap x, surplus s, real Baa yield b, equity premium q and potential growth g.

1. x(t) = a₀ + a₁x(t−1) + a₂[b(t−1) − g(t−1)] + a₃q(t−1) + a₄s̄(t−1)
2. s(t) = f₁s*(t−1) + f₂s(t−1) + f₃s(t−2) + f₄s̄(t−3),  Σf = 1
3. b(t) = h₀ + h₁b(t−1) + h₂r(t) + h₃M(t) + h₄x(t−1),  h₁ + h₂ + h₃ = 1
4. q(t) = e₀ + e₁q(t−1)
5. g(t) = g(t−1)

s̄ is the four-quarter mean of s, s* its target, r the real funds rate and M medium-run r*.
"""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError, InputError
from rstar.core.findings import warning
from rstar.models.bluebook import memo
from rstar.models.bluebook.gap_model import GapModel, State, merged
from rstar.models.bluebook.regression import Coefficients, Regression, least_squares, regress
from rstar.settings.bluebook import HORIZON

_MEDIUM_HORIZON = 28
_MOST_ROUNDS = 500
_RUNAWAY_INTERCEPT = 1000
_BOND_WEIGHTS = ("h1", "h2", "h3")
_GAP, _SURPLUS, _BOND, _PREMIUM, _GROWTH = range(5)
_FEWEST_QUARTERS = 24
CAUSES = ("growth", "equity_premium", "fiscal_policy", "initial_conditions")


class SmallModel(GapModel):
    LAGS: ClassVar = {
        "output_gap": 1, "real_bond_rate": 1, "potential_growth": 1, "equity_premium": 1,
        "surplus": 6, "surplus_target": 1,
    }  # fmt: skip
    TERMS: ClassVar = {
        "a0": "constant", "a1": "gap (t−1)", "a2": "real bond rate less growth (t−1)",
        "a3": "equity premium (t−1)", "a4": "four-quarter surplus (t−1)",
        "f1": "target (t−1)", "f2": "surplus (t−1)", "f3": "surplus (t−2)",
        "f4": "four-quarter surplus (t−3)",
        "h0": "constant", "h1": "real bond rate (t−1)", "h2": "real funds rate (t)",
        "h3": "medium-run r* (t)", "h4": "gap (t−1)",
        "e0": "constant", "e1": "equity premium (t−1)",
    }  # fmt: skip
    PRINTED, PRINTED_FIT, PRINTED_SAMPLE_END = memo.SMALL, memo.SMALL_FIT, memo.SMALL_SAMPLE_END
    INTERCEPT, GAP_LAGS, RATE_TERMS = "a0", ("a1",), ("a2",)

    def fit(self, sample: pd.PeriodIndex) -> dict[str, Regression]:
        data, past = self.data, self.data.shift()
        s = data["surplus"]
        mean_s = s.rolling(4).mean()
        gap = {
            "a0": 1.0,
            "a1": past["output_gap"],
            "a2": past["real_bond_rate"] - past["potential_growth"],
            "a3": past["equity_premium"],
            "a4": mean_s.shift(),
        }
        surplus = {"f1": past["surplus_target"], "f2": s.shift(), "f3": s.shift(2), "f4": mean_s.shift(3)}
        fits = {
            "Output gap": regress(data["output_gap"], gap, sample),
            "Surplus": regress(s, surplus, sample, sum_to_one=list(surplus)),
            "Equity premium": regress(
                data["equity_premium"], {"e0": 1.0, "e1": past["equity_premium"]}, sample
            ),
        }
        self.check_signs(self.printed() if self.is_printed else merged(fits))
        fits["Bond rate"] = self._fit_bond_rate(merged(fits), sample)
        return {name: fits[name] for name in self.PRINTED_FIT}

    def _fit_bond_rate(self, others: dict[str, float], sample: pd.PeriodIndex) -> Regression:
        """The regressor M depends on h, so alternate between the two from the printed h."""
        b, c = self.data["real_bond_rate"], self.printed() | others
        # Demand does not depend on h.
        demand = _demand(c, self.state(self.solvable))
        regressors = {
            "h0": 1.0,
            "h1": b.shift(),
            "h2": self.data["real_rate"],
            "h3": pd.Series(_medium_run(c, demand), self.solvable),
            "h4": self.data["output_gap"].shift(),
        }
        # The rounds work on arrays, since building the table takes far longer than fitting it.
        first, names = regress(b, regressors, sample, _BOND_WEIGHTS), list(regressors)
        x, rows = first.regressors.to_numpy(copy=True), self.solvable.get_indexer(first.dates)
        for _ in range(_MOST_ROUNDS):
            # Each round multiplies an error in h₀ by h₃/(h₂ + h₃), so it runs away unless h₂ is positive.
            if abs(c["h0"]) > _RUNAWAY_INTERCEPT:
                break
            x[:, names.index("h3")] = _medium_run(c, demand)[rows]
            h, root, error = least_squares(first.target, x, names, _BOND_WEIGHTS)
            if np.abs(h - [c[name] for name in names]).max() < 1e-10:
                return Regression(
                    first.target, pd.DataFrame(x, first.dates, names), pd.Series(h, names), root, error
                )
            c.update(zip(names, h.tolist(), strict=True))
        cause = (
            "r* is not identified, and has no value to show: the bond-rate equation and medium-run r* do not "
            f"settle on one another, with a funds-rate effect h2 of {c['h2']:+.3f}."
        )
        raise EstimationError(warning("unidentified", cause, self.remedy))

    def final_gap(self, c: Coefficients, state: State, shocks: np.ndarray | None) -> Callable[[float], Any]:
        demand = _demand(c, state, shocks)
        # One value of M applies throughout the forecast.
        anchor = c["h0"] + c["h3"] * _medium_run(c, demand)

        def gap(rate: float) -> Any:
            x, b = state["output_gap"][0], state["real_bond_rate"][0]
            level = anchor + c["h2"] * rate
            for k in range(HORIZON):
                x, b = demand[k] + c["a1"] * x + c["a2"] * b, level + c["h1"] * b + c["h4"] * x
                if shocks is not None:
                    x, b = x + shocks[_GAP, k], b + shocks[_BOND, k]
            return x

        return gap

    def medium_run(self, c: Coefficients, state: State) -> np.ndarray:
        return _medium_run(c, _demand(c, state))

    def long_run(self, c: Coefficients, state: State) -> np.ndarray:
        """g − (a₀ + a₃q̄ + a₄s*)/a₂ − h₀/(1 − h₁), where q̄ is the premium's mean."""
        demand = c["a0"] + c["a3"] * c["e0"] / (1 - c["e1"]) + c["a4"] * state["surplus_target"][0]
        return state["potential_growth"][0] - demand / c["a2"] - c["h0"] / (1 - c["h1"])

    def other_inputs(self, c: Coefficients, date: pd.Period) -> dict[str, float]:
        """Equations 2 to 5, at that quarter's real rate. The surplus's target stays where it is."""
        state = self.state(pd.PeriodIndex([date]))
        s, last = state["surplus"][:, 0], {name: lags[0, 0] for name, lags in state.items()}
        anchor = c["h0"] + c["h2"] * self.data.at[date, "real_rate"] + c["h3"] * self.medium_run(c, state)[0]
        return {
            "surplus": c["f1"] * last["surplus_target"]
            + c["f2"] * s[0]
            + c["f3"] * s[1]
            + c["f4"] * s[2:].mean(),
            "real_bond_rate": anchor + c["h1"] * last["real_bond_rate"] + c["h4"] * last["output_gap"],
            "equity_premium": c["e0"] + c["e1"] * last["equity_premium"],
            "potential_growth": last["potential_growth"],
            "surplus_target": last["surplus_target"],
        }

    def residuals(self, c: Coefficients) -> np.ndarray:
        gap, surplus, bond, premium = self.regressions.values()
        dates = gap.dates.intersection(surplus.dates).intersection(bond.dates).intersection(premium.dates)
        errors = [
            gap.residuals(c, dates),
            surplus.residuals(c, dates),
            bond.residuals(c, dates, h3=self.medium_run(c, self.state(dates))),
            premium.residuals(c, dates),
            self.data["potential_growth"].diff()[dates].to_numpy(),
        ]
        return np.array(np.broadcast_arrays(*errors))


def _medium_run(c: Coefficients, demand: list[Any]) -> np.ndarray:
    """With the gap closed b(k) = −Z(k+1)/a₂, and r(t+27) = M in equation 3 gives M."""
    before, last = (-z / c["a2"] for z in demand[-2:])
    return (last - c["h0"] - c["h1"] * before) / (c["h2"] + c["h3"])


def _demand(c: Coefficients, state: State, shocks: np.ndarray | None = None) -> list[Any]:
    """Z(k) = a₀ − a₂g(k−1) + a₃q(k−1) + a₄s̄(k−1) for k = t … t+28: the part that policy cannot move."""
    s, q, g = list(state["surplus"][::-1]), state["equity_premium"][0], state["potential_growth"][0]
    mean_s = [sum(s[first : first + 4]) / 4 for first in range(3)]
    pull = c["f1"] * state["surplus_target"][0]
    path = []
    for k in range(_MEDIUM_HORIZON + 1):
        path.append(c["a0"] - c["a2"] * g + c["a3"] * q + c["a4"] * mean_s[-1])
        surplus = pull + c["f2"] * s[-1] + c["f3"] * s[-2] + c["f4"] * mean_s[-3]
        q = c["e0"] + c["e1"] * q
        if shocks is not None and k < HORIZON:
            surplus, q, g = surplus + shocks[_SURPLUS, k], q + shocks[_PREMIUM, k], g + shocks[_GROWTH, k]
        mean_s.append(mean_s[-1] + (surplus - s[-4]) / 4)
        s.append(surplus)
    return path


def decompose(data: pd.DataFrame, short_run: pd.Series) -> pd.DataFrame:
    """Split short-run r*, less its mean, among its `CAUSES`.

    r* is linear in the lagged inputs, so a regression on them fits exactly.
    Initial conditions are the gap, and the part of the bond rate that two lags of the others do not explain.
    """
    if len(short_run) < _FEWEST_QUARTERS:
        raise InputError(
            f"The decomposition needs {_FEWEST_QUARTERS} quarters of r*. Move sample_start or sample_end."
        )

    def lags(name: str, count: int) -> np.ndarray:
        return np.column_stack([data[name].reindex(short_run.index - lag) for lag in range(1, count + 1)])

    x, g, q, s = (lags(name, 2) for name in ("output_gap", "potential_growth", "equity_premium", "surplus"))
    bond = lags("real_bond_rate", 1)[:, 0]
    unexplained = bond - sum(_contributions(bond, [x, g, q, s]))
    fiscal = np.column_stack([lags("surplus", 6), lags("surplus_target", 1)])
    parts = _contributions(short_run.to_numpy(), [g, q, fiscal, np.column_stack([x, unexplained])])
    return pd.DataFrame(dict(zip(CAUSES, parts, strict=True)), short_run.index)


def _contributions(target: np.ndarray, groups: list[np.ndarray]) -> list[np.ndarray]:
    """Each group's coefficients times its demeaned regressors."""
    groups = [group - group.mean(axis=0) for group in groups]
    slopes = np.linalg.lstsq(np.hstack(groups), target - target.mean())[0]
    ends = np.cumsum([group.shape[1] for group in groups])
    return [group @ own for group, own in zip(groups, np.split(slopes, ends[:-1]), strict=True)]
