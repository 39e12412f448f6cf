"""The models along a scenario."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from rstar.analysis.scenarios.lw import LwScenarioModel
from rstar.analysis.scenarios.paths import paths, sensitivities
from rstar.analysis.scenarios.tvp_var import VarScenarioModel
from rstar.core.errors import InputError
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs.transforms import growth, quarterly_mean
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.models import hlw_bayes
from rstar.models.bluebook.gap_model import short_run_along
from rstar.models.bluebook.small import SmallModel
from rstar.models.lw import Settings, attribute_change, estimate
from rstar.models.lw.fit import Fit
from rstar.publish.figures.scenarios import scenario_charts
from rstar.settings.bluebook import SimpleSettings, SmallSettings
from rstar.settings.scenarios import Scenario
from tests.models.bluebook.simulation import simulated_economy

CALM = {"gdp_growth": 2, "inflation": 2.5, "policy_rate": 3.64}


def along(*models, **keys):
    return paths({model.name: model for model in models}, {"it": Scenario(**keys)})


def what_happened(inputs, first, last=None):
    columns = {
        "gdp_growth": 400 * inputs["log_gdp"].diff(),
        "policy_rate": 36000 * ((1 + inputs["interest_rate"] / 100) ** (1 / 365) - 1),
    }
    table = inputs.filter(["inflation", "oil_inflation", "import_inflation"]).assign(**columns)
    return table.loc[first:last].to_dict("list")


@pytest.mark.parametrize("specification", ["lw2023", "hlw2023"])
def test_repeating_the_samples_own_quarters_gives_its_one_sided_estimates(today, lw_model, specification):
    model = today if specification == "lw2023" else lw_model("hlw", specification=specification)
    happened = what_happened(model.inputs, "2019Q1", "2024Q4")
    table = along(model, start="2019Q1", **{name: happened[name] for name in CALM})
    assert_allclose(table["rstar"], model.estimates.loc["2019Q1":"2024Q4", "rstar_one_sided"], atol=1e-9)
    assert table.attrs["notes"]["it"] == ["It takes the place of the data from 2019Q1 to 2024Q4."]


@pytest.mark.parametrize("anchored", [False, True])
def test_hlw_with_priors_repeats_its_one_sided_estimates_too(vintage, stored, anchored):
    sampler = {"chains": 2, "burn_in": 20, "draws": 40}
    keys = hlw_bayes.Settings(
        sample_start="2005Q1", sampler=sampler, looser={"priors": []}, anchored=anchored
    )
    result = hlw_bayes.estimate(inputs := lw_inputs.build(vintage, keys.as_lw()), keys)
    model = stored("bayes", keys, inputs=inputs, estimates=result.estimates, draws=result.draws)
    table = along(model, models=["bayes"], start="2019Q1", **what_happened(inputs, "2019Q1"))
    assert_allclose(table["rstar"], result.estimates.loc["2019Q1":, "rstar_one_sided"], atol=1e-9)


def test_repeating_later_quarters_rebuilds_the_inputs_and_gives_the_filters_value(today, earlier):
    happened = what_happened(today.inputs, "2024Q1")
    course = pd.DataFrame(happened, today.inputs.loc["2024Q1":].index)
    assert_allclose(LwScenarioModel(earlier).extended(course), today.inputs, atol=1e-9)
    old, new = (Fit.from_frame(model.table("stage3")) for model in (earlier, today))
    parts = attribute_change(earlier.inputs, old, today.inputs, new, today.settings)
    last = along(earlier, **happened)["rstar"].iloc[-1]
    assert last == pytest.approx(old.latest_rstar() + parts["new_quarters"], abs=1e-6)


@settings(max_examples=5)
@given(st.floats(-5, 5), st.floats(-3, 3))
def test_lws_next_quarter_is_linear_with_the_sensitivities_as_slopes(today, faster, higher):
    slopes = sensitivities({"lw": today}).iloc[0]
    moved = CALM | {"gdp_growth": 2 + faster, "inflation": 2.5 + higher}
    before, after = (along(today, quarters=1, **keys)["rstar"].item() for keys in (CALM, moved))
    assert after - before == pytest.approx(
        faster * slopes["gdp_growth"] + higher * slopes["inflation"], abs=1e-9
    )


def test_lw_gives_the_method_notes_trial(shared, stored):
    inputs = lw_inputs.build(Vintage.open(shared / "vintages/2026-06"), chosen := Settings(draws=20))
    result = estimate(inputs, chosen)
    model = stored(
        "lw", chosen, inputs=inputs, estimates=result.estimates, stage3=result.stages[3].to_frame()
    )
    assert_allclose(along(model, **CALM)["rstar"].iloc[[0, 7]], [1.51, 1.22], atol=0.005)
    assert_allclose(
        sensitivities({"lw": model}).loc[0, ["gdp_growth", "inflation"]].tolist(), [0.055, 0.16], atol=0.001
    )


@pytest.mark.parametrize("kind", [SimpleSettings, SmallSettings])
def test_a_bluebook_model_that_repeats_quarters_gives_their_estimates(shared, gap_model, kind):
    """The equation is cut short. The small model needs its other inputs, so it goes back in its sample."""
    vintage = Vintage.open(shared / "vintages/2026-06")
    whole = gap_model(vintage, kind(draws=100), {})
    model = gap_model(vintage, kind(draws=100), {}, "2023Q4") if kind is SimpleSettings else whole
    gdp, prices, rate = (
        quarterly_mean(load_source(vintage, name).squeeze()) for name in ("GDPC1", "PCEPILFE", "FEDFUNDS")
    )
    happened = {"gdp_growth": growth(gdp), "inflation": growth(prices), "policy_rate": rate}
    table = along(
        model, start="2024Q1", **{name: list(each["2024Q1":"2025Q4"]) for name, each in happened.items()}
    )
    assert_allclose(table["rstar"], whole.estimates.loc["2024Q1":"2025Q4", "rstar_short_run"], atol=1e-9)


def test_the_small_models_other_inputs_are_its_regressions_fitted_values():
    economy = simulated_economy()
    model, date = SmallModel(economy, SmallSettings()), pd.Period("2010Q1")
    _, surplus, bond, premium, _ = model.residuals(model.coefficients)[..., -40].ravel()
    forecast = model.other_inputs(model.coefficients, date)
    names = ["surplus", "real_bond_rate", "equity_premium"]
    assert_allclose(
        economy.loc[date, names] - pd.Series(forecast)[names], [surplus, bond, premium], atol=1e-9
    )

    later = economy.reindex(pd.period_range("1960Q1", "2026Q4", freq="Q")).fillna(
        {"output_gap": 0, "core_inflation": 2}
    )
    easy, tight = (
        short_run_along(model, later.fillna({"real_rate": rate}), pd.Period("2026Q1")) for rate in (0, 4)
    )
    # A higher bond rate is still holding demand back, so less is left for policy to do.
    assert easy.iloc[0] == tight.iloc[0] and (tight < easy).iloc[1:].all()


def test_a_bluebook_model_answers_growth_a_quarter_late(simple):
    slow, fast = (along(simple, **CALM | {"gdp_growth": rate})["rstar"] for rate in (1, 3))
    assert slow[0] == fast[0] and slow[1] != pytest.approx(fast[1], abs=0.01)
    row = sensitivities({"gap": simple}).iloc[0]
    assert row["date"].to_period("Q") == simple.inputs["output_gap"].last_valid_index() + 2
    assert row["gdp_growth"] == pytest.approx((fast[1] - slow[1]) / 2, rel=0.02)


def test_months_that_are_released_stand_and_the_others_keep_their_quarters_means(ragged):
    course = pd.DataFrame(CALM | {"policy_rate": [5, 4, 4.5]}, pd.period_range("2024Q2", periods=3, freq="Q"))
    future, inputs = VarScenarioModel(ragged).future(course, pd.Period("2024Q1")), ragged.inputs
    assert (future["inflation"] == 2.5).all()
    assert_allclose(future.iloc[0, 1:], inputs.loc["2024-04", ["unemployment", "real_rate"]])
    assert future["unemployment"].iloc[1:].isna().all()
    expected = pd.concat([inputs["inflation"].dropna(), future["inflation"]]).rolling(12).mean().shift()
    nominal = (future["real_rate"] + expected).dropna()
    assert_allclose(quarterly_mean(nominal).iloc[1:], [4, 4.5])
    assert nominal["2024-05":].diff().abs().max() < 0.6


def test_a_var_that_repeats_its_own_months_gives_its_estimates(ragged, monkeypatch):
    model, sample = VarScenarioModel(ragged), ragged.table("sample")
    monkeypatch.setattr(model, "future", lambda *_: sample.loc["2023-07":"2024-03"])
    assert_allclose(model.follow(None, None), ragged.estimates["rstar"]["2023-09":"2024-03":3])


def test_models_that_end_early_or_are_of_another_economy_are_left_out_by_name(today, earlier, simple):
    inputs = today.settings.inputs.model_copy(update={"economy": "CA"})
    canada = replace(today, name="canada", settings=today.settings.model_copy(update={"inputs": inputs}))
    models = today, earlier, canada, simple
    table = along(*models, **CALM)
    assert list(table) == ["scenario", "model", "date", "rstar"]
    assert table.groupby("model").size().to_dict() == {"lw": 8, "gap": 8}
    assert table["date"].min() == (today.estimates.index[-1] + 1).start_time
    assert table.attrs["notes"]["it"] == [
        "These models are left out, because they are not models of the United States: canada.",
        "earlier is left out. It ends in 2023Q4.",
    ]
    assert along(*models, models=["earlier"], **CALM)["date"].min() == pd.Timestamp("2024-01-01")
    (chart,) = scenario_charts(table, {model.name: model for model in models})
    for panel, (_, rows) in zip(chart.figure.axes, table.groupby("model", sort=False), strict=True):
        assert_allclose(panel.lines[1].get_ydata()[1:], rows["rstar"])
    for keys, cause in [
        ({"models": ["lw", "canada"]}, "its models are of CA and US"),
        ({"models": ["frbus"]}, "frbus is not among this run's models"),
        ({"start": "2040Q1"}, "it starts in 2040Q1, but the data end in"),
        ({"start": "1950Q1"}, "no model can follow it.* It starts only in"),
    ]:
        with pytest.raises(InputError, match=f"Scenario it: {cause}"):
            along(*models, **CALM, **keys)


def test_a_var_that_runs_ahead_of_gdp_does_not_move_the_start(earlier, ragged):
    table = along(earlier, ragged, **CALM)
    assert table.groupby("model")["date"].min().tolist() == [pd.Timestamp("2024-01-01")] * 2
    # Every month of that quarter is released.
    first = table.loc[table["model"] == "var", "rstar"].iloc[0]
    assert first == pytest.approx(ragged.estimates.at["2024-03", "rstar"])
    assert np.isfinite(table["rstar"]).all()
    assert np.isnan(sensitivities({"var": ragged})["gdp_growth"].item())
