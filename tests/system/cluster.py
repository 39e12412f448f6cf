"""The quick workflow on a real SLURM of two nodes, against a local run: `make test-cluster`.

The daemons run in network and mount namespaces of their own, with loopback alone, and leave nothing behind.
"""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import psutil
import pytest
import yaml

from rstar.core.paths import ROOT
from rstar.settings.config import load_config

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
SlurmdSpoolDir={folder}/%n
SlurmdTimeout=30
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/%n.pid
NodeName=one NodeHostname={host} NodeAddr=127.0.0.1 Port=17001 CPUs=2 RealMemory=8000
NodeName=two NodeHostname={host} NodeAddr=127.0.0.1 Port=17002 CPUs=2 RealMemory=8000
PartitionName=main Nodes=one,two Default=YES State=UP
PartitionName=short Nodes=one,two State=UP
PartitionName=tiny Nodes=one,two MaxTime=1 State=UP
"""
PROFILE = "--profile", ROOT / "workflow/profiles/slurm"
# Enough for groups side by side, jobs of their own, and every rule that spans the models.
KEPT = "lw", "hlw", "lubik_matthes"


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=60).stdout


def wait_for(condition, what):
    deadline = time.monotonic() + 300
    while not (found := condition()):
        assert time.monotonic() < deadline, f"There is no sign of {what}"
        time.sleep(0.2)
    return found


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


class Job(NamedTuple):
    id: str
    state: str
    node: str
    partition: str
    memory: str
    time: str
    name: str

    @property
    def request(self):
        """Megabytes and minutes."""
        *hours, minutes, _ = map(int, self.time.split(":"))
        return int(self.memory.removesuffix("M")), 60 * sum(hours) + minutes


class Cluster:
    def __init__(self, folder):
        self.folder, self.daemons, self.earlier = folder, {}, set()

    def start(self, name, *command):
        with (self.folder / f"{name}.log").open("a") as log:
            self.daemons[name] = subprocess.Popen(command, stdout=log, stderr=log)

    def start_node(self, name):
        """With process ids of its own, so that its jobs die with it. The shell reaps their orphans."""
        alone = "unshare", "--pid", "--mount-proc", "--kill-child"
        self.start(name, *alone, "sh", "-c", f"slurmd -D -N {name} & wait")
        wait_for(lambda: output("sinfo", "-h", "-n", name, "-o", "%T").strip() == "idle", f"node {name}")

    def stop(self, name):
        daemon = self.daemons.pop(name)
        daemon.kill()
        daemon.wait(60)

    def jobs(self, name="", state=""):
        """This test's, in the order of submission. `name` is a part of the rule's or group's."""
        table = output("squeue", "--states=all", "--noheader", "--sort=i", "--format=%i|%T|%N|%P|%m|%l|%k")
        jobs = (Job(*line.split("|")) for line in table.splitlines())
        return [j for j in jobs if j.id not in self.earlier and name in j.name and state in ("", j.state)]

    def running(self, name):
        return wait_for(lambda: self.jobs(name, "RUNNING"), name)[0]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    refuse_unless_private()
    folder, host = tmp_path_factory.mktemp("slurm"), socket.gethostname().split(".")[0]
    for name in ("etc", "state", "one", "two"):
        (folder / name).mkdir()
    (folder / "etc/slurm.conf").write_text(CONFIG.format(host=host, folder=folder))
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

    cluster = Cluster(folder)
    try:
        files = {"key-file": "key", "socket": "socket", "pid-file": "pid", "seed-file": "seed"}
        flags = (f"--{flag}={folder}/munge.{end}" for flag, end in files.items())
        cluster.start("munged", "munged", "--foreground", "--force", *flags)
        wait_for((folder / "munge.socket").exists, "munged")
        cluster.start("slurmctld", "slurmctld", "-D", "-c")
        cluster.start_node("one")
        cluster.start_node("two")
        yield cluster
    finally:
        for name in reversed(list(cluster.daemons)):
            cluster.stop(name)


