"""`with_changes`, the checked way to change a setting."""

import numpy as np
import pytest

from rstar.core.errors import InputError
from rstar.settings.config import load_config, with_defaults
from rstar.settings.tracing import traced
from rstar.settings.tvp_var import SamplerSettings

MODELS = load_config().models


def test_no_change_gives_every_published_model_back():
    for model in MODELS.values():
        assert model.with_changes().model_dump() == model.model_dump()


@pytest.mark.parametrize(
    ("name", "dotted", "nested"),
    [
        ("lubik_matthes", {"prior.k_q": 0.02, "lags": np.int64(1)}, {"prior": {"k_q": 0.02}, "lags": 1}),
        ("lw", {"inputs.covid.zero_from": "2023Q4"}, {"inputs": {"covid": {"zero_from": "2023Q4"}}}),
        ("lw", {"inputs.price_index.file": "cpi.csv"}, {"inputs": {"price_index": {"file": "cpi.csv"}}}),
        ("lw", {"kappa_windows": None}, {"kappa_windows": None}),
        ("hlw_bayes", {"priors.c.sd": 0.3}, {"priors": {"c": {"sd": 0.3}}}),
        ("hlw_bayes", {"anchored": True}, {"anchored": True}),
        ("bluebook_small", {"fiscal_target": [["2000Q1", 1]]}, {"fiscal_target": [["2000Q1", 1]]}),
    ],
)
def test_a_change_means_what_it_does_in_a_config_file(name, dotted, nested):
    expected = with_defaults({"models": {name: nested}}).models[name]
    for changed in (MODELS[name].with_changes(dotted), MODELS[name].with_changes(**nested)):
        assert changed.model_dump() == expected.model_dump() != MODELS[name].model_dump()


def test_a_section_replaces_the_old_one_and_later_keys_change_it():
    changes = {"sampler": SamplerSettings(chains=2), "sampler.draws": 100}
    assert MODELS["lubik_matthes"].with_changes(changes).sampler == SamplerSettings(chains=2, draws=100)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"k_q": 0.01}, "k_q: unknown key. Did you mean prior.k_q?"),
        ({"kq": 0.01}, "kq: unknown key. Did you mean prior.k_q?"),
        ({"priors.k_q": 0.01}, "priors.k_q: unknown key. Did you mean prior.k_q?"),
        ({"sampler.chain": 2}, "sampler.chain: unknown key. Did you mean sampler.chains?"),
        ({"draws": 200}, "Did you mean sampler.draws or imputation.draws?"),
        ({"zzz": 1}, "zzz: unknown key. The keys are title, family,"),
        ({"prior.k_q": -1}, "prior.k_q: Input should be greater than 0, not -1"),
        ({"lags.first": 1}, "lags: Input should be a valid integer"),
        ({"lags": 30}, "raise training_periods to 94 or more, or lower lags"),
        ({"sampler.chains": 7}, "sampler: draws (100000) must be a multiple of chains (7)"),
    ],
)
def test_a_bad_change_is_an_error_that_says_what_to_write(changes, message):
    with pytest.raises(InputError) as refusal:
        MODELS["kansas_city"].with_changes(changes)
    assert message in str(refusal.value)


def test_a_key_inside_a_value_gets_no_suggestion_from_another_section():
    with pytest.raises(InputError, match=r"kappa_windows\.0\.strt: unknown key$"):
        MODELS["lw"].with_changes(kappa_windows=[{"name": "kappa_a", "strt": "2020Q1"}])


def test_changed_settings_are_still_traced():
    keys = set()
    assert traced(MODELS["lw"], keys, "lw.").with_changes({"inputs.end": "2019Q4"}, draws=0).b3_min == 0.025
    assert keys == {"lw.b3_min"}


def test_pydantics_copy_warns_of_a_key_that_it_ignores():
    with pytest.warns(UserWarning, match="model_copy ignores the key k_q. Use with_changes."):
        MODELS["kansas_city"].model_copy(update={"k_q": 0.01})
