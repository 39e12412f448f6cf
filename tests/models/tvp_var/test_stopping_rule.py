import logging

import pandas as pd
import pytest
from pydantic import ValidationError

from rstar.core.storage import read_table
from rstar.data.inputs.tvp_var import build
from rstar.data.sources.vintage import Vintage
from rstar.models import tvp_var
from rstar.models.tvp_var.chain_store import ChainStore, chain_folders
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.results import assemble
from rstar.models.tvp_var.stopping_rule import sample_to_target
from tests.helpers.runs import SHORT_VAR, make, only

SAMPLER = {"chains": 2, "burn_in": 20, "draws": 404}


def errors(estimates):
    return estimates["rstar_mcse"].iloc[-1], (estimates["rstar_mcse"] ** 2).mean() ** 0.5


def capped(result):
    return [message for message in result.diagnostics.warnings if "max_draws" in message]


def test_it_draws_until_the_error_is_reached_or_warns_at_the_cap(economy, small):
    def estimate(**sampler):
        return tvp_var.estimate(economy, small(sampler=SAMPLER | sampler))

    first = estimate(target_mcse=1)
    assert first.diagnostics.facts["Draws kept"] == 408
    target = max(errors(first.estimates)) / 2
    met, short = estimate(target_mcse=target), estimate(target_mcse=target, max_draws=503)
    assert max(errors(met.estimates)) <= target < max(errors(short.estimates))
    assert 800 < met.diagnostics.facts["Draws kept"] < 8000 and not capped(met)
    assert short.diagnostics.facts["Draws kept"] == 502
    assert "stopped at sampler.max_draws, 503," in capped(short)[0]
    with pytest.raises(ValidationError, match="at least 20 for each of 2 chains"):
        estimate(target_mcse=target, max_draws=39)


@pytest.mark.parametrize("damaged", [[], ["1/block0.float32"]])
@pytest.mark.thorough
def test_threads_and_a_restart_change_nothing(economy, small, tmp_path, monkeypatch, caplog, damaged):
    settings = small(sampler=SAMPLER | {"target_mcse": 1e-6, "max_draws": 2000})
    problem, sample, imputations = prepare(economy, settings, 0)
    save = ChainStore.save

    def die_late(record, state):
        if record.folder.name == "2" and record.draws > 900:
            raise KeyboardInterrupt
        save(record, state)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(ChainStore, "save", die_late)
        sample_to_target(problem, settings, 0, tmp_path)
    for name in damaged:
        (tmp_path / name).write_bytes(b"")
    caplog.clear()
    caplog.set_level(logging.INFO, "rstar.models.tvp_var.stopping_rule")
    sample_to_target(problem, settings, 0, tmp_path, threads=2)
    resumed, whole = (
        assemble(sample, imputations, chain_folders(tmp_path, settings), settings),
        tvp_var.estimate(economy, settings),
    )
    pd.testing.assert_frame_equal(resumed.estimates, whole.estimates, check_exact=True)
    rounds = [message for message in caplog.messages if message.startswith("After")]
    assert len(rounds) == 6 and rounds[:3] == rounds[3:]


def test_the_workflow_gives_the_numbers_of_the_api(sample, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = SHORT_VAR | {"sampler": SAMPLER | {"target_mcse": 0.03, "max_draws": 4000}}
    make(only(var=model) | {"seed": 5}, path := "results/sample/var/estimates.parquet")
    settings = tvp_var.Settings(**model)
    result = tvp_var.estimate(build(Vintage.open(sample), settings), settings, seed=5)
    pd.testing.assert_frame_equal(read_table(path), result.estimates, check_exact=True)
    assert result.diagnostics.facts["Draws kept"] > 408 and max(errors(result.estimates)) <= 0.03