@pytest.fixture
def slurm(cluster):
    cluster.earlier |= {job.id for job in cluster.jobs()}
    yield cluster
    output("scancel", "--user=root")
    for node in {"one", "two"} - cluster.daemons.keys():
        cluster.start_node(node)


class Started:
    """A run that goes on while the test interferes with it."""

    def __init__(self, folder, *command):
        self.log = folder / "terminal.txt"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log, cwd=folder)

    def end(self):
        """Its status, and what it said."""
        return self.process.wait(600), self.log.read_text()


@pytest.fixture
def start(tmp_path):
    runs, programs = [], Path(sys.executable).parent

    def start(program, *arguments):
        (tmp_path / "few.yaml").write_text(yaml.safe_dump(few_models()))
        if program == "rstar":
            ours = "run", "--slurm", "--quick", "--cores", 2, "--configfile", "few.yaml"
        else:
            quick = ROOT / "config/quick.yaml"
            ours = "--configfile", quick, "few.yaml", "-s", ROOT / "Snakefile", *PROFILE, "--cores", 2
        runs.append(Started(tmp_path, programs / program, *ours, *arguments))
        return runs[-1]

    yield start
    for run in runs:
        # A run that hangs outlives SIGTERM.
        with suppress(ProcessLookupError):
            run.process.kill()
        run.process.wait()


def few_models():
    return {"models": {name: None for name in load_config().models if name not in KEPT}}


def test_run_survives_a_cancelled_group_and_a_stopped_node(slurm, start, workflow, tmp_path):
    run = start("rstar", "--", "--default-resources", "slurm_account=research", "slurm_partition=short")
    # Each takes a `main_process_slot`, which must not make one wait for the other to end.
    groups = wait_for(lambda: len(both := slurm.jobs("rule_lw_", "RUNNING")) == 2 and both, "two at once")
    output("scancel", groups[0].id)
    chain = slurm.running("tvp_var_chain")
    slurm.stop(chain.node)
    status, said = run.end()
    jobs = slurm.jobs()
    print("", said, *jobs, sep="\n")
    assert status == 0

    assert {job.partition for job in jobs} == {"short"}
    assert {job.node for job in jobs} == {"one", "two"}
    for lost, state in ((groups[0], "CANCELLED"), (chain, "NODE_FAIL")):
        first, *_, last = (job for job in jobs if job.name == lost.name)
        assert (first.state, last.state) == (state, "COMPLETED")
        assert all(later > earlier for earlier, later in zip(first.request, last.request, strict=True))
        assert f"(SLURM job {first.id}) was {state} on attempt 1 of 3. Trying again." in said
    steps = len(list((tmp_path / "logs/sample").glob("*/*.log")))
    assert len(slurm.jobs(state="COMPLETED")) < steps / 2

    workflow(tmp_path / "local", config=few_models())
    ours, local = (
        pd.read_parquet(tmp_path / at / "results/sample/estimates.parquet") for at in (".", "local")
    )
    assert set(ours["model"]) == set(KEPT)
    pd.testing.assert_frame_equal(ours, local, check_exact=True)
    assert (tmp_path / "results/sample/report.html").is_file()

    summary = workflow(tmp_path, "--summary", config=few_models()).stdout
    rows = [line.split("\t") for line in summary.splitlines() if line.startswith("results/")]
    assert {(row[-2], row[-1]) for row in rows if "/chains/" not in row[0]} == {("ok", "no update")}


@pytest.mark.parametrize("program", ["rstar", "snakemake"])
def test_job_that_is_cancelled_every_time_fails_clearly(slurm, start, program):
    run = start(program, "results/sample/hlw/inputs.parquet")
    for attempt in range(3):
        output("scancel", wait_for(lambda: slurm.jobs()[attempt:], "another attempt")[0].id)  # noqa: B023
    status, said = run.end()
    jobs = slurm.jobs()
    assert status == 1
    assert (
        f"Error: The group lw [covid_indicator, lw_inputs] of hlw (SLURM job {jobs[-1].id}) was CANCELLED "
        "on attempt 3 of 3. Find out who or what cancels it. Run the same command to resume"
    ) in said
    memory, minutes = jobs[0].request
    assert [job.request for job in jobs] == [(n * memory, n * minutes) for n in (1, 2, 3)]


