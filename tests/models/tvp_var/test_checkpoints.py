import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
import yaml

from rstar.core.storage import read_table, write_text
from rstar.data.inputs.tvp_var import build
from rstar.data.sources.vintage import Vintage
from rstar.models import tvp_var
from rstar.models.tvp_var import sampling, stopping_rule
from rstar.models.tvp_var.chain_store import ChainStore, DamagedChainError
from rstar.models.tvp_var.checkpoints import checkpoint_for, locked
from rstar.models.tvp_var.imputation import prepare
from tests.helpers.runs import RSTAR, SHORT_VAR, make, only, refusal

ESTIMATES = "results/sample/var/estimates.parquet"


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.thorough
def test_no_damage_to_the_state_goes_unnoticed(tmp_path):
    store = ChainStore(tmp_path)
    store.append(np.ones((2, 3), np.float32))
    store.save({"theta": np.arange(4.0), "identity": np.array("abc")})
    state, content = store.load(), (path := tmp_path / "state.npz").read_bytes()
    places = range(len(content))
    flipped = [content[:n] + bytes([content[n] ^ bit]) + content[n + 1 :] for n in places for bit in (1, 8)]
    for damaged in [*flipped, *(content[:n] for n in places[::7]), bytes(len(content))]:
        path.write_bytes(damaged)
        try:
            found = store.load()
        except DamagedChainError:
            continue
        # An archive has bytes, such as its dates, that nothing reads.
        np.testing.assert_equal(found, state)


def test_a_second_writer_waits_until_the_first_has_ended_or_is_killed(tmp_path, caplog):
    program = (
        "import pathlib, sys; from rstar.models.tvp_var.checkpoints import checkpoint_for\n"
        "with checkpoint_for(pathlib.Path(sys.argv[1])): print(flush=True); input()"
    )
    output, inside, overlaps = tmp_path / "1", [], []

    def write():
        with checkpoint_for(output) as checkpoint:
            inside.append(checkpoint)
            checkpoint.mkdir()
            time.sleep(0.02)
            overlaps.append(len(inside))
            inside.pop()

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program, output], **pipes) as first:
        first.stdout.readline()
        for thread in (others := [threading.Thread(target=write) for _ in range(3)]):
            thread.start()
        wait_until(lambda: caplog.text.count("Waiting for another process") == 3)
        assert not inside and not overlaps
        first.kill()
    for thread in others:
        thread.join()
    assert overlaps == [1, 1, 1]
    assert list(tmp_path.iterdir()) == [output]


@pytest.mark.thorough
def test_sampling_waits_for_its_folder(economy, small, tmp_path, caplog):
    problem, folder = prepare(economy, small(), 0)[0], tmp_path / "1"
    with locked(folder):
        (
            second := threading.Thread(target=sampling.sample_chain, args=(problem, small(), 0, 1, folder))
        ).start()
        wait_until(lambda: "Waiting for another process" in caplog.text)
        assert not folder.exists()
    second.join()
    assert ChainStore(folder).load()["sweeps"] == 50


@pytest.fixture
def compiled(here):
    """Spares a run the job that compiles the sampler, for which it would start a worker."""
    write_text("", "results/.compiled/tvp_var_3")


def undisturbed(sample, model):
    settings = tvp_var.Settings(**model)
    return tvp_var.estimate(build(Vintage.open(sample), settings), settings, seed=2003).estimates


@pytest.mark.thorough
@pytest.mark.parametrize("target", [None, 1.0])
def test_a_finished_chain_that_is_damaged_is_computed_again(sample, compiled, monkeypatch, target):
    model = SHORT_VAR | {"sampler": SHORT_VAR["sampler"] | {"target_mcse": target, "max_draws": 60}}
    config, expected = only(var=model), undisturbed(sample, model)
    output = Path("results/sample/var/chains", "all" if target else "2")
    chain = output / "2" if target else output

    make(config, output, "--notemp")
    (chain / "state.npz").write_bytes((chain / "state.npz").read_bytes()[:-9])
    make(config, ESTIMATES)
    pd.testing.assert_frame_equal(read_table(ESTIMATES), expected, check_exact=True)

    # Damage at the last moment gets into the job's record, so that only the pooling can find it.
    module, name = (stopping_rule, "sample_to_target") if target else (sampling, "sample_chain")
    sample_well = getattr(module, name)

    def sample_and_damage(*arguments):
        sample_well(*arguments)
        for block in output.with_suffix(".checkpoint").rglob("block0.float32"):
            block.unlink()

    with monkeypatch.context() as patch:
        patch.setattr(module, name, sample_and_damage)
        told = refusal(config, ESTIMATES, "--forcerun", "tvp_var_priors")
    assert "block0.float32 is damaged or missing. Run again" in told
    make(config, ESTIMATES)
    pd.testing.assert_frame_equal(read_table(ESTIMATES), expected, check_exact=True)


@pytest.mark.thorough
def test_a_run_resumes_after_its_main_process_alone_is_killed_during_a_chain(sample, compiled):
    model = SHORT_VAR | {"sampler": {"chains": 1, "burn_in": 30, "draws": 10_000}}
    Path("my.yaml").write_text(yaml.safe_dump(config := only(var=model)))
    # A job that is expected to be long runs in a worker.
    options = ["--set-resources", "tvp_var_chain:seconds=60"]
    command = [*RSTAR, "run", ESTIMATES, "--configfile", "my.yaml", "--", *options]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        block = Path("results/sample/var/chains/1.checkpoint/block1.float32")
        wait_until(lambda: block.exists() or run.poll() is not None)
        workers = psutil.Process(run.pid).children(recursive=True)
        run.kill()
    assert workers and not Path(ESTIMATES).exists()

    make(config, ESTIMATES)
    assert "Resuming after sweep" in Path("logs/sample/var/chain1.log").read_text()
    pd.testing.assert_frame_equal(read_table(ESTIMATES), undisturbed(sample, model), check_exact=True)
