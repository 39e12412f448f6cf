import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from arviz_stats.base import array_stats

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError, InputError
from rstar.core.paths import ROOT
from rstar.core.storage import read_table, write_table
from rstar.data.tables.prepared import read_prepared
from rstar.models import hlw_bayes
from rstar.models.hlw_bayes.pooling import PooledChains
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.results import assemble
from rstar.models.hlw_bayes.sampling import ChainDraws
from rstar.publish.figures.hlw_bayes import charts

from .calibration import draw_parameters

SERIES = [f"{name}_{side}_sided" for side in ("one", "two") for name in ("rstar", "g", "z", "output_gap")]


def test_estimates_have_the_lw_familys_columns_and_bands(result):
    table = result.estimates
    assert list(table)[:11] == [*SERIES, "ystar_se", "rstar_se", "g_se"]
    assert np.isfinite(table).all(axis=None)
    for name in SERIES:
        assert table[name].between(table[f"{name}_lower"], table[f"{name}_upper"]).all()
    assert table["rstar_one_sided"].iloc[-1] == pytest.approx(table["rstar_two_sided"].iloc[-1])
    # A 90% band of a nearly normal posterior.
    width = table["rstar_two_sided_upper"] - table["rstar_two_sided_lower"]
    assert width.to_numpy() == pytest.approx(2 * 1.645 * table["rstar_se"], rel=0.05)


def test_parameters_summarise_the_draws(result):
    table, draws = result.parameters, result.draws
    by_chain = np.array([chain["b3"] for _, chain in draws.groupby("chain")])
    scores = np.log(by_chain / 0.1) / 0.6
    expected = [by_chain.mean(), np.quantile(by_chain, 0.05), scores.mean(), scores.std(ddof=1)]
    assert table.loc["b3", ["estimate", "lower", "shift", "sd_ratio"]].tolist() == pytest.approx(expected)
    assert table.loc["b3", ["rhat", "ess"]].tolist() == [
        array_stats.rhat(by_chain),
        array_stats.ess(by_chain),
    ]
    assert table.loc["a3", "prior"] == "minus log-normal, median 0.07, log sd 0.4"
    assert (4 * draws["lambda_g"] * draws["sigma4"]).tolist() == pytest.approx(draws["sigma_g"])
    assert (draws["lambda_z"] * draws["sigma1"] / -draws["a3"]).tolist() == pytest.approx(draws["sigma_z"])


def test_each_density_has_an_area_of_one(result):
    curves = result.densities.groupby(["parameter", "distribution"])
    assert len(curves) == 2 * 15
    for _, curve in curves:
        assert np.trapezoid(curve["density"], curve["value"]) == pytest.approx(1, abs=0.1)


def test_looser_priors_widen_the_band_and_are_reported(result):
    def width(table):
        return (table["rstar_one_sided_upper"] - table["rstar_one_sided_lower"]).iloc[-1]

    assert width(result.looser) > 1.05 * width(result.estimates)
    after, before = (table["rstar_one_sided"].iloc[-1] for table in (result.looser, result.estimates))
    findings = result.diagnostics.notes + result.diagnostics.warnings
    assert any(
        f"r* in 2023Q4 moves by {after - before:+.2f}, to {after:.2f}" in finding for finding in findings
    )


def test_it_says_whose_estimator_it_is(result):
    assert re.search("rstar's own estimator.*not the New York Fed's", result.diagnostics.notes[0])
    drawn = list(charts(result.estimates, result.looser, result.densities, "Trial", 0.9))
    assert [chart.name for chart in drawn] == ["rstar", "g", "z", "output_gap", "priors", "looser_priors"]
    for chart in drawn:
        titles = chart.figure.get_suptitle() + chart.figure.axes[0].get_title("left")
        assert "not the New York Fed's" in titles.replace("\n", " ")
    assert drawn[-1].figure.axes[0].lines[1].get_ydata().tolist() == result.looser["rstar_one_sided"].tolist()


@pytest.mark.thorough
def test_every_table_survives_storage(economy, result, short, tmp_path):
    without_looser = hlw_bayes.estimate(economy.data, short())
    for each in (result, without_looser):
        for table in (value for value in vars(each).values() if isinstance(value, pd.DataFrame)):
            write_table(table, tmp_path / "table.parquet")
            pd.testing.assert_frame_equal(read_table(tmp_path / "table.parquet"), table)
        each.diagnostics.save(tmp_path / "diagnostics.json")
        assert Diagnostics.load(tmp_path / "diagnostics.json").facts == each.diagnostics.facts
    tables = without_looser.estimates, without_looser.looser, without_looser.densities
    assert [chart.name for chart in charts(*tables, "Trial", 0.68)][-1] == "priors"


