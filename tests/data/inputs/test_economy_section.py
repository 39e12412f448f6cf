"""The models' inputs for the economy that the section `economy` names."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.data.inputs import bluebook, lw, tvp_var
from rstar.data.sources.vintage import Vintage
from rstar.models.lw.sample import prepare
from rstar.pipeline.plan import Plan
from rstar.settings.config import load_config, with_defaults

FILES = {"real_gdp": "GDPC1", "price_index": "PCEPI", "policy_rate": "FEDFUNDS", "unemployment": "UNRATE"}


@pytest.fixture
def copied(us):
    """The sample's files, as if they were Sweden's. They go beyond 2019, and the index covers only the US."""
    series = {role: {"file": f"fred/{name}.csv"} for role, name in FILES.items()}
    series["price_index"] = {"file": Vintage.open(us).file("PCEPILFE")}
    return lambda **keys: with_defaults({"economy": {"code": "SWE", **series, **keys}})


@pytest.mark.parametrize("name", ["kansas_city", "lubik_matthes"])
def test_a_var_gets_the_same_table_from_the_same_files_under_any_flag(us, copied, name):
    vintage = Vintage.open(us)
    theirs, ours = (tvp_var.build(vintage, config.models[name]) for config in (load_config(), copied()))
    pd.testing.assert_frame_equal(ours, theirs)


def test_the_gap_equation_takes_the_economys_rate_and_a_models_gap(us, copied):
    vintage, gap = Vintage.open(us), pd.Series(0.5, pd.period_range("1961Q1", "2019Q4", freq="Q"))
    models = {name: gap.to_frame("output_gap_two_sided") for name in ("hlw_anchored", "lw")}
    american = load_config().models["bluebook_simple"].with_changes(gap="model")
    ours, theirs = (
        bluebook.build(vintage, each, models) for each in (copied().models["bluebook_simple"], american)
    )
    pd.testing.assert_frame_equal(ours, theirs)


@pytest.mark.parametrize("has_other_countries", [False, True])
def test_data_that_end_before_2020_need_no_covid_index(us, copied, has_other_countries):
    if not has_other_countries:
        Vintage.open(us).path("oxcgrt").unlink()
    vintage, config = Vintage.open(us), copied(end="2019Q4")
    assert not Plan(vintage, config.whole_run).left_out
    for settings in (config.models["hlw_anchored"].as_lw(), copied().models["hlw_anchored"].as_lw()):
        cut = vintage if settings.inputs.end else Vintage(**vars(vintage) | {"last_quarter": "2019Q4"})
        sample = prepare(lw.build(cut, settings), settings)
        assert str(sample.dates[-1]) == "2019Q4" and not sample.warnings


def test_later_data_without_the_index_are_a_finding_unless_the_user_has_none(us, copied):
    Vintage.open(us).path("oxcgrt").unlink()
    for keys, codes in (({}, ["lost_input"]), ({"covid": {"source": "none"}}, [])):
        settings = copied(**keys).models["hlw_anchored"].as_lw()
        sample = prepare(lw.build(Vintage.open(us), settings), settings)
        assert sample.dates[-1].year > 2020 and [each.code for each in sample.warnings] == codes


def test_the_sample_starts_with_the_table_even_before_1961(tmp_path):
    quarters = pd.period_range("1950Q1", "1990Q4", freq="Q", name="Date")
    shocks = np.random.default_rng(1).normal(size=(len(quarters), 3))
    table = pd.DataFrame(100 * np.exp(0.01 * (0.7 + shocks).cumsum(axis=0)), quarters, ["y", "p", "i"])
    table.assign(i=5 + shocks[:, 2]).to_csv(tmp_path / "t.csv")
    series = {role: {"file": "t.csv", "column": column} for role, column in zip(FILES, "ypi", strict=False)}
    settings = with_defaults({"economy": {"code": "SWE", **series}}).models["hlw_anchored"].as_lw()
    assert prepare(lw.build(Vintage.open(tmp_path), settings), settings).dates[0].year == 1951


def test_a_var_sees_the_new_york_feds_sheet_as_hlw_does(us, copied, with_tables):
    plain = lw.build(Vintage.open(us), copied(end="2015Q4").models["hlw"])
    sheet = plain.assign(inflation=plain["inflation"] + 0.25, interest_rate=plain["interest_rate"] + 1)
    vintage = with_tables(us, {"nyfed_hlw.CA": sheet.dropna()})
    models = copied(code="CAN", continue_sheet=True, end="2019Q4").models
    hlw, var = lw.build(vintage, models["hlw"]).dropna(), tvp_var.build(vintage, models["lubik_matthes"])
    assert_allclose(hlw.loc["2015Q4", "inflation"], sheet.loc["2015Q4", "inflation"])
    assert var.index[-1] == hlw.index[-1] == pd.Period("2019Q4")
    assert_allclose(100 * np.log1p(var["inflation"] / 100)[hlw.index], hlw["inflation"], atol=1e-9)
    compounded = 100 * ((1 + var["interest_rate"] / 36000) ** 365 - 1)
    assert_allclose(compounded[hlw.index], hlw["interest_rate"], atol=1e-9)
