"""One run at a time works in a folder, and only if the disk has room."""

import shutil

import pytest

from rstar.core.errors import RstarError
from rstar.pipeline.runner import working_folder


@pytest.mark.thorough
def test_second_run_in_a_folder_is_refused(workflow, tmp_path):
    with working_folder.lock_folder(tmp_path):
        done = workflow(tmp_path, "lw", check=False)
    assert done.returncode == 1
    assert f"Another run is working in {tmp_path}" in done.stdout
    assert not (tmp_path / "results").exists()


def test_only_this_hosts_stale_lock_is_cleared(tmp_path):
    working_folder.lock_folder(tmp_path).close()
    lock = tmp_path / ".snakemake/locks/0.output.lock"
    lock.parent.mkdir()
    lock.touch()
    working_folder.lock_folder(tmp_path).close()
    assert not lock.exists()

    lock.touch()
    (tmp_path / ".snakemake/rstar.lock").write_text("another-host")
    working_folder.lock_folder(tmp_path).close()
    assert lock.exists()


def test_full_disk_is_refused(tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=5 * 2**20)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(RstarError, match="is full: it has 5 MB free"):
        working_folder.check_disk_space(tmp_path)
