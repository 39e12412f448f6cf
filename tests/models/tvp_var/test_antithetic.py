import numpy as np
import pytest
from scipy import stats

from rstar.core.seeds import generator
from rstar.models.tvp_var import sampling
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_store import ChainStore
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.results import assemble, pool_terminal_draws
from rstar.settings.config import load_config
from rstar.settings.tvp_var import TvpVarSettings

from .roots import is_explosive


@pytest.mark.thorough
def test_each_of_a_sweeps_draws_has_the_plain_chains_distribution(economy, small):
    settings = small()
    problem = prepare(economy, settings, 0)[0]
    draws = {}
    for together in (1, 2, 4):
        chain = Chain(problem, settings, generator(0), together)
        chain._gibbs.rounds = 1
        chain.discard(100)
        draws[together] = chain.record(1500)[40].reshape(-1, together).T
    (plain,), (old, old_image, new, new_image) = draws[1], draws[4]
    # Recording leaves the chain as it is, so a sweep's old draw is the plain draw of the sweep before.
    np.testing.assert_array_equal(old[1:], plain[:-1])
    np.testing.assert_array_equal(draws[2], [new, new_image])
    for draw in (old_image, new, new_image):
        assert stats.ks_2samp(draw, plain).pvalue > 0.01
    assert max(np.corrcoef(old, old_image)[0, 1], np.corrcoef(new, new_image)[0, 1]) < -0.5


def test_draws_need_not_fill_the_last_sweep_nor_fit_the_checkpoints(economy, small, tmp_path, monkeypatch):
    settings = small(sampler={"chains": 1, "burn_in": 7, "draws": 203})
    problem, sample, imputations = prepare(economy, settings, 0)
    results = []
    for block in (9, 1000):
        monkeypatch.setattr(sampling, "BLOCK", block)
        sampling.sample_chain(problem, settings, 0, 1, folder := tmp_path / str(block))
        assert ChainStore(folder).load()["sweeps"] == 7 + 51
        results.append(assemble(sample, imputations, [folder], settings))
    assert results[0].diagnostics.facts["Draws kept"] == 203
    assert results[0].estimates.equals(results[1].estimates)
    assert results[0].volatility.equals(results[1].volatility)


def test_stable_only_judges_each_draw_and_each_kept_state_by_itself(economy, small, tmp_path):
    wandering = economy.assign(real_rate=(economy["real_rate"] - 1).cumsum()).iloc[:70]
    sampler = {"chains": 1, "burn_in": 20, "draws": 400, "draws_per_sweep": 4}
    settings = small(stable_only=True, sampler=sampler)
    problem = prepare(wandering, settings, 0)[0]
    sampling.sample_chain(problem, settings, 0, 1, tmp_path / "1")
    (record := ChainStore(tmp_path / "1")).load()
    is_kept = ~np.isnan(record.read(slice(0, 1))).reshape(-1, 4)
    assert (is_kept[:, 0] != is_kept[:, 1]).any()

    chain = Chain(problem, settings, generator(0, "tvp_var", "chain", 1), 4)
    chain.discard(20)
    paths = [state.theta.copy() for state in chain.run(100)]
    is_stable = np.array([not any(is_explosive(theta, 3) for theta in path) for path in paths])
    np.testing.assert_array_equal(is_kept[1:, 0], is_stable[:-1])
    kept = pool_terminal_draws([tmp_path / "1"], settings)["last_coefficients"]
    np.testing.assert_allclose(kept, np.array(paths)[is_stable, -1], rtol=1e-6)


def test_short_or_slowly_mixing_chains_take_one_draw_a_sweep():
    models = load_config().models
    assert [models[name].draws_per_sweep for name in ("kansas_city", "lubik_matthes")] == [4, 2]
    for sampler in ({"interweaving_moves": 1}, {"draws": 800}, {"draws_per_sweep": 1}):
        assert TvpVarSettings(sampler=sampler).draws_per_sweep == 1
