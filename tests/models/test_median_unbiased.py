import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

from rstar.core.errors import EstimationError
from rstar.models.median_unbiased import break_statistics, exp_wald, table_lambda


@given(st.integers(0, 2**32 - 1), st.integers(4, 36))
def test_statistic_is_the_squared_t_of_the_dummy(seed, position):
    rng = np.random.default_rng(seed)
    y, regressors, weights = (
        rng.normal(size=40),
        sm.add_constant(rng.normal(size=(40, 2))),
        rng.uniform(0.2, 1, 40),
    )
    peer = sm.WLS(y, np.column_stack([regressors, np.arange(40) >= position]), weights).fit()
    # The official programs count degrees of freedom by the weights.
    expected = peer.tvalues[-1] ** 2 * (weights.sum() - 4) / peer.df_resid
    assert break_statistics(y, regressors, [position], weights) == pytest.approx([expected])


def test_exp_wald_does_not_overflow():
    assert exp_wald(np.array([4000.0, 4000.0])) == pytest.approx(2000)


def test_table_is_interpolated_but_never_extrapolated():
    assert [table_lambda(ew) for ew in (0.1, 3.413, (3.413 + 3.868) / 2)] == pytest.approx([0, 10, 10.5])
    with pytest.raises(EstimationError, match="beyond"):
        table_lambda(28)
