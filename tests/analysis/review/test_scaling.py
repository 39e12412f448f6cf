"""Thresholds that follow an economy's own history."""

import numpy as np
import pandas as pd
import pytest

from rstar.analysis.review.scaling import MULTIPLE, scale_factors
from rstar.analysis.review.series import WatchedSeries
from rstar.settings.review import ReviewSettings

QUARTERS = pd.period_range("2000Q1", "2024Q4", freq="Q")


def zigzag(size):
    return pd.Series(size * (-1.0) ** np.arange(len(QUARTERS)), QUARTERS)


def test_the_threshold_is_a_multiple_of_the_usual_change_and_never_under_that_of_the_us():
    assert 0.5 * scale_factors(zigzag(2), 0.5).iloc[-1] == pytest.approx(2 * MULTIPLE)
    assert (scale_factors(zigzag(0.01), 0.5) == 1).all()
    assert (scale_factors(zigzag(2), 0.5).iloc[:12] == 1).all()


def test_neither_a_wrong_value_nor_the_pandemic_raises_the_threshold():
    changes = zigzag(2)
    changes["2020Q2"], changes["2024Q4"] = -40, 100
    assert scale_factors(changes, 0.5).iloc[-1] == scale_factors(zigzag(2), 0.5).iloc[-1]


def test_a_users_threshold_is_scaled_too_but_not_that_on_a_revised_policy_rate():
    rate = WatchedSeries("rate", "policy_rate", 10 + zigzag(1), (), is_usual=False, is_scaled=True)

    def limit(check, **settings):
        return rate.limits(ReviewSettings(**settings), check, QUARTERS).iloc[-1]

    assert limit("step") == pytest.approx(2 * MULTIPLE)
    assert limit("step", rate_step=2 * ReviewSettings().rate_step) == pytest.approx(4 * MULTIPLE)
    assert limit("step", rate_step=None) == np.inf
    assert limit("revision") == ReviewSettings().rate_revision
