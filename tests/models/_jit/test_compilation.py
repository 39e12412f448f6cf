import os
import subprocess
import sys

import pytest

MODULE = """
import pytest
from rstar.models._jit.compilation import kernel

@kernel()
def double(x):
    return 2 * x
"""


def start(folder, argument, **env):
    code = f"from mine import double; print(double({argument}), sum(double.stats.cache_hits.values()))"
    env = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache"), "PYTHONDONTWRITEBYTECODE": "1"} | env
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", code], cwd=folder, env=env, text=True, **pipes)


@pytest.mark.thorough
def test_concurrent_jobs_compile_each_signature_once_and_outside_the_package(tmp_path):
    (tmp_path / "mine.py").write_text(MODULE)
    jobs = [start(tmp_path, argument) for argument in (2, 2, 1.5, 1.5)]
    assert sorted(job.communicate()[0] for job in jobs) == ["3.0 0\n", "3.0 1\n", "4 0\n", "4 1\n"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cache", "mine.py"]
    # Code for this CPU is not handed to another.
    assert start(tmp_path, 2, NUMBA_CPU_NAME="generic").communicate()[0] == "4 0\n"


@pytest.mark.thorough
def test_without_a_writable_cache_it_still_runs_and_says_so(tmp_path):
    (tmp_path / "mine.py").write_text(MODULE)
    (tmp_path / "cache").touch()
    result, message = start(tmp_path, 2).communicate()
    assert result == "4 0\n"
    assert "Set NUMBA_CACHE_DIR" in message
