import numpy as np
import pandas as pd
import pytest

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError
from rstar.core.storage import read_table
from rstar.data.inputs.tvp_var import build
from rstar.data.sources.vintage import Vintage
from rstar.models import tvp_var
from rstar.publish.figures.tvp_var import charts


def test_a_stationary_economy_has_its_means_as_natural_rates(economy, small, tmp_path):
    economy.loc["2009-06", "unemployment"] = np.nan
    settings = small(note="A remark.", sampler={"chains": 2, "burn_in": 100, "draws": 400})
    result = tvp_var.estimate(economy, settings)
    estimates = result.estimates
    assert (str(estimates.index[0]), str(estimates.index[-1])) == ("2002-09", "2009-12")
    for star, mean in {"rstar": 1, "ustar": 5}.items():
        np.testing.assert_allclose(estimates[star], mean, atol=0.25)
        assert (estimates[f"{star}_lower"] < estimates[star] - estimates[f"{star}_mcse"]).all()
        assert (estimates[f"{star}_upper"] > estimates[star] + estimates[f"{star}_mcse"]).all()
    np.testing.assert_allclose(result.volatility.mean(), [0.5, 0.2, 0.3], rtol=0.25)
    assert list(estimates.index[estimates["imputed"]].astype(str)) == ["2009-06"]

    result.diagnostics.save(tmp_path / "diagnostics.json")
    saved = Diagnostics.load(tmp_path / "diagnostics.json")
    assert saved.notes == ["A remark."]
    assert saved.facts["Explosive draws (kept), all dates"] == "0%"
    assert list(saved.tables["Imputed values, with 68% intervals"].index) == ["2009-06"]

    drawn = {
        c.name: c for c in charts(economy, estimates, result.volatility, result.traces, settings, "Test")
    }
    assert list(drawn) == ["rstar", "ustar", "volatility", "traces"]
    assert "imputed for 2009-06" in drawn["ustar"].caption
    np.testing.assert_array_equal(drawn["rstar"].figure.axes[0].lines[0].get_ydata(), estimates["rstar"])


@pytest.mark.parametrize(
    "variables", [["real_rate"], ["inflation", "price_gap", "interest_rate", "real_rate"]]
)
@pytest.mark.thorough
def test_any_number_of_variables(economy, small, variables):
    economy["price_gap"] = economy["unemployment"] - 5
    economy.loc["2009-12", ["interest_rate", "real_rate"]] = np.nan
    estimates = tvp_var.estimate(economy, small(variables=variables, lags=1)).estimates
    assert "ustar" not in estimates
    np.testing.assert_allclose(estimates["rstar"], 1, atol=0.4)


def test_the_seed_decides_the_draws(economy, small):
    first, again, other = (tvp_var.estimate(economy, small(), seed).estimates for seed in (1, 1, 2))
    pd.testing.assert_frame_equal(first, again, check_exact=True)
    assert (first["rstar"] != other["rstar"]).all()


@pytest.mark.thorough
def test_the_workflow_gives_the_same_numbers_on_two_cores_as_the_api_on_one(workflow, sample, tmp_path):
    changes = {
        "sample_start": "2005-01",
        "sampler": {"chains": 2, "burn_in": 20, "draws": 60},
        "imputation": {"burn_in": 10, "draws": 20},
    }
    target = "results/sample/kansas_city/estimates.parquet"
    settings = tvp_var.Settings(**changes)
    serial = tvp_var.estimate(build(Vintage.open(sample), settings), settings, seed=5).estimates
    workflow(tmp_path, target, config={"seed": 5, "models": {"kansas_city": changes}}, cores=2)
    pd.testing.assert_frame_equal(read_table(tmp_path / target), serial, check_exact=True)
    assert serial["imputed"].any()

    # The chains' files are gone by now, and a change that only they see must still rerun them.
    config = {"seed": 5, "models": {"kansas_city": changes | {"horizon": 48}}}
    planned = workflow(tmp_path, target, "--dry-run", config=config).stdout
    assert "rule tvp_var_chain" in planned
    assert "rule tvp_var_priors" not in planned


def test_the_workflow_names_a_variable_that_it_cannot_build(sample, small):
    with pytest.raises(InputError, match="cannot build the variable tbill"):
        build(Vintage.open(sample), small(variables=["tbill"], rate="tbill"))
