"""The processes that run one script after another."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rstar.pipeline.runner.workers import WorkerPool


@pytest.fixture
def workers():
    yield (pool := WorkerPool())
    pool.shutdown()


@pytest.fixture
def run(workers, tmp_path):
    def execute(text, name="script", **given):
        (path := tmp_path / f"{name}.py").write_text(f"import os, time\n{text}")
        return workers.run_script(path, given)

    return execute


def test_a_worker_is_used_again_and_keeps_no_name_of_the_script_before(run, workers, tmp_path):
    note = tmp_path / "note"
    for _ in range(2):
        script = "assert 'seen' not in globals(); seen = note.write_text(str(os.getpid()))"
        assert run(script, note=note).succeeded
    assert len(workers) == 1 and int(note.read_text()) != os.getpid()


@pytest.mark.thorough
def test_a_worker_that_has_loaded_large_libraries_is_kept(run, tmp_path):
    grow = "os.kept = b'x' * 400_000_000; time.sleep(1.1)"  # loky looks at the memory once a second.
    for name, script in {"first": grow, "second": "pass"}.items():
        run(f"{script}; note.write_text(str(os.getpid()))", note=tmp_path / name)
    assert (tmp_path / "first").read_text() == (tmp_path / "second").read_text()


def test_jobs_at_the_same_time_have_a_worker_each(run, workers, tmp_path):
    meet = "mine.touch()\nwhile not theirs.exists(): time.sleep(0.01)"
    with ThreadPoolExecutor(2) as pool:
        jobs = [pool.submit(run, meet, a, mine=tmp_path / a, theirs=tmp_path / b) for a, b in ("ab", "ba")]
    assert all(job.result().succeeded for job in jobs) and len(workers) == 2


def test_a_failure_is_the_one_jobs_alone(run):
    failed, killed = run("raise SystemExit(1)"), run("os.kill(os.getpid(), 9)")
    assert (failed.succeeded, failed.was_killed, killed.succeeded, killed.was_killed) == (
        False,
        False,
        False,
        True,
    )
    with pytest.raises(ModuleNotFoundError):
        run("import no_such_library")
    assert run("pass").succeeded


def test_an_idle_worker_that_is_killed_fails_no_job(run, tmp_path):
    run("note.write_text(str(os.getpid()))", note=tmp_path / "note")
    os.kill(int((tmp_path / "note").read_text()), signal.SIGKILL)
    assert run("pass").succeeded


def test_a_file_in_the_working_folder_hides_no_library(run, tmp_path, monkeypatch):
    for name in ("yaml", "loky"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    assert run("import yaml").succeeded


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_busy_worker_stops_when_the_main_process_alone_is_stopped(tmp_path, stop):
    (script := tmp_path / "script.py").write_text("print('busy', flush=True)\nwhile True: pass")
    code = f"""
import contextlib, pathlib, threading, rstar.pipeline.runner.workers as w
w.WORKERS.stop_on_interrupt()
with contextlib.suppress(KeyboardInterrupt):
    threading.Thread(target=w.WORKERS.run_script, args=(pathlib.Path({str(script)!r}), {{}})).start()
    threading.Event().wait()"""
    # After a kill, loky's resource tracker reports the semaphores that it cleans up.
    command = [sys.executable, "-W", "ignore:resource_tracker", "-c", code]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as main:
        assert main.stdout.readline() == "busy\n"
        main.send_signal(stop)
        # This waits until the worker, which shares the pipes, has closed them too.
        assert main.communicate(timeout=60) == ("", "")
    assert main.returncode == (0 if stop == signal.SIGINT else -stop)
