import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq
from scipy.stats import norm

from rstar.core.errors import EstimationError
from rstar.models.bluebook import pool
from rstar.models.bluebook.bands import BANDS
from rstar.models.bluebook.uncertainty import aggregate
from rstar.publish.figures.bluebook import pool_charts
from rstar.settings.bluebook import PoolSettings

DATES = pd.period_range("1978Q1", "1990Q4", freq="Q", name="date")


def member(family, level, potential=1.0, dates=DATES):
    columns = {"rstar_short_run": level, "rstar_short_run_drift": level - 1, "rstar_medium_run": 2.0}
    errors = pd.DataFrame(
        {"short_run": [0.5, potential, 2.0], "medium_run": [0.3, 0.4, np.nan]},
        ["coefficients", "potential_output", "future_shocks"],
    )
    return pool.Member(family, family, pd.DataFrame(columns | {"real_rate": 1.0}, dates), aggregate(errors))


MEMBERS = {
    "bluebook_simple": member("bluebook_simple", 1.0, 1.19),
    "bluebook_small": member("bluebook_small", 2.0, 1.03),
    "frbus": member("frbus", 6.0, dates=DATES[:-1]),
}


def pooled(names=MEMBERS, **settings):
    members = {name: MEMBERS[name] for name in names}
    return pool.estimate(members, PoolSettings(**settings), np.random.default_rng(0))


def test_bands_are_the_quantiles_of_the_mixture():
    result = pooled()
    for source, series in (("current_conditions", "short_run"), ("all_sources", "short_run_with_shocks")):
        mixture = norm([1, 2, 6], result.standard_errors.loc[("short_run", source), list(MEMBERS)])
        for ending, probability in BANDS.items():
            exact = brentq(lambda x, m=mixture, p=probability: m.cdf(x).mean() - p, -20, 20)
            assert result.estimates[f"rstar_{series}{ending}"].mean() == pytest.approx(exact, abs=0.02)
    across = result.standard_errors.at[("medium_run", "current_conditions"), "across_models"]
    assert across == pytest.approx(0.5 * norm.ppf(0.85), rel=0.01)


def test_the_pool_ends_with_its_shortest_member():
    short, medium = (pooled().estimates[f"rstar_{term}_run"].dropna() for term in ("short", "medium"))
    assert [str(date) for date in (short.index[0], short.index[-1], medium.index[-1])] == [
        "1980Q1",
        "1990Q3",
        "1990Q4",
    ]
    assert_allclose(short, 3)
    with pytest.raises(EstimationError, match="share no quarter"):
        pooled(sample_start="2000Q1")


def test_frbus_borrows_as_in_the_memos_table_3_and_says_so():
    result = pooled(frbus_shock_error=1.66, frbus_variant="drift")
    assert_allclose(
        result.standard_errors.loc["short_run", "frbus"], [0.73, 1.11, 1.66, 1.33, 2.13], atol=0.005
    )
    assert result.diagnostics.notes[0].startswith("Two standard errors of frbus are borrowed, not computed")
    assert_allclose(result.points["frbus"], 5)


@pytest.mark.parametrize(("name", "panels"), [("bluebook_simple", 2), ("frbus", 1)])
def test_a_partial_pool_names_its_members(name, panels):
    result = pooled([name])
    assert result.diagnostics.facts["Models pooled"] == name
    assert "bluebook_small" in result.diagnostics.warnings[0]
    _, bands = pool_charts(result.estimates, result.points, {name: "Only one"}, "Pool")
    assert "Only one" in bands.caption
    assert len(bands.figure.axes) == panels
