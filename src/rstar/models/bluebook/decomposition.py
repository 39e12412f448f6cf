"""Split the small model's short-run r*, less its mean, exactly among its causes."""

import numpy as np
import pandas as pd

from rstar.core.errors import InputError

_FEWEST_QUARTERS = 24
CAUSES = ("growth", "equity_premium", "fiscal_policy", "initial_conditions")


def decompose(data: pd.DataFrame, short_run: pd.Series) -> pd.DataFrame:
    """r* is linear in the lagged inputs, so a regression on them fits exactly.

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
