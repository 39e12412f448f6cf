"""The quick workflow on a real one-node SLURM, against a local run: `make test-cluster`.

The daemons run in network and mount namespaces of their own, with loopback alone, and leave nothing behind.
"""

import os
import re
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pandas as pd
import psutil
import pytest

from rstar.paths import ROOT

CONFIG = """\
ClusterName=rstar
SlurmctldHost={host}(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
SlurmdUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
AccountingStorageType=accounting_storage/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SlurmdParameters=config_overrides
ReturnToService=2
MinJobAge=3600
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
NodeName={host} NodeAddr=127.0.0.1 CPUs={cpus} RealMemory=8000
PartitionName=main Nodes={host} Default=YES State=UP
"""


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=60).stdout


def wait_for(condition, what):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"{what} did not start"
        time.sleep(0.5)


def refuse_unless_private():
    signs = [
        path
        for path in ("/etc/slurm/slurm.conf", "/etc/slurm-llnl/slurm.conf", "/run/slurm/conf")
        if os.path.lexists(path)
    ]
    signs += [name for name in os.environ if name.startswith("SLURM_")]
    signs += {process.name() for process in psutil.process_iter()} & {"slurmctld", "slurmd", "slurmdbd"}
    if signs:
        pytest.exit(f"This machine has a SLURM set-up ({', '.join(signs)}), which is left untouched.", 1)
    if absent := [tool for tool in ("slurmctld", "slurmd", "munged", "ip") if not shutil.which(tool)]:
        pytest.exit(f"Install slurm-wlm, munge and iproute2 first: {', '.join(absent)} not found.", 1)
    if any(
        Path(f"/proc/self/ns/{kind}").readlink() == Path(f"/proc/{os.getppid()}/ns/{kind}").readlink()
        for kind in ("net", "mnt")
    ):
        pytest.exit("Run this through `make test-cluster`, which gives it namespaces of its own.", 1)


@pytest.fixture(scope="module")
def slurm(tmp_path_factory):
    refuse_unless_private()
    folder, host = tmp_path_factory.mktemp("slurm"), socket.gethostname().split(".")[0]
    for name in ("etc", "state", "spool"):
        (folder / name).mkdir()
    (folder / "etc/slurm.conf").write_text(CONFIG.format(host=host, folder=folder, cpus=os.cpu_count()))
    (folder / "hosts").write_text(f"127.0.0.1 localhost {host}\n")
    (folder / "munge.key").write_bytes(os.urandom(128))
    (folder / "munge.key").chmod(0o600)
    for command in (
        ["ip", "link", "set", "lo", "up"],
        # Name look-up fails until the machine has a second address.
        ["ip", "address", "add", "127.0.0.2/8", "dev", "lo"],
        # The executor's inner srun looks nowhere else for the configuration.
        ["mount", "--bind", folder / "etc", "/etc/slurm"],
        ["mount", "--bind", folder / "hosts", "/etc/hosts"],
    ):
        subprocess.run(command, check=True)

    daemons = []

    def start(*command):
        with (folder / f"{command[0]}.log").open("w") as log:
            daemons.append(subprocess.Popen(command, stdout=log, stderr=log))

    try:
        files = {"key-file": "key", "socket": "socket", "pid-file": "pid", "seed-file": "seed"}
        start(
            "munged",
            "--foreground",
            "--force",
            *(f"--{flag}={folder}/munge.{end}" for flag, end in files.items()),
        )
        wait_for((folder / "munge.socket").exists, "munged")
        start("slurmctld", "-D", "-c")
        start("slurmd", "-D")
        wait_for(lambda: output("sinfo", "--noheader", "--format=%T").strip() == "idle", "The node")
        yield
        output("scancel", "--partition=main")
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            daemon.wait(60)


def test_cluster_gives_the_local_results(slurm, workflow, tmp_path):
    began = time.monotonic()
    log = workflow(tmp_path / "cluster", "--profile", ROOT / "workflow/profiles/slurm").stdout
    states = output("squeue", "--states=all", "--noheader", "--format=%T").split()
    steps = int(re.findall(r"of (\d+) steps", log)[-1])
    print(f"\n{steps} steps in {len(states)} SLURM jobs, {time.monotonic() - began:.0f} s")
    assert set(states) == {"COMPLETED"}
    assert len(states) < steps / 2

    workflow(tmp_path / "local", cores=os.cpu_count())
    cluster, local = (
        pd.read_parquet(tmp_path / run / "results/sample/estimates.parquet") for run in ("cluster", "local")
    )
    pd.testing.assert_frame_equal(cluster, local, check_exact=True)
    assert (tmp_path / "cluster/results/sample/report.html").is_file()


def test_name_that_the_shell_would_misread_is_refused_before_any_job(slurm, workflow, sample, tmp_path):
    config = {"vintage": str(shutil.copytree(sample, tmp_path / "Bob's $X data"))}
    done = workflow(tmp_path, "lw", "--profile", ROOT / "workflow/profiles/slurm", config=config, check=False)
    assert done.returncode == 1
    assert "which Snakemake cannot pass to cluster jobs" in done.stdout
    assert "submitted" not in done.stdout


def test_failing_job_shows_its_cause_on_the_terminal(slurm, workflow, tmp_path):
    config = {"models": {"lw": {"sample_end": "2099Q1"}}}
    done = workflow(tmp_path, "lw", "--profile", ROOT / "workflow/profiles/slurm", config=config, check=False)
    assert done.returncode == 1
    assert "Error: sample_end is 2099Q1" in done.stdout
