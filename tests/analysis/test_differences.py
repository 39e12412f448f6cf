"""LW less HLW, by component and by input."""

import pytest

from rstar.analysis.differences import differences
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.settings.config import load_config

PRICES = ["oil_inflation", "import_inflation"]


@pytest.fixture(scope="module")
def hlw(lw_model):
    return lw_model("other", "2024Q4", specification="hlw2023")


def parts(table, split):
    return table[table["split"] == split].set_index("part")["value"].to_dict()


def with_tables(stored, model, settings=None, **tables):
    return stored(
        model.name,
        settings or model.settings,
        **{"inputs": model.inputs, "estimates": model.estimates} | tables,
    )


def test_both_splits_are_at_the_last_common_date_and_agree_with_separate_estimates(today, hlw):
    def rstar(data):
        return lw.estimate(data, today.settings.with_changes(draws=0)).estimates.at[
            "2024Q4", "rstar_one_sided"
        ]

    table = differences(today, hlw)
    ours, theirs = (model.estimates.loc["2024Q4"] for model in (today, hlw))
    total = ours["rstar_one_sided"] - theirs["rstar_one_sided"]
    assert (table.attrs["date"], table.attrs["total"], table.attrs["notes"]) == ("2024Q4", total, [])
    assert (table.attrs["hlw"]["name"], table.attrs["hlw"]["g"]) == ("other", theirs["g_one_sided"])
    assert table.groupby("split")["value"].sum().tolist() == pytest.approx([total, total])

    c_lw, c_hlw = (model.table("stage3")["c"].iloc[0] for model in (today, hlw))
    growth = c_lw * ours["g_one_sided"] - c_hlw * theirs["g_one_sided"]
    assert parts(table, "by_component")["trend_growth"] == pytest.approx(growth)
    recent = today.inputs.assign(expected_inflation=today.inputs["inflation"].rolling(4).mean())
    by_order = [rstar(data) - rstar(data.drop(columns=PRICES)) for data in (today.inputs, recent)]
    by_input = parts(table, "by_input")
    assert by_input["oil_and_import_prices"] == pytest.approx(sum(by_order) / 2)
    assert by_input["remainder"] == pytest.approx(
        rstar(recent.drop(columns=PRICES)) - theirs["rstar_one_sided"]
    )


def test_an_lw_without_import_prices_has_no_such_part(today, hlw, stored):
    waived = with_tables(stored, today, today.settings.with_changes({"inputs.import_prices": False}))
    assert list(parts(differences(waived, hlw), "by_input")) == ["inflation_expectations", "remainder"]


@pytest.mark.parametrize(
    ("changes", "start"), [({"max_iterations": 1}, None), ({"allow_unidentified": True}, "1990Q1")]
)
def test_a_failed_or_unidentified_re_estimate_leaves_its_split_out(today, hlw, stored, changes, start):
    settings = today.settings.with_changes(changes)
    table = differences(with_tables(stored, today, settings, estimates=today.estimates.loc[start:]), hlw)
    assert set(table["split"]) == {"by_component"}
    assert "is not split by input" in table.attrs["notes"][0]


def test_models_with_no_date_in_common_are_not_compared(today, hlw, stored):
    table = differences(with_tables(stored, today, estimates=today.estimates.loc["2025Q1":]), hlw)
    assert table.empty and "no quarter in common" in table.attrs["notes"][0]


@pytest.mark.thorough
def test_the_splits_of_june_2026_agree_with_a_trial_on_an_earlier_release(shared, stored):
    vintage, pair = Vintage.open(shared / "vintages/2026-06"), []
    for name in ("lw", "hlw"):
        settings = load_config().models[name].with_changes(draws=0)
        inputs = build(vintage, settings)
        pair.append(stored(name, settings, inputs=inputs, estimates=lw.estimate(inputs, settings).estimates))
    expected = [-0.03, 0.70, 0.83, -0.08, -0.09]
    assert differences(*pair)["value"].tolist() == pytest.approx(expected, abs=0.01)
