"""Against an independent replication: first from its inputs, then from the raw vintage."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.paths import PUBLISHED_CONFIG
from rstar.data.inputs import bluebook as inputs
from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import greenbook as greenbook_inputs
from rstar.data.sources.readers.frbus import read_model
from rstar.data.sources.vintage import Vintage
from rstar.models import frbus
from rstar.models.bluebook import estimate, greenbook, pool
from rstar.models.bluebook.simple import SimpleModel
from rstar.models.bluebook.specification import ProfileLikelihood
from rstar.settings.bluebook import GreenbookSettings, SimpleSettings, SmallSettings
from rstar.settings.config import load_config

KINDS = {"simple": SimpleSettings, "small": SmallSettings}
EXACT = {"atol": 1e-6, "rtol": 0}


@pytest.fixture(scope="module")
def expected(shared):
    return json.loads((shared / "reference" / "bluebook" / "small_models.json").read_text())


@pytest.fixture(scope="module")
def vintage(shared):
    return Vintage.open(shared / "vintages" / "2026-06")


@pytest.fixture(scope="module")
def memo_settings():
    return load_config([PUBLISHED_CONFIG.with_name("memo.yaml")]).models


@pytest.fixture(scope="module")
def memo(vintage, memo_settings):
    """The models of config/memo.yaml, from the raw files."""
    rng, results = np.random.default_rng(0), {}
    for name, settings in memo_settings.items():
        if isinstance(settings, SimpleSettings | SmallSettings):
            results[name] = estimate(inputs.build(vintage, settings), settings, rng)
    model, settings = frbus.Model.parse(read_model(vintage.path("frbus_model"))), memo_settings["frbus"]
    settings = settings.model_copy(update={"draws": 800})
    return results | {"frbus": frbus.estimate(model, frbus_inputs.build(vintage, settings), settings, rng)}


def assert_paths(result, table, model, choice):
    for ours, theirs in (("rstar_short_run", "sr"), ("rstar_medium_run", "mr")):
        path = table[f"{model}_{theirs}_{choice}"].dropna()
        assert_allclose(result.estimates.loc[path.index, ours], path, **EXACT)


def assert_coefficients(result, entry):
    equations = [entry] if "coef" in entry else [entry[name] for name in ("gap", "surplus", "bond", "eqprem")]
    assert_allclose(result.parameters["estimate"], np.concatenate([e["coef"] for e in equations]), **EXACT)
    t_statistics = np.concatenate([e.get("t") or e["t_free"] for e in equations])
    assert_allclose(
        result.parameters["t_statistic"].drop(["f4", "h3"], errors="ignore"), t_statistics, **EXACT
    )


@pytest.mark.parametrize("model", KINDS)
@pytest.mark.parametrize("choice", ["memocoef", "to2004", "to2007", "to2019", "all", "excovid"])
def test_extended_samples(reference, reference_inputs, expected, model, choice):
    settings = {
        "memocoef": {"coefficients": "printed"},
        "to2004": {"estimate_through": "2004Q3" if model == "simple" else "2004Q2"},
        "to2007": {"estimate_through": "2007Q4"},
        "to2019": {},
        "all": {"estimate_through": None},
        "excovid": {"estimate_through": None, "omit_pandemic": True},
    }[choice]
    data = reference_inputs(output_gap="gap_cbo")
    result = estimate(data, KINDS[model](draws=100, **settings), np.random.default_rng(0))
    assert_paths(result, reference("rstar_extended_conventional"), model, choice)
    if choice != "memocoef":
        assert_coefficients(result, expected["extended_cbo_gap"][choice][model])


@pytest.mark.parametrize(
    ("settings", "columns"),
    [({}, {}), ({"fiscal_target": "memo"}, {"surplus_target": "target_memo"})],
)
def test_inputs_from_the_raw_vintage(vintage, reference_inputs, settings, columns):
    # The reference has another release of GDP and core prices for 2026Q1.
    theirs = reference_inputs(output_gap="gap_cbo", **columns).loc[:"2025Q4"]
    assert_allclose(
        inputs.build(vintage, SmallSettings(**settings)).loc[theirs.index, theirs.columns], theirs, **EXACT
    )


@pytest.mark.parametrize(("model", "table"), [("simple", "table1_staff"), ("small", "table2_staff")])
@pytest.mark.thorough
def test_the_memos_sample(memo, reference, expected, model, table):
    paths = reference("rstar_memo_sample_conventional")
    assert_paths(memo[f"bluebook_{model}"], paths, model, "estimated")
    assert_paths(memo[f"bluebook_{model}_printed"], paths, model, "memocoef")
    assert_coefficients(memo[f"bluebook_{model}"], expected[table])


@pytest.mark.thorough
def test_the_decomposition(memo, reference):
    ours = memo["bluebook_small"].estimates.filter(like="contribution_")
    assert_allclose(ours, reference("figure4_decomposition").drop(columns="total"), **EXACT)


@pytest.mark.thorough
def test_the_specification_tests(memo, memo_settings, reference_inputs, expected):
    found = memo["bluebook_simple"].diagnostics.tables["Specification tests"]["Estimated"]
    assert found.filter(like="lags are zero").round(3).tolist() == [0.240, 0.001]
    assert found.filter(regex=r"ADF\([34]\)").round(2).tolist() == [0.04, 0.04]
    assert_allclose(found.iloc[-3:], [0, 0, expected["footnote2"]["EW"]], **EXACT)
    model = SimpleModel(reference_inputs(output_gap="gap_staff_dec2004"), memo_settings["bluebook_simple"])
    profile = ProfileLikelihood(model.regressions["Output gap"])
    for ratio, value in expected["footnote2"]["profile_loglik_by_intercept_signal_ratio"].items():
        assert profile(float(ratio))[0] == pytest.approx(value, abs=1e-6)


@pytest.mark.parametrize("model", KINDS)
@pytest.mark.thorough
def test_each_models_standard_errors(memo, expected, model):
    errors, theirs = memo[f"bluebook_{model}"].standard_errors, expected["tables3_4"][model]
    short = [theirs[key] for key in ("coef", "potential", "shocks", "current", "all")]
    # Both sides have the noise of 4,000 draws.
    assert_allclose(errors["short_run"], short, rtol=0.05)
    assert_allclose(
        errors["medium_run"].dropna(),
        [theirs[k] for k in ("mr_coef", "alpha_mr", "mr_current_se1.0")],
        rtol=0.05,
    )
    assert errors.at["potential_output", "short_run"] == pytest.approx(theirs["potential"], abs=1e-6)


@pytest.mark.thorough
def test_the_pool(memo, memo_settings, expected):
    settings, theirs = memo_settings["bluebook"], expected["tables3_4"]["across"]
    members = {n: pool.Member(n, n, memo[n].estimates, memo[n].standard_errors) for n in settings.members}
    result = pool.estimate(members, settings, np.random.default_rng(0))
    across = result.standard_errors["across_models"].dropna()
    assert_allclose(across, [theirs["current"], theirs["all"], theirs["mr"]], rtol=0.05)
    spread = np.ptp(result.points.loc["1986Q1":].to_numpy(), axis=1).mean()
    assert spread == pytest.approx(theirs["range_since_1986"], abs=1e-6)


@pytest.mark.thorough
def test_the_greenbook_proxy(vintage, memo, reference):
    settings, theirs = GreenbookSettings(), reference("greenbook_proxy")
    result = greenbook.estimate(greenbook_inputs.build(vintage, settings), memo["frbus"].responses, settings)
    assert result.forecasts.index.equals(pd.PeriodIndex(theirs["greenbook"], freq="D"))
    # The reference has five decimals.
    assert_allclose(result.forecasts["rstar_short_run"], theirs["rstar_proxy"], atol=1e-5, rtol=0)
