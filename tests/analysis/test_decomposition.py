"""Why it moved, in economic terms."""

import shutil
from dataclasses import replace

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.analysis.changes import explain, summarise_drivers, summarise_surprises
from rstar.analysis.decomposition import Decomposition
from rstar.analysis.scenarios.paths import paths, sensitivities
from rstar.publish.figures.summary import change_charts
from rstar.settings.scenarios import Scenario


def change_between(old, new):
    (change,) = explain({new.name: replace(old, name=new.name)}, {new.name: new})
    return change


def test_each_of_lws_splits_sums_to_its_change(earlier, today):
    change = change_between(earlier, today)
    sums = summarise_drivers([change]).groupby("split")["change"].sum()
    news, whole = change.parts["new_quarters"], change.new.value - change.old.value
    expected = {
        "new_quarters_by_surprise": news,
        "new_quarters_by_component": news,
        "change_by_component": whole,
    }
    assert sums.to_dict() == pytest.approx(expected, abs=1e-9)
    z = today.estimates["z_one_sided"].iloc[-1] - earlier.estimates["z_one_sided"].iloc[-1]
    assert change.drivers.splits["change_by_component"]["other_factors"] == pytest.approx(z)
    waterfall = next(change_charts([change], "before")).figure.axes[0]
    *bars, total = (bar.get_width() for bar in waterfall.patches)
    assert sum(bars) == pytest.approx(total, abs=0.001)
    assert list(change_between(today, earlier).drivers.splits) == ["change_by_component"]


def test_a_quarter_as_expected_leaves_lw_unmoved_and_a_surprise_counts_at_its_slope(earlier, today):
    first = summarise_surprises([change_between(earlier, today)]).head(2).set_index("variable")
    inputs = today.inputs.loc["2023Q4":"2024Q1"]
    assert_allclose(first["actual"], [400 * inputs["log_gdp"].diff().iloc[1], inputs["inflation"].iloc[1]])
    # Import prices count relative to inflation.
    imports = inputs["import_inflation"].iloc[1] - first.at["inflation", "surprise"]
    scenario = Scenario(**first["expected"], policy_rate=5, import_inflation=imports, quarters=1)
    rstar = paths({"earlier": earlier}, {"expected": scenario})["rstar"].item()
    assert rstar == pytest.approx(earlier.estimates["rstar_one_sided"].iloc[-1], abs=1e-6)
    slopes = sensitivities({"earlier": earlier}).loc[0, first.index].astype(float)
    assert_allclose(first["effect"], slopes * first["surprise"], atol=1e-6)


@pytest.mark.parametrize(
    ("growth", "inflation", "cause"),
    [
        (0.02, 0.2, "higher inflation than the model expected"),
        (-0.3, 0.2, "slower GDP growth than the model expected"),
        (-0.15, -0.2, "lower inflation and slower GDP growth than the model expected"),
    ],
)
def test_the_cause_is_the_surprise_that_moved_it_that_way(growth, inflation, cause):
    effects = pd.Series({"gdp_growth": growth, "inflation": inflation})
    table = pd.DataFrame({"variable": effects.index, "surprise": 5 * effects, "effect": effects})
    assert Decomposition({"new_quarters_by_surprise": effects}, table).cause(effects.sum()) == cause
    outweighed = pd.concat([effects, pd.Series({"rest": 10 * effects.sum()})])
    assert not Decomposition({"change_by_surprise": outweighed}, table).cause(effects.sum())


def test_a_changed_setting_is_named_before_the_surprises(earlier, today):
    other = replace(today, settings=today.settings.model_copy(update={"b3_min": 0.02}))
    change = change_between(earlier, other)
    assert change.cause.startswith("a change in the model's settings") and "b3_min" in change.explanation


@pytest.mark.parametrize(
    ("coarse", "rest", "cause"),
    [
        ("new data", -0.2, "revisions, re-estimation and Monte Carlo error"),
        ("re-estimation", 0.01, "lower inflation than the model expected"),
        ("Monte Carlo error", -0.2, "Monte Carlo error"),
    ],
)
def test_the_cause_is_the_largest_part_of_the_split_that_the_report_gives(coarse, rest, cause):
    split = pd.Series({"inflation": -0.05, "expected": 0.0, "rest": rest})
    table = pd.DataFrame({"variable": ["inflation"], "surprise": -1.0})
    assert Decomposition({"change_by_surprise": split}, table).refined(coarse, split.sum()) == cause


def test_a_var_names_the_release_that_surprised_it(ragged, var_model, tmp_path):
    def edit(inputs):
        inputs = inputs.loc[:"2024-06"].copy()
        inputs.loc["2024-06", "unemployment"] += 4
        return inputs

    change = change_between(ragged, new := var_model(edit))
    table = summarise_surprises([change]).set_index(["date", "variable"])
    assert len(table) == 7
    assert table.at[("2024-04", "inflation"), "expected"] == ragged.table("imputations")["value"].iloc[-1]
    assert table.at[("2024-06", "unemployment"), "surprise"] == pytest.approx(4, abs=0.5)
    assert (
        f"the model: unemployment was {new.inputs['unemployment'].iloc[-1]:.2f} in Jun 2024"
        in change.explanation
    )
    assert change.drivers.splits["change_by_surprise"].sum() == pytest.approx(
        change.new.value - change.old.value
    )

    older = shutil.copytree(ragged.folder, tmp_path / "older", ignore=shutil.ignore_patterns("last_*"))
    without = change_between(replace(ragged, folder=older), new)
    assert without.explanation.startswith(change.explanation.partition(",")[0])
    assert without.explanation.endswith("cannot be measured. The earlier edition kept no draws.")
