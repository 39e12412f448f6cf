"""Which of the chains' draws are kept as joint draws of r*."""

import numpy as np
import pandas as pd
import pytest

from rstar.models import tvp_var
from rstar.models.tvp_var.chain_store import BlockRows, ChainStore
from rstar.models.tvp_var.path_draws import path_draws

SAMPLER = {"chains": 2, "burn_in": 50, "draws": 2400}


@pytest.mark.thorough
def test_the_draws_reproduce_the_band_and_change_no_estimate(economy, small):
    plain, result = (tvp_var.estimate(economy, small(sampler=SAMPLER, path_draws=n)) for n in (0, 600))
    pd.testing.assert_frame_equal(result.estimates, plain.estimates, check_exact=True)
    assert plain.path_draws.empty and result.path_draws.index.equals(plain.estimates.index)
    for column, share in (("rstar_lower", 0.16), ("rstar", 0.5), ("rstar_upper", 0.84)):
        below = result.path_draws.lt(result.estimates[column], axis="index").mean(axis="columns")
        np.testing.assert_allclose(below, share, atol=4 * np.sqrt(share * (1 - share) / 600))


def test_whole_paths_are_taken_evenly_with_no_antithetic_or_unstable_draw(economy, small, tmp_path):
    def chosen(count):
        table = path_draws(economy, folders, settings.with_changes(path_draws=count))
        assert (table.diff().iloc[1:] == 1000).all().all()
        return table.iloc[0].tolist()

    settings = small(stable_only=True, sampler={"chains": 2, "draws": 40, "draws_per_sweep": 2})
    rows = BlockRows(settings, len(economy) - settings.rows_before_estimates).rows
    folders = [tmp_path / "1", tmp_path / "2"]
    # A value is 1000 times its row, plus 100 times its chain, plus its draw.
    for chain, dropped in ((1, slice(0, 15)), (2, slice(10, 20))):
        block = np.add.outer(1000 * np.arange(rows), 100 * chain + np.arange(20)).astype(np.float32)
        block[:, dropped] = np.nan
        store = ChainStore(folders[chain - 1])
        store.append(block)
        store.save({})
    assert chosen(100) == [116, 118, 200, 202, 204, 206, 208]
    assert chosen(3) == [116, 200, 204]
