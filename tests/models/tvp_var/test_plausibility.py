import numpy as np
import pandas as pd
import pytest

from rstar.core.errors import EstimationError, InputError
from rstar.models import tvp_var
from rstar.models.tvp_var.plausibility import check_identified


@pytest.mark.parametrize(
    ("name", "factor", "message"),
    [
        ("real_rate", 0.01, "real_rate .* fraction"),
        ("inflation", 0.01, "inflation .* fraction"),
        ("real_rate", 100, "real_rate .* basis points"),
    ],
)
def test_wrong_units_are_refused_unless_allowed(economy, small, name, factor, message):
    economy[name] *= factor
    with pytest.raises(InputError, match=f"{message}.*allow_unidentified: true"):
        tvp_var.estimate(economy, small())
    warnings = tvp_var.estimate(economy, small(allow_unidentified=True)).diagnostics.warnings
    assert any(text.startswith(name) and "only because allow_unidentified" in text for text in warnings)


def test_an_explosive_forecast_is_refused_and_the_remedy_works(economy, small):
    economy.loc["2009-01":, "real_rate"] += 1.4 ** np.arange(12)
    with pytest.raises(EstimationError, match=r"do not identify r\*.*sample_end.*allow_unidentified: true"):
        tvp_var.estimate(economy, small())
    anyway = tvp_var.estimate(economy, small(allow_unidentified=True))
    assert anyway.estimates["rstar"].iloc[-1] > 100
    assert "do not identify r*" in anyway.diagnostics.warnings[0]
    calmer = tvp_var.estimate(economy, small(sample_end="2008-12"))
    np.testing.assert_allclose(calmer.estimates["rstar"], 1, atol=0.3)


@pytest.mark.parametrize(
    ("median", "spread", "message"),
    [(-0.5, 1, "it is -0.5 in 2020-02"), (22, 1, "it is 22 in"), (5, 19, "spans 19 points"), (1, 17, None)],
)
def test_each_sign_of_an_unidentified_rate(small, median, spread, message):
    dates = pd.period_range("2020-01", periods=2, freq="M")
    stars = {"ustar": pd.DataFrame({"median": [5, median], "spread": [1, spread]}, dates)}
    found = check_identified(stars, pd.DataFrame({"unemployment": [3, 15]}), small(allow_unidentified=True))
    assert message in found[0] if message else not found


def test_variables_that_trend_are_named_with_the_remedy(economy, small):
    logs = pd.DataFrame({"output": economy["unemployment"], "prices": economy["inflation"]}).cumsum() / 12
    with pytest.raises(InputError, match=r"output and prices trend upwards.*their growth rates"):
        tvp_var.estimate(economy.join(logs), small(variables=["output", "prices", "real_rate"]))
