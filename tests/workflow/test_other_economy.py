"""The quarterly routine for an economy other than the United States."""

import json
import re
import subprocess
from contextlib import chdir
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.analysis.results import ModelResults
from rstar.analysis.scenarios.paths import paths
from rstar.cli import main
from rstar.core.storage import read_table
from rstar.settings.config import with_defaults
from rstar.settings.scenarios import Scenario
from tests.helpers.runs import make

pytestmark = pytest.mark.thorough

COLUMNS = {"real_gdp": "Real GDP", "price_index": "CPI", "policy_rate": "Policy rate"}
SHORT = {
    "hlw_anchored": {
        "sampler": {"chains": 2, "burn_in": 25, "draws": 120, "stretch": 1},
        "looser": {"priors": []},
        "checks": {"max_rhat": 2, "min_ess": 0, "max_divergent": 1, "max_mcse": 1},
    },
    "lubik_matthes": {
        "sampler": {"chains": 2, "burn_in": 200, "draws": 4000},
        "checks": {"max_rhat": 2, "max_mcse": 1},
    },
}
CONFIG = {
    "economy": {
        "code": "SWE",
        "inflation_target": 2.5,
        "further_models": ["bluebook_simple"],
        **{role: {"file": "SE.csv", "column": column} for role, column in COLUMNS.items()},
    },
    "models": SHORT,
    "scenarios": {"calm": {"gdp_growth": 2, "inflation": 2, "policy_rate": 1}},
}


@pytest.fixture(scope="module")
def table(shared):
    return pd.read_csv(shared / "cases/economies/SE.csv", index_col=0)


def refresh(table, name, previous, *targets):
    Path(name).mkdir()
    table.to_csv(Path(name, "SE.csv"))
    make(CONFIG | {"vintage": name, "previous": previous}, *targets)
    return Path("results", name).resolve()


@pytest.fixture(scope="module")
def results(table, first_charts_only, tmp_path_factory):
    """Those of the second of two quarters."""
    with chdir(tmp_path_factory.mktemp("sweden")):
        refresh(table.iloc[:-1], "2019-12", "none")
        return refresh(table, "2020-03", "2019-12")


def test_the_headline_agrees_with_the_reference_and_with_rstar_estimate(results, table, shared):
    headline = json.loads((results / "headline.json").read_text())
    assert (headline["status"], headline["economy"], headline["previous_vintage"]) == (
        "clear",
        "SWE",
        "2019-12",
    )
    latest = {name: model["rstar"] for name, model in headline["models"].items()}
    # From methods/other-economies.md, section 1.
    assert latest == pytest.approx({"hlw_anchored": -0.78, "lubik_matthes": -0.85}, abs=0.1)
    command = [
        "estimate",
        "hlw_anchored",
        shared / "cases/economies/SE.csv",
        "--configfile",
        results.parents[1] / "planned.yaml",
    ]
    printed = CliRunner().invoke(main, list(map(str, command))).output
    assert f"r* in 2019Q4: {latest['hlw_anchored']:.2f} percent" in printed


def test_the_stance_and_the_rules_use_the_economys_rate_prices_target_and_gap(results, table):
    rate, inflation = table["Policy rate"].iloc[-1], 100 * (table["CPI"].iloc[-1] / table["CPI"].iloc[-5] - 1)
    stance = json.loads((results / "headline.json").read_text())["stance"]
    real = {row["deflator"]: row["real_rate"] for row in stance}
    assert (real["target"], real["current"]) == pytest.approx((rate - 2.5, rate - inflation))
    last = read_table(results / "hlw_anchored/estimates.parquet").iloc[-1]
    taylor = (
        last["rstar_one_sided"] + inflation + 0.5 * (inflation - 2.5) + 0.5 * last["output_gap_two_sided"]
    )
    rules = read_table(results / "policy_rules.parquet").query(
        "rule == 'taylor_1993' and model == 'hlw_anchored'"
    )
    assert rules["prescription"].iloc[-1] == pytest.approx(taylor)


def test_every_model_follows_a_scenario_and_repeating_the_data_gives_the_estimates(results, table):
    assert set(read_table(results / "scenarios.parquet")["model"]) == {*SHORT, "bluebook_simple"}
    model = ModelResults(
        "hlw_anchored", with_defaults(CONFIG).models["hlw_anchored"], results / "hlw_anchored"
    )
    happened = {
        "gdp_growth": 400 * model.inputs["log_gdp"].diff(),
        "inflation": model.inputs["inflation"],
        "policy_rate": table["Policy rate"],
    }
    scenario = Scenario(start="2018Q1", **{name: list(values.tail(8)) for name, values in happened.items()})
    path = paths({model.name: model}, {"again": scenario}, [model.name])
    assert_allclose(path["rstar"], model.estimates["rstar_one_sided"].tail(8), atol=1e-8)


def test_no_page_assumes_the_united_states(results):
    brief = " ".join(subprocess.check_output(["pdftotext", results / "brief.pdf", "-"], text=True).split())
    assert "The natural rate of interest in Sweden" in brief and "Since the 2019-12 edition" in brief
    assert "is our own estimator" in brief and "uses priors that were chosen for the United States" in brief
    assert not re.search(r"SE\.csv|SWE|Fed\b|Reserve", brief)
    report = re.sub(
        r"<(script|style).*?</\1>|data:[^\"]*", "", (results / "report.html").read_text(), flags=re.S
    )
    assert not re.findall(r"funds rate|Federal Reserve|Reserve Bank|NBER|CBO|PCE|FRED|FOMC", brief + report)


def test_a_slip_is_held_under_the_name_of_its_series(results, table):
    wrong = table.copy()
    wrong.loc["2019Q4", "CPI"] *= 1.03
    wrong.loc["2019Q4", "Real GDP"] = wrong.loc["2019Q3", "Real GDP"]
    wrong.loc["2012Q1", "Policy rate"] += 1
    with chdir(results.parents[1]):
        refresh(wrong, "2020-04", "2019-12", target := "results/2020-04/findings.parquet")
        findings = read_table(target)
    held = findings.loc[findings["severity"] == "hold", ["code", "subject"]].to_numpy().tolist()
    assert ["step", "prices in Sweden, 2019Q4"] in held
    assert ["stale", "real GDP in Sweden, 2019Q4"] in held
    assert ["revision", "the policy rate in Sweden, 2012Q1"] in held
