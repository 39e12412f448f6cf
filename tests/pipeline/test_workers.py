"""The processes that run one script after another."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rstar.pipeline.runner.workers import Workers


@pytest.fixture
def workers():
    yield (hired := Workers())
    hired.dismiss()


@pytest.fixture
def run(workers, tmp_path):
    def execute(text, name="script", **given):
        (path := tmp_path / f"{name}.py").write_text(f"import os, time\n{text}")
        return workers.execute(path, given)

    return execute


def test_a_worker_is_used_again_and_keeps_no_name_of_the_script_before(run, workers, tmp_path):
    note = tmp_path / "note"
    for _ in range(2):
        assert not run(
            "assert 'seen' not in globals(); seen = note.write_text(str(os.getpid()))", note=note
        ).status
    assert len(workers) == 1 and int(note.read_text()) != os.getpid()


def test_jobs_at_the_same_time_have_a_worker_each(run, workers, tmp_path):
    meet = "mine.touch()\nwhile not theirs.exists(): time.sleep(0.01)"
    with ThreadPoolExecutor(2) as pool:
        jobs = [pool.submit(run, meet, a, mine=tmp_path / a, theirs=tmp_path / b) for a, b in ("ab", "ba")]
    assert [job.result().status for job in jobs] == [0, 0] and len(workers) == 2


@pytest.mark.parametrize(
    ("text", "status"),
    [("raise SystemExit(1)", 1), ("import no_such_library", 1), ("os.kill(os.getpid(), 9)", -signal.SIGKILL)],
)
def test_a_failure_is_the_one_jobs_alone(run, text, status):
    assert run(text).status == status
    assert run("pass").status == 0


def test_a_file_in_the_working_folder_hides_no_library(run, tmp_path, monkeypatch):
    (tmp_path / "yaml.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    assert run("import yaml").status == 0


def test_a_worker_ends_with_a_run_that_is_killed(tmp_path):
    (script := tmp_path / "script.py").write_text("import os; print(os.getpid(), flush=True)")
    code = f"""
import os, pathlib, rstar.pipeline.runner.workers as w
w.WORKERS.execute(pathlib.Path({str(script)!r}), {{}})
os.kill(os.getpid(), 9)"""
    # This waits until the worker, which shares the pipe, has closed it too.
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60)
    assert done.returncode == -signal.SIGKILL and int(done.stdout) and not done.stderr
