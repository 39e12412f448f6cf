"""`rstar estimate` as a user meets it."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar._compat.shortcuts import estimate_file
from rstar.core.paths import ROOT
from rstar.data.inputs import tvp_var
from rstar.data.sources.vintage import Vintage
from rstar.own_data.one_table import EstimateRequest, estimate_table
from rstar.publish.figures import style
from rstar.settings.config import load_config
from rstar.settings.hlw_bayes import BayesSettings


def test_levels_give_the_estimates_of_their_prepared_table(estimate, levels, prepared):
    done = estimate("hlw_us", levels, config="models: {hlw_us: {draws: 50}}")
    expected = estimate("hlw_us", prepared, config="models: {hlw_us: {draws: 50}}").estimates
    assert_allclose(done.estimates, expected, atol=1e-4)

    assert "price_index: column 'CPI', quarterly" in done.stderr
    span = prepared.dropna()
    assert (
        f"GDP growth {400 * span['log_gdp'].diff().mean():.2f}, inflation {span['inflation'].mean():.2f}"
        in done.stderr
    )
    assert "Check" not in done.stderr
    assert "seasonal" not in done.stderr
    rstar, error = expected.iloc[-1][["rstar_one_sided", "rstar_se"]]
    band = f"r* in 2019Q4: {rstar:.2f} percent, with a band of {rstar - error:.2f} to {rstar + error:.2f}"
    assert done.stderr.splitlines()[-1].startswith(band)


def test_a_var_on_levels_gives_the_estimates_of_the_workflows_table(estimate, sample):
    table = tvp_var.build(Vintage.open(sample), load_config().models["lubik_matthes"]).loc[:"2019Q4"]
    headings = {"gdp_level": "Real GDP", "price_level": "CPI", "interest_rate": "Policy rate"}
    done = estimate("lubik_matthes", table[list(headings)].rename(columns=headings), "--figures", "figures")
    expected = estimate("lubik_matthes", table).estimates
    assert_allclose(done.estimates["rstar"], expected["rstar"], atol=1e-3)
    assert "with a 68% band of" in done.stderr.splitlines()[-1]


def test_one_message_lists_all_that_is_missing_and_columns_can_be_named(estimate, levels):
    odd = levels.set_axis(["Y", "P", "i"], axis="columns")
    message = estimate("quick", odd, "--column", "rate=R", fails=True).stderr
    assert all(
        part in message for part in ("real_gdp", "price_index", "headed 'R'", "'Y', 'P', 'i'", "--column")
    )
    named = estimate(
        "quick", odd, "--column", "gdp=Y", "--column", "price_index=P", "--column", "policy_rate=i"
    )
    assert named.stdout == estimate("quick", levels).stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--column", "CPI"], "write ROLE=HEADING"),
        (["--column", "wages=CPI"], "no such role. Choose from date, log_gdp"),
        (["--column", "inflation=CPI", "--column", "cpi=CPI"], "both inflation and cpi"),
        (["--column", "price_index=Policy rate"], "No column has a heading for policy_rate"),
        (["--sheet", "Data"], "not a workbook"),
        (["--parameters", "mine.csv"], "--parameters is the input file"),
        (["--parameters", "a.csv", "-o", "a.csv"], "--parameters is also --output"),
    ],
)
def test_wrong_options(estimate, levels, options, message):
    assert message in estimate("quick", levels, *options, fails=True).stderr


def test_inputs_end_is_honoured_and_later_faults_do_not_matter(estimate, levels):
    holed = levels.copy()
    holed.loc["2015Q2", "CPI"] = np.nan
    assert "price_index has a hole in 2015Q2" in estimate("quick", holed, fails=True).stderr
    done = estimate("quick", holed, config="models: {quick: {inputs: {end: 2012Q4}}}")
    assert "as inputs.end asks" in done.stderr
    assert done.stdout == estimate("quick", levels.loc[:"2012Q4"]).stdout


def test_seasonal_prices_are_a_warning_until_they_are_adjusted(estimate, levels):
    seasonal = levels.assign(CPI=levels["CPI"] * np.array([1, 1.008, 1.002, 0.997])[levels.index.quarter - 1])
    assert "'CPI' has a seasonal pattern" in estimate("quick", seasonal).stderr
    done = estimate("quick", seasonal, "--seasonally-adjust")
    assert "'CPI' is seasonally adjusted" in done.stderr
    assert "seasonal pattern" not in done.stderr
    assert_allclose(
        done.estimates["rstar_two_sided"], estimate("quick", levels).estimates["rstar_two_sided"], atol=0.1
    )


def test_a_failure_comes_with_the_warnings_that_may_explain_it(estimate, prepared):
    short = prepared.assign(log_gdp=prepared["log_gdp"] / np.log(10)).tail(30)
    assert "not to base 10" in estimate("quick", short, fails=True).stderr


def test_parameters_and_figures_are_written(estimate, levels, tmp_path):
    done = estimate("quick", levels, "-o", "r.csv", "--parameters", "p.csv", "--figures", "figures")
    assert done.stdout == ""
    result = estimate_file("quick", tmp_path / "mine.csv", load_config([tmp_path / "quick.yaml"]))
    assert_allclose(pd.read_csv("p.csv", index_col="parameter"), result.parameters)
    assert_allclose(pd.read_csv("r.csv", index_col="date"), result.estimates)
    assert (tmp_path / "figures/rstar.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("heading", "options", "shaded"),
    [("Real GDP", [], False), ("GDPC1", [], True), ("Real GDP", ["--us-recessions"], True)],
)
def test_us_recessions_are_for_the_us(estimate, levels, monkeypatch, heading, options, shaded):
    drawn = []
    monkeypatch.setattr(style, "save_charts", lambda charts, *_: drawn.extend(charts))
    estimate("quick", levels.rename(columns={"Real GDP": heading}), "--figures", "figures", *options)
    assert bool(drawn[0].figure.findobj(lambda artist: artist.get_gid() == "recession")) == shaded


@pytest.mark.thorough
def test_heavy_libraries_are_not_imported_to_read_a_table():
    code = "import sys, rstar.own_data.one_table; print({'statsmodels', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("file", "sheet", "rstar"),
    [
        ("added_sheet.xlsx", "CH input data", -0.351),
        ("added_sheet_alone.csv", None, -0.351),
        ("country_sheets.xlsx", "BE", -0.351),
        ("country_sheets.xlsx", "nl", 2.384),
    ],
)
def test_the_chosen_sheet_is_estimated(estimate, shared, file, sheet, rstar):
    folder = shared / "cases/sheets"
    options = ["--configfile", folder / "settings.yaml", *(["--sheet", sheet] if sheet else [])]
    assert estimate("hlw_ch", folder / file, *options).estimates["rstar_one_sided"].iloc[-1] == pytest.approx(
        rstar, abs=5e-4
    )


@pytest.mark.thorough
def test_without_a_choice_the_sheets_are_named(estimate, shared):
    folder = shared / "cases/sheets"
    options = "--configfile", folder / "settings.yaml"
    said = estimate("hlw_ch", folder / "added_sheet.xlsx", *options).stderr
    assert "sheet 'US input data'" in said
    assert "Other sheets: 'CH input data'. --sheet" in said
    refused = estimate("hlw_ch", folder / "country_sheets.xlsx", *options, fails=True).stderr
    assert "'BE', 'NL'. Choose one with --sheet" in refused


@pytest.mark.parametrize(
    ("file", "summary", "warning"),
    [
        ("inflation_per_quarter.csv", "inflation 0.88", "must be at an annual rate"),
        ("log10_gdp.csv", "GDP growth 1.29", "not to base 10"),
    ],
)
def test_wrong_units_show_in_the_summary_and_are_a_warning(estimate, shared, file, summary, warning):
    said = estimate("quick", shared / "cases/implausible" / file).stderr
    assert summary in said
    assert warning in said


def test_hlw_with_priors_takes_levels(levels, tmp_path):
    levels.loc["2000Q1":].to_csv(path := tmp_path / "mine.csv")
    settings = BayesSettings(sampler={"chains": 2, "burn_in": 20, "draws": 40}, looser={"priors": ()})
    config = load_config()
    config = config.model_copy(update={"models": {"mine": settings}})
    outcome = estimate_table(EstimateRequest("mine", path, config))
    last = outcome.result.estimates.iloc[-1]
    assert (
        f"band of {last['rstar_one_sided_lower']:.2f} to {last['rstar_one_sided_upper']:.2f}"
        in outcome.latest
    )
    assert "not the New York Fed's" in outcome.latest
    assert any("rstar" in chart.name for chart in outcome.charts())


def test_the_example_in_the_manual_runs(capsys):
    page = (ROOT / "docs/guides/one-table.md").read_text(encoding="utf-8")
    exec(page.split("```python\n")[-1].split("```")[0], {})
    assert "rstar_one_sided" in capsys.readouterr().out


@pytest.mark.thorough
@pytest.mark.parametrize(("sheet", "has_2023"), [("US input data", False), ("EA input data", True)])
def test_an_official_workbook_brings_its_kappa_windows(estimate, shared, sheet, has_2023):
    workbook = Vintage.open(shared / "vintages/2026-06").path("nyfed_hlw")
    estimate("quick", workbook, "--sheet", sheet, "--parameters", "p.csv")
    assert ("kappa_2023" in pd.read_csv("p.csv", index_col="parameter").index) == has_2023


def test_a_stated_form_is_taken(estimate, levels):
    other = levels.assign(CPI=np.log10(levels["CPI"]), **{"Policy rate": levels["Policy rate"] / 4})
    done = estimate("quick", other, "--form", "cpi=log10", "--form", "policy_rate=per_quarter")
    assert_allclose(done.estimates, estimate("quick", levels).estimates, atol=1e-4)
