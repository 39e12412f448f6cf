"""From the New York Fed's input sheets alone to its published numbers."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.data.inputs.lw import build
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.prepared import read_prepared
from rstar.models import lw
from rstar.models.lw.sample import prepare
from rstar.models.lw.start_values import start_values
from rstar.models.lw.state_space import Stage
from rstar.settings.config import load_config
from rstar.settings.lw import Lw

MODELS = load_config().models
ERRORS = ["rstar_se", "g_se", "ystar_se"]


def standard_inputs(shared):
    path = shared / "reference/lw/lw_standard_2019Q2/input.csv"
    required = ["log_gdp", "inflation", "expected_inflation", "interest_rate"]
    return read_prepared(path, [*required, "oil_inflation", "import_inflation"])


def check_state_errors(result, averages, finals):
    # The target is 3%. With the official programs' draws, the Monte Carlo error drops out.
    assert_allclose(result.estimates[ERRORS].mean(), averages, rtol=0.005)
    assert_allclose(result.estimates[ERRORS].iloc[-1], finals, rtol=0.005)


@pytest.mark.parametrize(
    ("vintage", "model"),
    [
        ("2026-06", "lw_replication"),
        ("2023-08", "lw_replication"),
        ("2026-06", "hlw_us"),
        ("2026-06", "hlw_canada"),
        ("2026-06", "hlw_euro_area"),
    ],
)
def test_workbook_is_reproduced(shared, vintage, model):
    settings, source = MODELS[model], Vintage.open(shared / "vintages" / vintage)
    economy = settings.inputs.economy if model.startswith("hlw") else None
    result = lw.estimate(build(source, settings), settings)

    published = nyfed.read_estimates(source.path(settings.workbook), economy).dropna()
    assert result.estimates.index.equals(published.index)
    assert_allclose(result.estimates[published.columns], published, atol=1e-5)

    theirs, ours = nyfed.read_parameters(source.path(settings.workbook), economy), result.parameters
    p = theirs["estimate"]
    assert_allclose(
        ours["estimate"][["lambda_g", "lambda_z", "c", "phi"]],
        p[["lambda_g", "lambda_z", "c", "phi"]],
        atol=1e-5,
    )
    check_state_errors(result, p[[f"{e}_average" for e in ERRORS]], p[[f"{e}_final" for e in ERRORS]])
    if economy is None:
        assert ours.loc["log_likelihood", "estimate"] == pytest.approx(p["log_likelihood"], abs=1e-5)
        # The 2023 workbook tests each κ against zero, the later ones against one.
        compared = 13 if vintage == "2023-08" else 16
        assert_allclose(ours["t_statistic"][:compared].abs(), theirs["t_statistic"][:compared], rtol=1e-4)


def test_standard_model_is_reproduced(shared):
    folder = shared / "reference/lw/lw_standard_2019Q2"
    result = lw.estimate(standard_inputs(shared), MODELS["lw_standard"])
    published = pd.read_csv(folder / "published.csv", index_col=0)
    assert_allclose(result.estimates[published.columns], published, atol=1e-5)
    theirs = pd.read_csv(folder / "parameters.csv", index_col=0)
    assert_allclose(result.parameters["estimate"][:15], theirs["value"][:15], atol=1e-5)
    assert_allclose(result.parameters["t_statistic"][:12].abs(), theirs["t_stat"][:12], rtol=1e-4)
    check_state_errors(result, theirs["value"].filter(like="se_avg"), theirs["value"].filter(like="se_final"))


@pytest.mark.parametrize(
    ("run", "model"),
    [
        ("lw_covid_2025Q2", "lw_replication"),
        ("lw_standard_2019Q2", "lw_standard"),
        ("hlw_us_2025Q2", "hlw_us"),
    ],
)
@pytest.mark.thorough
def test_every_stage_matches_the_official_programs(shared, run, model):
    folder, settings = shared / "reference/lw" / run, MODELS[model].model_copy(update={"draws": 0})
    official = json.loads((folder / "summary.json").read_text())
    vintage = Vintage.open(shared / "vintages/2026-06")
    data = standard_inputs(shared) if model == "lw_standard" else build(vintage, settings)
    for number, fit in lw.estimate(data, settings).stages.items():
        expected, stage = official[f"stage{number}"], Stage(prepare(data, settings), number)
        assert_allclose(
            start_values(stage), [expected["theta_start"][name] for name in stage.free], atol=1e-6
        )
        assert fit.log_likelihood == pytest.approx(expected["log_likelihood"], abs=1e-5)
        states = pd.read_csv(folder / f"stage{number}_states.csv", index_col=0)
        assert_allclose(np.hstack([fit.filtered, fit.smoothed]), states, atol=1e-3)


@pytest.mark.parametrize(
    ("economy", "ratios"), [("us", [0.0535601, 0.0354149]), ("ea", [0.0353837, 0.0328694])]
)
def test_hlw_2017_matches_the_official_programs(shared, economy, ratios):
    folder = shared / f"reference/lw/hlw2017_{economy}_2019Q4"
    names = {
        "gdp.log": "log_gdp",
        "interest.rate": "interest_rate",
        "inflation.expectations": "expected_inflation",
    }
    data = (
        pd.read_csv(folder / "input.csv", index_col=0, parse_dates=True).to_period("Q").rename(columns=names)
    )
    result = lw.estimate(data, Lw(specification="hlw2017", draws=0))
    assert_allclose(result.parameters["estimate"][["lambda_g", "lambda_z"]], ratios, atol=1e-6)
    for side in ("one_sided", "two_sided"):
        assert_allclose(result.estimates.filter(like=side), pd.read_csv(folder / f"{side}.csv"), atol=1e-5)


@pytest.mark.thorough
def test_stage1_reaches_the_banks_maximum_where_its_two_passes_reach_different_ones(shared):
    data = nyfed.read_inputs(shared / "cases/official/hlw_us_2024Q2.csv")
    fit = lw.estimate(data, Lw(specification="hlw2023", draws=0)).stages[3]
    assert_allclose([fit.lambda_g, fit.latest_rstar()], [0.0694153, 0.741496], atol=1e-6)


@pytest.mark.thorough
def test_euro_area_of_2023_needs_the_windows_of_its_own_workbook(shared):
    data = nyfed.read_inputs(shared / "cases/official/hlw_ea_2023Q2.csv")
    settings = MODELS["hlw_euro_area"].model_copy(update={"kappa_windows": None, "draws": 0})
    assert any("kappa_2023" in warning for warning in prepare(data, settings).warnings)
    data.attrs["kappa_windows"] = ["kappa_2020", "kappa_2021", "kappa_2022"]
    assert lw.estimate(data, settings).stages[3].latest_rstar() == pytest.approx(-0.1997, abs=5e-5)


@pytest.mark.parametrize(("economy", "last"), [("US", 2022), ("CA", 2022), ("EA", 2023)])
def test_the_hlw_workbook_lists_each_economys_windows(shared, economy, last):
    path = Vintage.open(shared / "vintages/2026-06").path("nyfed_hlw")
    listed = nyfed.read_inputs(path, f"{economy} input data").attrs["kappa_windows"]
    assert listed == [f"kappa_{year}" for year in range(2020, last + 1)]


def test_built_inputs_stay_within_a_tenth_of_the_published_rstar(shared):
    vintage = Vintage.open(shared / "vintages/2026-06")
    banks_sample = Lw(sample_end="2025Q2", draws=0)
    ours = lw.estimate(build(vintage, banks_sample), banks_sample).estimates["rstar_one_sided"]
    assert_allclose(ours, nyfed.read_estimates(vintage.path("nyfed_lw"))["rstar_one_sided"], atol=0.10)


def test_buncics_correction_leaves_no_variation_in_z(shared):
    data = build(Vintage.open(shared / "vintages/2026-06"), MODELS["lw_replication"])
    result = lw.estimate(data, Lw(buncic_correction=True, draws=0))
    assert result.stages[3].lambda_z == 0
    assert result.estimates["rstar_one_sided"].iloc[-1] == pytest.approx(2.15, abs=0.01)
    assert "λz is zero, so the model keeps z constant." in result.diagnostics.warnings


@pytest.mark.thorough
def test_real_time_converges_through_the_pandemic(shared):
    data = build(Vintage.open(shared / "vintages/2026-06"), MODELS["lw_replication"])
    table = lw.real_time(data, Lw(), pd.period_range("2019Q4", "2021Q2", freq="Q").append(data.index[-1:]))
    assert (table["failure"] == "").all()
    assert table["slope"].max() < 1e-4
    assert table["rstar"].iloc[-1] == pytest.approx(1.3730, abs=1e-4)
