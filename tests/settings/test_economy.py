"""The section `economy`, and what it makes of the published config."""

import pytest

from rstar.core.countries import economy_name
from rstar.core.errors import InputError
from rstar.settings.config import load_config, resolved, with_defaults

SERIES = {role: {"file": "t.csv", "column": role} for role in ("real_gdp", "price_index", "policy_rate")}


def sweden(economy=(), **others):
    return with_defaults({"economy": {"code": "SWE", **SERIES, **dict(economy)}, **others})


def test_the_default_headline_runs_on_the_economys_files_alone():
    config = sweden({"inflation_target": 3})
    assert list(config.whole_run) == list(config.headline.models) == ["hlw_anchored", "lubik_matthes"]
    assert {model.needs() for model in config.whole_run.values()} == {("t.csv",)}
    assert config.headline.inflation_target == 3 and not config.comparisons
    assert {rule.gap_model for rule in config.policy.rules.values()} == {"hlw_anchored"}
    assert not {"frbus", "bluebook_small", "greenbook", "hlw_us", "kansas_city"} & set(config.models)


@pytest.mark.parametrize("section", [{}, None, {"code": "US"}, {"code": "usa", "real_gdp": "GDPC1"}])
def test_naming_the_united_states_changes_no_other_setting(section):
    given, published = resolved(with_defaults({"economy": section})), resolved(load_config())
    assert given | {"economy": None} == published | {"economy": None}


def test_a_us_series_of_ones_own_reaches_every_model_but_the_replications():
    models = with_defaults({"economy": {"price_index": "CPILFESL"}}).models
    for name in (
        "lw",
        "hlw",
        "hlw_bayes",
        "kansas_city",
        "lubik_matthes",
        "bluebook_simple",
        "bluebook_small",
    ):
        assert "CPILFESL" in models[name].needs() and "PCEPILFE" not in models[name].needs()
    assert models["lw_replication"] == load_config().models["lw_replication"]


@pytest.mark.parametrize(
    ("keys", "runs"),
    [
        ({"headline": {"models": ["hlw", "lubik_matthes"]}}, {"hlw", "lubik_matthes"}),
        # The rules need an output gap.
        ({"headline": {"models": ["lubik_matthes"]}}, {"hlw_anchored", "lubik_matthes"}),
        (
            {"headline": {"models": ["hlw"]}, "economy": {"further_models": ["bluebook_simple"]}},
            {"hlw", "bluebook_simple", "hlw_anchored"},
        ),
        (
            {"economy": {"unemployment": {"file": "u.csv"}, "further_models": "kansas_city"}},
            {"hlw_anchored", "lubik_matthes", "kansas_city"},
        ),
        ({"models": {"mine": {"extends": "hlw_bayes"}}}, {"hlw_anchored", "lubik_matthes", "mine"}),
        ({"models": {"mine": {"extends": "frbus"}}}, {"hlw_anchored", "lubik_matthes"}),
    ],
)
def test_the_users_choice_of_models_is_respected(keys, runs):
    config = sweden(**keys)
    assert set(config.whole_run) == runs
    assert {model.inputs.economy for model in config.whole_run.values()} == {"SWE"}
    assert with_defaults(resolved(config)) == config


def test_a_models_own_settings_come_before_the_economys():
    own = {"sample_start": "1990Q1", "title": "Ours", "inputs": {"price_index": {"file": "core.csv"}}}
    american = {"extends": "lubik_matthes", "sample_start": "1961Q2", "inputs": {"economy": "US"}}
    config = sweden(models={"lubik_matthes": own, "hlw_anchored": {"title": "Ours"}})
    model = config.models["lubik_matthes"]
    assert (model.sample_start, set(model.needs())) == ("1990Q1", {"t.csv", "core.csv"})
    assert model.sampler.draws == 16_000
    assert (
        sweden(models={"lubik_matthes": {"sampler": {"draws": 100_000}}})
        .models["lubik_matthes"]
        .sampler.draws
        == 100_000
    )
    assert model.title == config.models["hlw_anchored"].title == "Ours"
    config = sweden(models={"american": american})
    assert set(config.models["american"].needs()) == {"GDPC1", "PCEPILFE", "FEDFUNDS"}
    assert with_defaults(resolved(config)) == config


@pytest.mark.parametrize(
    ("code", "name", "model_code"),
    [
        ("SWE", "Sweden", "SWE"),
        ("se", "Sweden", "SWE"),
        (False, "Norway", "NOR"),  # YAML reads NO as false.
        ("UK", "the United Kingdom", "GBR"),
        ("NLD", "the Netherlands", "NLD"),
        ("KOR", "South Korea", "KOR"),
        ("CAN", "Canada", "CA"),
        ("EA", "the euro area", "EA"),
    ],
)
def test_the_name_follows_from_the_code(code, name, model_code):
    config = sweden({"code": code})
    assert config.economy.in_words == economy_name(model_code) == name
    assert config.models["hlw_anchored"].inputs.economy == model_code


def test_an_area_without_an_iso_code_needs_a_name():
    assert sweden({"code": "ECU", "name": "the ECCU"}).economy.in_words == "the ECCU"
    assert sweden({"code": "XCU", "name": "the ECCU"}).models["hlw_anchored"].inputs.economy == "XCU"


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"economy": {"code": "SWE"}}, "Sweden needs its own real_gdp, price_index, policy_rate"),
        ({"economy": {"code": "Sweden", **SERIES}}, "economy.code: give a country's ISO code"),
        ({"economy": {"code": "SVE", **SERIES}}, "SVE is not a country's ISO code"),
        ({"economy": {"code": "SWE", **SERIES, "policy_rate": "FEDFUNDS"}}, "needs its own policy_rate"),
        ({"economy": {"code": "SWE", **SERIES, "real_gdp": "SE.csv"}}, r"economy.real_gdp: .*\{file: PATH\}"),
        ({"economy": {"code": "SWE", **SERIES, "continue_sheet": True}}, "has no sheet for SWE"),
        ({"economy": {"code": "SWE", **SERIES, "inflation_targt": 2}}, "Did you mean inflation_target"),
        ({"economy": "SWE"}, "economy: "),
        ({"economy": SERIES}, "economy: .*code"),
        ({"economy": {"code": "SWE", **SERIES, "further_models": ["hwl"]}}, "there is no model hwl"),
        ({"economy": {"code": "SWE", **SERIES}, "headline": ["hlw"]}, "headline: "),
        (
            {"economy": {"code": "SWE", **SERIES}, "headline": {"models": ["kansas_city"]}},
            "kansas_city cannot be estimated for Sweden, because it needs economy.unemployment",
        ),
        (
            {"economy": {"code": "SWE", **SERIES, "further_models": ["frbus"]}},
            "exist only for the United States",
        ),
        ({"economy": {"inflation_target": 3}, "headline": {"inflation_target": 4}}, "Give only the first"),
    ],
)
def test_a_fault_is_named(config, message):
    with pytest.raises(InputError, match=message):
        with_defaults(config)
