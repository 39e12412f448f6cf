import os
from pathlib import Path

# One thread a test process: the matrices are small, and the tests run in parallel.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def missing():
    """Skip a test for want of something outside the project. In CI that is a failure."""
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
