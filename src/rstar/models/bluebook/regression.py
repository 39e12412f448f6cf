"""Least squares, optionally with some coefficients restricted to sum to one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError

Coefficients = Mapping[str, Any]
"""By symbol: a number, or an array[draw, 1] that broadcasts against dates."""

_FEWEST_QUARTERS = 40


@dataclass(frozen=True)
class Regression:
    target: pd.Series
    regressors: pd.DataFrame
    """One column for each coefficient, named by its symbol."""
    coefficients: pd.Series
    covariance_root: np.ndarray
    """L, where the coefficients' covariance is L L′. A restriction leaves it one column short."""
    standard_error: float

    @property
    def dates(self) -> pd.PeriodIndex:
        return self.target.index

    @property
    def coefficient_errors(self) -> pd.Series:
        return pd.Series(np.linalg.norm(self.covariance_root, axis=1), self.coefficients.index)

    @property
    def adjusted_r2(self) -> float:
        return 1 - self.standard_error**2 / self.target.var()

    def t_statistic_of_sum(self, names: Sequence[str]) -> float:
        is_named = self.coefficients.index.isin(names)
        return float(self.coefficients[is_named].sum() / np.linalg.norm(is_named @ self.covariance_root))

    def draw(self, centre: Coefficients, count: int, rng: np.random.Generator) -> dict[str, np.ndarray]:
        """Normal draws around `centre` with the estimated covariance, which keeps any restriction."""
        noise = self.covariance_root @ rng.standard_normal((self.covariance_root.shape[1], count))
        return {name: centre[name] + row[:, None] for name, row in zip(self.regressors, noise, strict=True)}

    def residuals(
        self, coefficients: Coefficients, dates: pd.PeriodIndex, **replaced: np.ndarray
    ) -> np.ndarray:
        """The errors under other coefficients, and with other values for the regressors named."""
        columns = {name: column.to_numpy() for name, column in self.regressors.loc[dates].items()} | replaced
        return self.target[dates].to_numpy() - sum(coefficients[name] * x for name, x in columns.items())


def regress(
    target: pd.Series, regressors: Mapping[str, Any], dates: pd.PeriodIndex, sum_to_one: Sequence[str] = ()
) -> Regression:
    """Fit on those of `dates` that have all the data. The last of `sum_to_one` is substituted out."""
    table = pd.DataFrame({"target": target, **regressors}).reindex(dates).dropna()
    if len(table) < _FEWEST_QUARTERS:
        raise EstimationError(
            f"The equation for {target.name} has data for {len(table)} quarters, and needs "
            f"{_FEWEST_QUARTERS}. Move sample_start or estimate_through."
        )
    y, names = table.pop("target"), list(table)
    coefficients, root, error = least_squares(y, table.to_numpy(), names, sum_to_one)
    return Regression(y, table, pd.Series(coefficients, names), root, error)


def least_squares(
    target: pd.Series, x: np.ndarray, names: list[str], sum_to_one: Sequence[str] = ()
) -> tuple[np.ndarray, np.ndarray, float]:
    """The coefficients of the columns of `x`, the root of their covariance, and the standard error."""
    # coefficients = offset + basis @ free
    basis, offset = np.eye(len(names)), np.zeros(len(names))
    if sum_to_one:
        *others, last = map(names.index, sum_to_one)
        basis[last, others], offset[last] = -1, 1
        basis = np.delete(basis, last, axis=1)
    free, squares, rank, _ = np.linalg.lstsq(x @ basis, target.to_numpy() - x @ offset)
    if rank < len(free):
        raise EstimationError(
            f"The regressors of the equation for {target.name} are collinear. Check whether one of them is "
            "constant."
        )
    error = float(np.sqrt(squares[0] / (len(target) - len(free))))
    return offset + basis @ free, error * basis @ np.linalg.inv(np.linalg.qr(x @ basis, mode="r")), error
