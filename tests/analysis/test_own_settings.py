"""The settings in which a run differs from the published config."""

from rstar.analysis.own_settings import own_settings
from rstar.settings.config import load_config, resolved, with_defaults


def found(**changes):
    return {each.key: each[1:] for each in own_settings(resolved(with_defaults(changes)))}


def test_the_choice_of_data_is_not_a_departure():
    assert found(vintage="2026-06-30", previous=None) == {}


def test_each_changed_key_is_listed_with_both_values():
    assert found(seed=1, models={"kansas_city": {"prior": {"k_q": 0.01}}}) == {
        "seed": (1, 2003, ""),
        "models.kansas_city.prior.k_q": (0.01, 0.005, ""),
        "models.kansas_city_change.prior.k_q": (0.01, 0.005, ""),
    }


def test_an_added_model_is_compared_with_the_most_similar_one():
    assert found(models={"mine": {"extends": "lubik_matthes", "title": "Mine", "lags": 1}}) == {
        "models.mine.title": ("Mine", load_config().title("lubik_matthes"), "lubik_matthes"),
        "models.mine.lags": (1, 2, "lubik_matthes"),
    }


def test_a_removed_model_is_one_row():
    assert found(models={"hlw_bayes": None}) == {"models.hlw_bayes": (None, "in the config", "")}
