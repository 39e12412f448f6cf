"""What a cluster run decides, against stand-ins for SLURM. tests/system/cluster.py runs a real SLURM."""

import re

import pytest
import yaml

from rstar.core.errors import InputError
from rstar.core.paths import ROOT
from rstar.pipeline.runner import cluster
from rstar.pipeline.runner.cluster import FORGOTTEN, UNANSWERED, Action, Status, Submission
from tests.helpers.runs import SLURM_PROFILE

DAY = 24 * 60


@pytest.mark.parametrize(
    ("name", "python", "fault"),
    [
        ("June, final", "/opt/python", "','"),
        ("Bob's $X data", "/opt/python", '"\'"'),
        ("June", "/my programs/python", "' '"),
    ],
)
def test_what_the_shell_would_misread_is_refused(slurm_program, name, python, fault):
    cluster.check("/opt/python", ["2026-06", "June final"])
    with pytest.raises(InputError, match=f"has a {fault}"):
        cluster.check(python, [name])


def test_site_that_could_forget_a_job_between_two_looks_is_refused(slurm_program):
    def site(age, accounting):
        shown = f"AccountingStorageType = accounting_storage/{accounting}\nMinJobAge = {age} sec"
        slurm_program("scontrol", f"echo '{shown}'")
        cluster.check("python", [])

    site(300, "none")
    site(10, "slurmdbd")
    with pytest.raises(InputError, match="MinJobAge=10 and no accounting"):
        site(10, "none")


def test_status_comes_from_the_queue_and_then_from_accounting(slurm_program, monkeypatch):
    monkeypatch.setenv("SQUEUE_PARTITION", "another")
    slurm_program(
        "squeue", "[ $SQUEUE_PARTITION ] || echo '1|RUNNING|None\n2_4|PENDING|ReqNodeNotAvail, Reserved'"
    )
    slurm_program("sacct", "echo '1|PENDING\n3|CANCELLED by 1000'")
    assert cluster.statuses("run", ["1", "2_4", "3", "4"]) == {
        "1": Status("RUNNING"),
        "2_4": Status("PENDING", "ReqNodeNotAvail, Reserved"),
        "3": Status("CANCELLED"),
        "4": FORGOTTEN,
    }
    slurm_program("squeue", "exit 1")
    assert cluster.statuses("run", ["3", "4"]) == {"3": Status("CANCELLED"), "4": UNANSWERED}


def outcome(status, attempt=1):
    """The first action other than waiting, and its minute, if SLURM says the same for a week."""
    submission = Submission(attempt, since=0)
    steps = ((submission.update(status, 60 * minute), minute) for minute in range(7 * DAY))
    return next((each for each in steps if each[0] is not Action.WAIT), None)


@pytest.mark.parametrize(
    ("status", "minutes"),
    [
        *(
            (Status(state), 0)
            for state in ("CANCELLED", "PREEMPTED", "NODE_FAIL", "TIMEOUT", "OUT_OF_MEMORY")
        ),
        (FORGOTTEN, 2),
        (Status("COMPLETING"), 30),
    ],
    ids=str,
)
def test_lost_job_is_tried_three_times(slurm_program, status, minutes):
    assert [outcome(status, attempt) for attempt in (1, 2, 3)] == [
        (action, minutes) for action in (Action.RETRY, Action.RETRY, Action.FAIL)
    ]


@pytest.mark.parametrize(
    ("status", "minutes"),
    [
        (UNANSWERED, 15),
        (Status("PENDING", "PartitionTimeLimit"), 1),
        (Status("PENDING", "QOSMaxMemoryPerJob"), 1),
        (Status("PENDING", "JobHeldAdmin"), 30),
        (Status("PENDING", "launch failed requeued held"), 30),
        (Status("PENDING", "QOSMaxJobsPerUserLimit"), DAY),
        (Status("PENDING", "Priority"), DAY),
        (Status("SUSPENDED"), DAY),
        (Status("OF_A_LATER_SLURM"), DAY),
    ],
    ids=str,
)
def test_every_wait_ends(slurm_program, status, minutes):
    assert outcome(status) == (Action.FAIL, minutes)


def test_running_job_is_left_to_its_time_limit():
    assert outcome(Status("RUNNING")) is None
    assert outcome(Status("COMPLETED"), attempt=3) == (Action.FINISH, 0)