def test_job_that_no_node_may_take_is_given_up(slurm, start):
    status, said = start("rstar", "hlw", "--", "--default-resources", "slurm_partition=tiny").end()
    assert status == 1
    assert re.search(r"Error: The group lw .* was PENDING \(PartitionTimeLimit\) .* No node can run", said)
    assert [job.state for job in slurm.jobs()] == ["CANCELLED"]


def test_request_that_sbatch_refuses_is_explained(slurm, start):
    status, said = start("rstar", "hlw", "--", "--set-resources", "lw_stage2:mem_mb=99000").end()
    assert status == 1
    assert re.search("Error: The group lw .* could not be submitted.*Memory specification", said)


def test_name_that_the_shell_would_misread_is_refused_before_any_job(slurm, workflow, sample, tmp_path):
    config = {"vintage": str(shutil.copytree(sample, tmp_path / "Bob's $X data"))}
    done = workflow(tmp_path, "lw", *PROFILE, config=config, check=False)
    assert done.returncode == 1
    assert "which Snakemake cannot pass to cluster jobs" in done.stdout
    assert not slurm.jobs()


def test_failing_job_shows_its_cause_and_is_not_tried_again(slurm, workflow, tmp_path):
    config = {"models": {"lw": {"sample_end": "2099Q1"}}}
    done = workflow(tmp_path, "lw", *PROFILE, config=config, check=False)
    assert done.returncode == 1
    assert "Error: sample_end is 2099Q1" in done.stdout
    assert [job.state for job in slurm.jobs()] == ["FAILED"]


def test_each_economy_is_a_job_and_a_correction_redoes_one(slurm, workflow, levels, tmp_path):
    tables = {"Côte d'Ivoire": levels.loc["1990":], "中国": levels.loc["1995":], "NA": levels.loc["2018":]}
    config = {"economies": {"tables": str(tmp_path / "long.csv")}}

    def run():
        pd.concat(tables, names=["Country"]).to_csv(tmp_path / "long.csv")
        command = "economies", "hlw_anchored", "long.csv", "--slurm", "--quick", "--cores", 2
        return Started(tmp_path, Path(sys.executable).with_name("rstar"), *command).end()

    status, said = run()
    assert status == 4 and "Failed: NA:" in said, said
    assert [job.state for job in slurm.jobs()] == ["COMPLETED"] * 3

    tables["NA"] = levels.loc["2000":]
    status, said = run()
    assert status == 0, said
    assert [job.state for job in slurm.jobs()] == ["COMPLETED"] * 4

    workflow(tmp_path / "local", "economies", config=config)
    ours, local = (
        pd.read_parquet(tmp_path / at / "results/economies/economies.parquet") for at in (".", "local")
    )
    assert set(ours["economy"]) == set(tables)
    pd.testing.assert_frame_equal(ours, local, check_exact=True)


def test_each_cell_of_a_var_grid_is_a_job_and_a_new_value_adds_one(slurm, workflow, tmp_path):
    def run(*values):
        config = {"grids": {"drift": {"extends": "lubik_matthes", "vary": {"prior.k_q": list(values)}}}}
        (tmp_path / "grid.yaml").write_text(yaml.safe_dump(config))
        command = "run", "drift", "--slurm", "--quick", "--cores", 2, "--configfile", "grid.yaml"
        status, said = Started(tmp_path, Path(sys.executable).with_name("rstar"), *command).end()
        assert status == 0, said
        assert [job.state for job in slurm.jobs()] == ["COMPLETED"] * len(values)
        return config

    run(0.0005, 0.001)
    workflow(tmp_path / "local", "drift", config=run(0.0005, 0.00075, 0.001))
    ours, local = (
        pd.read_parquet(tmp_path / at / "results/sample/drift/paths.parquet") for at in (".", "local")
    )
    assert ours["prior.k_q"].nunique() == 3
    pd.testing.assert_frame_equal(ours, local, check_exact=True)
