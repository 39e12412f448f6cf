import gc
import os
import signal
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

# One thread a test process: the matrices are small, and the tests run in parallel.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pandas as pd
import pytest
import yaml
from hypothesis import settings

from rstar.data.inputs.transforms import quarterly_mean
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage
from tests.helpers import toy_frbus

pytest.register_assert_rewrite("tests.helpers.runs", "tests.helpers.finished_run")
settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")

# A shell's background job ignores Ctrl-C, and so would the processes that some tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

ROOT = Path(__file__).parents[1]
SHARING_A_RUN = {
    "rules": ("tests/workflow/rules/",),
    "finished_run": (
        "tests/workflow/test_snakemake.py",
        "tests/workflow/test_grids.py",
        "tests/workflow/test_track_record.py",
        "tests/cli/test_run.py",
    ),
    "published": ("tests/publish/test_products.py", "tests/publish/test_agreement.py"),
}
# These start first, the longest at the top, so that the processes finish together.
LONGEST = [
    "tests/workflow/rules",
    "tests/_compat/test_release.py",
    "tests/workflow/test_snakemake.py",
    "tests/project/test_guides.py",
    "tests/workflow/test_history.py",
    "tests/workflow/test_holds.py",
    "tests/analysis/review/",
    "tests/data/sources/test_refresh.py",
    "tests/publish/test_agreement.py",
    "tests/workflow/",
    "tests/models/",
    "tests/data/",
]


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since a test often waits for the disk, a server or the compiler's lock."""
    return (os.cpu_count() or 1) + 1


def group_of(test):
    """Tests that share a costly run go to one process. Any other test goes with those of its file."""
    for group, paths in SHARING_A_RUN.items():
        if test.nodeid.startswith(paths):
            return group
    return test.nodeid.partition("::")[0]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    def rank(test):
        return next(
            (place for place, start in enumerate(LONGEST) if test.nodeid.startswith(start)), len(LONGEST)
        )

    items.sort(key=rank)
    for test in items:
        test.add_marker(pytest.mark.xdist_group(group_of(test)))


def pytest_collection_finish():
    """Spare the garbage collector from searching the imported libraries' objects again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def missing():
    """Skip a test that needs something outside the project. In CI that is a failure."""
    return pytest.fail if os.environ.get("CI") else pytest.skip


@pytest.fixture(scope="session")
def shared(missing):
    """The folder of real vintages and reference results, which is not distributed with the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "reference").is_dir():
        missing("needs the reference data in ../shared")
    return folder


@pytest.fixture(scope="session")
def sample():
    return ROOT / "resources" / "sample"


@pytest.fixture(scope="session")
def workflow():
    """Run Snakemake in a folder, with `config` laid over the quick settings. `stdout` holds all output."""

    def run(folder, *arguments, config=None, cores=2, check=True, env=None):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "test.yaml").write_text(yaml.safe_dump(config or {"seed": 2003}))
        files = [ROOT / "config" / "quick.yaml", folder / "test.yaml"]
        command = ["snakemake", *arguments, "--configfile", *files, "-s", ROOT / "Snakefile", "-d", folder]
        done = subprocess.run(
            [sys.executable, "-m", *map(str, command), "--cores", str(cores)],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=os.environ | (env or {}),
        )
        assert done.returncode == 0 or not check, done.stdout
        return done

    return run


@pytest.fixture
def here(tmp_path):
    """An empty folder, which is the current one during the test."""
    with chdir(tmp_path):
        yield tmp_path


@pytest.fixture
def slurm_program(tmp_path, monkeypatch):
    """Write one of SLURM's programs. Each fails until then, so none can reach a real cluster."""

    from rstar.pipeline.runner import cluster

    def write(name, script):
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / name).chmod(0o755)

    (tmp_path / "bin").mkdir()
    for name in ("sacct", "sacctmgr", "sbatch", "scancel", "scontrol", "sinfo", "squeue", "srun", "sshare"):
        write(name, "exit 1")
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.delenv(cluster.QUEUE_MINUTES, raising=False)
    return write


@pytest.fixture(scope="module")
def first_charts_only():
    """For tests of the workflow that look at no chart."""
    from tests.helpers.runs import drawing_first_charts_only

    with drawing_first_charts_only():
        yield


@pytest.fixture(scope="session")
def levels(sample):
    """The sample vintage's US series to 2019, as a user would head them."""
    vintage = Vintage.open(sample)
    names = {"Real GDP": "GDPC1", "CPI": "PCEPILFE", "Policy rate": "FEDFUNDS"}
    table = pd.DataFrame({title: quarterly_mean(read_series(vintage, name)) for title, name in names.items()})
    table.attrs = {}
    return table.dropna().loc[:"2019Q4"].round(3).rename_axis("Date")


@pytest.fixture(scope="session")
def finished(sample, workflow, tmp_path_factory):
    """The folder of a whole run with an LW model and a VAR. Tests do not change its results."""
    from tests.helpers.finished_run import run_in

    return run_in(tmp_path_factory.mktemp("finished"), sample, workflow)


@pytest.fixture
def restored(finished, here):
    """The current folder, with a copy of that run's results."""
    from tests.helpers.finished_run import restore

    return restore(finished, here)


@pytest.fixture(scope="session")
def toy_vintage(tmp_path_factory):
    """A vintage with only a small FRB/US model and database of our own."""
    return toy_frbus.write_toy_vintage(tmp_path_factory.mktemp("toy"))


@pytest.fixture(scope="session")
def toy(toy_vintage):
    """That model and its database."""
    return toy_frbus.load(toy_vintage / "frbus")
