"""Runs that are killed or run out of disk end with the same estimates: `make test-crash`."""

import os
import random
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil
import pytest

# One model of each family, so that a run is short enough to repeat ten times.
CONFIG = "models: {hlw: null, lw_standard: null, hlw_us: null, kansas_city_change: null, kansas_city: null}"


def start(folder, *arguments):
    settings = folder.parent / "crash.yaml"
    settings.write_text(CONFIG)
    command = [
        Path(sys.executable).with_name("rstar"),
        "run",
        "--quick",
        "--configfile",
        settings,
        "-d",
        folder,
    ]
    return subprocess.Popen(
        [*command, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )


def finish(folder, *arguments):
    run = start(folder, *arguments)
    log = run.communicate()[0]
    assert run.returncode == 0, log
    return pd.read_parquet(folder / "results/sample/estimates.parquet")


def kill(run):
    # Stopping it first keeps it from starting a job that the kill would miss.
    run.send_signal(signal.SIGSTOP)
    for process in [*psutil.Process(run.pid).children(recursive=True), run]:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    run.communicate()


def jobs_begun(folder):
    return len(list(folder.glob("logs/*/*/*.log")))


def files(folder):
    return {str(path.relative_to(folder)) for path in (folder / "results").rglob("[!.]*") if path.is_file()}


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed") / "run"
    return finish(folder), folder


@pytest.mark.parametrize("tenth", range(10))
def test_killed_run_resumes_to_the_same_estimates(undisturbed, tmp_path, tenth):
    expected, reference = undisturbed
    # By jobs and not by seconds, which vary too much to be sure of a run that has not ended.
    jobs = (jobs_begun(reference) - 3) * (tenth + random.Random(tenth).random()) / 10
    run = start(tmp_path / "run")
    while jobs_begun(tmp_path / "run") < jobs:
        assert run.poll() is None, "the run ended before it could be killed"
        time.sleep(0.05)
    kill(run)
    print(f"\nkilled in job {jobs:.0f}, with {len(files(tmp_path / 'run'))} of {len(files(reference))} files")

    pd.testing.assert_frame_equal(finish(tmp_path / "run"), expected, check_exact=True)
    assert files(tmp_path / "run") == files(reference)


def test_change_that_was_killed_is_not_forgotten(undisturbed, tmp_path):
    expected, reference = undisturbed
    folder = shutil.copytree(reference, tmp_path / "run")
    run = start(folder, "--", "--config", "seed=1")
    while (folder / "results/sample/lw/standard_errors.parquet").exists():
        assert run.poll() is None
        time.sleep(0.02)
    kill(run)
    changed = finish(folder, "--", "--config", "seed=1")
    is_drawn = changed["series"] == "rstar_se"
    assert (changed["value"] != expected["value"])[is_drawn].all()


@pytest.mark.skipif(os.geteuid() != 0, reason="mounting a small disk needs root")
@pytest.mark.parametrize("fills", ["before the run", "during the run"])
def test_full_disk_is_a_clear_error_and_keeps_the_earlier_results(undisturbed, tmp_path, fills):
    expected, reference = undisturbed
    disk = tmp_path / "disk"
    disk.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=300m", "tmpfs", disk], check=True)
    try:
        shutil.copytree(reference, disk, dirs_exist_ok=True)
        report = (disk / "results/sample/report.html").read_bytes()

        def fill():
            with suppress(OSError), (disk / "filler").open("wb", buffering=0) as filler:
                while True:
                    filler.write(bytes(2**20))

        if fills == "before the run":
            fill()
        run = start(disk, "--verbose", "--", "--forcerun", "lw_stage1")
        if fills == "during the run":
            next(line for line in run.stdout if "λg =" in line)
            fill()
        log = run.communicate()[0]
        assert run.returncode != 0
        assert "is full" in log, log
        assert (disk / "results/sample/report.html").read_bytes() == report

        (disk / "filler").unlink()
        pd.testing.assert_frame_equal(finish(disk), expected, check_exact=True)
    finally:
        subprocess.run(["umount", disk], check=True)
