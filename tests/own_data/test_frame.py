"""Estimating from a DataFrame in one call."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import EstimationError, InputError
from rstar.models import lw, tvp_var
from rstar.own_data.frame import estimate_frame
from tests.helpers.runs import SHORT_VAR

QUICK = {"lambda_g": 0.06, "lambda_z": 0.03, "draws": 0, "sample_start": "1962Q1"}


def monthly(levels):
    table = levels.resample("M").ffill()
    table.loc[table.index.month % 3 != 1, "Real GDP"] = np.nan
    return table.to_timestamp()


LAYOUTS = {
    "periods": lambda levels: levels.rename_axis(None),
    "fiscal quarters": lambda levels: levels.to_timestamp().to_period("Q-SEP"),
    "last days, with a time zone": lambda levels: levels.to_timestamp(how="end").tz_localize("Asia/Tokyo"),
    "a column of text, after a filter": lambda levels: (
        levels.rename(index=str).reset_index().drop(1).iloc[1:]
    ),
    "an index and a column": lambda levels: levels.reset_index().set_index("Date", drop=False),
    "year and quarter": lambda levels: levels.set_axis(
        pd.MultiIndex.from_arrays([levels.index.year, levels.index.quarter], names=["year", "quarter"])
    ),
    "nullable numbers, newest first": lambda levels: levels.astype("Float64").iloc[::-1],
    "months": monthly,
}


@pytest.fixture(scope="module")
def by_hand(levels):
    inflation = 400 * np.log(levels["CPI"]).diff()
    inputs = {
        "log_gdp": np.log(levels["Real GDP"]),
        "inflation": inflation,
        "expected_inflation": inflation.rolling(4).mean(),
        "interest_rate": 100 * ((1 + levels["Policy rate"] / 36000) ** 365 - 1),
    }
    return lw.estimate(pd.DataFrame(inputs), lw.Settings(specification="hlw2023", **QUICK)).estimates


@pytest.mark.parametrize("layout", LAYOUTS)
def test_levels_give_what_inputs_built_by_hand_do(levels, by_hand, layout):
    data = LAYOUTS[layout](levels)
    before = data.copy()
    result = estimate_frame(data, "hlw", QUICK)
    assert result.estimates.index.equals(by_hand.index)
    assert_allclose(result.estimates, by_hand, atol=1e-4)
    assert "price_index: column 'CPI'" in result.diagnostics.notes[0]
    pd.testing.assert_frame_equal(data, before)


@pytest.mark.thorough
def test_a_var_takes_settings_and_a_seed(levels):
    first, other = (estimate_frame(levels, tvp_var.Settings(**SHORT_VAR), seed=seed) for seed in (1, 2))
    assert str(first.estimates.index[-1]) == "2019Q4"
    assert 0 < (first.estimates["rstar"] - other.estimates["rstar"]).abs().mean() < 1


def test_unclear_columns_are_settled_by_an_argument(levels, by_hand):
    data = levels.assign(**{"Policy rate B": levels["Policy rate"] + 1}).rename(
        columns={"Policy rate": "Policy rate A"}
    )
    result = estimate_frame(data, "hlw", QUICK, columns={"policy_rate": "Policy rate A"})
    assert_allclose(result.estimates, by_hand, atol=1e-4)
    with pytest.raises(InputError, match="the arguments columns and forms") as refusal:
        estimate_frame(levels.drop(columns="CPI"), "hlw")
    assert "rstar estimate" not in str(refusal.value)


def test_bad_input_is_a_clear_error(levels):
    with pytest.raises(InputError, match="must be a pandas DataFrame"):
        estimate_frame(levels["CPI"])
    with pytest.raises(InputError, match="frbus cannot be estimated from one table"):
        estimate_frame(levels, "frbus")
    with pytest.raises(InputError, match="Did you mean lambda_z"):
        estimate_frame(levels, "lw", {"lamda_z": 0.02})
    with pytest.raises(InputError, match="column 'Date', row NaT"):
        estimate_frame(levels.set_axis(levels.index.where(levels.index != "1990Q1")), "hlw")
    with pytest.raises(InputError, match="column 'CPI', row 1990Q1"):
        estimate_frame(levels.assign(CPI=levels["CPI"].mask(levels.index == "1990Q1", -1)), "hlw")


@pytest.mark.thorough
def test_the_advice_for_an_unidentified_estimate_names_no_command(levels):
    with pytest.raises(
        EstimationError, match=r"hlw_anchored was tried on this table, and works\. Give its name"
    ):
        estimate_frame(levels.loc["1988Q1":], "hlw")