@pytest.mark.thorough
def test_draws_follow_the_seed_and_the_name_and_not_the_second_fit(economy, short):
    def draws(seed, name, **keys):
        return hlw_bayes.estimate(economy.data, short(**keys), seed, name).draws

    first = draws(1, "one")
    assert first.equals(draws(1, "one", looser={}))
    assert not first.equals(draws(2, "one"))
    assert not first.equals(draws(1, "other"))
    assert first.groupby("chain")["c"].first().is_unique


@pytest.mark.thorough
def test_a_tight_prior_holds_its_parameter_and_a_wrong_one_is_named(economy, short):
    priors = {"c": {"mean": 0.5, "sd": 1e-4}, "sigma2": {"median": 1000, "log_sd": 0.5}}
    result = hlw_bayes.estimate(economy.data, short(priors=priors))
    assert result.parameters.loc["c", "estimate"] == pytest.approx(0.5, abs=1e-3)
    assert any("change priors.sigma2" in warning for warning in result.diagnostics.warnings)


@pytest.mark.thorough
def test_an_rstar_far_from_every_real_rate_is_a_warning(economy, short):
    result = hlw_bayes.estimate(economy.data, short(initial={"z_mean": 40, "z_sd": 0}))
    assert any("outside the whole range of the real rate" in each for each in result.diagnostics.warnings)


@pytest.mark.thorough
def test_a_sample_before_the_pandemic_has_no_covid_terms(economy, short):
    data = economy.data.drop(columns="covid").set_axis(economy.data.index - 40)
    names = hlw_bayes.estimate(data, short()).parameters.index
    assert not names.str.contains("phi|kappa").any()


def test_unusable_data_are_errors(economy, short):
    with pytest.raises(InputError, match="needs at least 40"):
        hlw_bayes.estimate(economy.data.iloc[:30], short())
    with pytest.raises(EstimationError, match="any priors that you changed"):
        hlw_bayes.estimate(economy.data, short(priors={"sigma_z": {"median": 1e200}}))


def test_the_checks_pass_good_chains_and_name_each_fault(economy):
    """Independent draws from the prior stand in for chains."""
    settings, rng = (
        hlw_bayes.Settings(checks={"max_mcse": 1, "max_standard_error": 10}),
        np.random.default_rng(0),
    )
    posterior = Posterior(economy.sample, settings)
    names = list(posterior.prior.names)
    good = [
        ChainDraws(pd.DataFrame(draw_parameters(rng) for _ in range(150))[names].to_numpy(), 0) for _ in "ab"
    ]
    apart = replace(good[1], values=good[1].values + np.equal(names, "c"))

    def warnings(chains, loose=None, **checks):
        changed = settings.model_copy(update={"checks": settings.checks.model_copy(update=checks)})
        result = assemble(PooledChains(posterior, chains), loose and PooledChains(posterior, loose), changed)
        return " ".join(result.diagnostics.warnings[len(economy.sample.warnings) :])

    assert warnings(good, good) == ""
    assert re.search(
        r"R-hat is 1\.\d{3} for (c|r\*), .* c has \d+ effective draws", warnings([good[0], apart])
    )
    assert "another seed would move r*" in warnings(good, max_mcse=0.01)
    assert "4 of 300 draws are divergent" in warnings([good[0], replace(good[1], divergent=4)])
    assert "neither the data nor the priors determine it" in warnings(good, max_standard_error=0.5)
    of_loose = warnings(good, [good[0], apart], max_looser_change=1e-3)
    assert "The chains for the looser priors have not converged" in of_loose
    assert "r* depends heavily on the priors" in of_loose


@pytest.mark.parametrize(
    ("name", "last", "sd"),
    [
        ("us_from_1983", 0.1, 2.5),
        ("canada_from_1994", 0.4, 2.3),
        ("switzerland", -2.0, 2.5),
        ("denmark", -0.5, 3.0),
    ],
)
@pytest.mark.thorough
def test_real_tables_that_defeat_maximum_likelihood(shared, short, name, last, sd):
    """`last` and `sd` are from a separate program, with one random-walk Metropolis chain."""
    columns = "log_gdp", "inflation", "expected_inflation", "interest_rate"
    data = read_prepared(shared / "cases/implausible" / f"{name}.csv", columns, ("covid",), frequency="Q")
    table = hlw_bayes.estimate(data, short(sampler={"chains": 2, "burn_in": 20, "draws": 80})).estimates
    assert table[["rstar_one_sided", "rstar_se"]].iloc[-1].tolist() == pytest.approx([last, sd], abs=0.4)
    real_rate = data["interest_rate"] - data["expected_inflation"]
    assert table["rstar_two_sided"].between(real_rate.min() - 1, real_rate.max() + 1).all()
    assert table["rstar_two_sided"].diff().abs().max() < 0.5


@pytest.mark.thorough
def test_the_manuals_example_runs(capsys):
    (example,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/methods/hlw-bayes.md").read_text("utf-8"), re.DOTALL
    )
    exec(example, {})
    assert "rstar_one_sided_lower" in capsys.readouterr().out
