"""`rstar run` and `rstar repeat`, as a user at a terminal sees them."""

import os
import re
import shutil
import signal
import subprocess
import time
from contextlib import suppress

import psutil
import pytest
import yaml

from rstar.core.errors import InputError
from rstar.core.storage import read_json, read_table, write_table
from rstar.pipeline.repeat import config_to_repeat, largest_difference
from rstar.settings.config import load_config
from tests.helpers.finished_run import NAME, config
from tests.helpers.runs import (
    RSTAR,
    SHORT_VAR,
    latest,
    only,
    revise,
    state,
)

pytestmark = pytest.mark.thorough


def rstar(*arguments, cwd):
    done = subprocess.run([*RSTAR, *map(str, arguments)], capture_output=True, text=True, cwd=cwd)
    assert done.returncode == 0, done.stderr
    return done


def test_repeat_computes_again_elsewhere_and_says_how_near_it_came(finished):
    before = state(finished / "results") | state(finished / "editions")
    done = rstar("repeat", f"results/{NAME}/provenance.json", cwd=finished)
    assert re.search(r"The largest difference from the original is 0, over [\d,]+ numbers\.\n$", done.stdout)
    assert state(finished / "results") | state(finished / "editions") == before

    (again,) = finished.glob("repeats/*/results/[!.]*")
    assert (again / "var/records/chain2.json").is_file()
    table = read_table(again / "estimates.parquet")
    table.loc[5, "value"] += 0.25
    write_table(table.iloc[:-1], again / "estimates.parquet")
    assert re.search(
        r"is 0\.25, in lw's \w+ for 1962-04-01.* in only one",
        largest_difference(finished / "results" / NAME, again),
    )


def test_repeat_takes_the_recorded_settings_and_refuses_other_data(finished, tmp_path):
    provenance = finished / "results" / NAME / "provenance.json"
    repeated = load_config([config_to_repeat(provenance, None, tmp_path)])
    assert list(repeated.models) == ["lw", "lw_replication", "var"]
    assert (repeated.models["lw"].lambda_g, repeated.models["var"].sampler.draws) == (0.06, 60)
    other = shutil.copytree(finished / NAME, tmp_path / "other")
    shutil.copytree(provenance.parent / "layouts/lw", other / "nyfed")
    with pytest.raises(InputError, match="did not exist when the original run was made"):
        config_to_repeat(provenance, str(other), tmp_path)
    revise(other / "fred/GDPC1.csv", "2026-01-01", 1.01)
    with pytest.raises(InputError, match="checksum differs"):
        config_to_repeat(provenance, str(other), tmp_path)


def test_the_terminal_gives_the_answer(finished, restored):
    (restored / "my.yaml").write_text(yaml.safe_dump(config(finished, draws=25, rival_b3_starts=[0.4])))
    done = rstar("run", "lw", "--configfile", "my.yaml", cwd=restored)
    assert len((done.stdout + done.stderr).splitlines()) <= 30
    assert re.search(
        rf"^lw +long run +{latest(restored / 'results' / NAME):.2f} .* 2026Q1$", done.stdout, re.M
    )
    assert "models.lw.rival_b3_starts has no effect" in done.stdout
    assert f"The results are in {restored}/results/{NAME}/lw" in done.stdout
    assert all(re.fullmatch(r"\d+% done, about .* left", line) for line in done.stderr.splitlines()), (
        done.stderr
    )

    done = rstar("run", "--configfile", "my.yaml", cwd=restored)
    assert "The funds rate was" in " ".join(done.stdout.split()) and "brief.pdf" in done.stdout
    page = (restored / "results" / NAME / "report.html").read_text(encoding="utf-8")
    assert "Warning: models.lw.rival_b3_starts has no effect" in done.stdout
    assert "rival_b3_starts has no effect" in page
    assert read_json(restored / "results" / NAME / "edition.json")["kept_in"] in done.stdout


def workers_of(run):
    with suppress(psutil.Error):
        return [
            each
            for each in psutil.Process(run.pid).children()
            if "loky.backend.popen_loky_posix" in each.cmdline()
        ]
    return []


@pytest.mark.parametrize("when", ["a worker starts", "a chain samples"])
def test_ctrl_c_says_how_to_resume(finished, tmp_path, when):
    long = config(finished) | only(var=SHORT_VAR | {"sampler": {"chains": 2, "draws": 1_000_000}})
    (tmp_path / "my.yaml").write_text(yaml.safe_dump(long))
    command = [*RSTAR, "run", "--configfile", "my.yaml"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, cwd=tmp_path, process_group=0) as run:
        is_early = when == "a worker starts"
        while not (workers_of(run) if is_early else list(tmp_path.glob("logs/*/var/chain*.log"))):
            assert run.poll() is None
            time.sleep(0.02)
        time.sleep(0 if is_early else 0.5)
        os.killpg(run.pid, signal.SIGINT)
        said = run.communicate(timeout=60)[1]
    assert run.returncode == 130
    assert said.endswith("Run the same command to resume. The finished results are kept.\n")
    assert "Traceback" not in said and "Error" not in said


def test_a_failed_job_ends_with_its_cause(finished, restored, workflow):
    failing = config(finished, sample_end="2099Q1")
    plain = workflow(restored, "lw", config=failing, check=False)
    assert (
        plain.returncode == 1
        and "Error: sample_end is 2099Q1" in plain.stdout
        and "Traceback" not in plain.stdout
    )
    ours = subprocess.run(
        [*RSTAR, "run", "lw", "--configfile", "test.yaml"], capture_output=True, text=True, cwd=restored
    )
    assert (ours.returncode, ours.stdout) == (1, "")
    assert ours.stderr.count("Error") == 1 and "sample_end is 2099Q1" in ours.stderr
