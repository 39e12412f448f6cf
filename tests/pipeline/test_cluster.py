"""What is settled before a job is submitted. tests/system/cluster.py runs a real SLURM."""

import pytest

from rstar.errors import InputError
from rstar.pipeline import cluster


@pytest.fixture
def site(tmp_path, monkeypatch):
    def configure(age, accounting):
        lines = (
            f"AccountingStorageType   = accounting_storage/{accounting}",
            f"MinJobAge               = {age} sec",
        )
        (tmp_path / "scontrol").write_text("#!/bin/sh\n" + "".join(f"echo '{line}'\n" for line in lines))
        (tmp_path / "scontrol").chmod(0o755)

    monkeypatch.setenv("PATH", str(tmp_path))
    return configure


@pytest.mark.parametrize(
    ("name", "python", "fault"),
    [
        ("June, final", "/opt/python", "','"),
        ("Bob's $X data", "/opt/python", '"\'"'),
        ("June", "/my programs/python", "' '"),
    ],
)
def test_what_the_shell_would_misread_is_refused(site, name, python, fault):
    cluster.check("/opt/python", ["2026-06", "June final"])
    with pytest.raises(InputError, match=f"has a {fault}"):
        cluster.check(python, [name])


def test_no_job_can_be_forgotten_between_two_looks(site):
    assert cluster.status_command() == "squeue"
    for age, accounting, command in [
        (300, "none", "squeue"),
        (300, "slurmdbd", "squeue"),
        (60, "slurmdbd", "sacct"),
    ]:
        site(age, accounting)
        cluster.check("python", [])
        assert cluster.status_command() == command
    site(60, "none")
    with pytest.raises(InputError, match="MinJobAge=60 and no accounting"):
        cluster.check("python", [])