def test_passing_fault_is_forgiven_but_a_new_reason_to_queue_is_no_new_start(slurm_program, monkeypatch):
    submission = Submission(1, since=0)
    for minute, status in enumerate([FORGOTTEN, Status("RUNNING"), UNANSWERED] * 20):
        assert submission.update(status, 60 * minute) is Action.WAIT

    monkeypatch.setenv(cluster.QUEUE_MINUTES, "2")
    submission, reasons = Submission(1, since=0), ["Priority", "Resources", "Priority"]
    steps = [
        submission.update(Status("PENDING", reason), 60 * minute) for minute, reason in enumerate(reasons)
    ]
    assert steps == [Action.WAIT, Action.WAIT, Action.FAIL]
    assert submission.describe(120) == "was PENDING (Priority) for 2 min on attempt 1 of 3"

    monkeypatch.setenv(cluster.QUEUE_MINUTES, "2h")
    with pytest.raises(InputError, match="RSTAR_QUEUE_MINUTES is '2h'"):
        cluster.check("python", [])


@pytest.mark.parametrize(
    ("text", "is_own"),
    [
        ("FAILED: sample_end is 2099Q1", True),
        ("FAILED: MemoryError: Unable to allocate 2 GiB", False),
        ("FAILED: tvp_var_pool was killed. It may have run out of memory.", False),
        ("Pooling", False),
    ],
)
def test_only_a_cause_of_its_own_spares_a_job_another_attempt(tmp_path, text, is_own):
    (log := tmp_path / "job.log").write_text(text)
    written = log.stat().st_mtime
    assert cluster.failed_by_itself([tmp_path / "unwritten.log", log], since=written) is is_own
    assert not cluster.failed_by_itself([log], since=written + 1)


def test_profiles_name_only_rules_that_exist_and_group_the_figures_after_the_review():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "workflow/rules").glob("*.smk"))
    rules = set(re.findall(r"^rule (\w+):", text, re.MULTILINE))
    groups = yaml.safe_load((SLURM_PROFILE / "config.yaml").read_bytes())["groups"]
    resources = yaml.safe_load((ROOT / "profiles/default/config.yaml").read_bytes())["set-resources"]
    assert {*groups, *(each.partition(":")[0] for each in resources)} <= rules
    # Figures wait for the review, so in a group that it waits for they would close a circle.
    assert {groups[rule] for rule in rules if rule.endswith("_figures")} == {"figures", "publish"}
    assert groups["review"] not in ("figures", "publish")


def test_executor_submits_a_pre_empted_group_again_with_more_and_then_says_why(
    slurm_program, workflow, tmp_path
):
    calls = tmp_path / "calls"
    slurm_program("sinfo", "echo 'main*'")
    slurm_program("sbatch", f"echo \"$*\" >> '{calls}'; grep -c '' '{calls}'")
    slurm_program("squeue", "echo '1|PREEMPTED|None\n2|PREEMPTED|None\n3|PREEMPTED|None'")
    options = "--profile", SLURM_PROFILE, "--seconds-between-status-checks", 1
    done = workflow(tmp_path / "run", "results/sample/hlw/inputs.parquet", *options, check=False)
    assert done.returncode == 1
    assert (
        "Error: The group lw [covid_indicator, lw_inputs] of hlw (SLURM job 3) was PREEMPTED "
        "on attempt 3 of 3. Choose a partition that does not pre-empt"
    ) in done.stdout
    requests = [tuple(map(int, each)) for each in re.findall(r" -t (\d+) --mem (\d+)", calls.read_text())]
    minutes, memory = requests[0]
    assert requests == [(n * minutes, n * memory) for n in (1, 2, 3)]


@pytest.mark.thorough
def test_group_with_a_wrong_account_ends_the_run(slurm_program, workflow, tmp_path):
    slurm_program("sacctmgr", "echo research")
    options = "--profile", SLURM_PROFILE, "--default-resources", "slurm_account=reserch"
    done = workflow(tmp_path / "run", "results/sample/hlw/inputs.parquet", *options, check=False)
    assert done.returncode == 1
    assert re.search(
        "Error: The group lw .* could not be submitted.*reserch appears to be invalid", done.stdout
    )
