import logging
import shutil
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from rstar.core.errors import EstimationError, InputError
from rstar.models.tvp_var import sampling
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import ChainStore, read_arrays, write_arrays
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.sampling import sample_chain


@pytest.fixture
def job(economy, small, monkeypatch, caplog):
    """The arguments of a chain with five checkpoints."""
    monkeypatch.setattr(sampling, "BLOCK", 10)
    caplog.set_level(logging.INFO)
    return {
        "problem": prepare(economy, small(), 0)[0],
        "settings": small(),
        "seed": 1,
        "number": 1,
        "code": "a",
    }


def contents(folder):
    record = ChainStore(folder)
    state = record.load()
    return record.read(slice(0, 100)), state["sd_total"], state["blocks"]


def interrupt(job, folder, saves):
    """Stop between writing a block and the state that lists it."""
    save, allowed = ChainStore.save, iter(range(saves))
    with pytest.MonkeyPatch.context() as patch, pytest.raises(StopIteration):
        patch.setattr(ChainStore, "save", lambda *arguments: (next(allowed), save(*arguments)))
        sample_chain(**job, folder=folder)


@pytest.mark.parametrize("saves", [1, 2, 4])
def test_a_killed_chain_resumes_to_the_same_result(job, tmp_path, caplog, saves):
    sample_chain(**job, folder=tmp_path / "whole")
    interrupt(job, tmp_path / "killed", saves)
    caplog.clear()
    sample_chain(**job, folder=tmp_path / "killed")
    assert caplog.messages[0] == f"Resuming after sweep {10 * saves}."
    assert len(caplog.messages) == 6 - saves
    np.testing.assert_equal(contents(tmp_path / "killed"), contents(tmp_path / "whole"))


@pytest.mark.thorough
def test_the_spacing_of_checkpoints_changes_nothing(job, small, tmp_path, monkeypatch):
    job["settings"] = small(sampler={"chains": 1, "burn_in": 13, "draws": 1501})
    for block in (97, 1000):
        monkeypatch.setattr(sampling, "BLOCK", block)
        sample_chain(**job, folder=tmp_path / str(block))
    np.testing.assert_equal(contents(tmp_path / "97")[:2], contents(tmp_path / "1000")[:2])


def test_a_checkpoint_is_never_reused_for_another_job(job, small, tmp_path, caplog):
    interrupt(job, tmp_path / "old", 3)
    revised = replace(job["problem"], y=job["problem"].y + 1e-9)
    changes = {"problem": revised, "settings": small(horizon=25), "seed": 2, "number": 2, "code": "b"}
    for key, value in changes.items():
        shutil.copytree(tmp_path / "old", tmp_path / key)
        caplog.clear()
        sample_chain(**job | {key: value}, folder=tmp_path / key)
        assert "Starting again" in caplog.messages[0]
        sample_chain(**job | {key: value}, folder=tmp_path / f"new {key}")
        np.testing.assert_equal(contents(tmp_path / key), contents(tmp_path / f"new {key}"))


@pytest.mark.parametrize("name", ["state.npz", "block0.float32"])
def test_damage_stops_pooling_and_restarts_a_chain(job, tmp_path, caplog, name):
    folder = tmp_path / "chain"
    sample_chain(**job, folder=folder)
    whole, damaged = contents(folder), bytearray((folder / name).read_bytes())
    damaged[1000] ^= 1
    (folder / name).write_bytes(damaged)
    with pytest.raises(InputError, match=f"{name} is damaged"):
        contents(folder)
    sample_chain(**job, folder=folder)
    assert "is damaged. Starting again" in caplog.text
    np.testing.assert_equal(contents(folder), whole)


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["state.npz", "block0.float32", "block1.float32"])
@pytest.mark.parametrize("length", [None, 0, 300], ids=["deleted", "empty", "cut short"])
def test_a_checkpoint_with_an_incomplete_file_gives_the_same_result(job, tmp_path, name, length):
    sample_chain(**job, folder=tmp_path / "whole")
    interrupt(job, tmp_path / "killed", 4)
    path = tmp_path / "killed" / name
    path.unlink() if length is None else path.write_bytes(path.read_bytes()[:length])
    sample_chain(**job, folder=tmp_path / "killed")
    np.testing.assert_equal(contents(tmp_path / "killed"), contents(tmp_path / "whole"))


def test_a_block_that_is_damaged_while_its_chain_runs_is_computed_again(job, tmp_path, monkeypatch):
    sample_chain(**job, folder=tmp_path / "whole")
    save, saves = ChainStore.save, count(1)

    def save_and_damage(store, state):
        save(store, state)
        if next(saves) == 4:
            (store.folder / "block0.float32").write_bytes(b"another writer's")

    monkeypatch.setattr(ChainStore, "save", save_and_damage)
    sample_chain(**job, folder=tmp_path / "damaged")
    np.testing.assert_equal(contents(tmp_path / "damaged"), contents(tmp_path / "whole"))


def test_the_problem_survives_its_file(job, tmp_path):
    write_arrays(job["problem"].to_arrays(), tmp_path / "problem.npz")
    stored = ChainInputs.from_arrays(read_arrays(tmp_path / "problem.npz"))
    sample_chain(**job, folder=tmp_path / "memory")
    sample_chain(**job | {"problem": stored}, folder=tmp_path / "file")
    np.testing.assert_equal(contents(tmp_path / "file"), contents(tmp_path / "memory"))


def test_a_numerical_breakdown_is_a_clear_error(job):
    chain = Chain(job["problem"], job["settings"], np.random.default_rng(0))
    chain.state.Q *= -1
    with pytest.raises(EstimationError, match="broke down in sweep 1"):
        chain.discard(1)
