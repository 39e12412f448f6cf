"""What a cluster run checks before it submits a job, and how it responds to each state that SLURM reports."""

import os
import re
import subprocess
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from rstar.core.errors import InputError
from rstar.pipeline.logs import FAILURE

ATTEMPTS = 3
LONGEST_PAUSE = 30
"""The seconds between two looks at the queue, while nothing ends."""
QUEUE_MINUTES = "RSTAR_QUEUE_MINUTES"
"""The variable that limits how long a job may wait in one state."""
NEEDS_QUOTING = re.compile(r"[^\w@%+=:,./-]")
"""A character that a shell does not take as it is."""
_SAFE_JOB_AGE = 2 * LONGEST_PAUSE


class Status(NamedTuple):
    state: str
    reason: str = ""
    """Why a job is pending."""

    def __str__(self) -> str:
        return f"{self.state} ({self.reason})" if self.reason else self.state


SUBMITTED = Status("PENDING")
FORGOTTEN = Status("UNKNOWN", "SLURM does not list it")
UNANSWERED = Status("UNKNOWN", "squeue fails")


class Action(Enum):
    WAIT = auto()
    FINISH = auto()
    RETRY = auto()
    FAIL = auto()


class Response(NamedTuple):
    """What to do once a job has had a status for so many minutes, and what to advise if it fails."""

    minutes: float
    action: Action
    remedy: str = ""


RESUME = "Run the same command to resume. The finished results are kept."
_MORE_MEMORY = "Give it more memory: --set-resources RULE:mem_mb=8000."
_BAD_NODE = "See which nodes are down with `sinfo -R`."
_REMEDIES = {
    "OUT_OF_MEMORY": _MORE_MEMORY,
    "TIMEOUT": "Give it more minutes: --set-resources RULE:runtime=120.",
    "DEADLINE": "Set a later deadline, or none.",
    "PREEMPTED": "Choose a partition that does not pre-empt: --default-resources slurm_partition=NAME.",
    "CANCELLED": "Find out who or what cancels it.",
    "NODE_FAIL": _BAD_NODE,
    "BOOT_FAIL": _BAD_NODE,
    "FAILED": f"SLURM's log may say why. The job may have been killed for lack of memory. {_MORE_MEMORY}",
}
# The request itself is at fault, so neither waiting nor a larger request would help.
_IMPOSSIBLE = re.compile(
    r"Partition(Config|\w+Limit)|BadConstraints|Invalid|NotAllowed|NeverSatisfied|Max\w*Per(Job|Node)|QOSMin"
)


def response_to(status: Status) -> Response:
    """Only a running job is waited for without end, since SLURM stops it at its time limit."""
    if status.state == "RUNNING":
        return Response(0, Action.WAIT)
    if status.state == "COMPLETED":
        return Response(0, Action.FINISH)
    if status.state in _REMEDIES:
        return Response(0, Action.RETRY, _REMEDIES[status.state])
    if status == FORGOTTEN:
        return Response(2, Action.RETRY, "Ask whether SLURM was restarted, or has a short MinJobAge.")
    if status == UNANSWERED:
        return Response(15, Action.FAIL, "When squeue works again, cancel the jobs that are left.")
    if status.state in ("COMPLETING", "CONFIGURING"):
        return Response(30, Action.RETRY, _BAD_NODE)
    if _IMPOSSIBLE.search(status.reason):
        return Response(
            1,
            Action.FAIL,
            "No node can run a job with this request. Choose another slurm_partition or slurm_account with "
            "--default-resources, or ask for less with --set-resources.",
        )
    if re.search("held|hold|SPECIAL_EXIT", str(status), re.IGNORECASE):
        return Response(
            min(30, queue_minutes()), Action.FAIL, "It was held in SLURM's queue: find out by whom, and why."
        )
    return Response(queue_minutes(), Action.FAIL, f"Choose another partition, or set {QUEUE_MINUTES} higher.")


@dataclass
class Submission:
    """One submission of a job. Times are in seconds."""

    attempt: int
    since: float
    status: Status = SUBMITTED

    def update(self, status: Status, now: float) -> Action:
        # A job that waits for one reason and then for another has still been waiting all along.
        if status.state != self.status.state or response_to(status) != response_to(self.status):
            self.since = now
        self.status, (minutes, action, _) = status, response_to(status)
        if self.minutes(now) < minutes:
            return Action.WAIT
        return Action.FAIL if action is Action.RETRY and self.attempt >= ATTEMPTS else action

    def minutes(self, now: float) -> float:
        return (now - self.since) / 60

    def describe(self, now: float) -> str:
        lasted = f" for {self.minutes(now):.0f} min" if response_to(self.status).minutes else ""
        return f"was {self.status}{lasted} on attempt {self.attempt} of {ATTEMPTS}"

    def remedy(self) -> str:
        return f"{response_to(self.status).remedy} {RESUME}"


def statuses(name: str, jobs: Collection[str]) -> dict[str, Status]:
    """The status of each of these job ids, which share that name. sacct may know those that squeue forgot."""
    common = "--noheader", f"--name={name}"
    queue = _output_of("squeue", *common, "--all", "--array", "--states=all", "--format=%i|%T|%r")
    found = _parse(queue)
    if not found.keys() >= set(jobs):
        table = "--allocations", "--parsable2", "--format=JobID,State"
        found = (
            _parse(_output_of("sacct", *common, *table, "--clusters=all", f"--jobs={','.join(jobs)}")) | found
        )
    return {job: found.get(job, UNANSWERED if queue is None else FORGOTTEN) for job in jobs}


def failed_by_itself(logs: Iterable[Path], since: float) -> bool:
    """Whether a job has logged a cause that another attempt would only meet again."""
    texts = (
        log.read_text("utf-8", "replace") for log in logs if log.exists() and log.stat().st_mtime >= since
    )
    return any(re.search(rf"{FAILURE}(?!\w*MemoryError|\S+ was killed)", text) for text in texts)


def queue_minutes() -> int:
    minutes = os.environ.get(QUEUE_MINUTES, str(24 * 60))
    if not (minutes.isdecimal() and int(minutes)):
        raise InputError(f"{QUEUE_MINUTES} is {minutes!r}, but it must be a whole number of at least 1.")
    return int(minutes)


def check(python: str, vintages: Iterable[str]) -> None:
    """Refuse a run that the cluster could not carry out.

    Snakemake puts the interpreter and the vintages on each job's command line, without quoting them.
    """
    if bad := NEEDS_QUOTING.search(python):
        raise InputError(
            f"Cluster jobs cannot start {python}, whose path has a {bad[0]!r}. "
            "Install rstar in another folder."
        )
    for name in vintages:
        if bad := re.search(r"[^\w@%+:. -]", name):
            raise InputError(
                f"The name of the vintage {name} has a {bad[0]!r}, which Snakemake cannot pass to "
                "cluster jobs. Rename its folder."
            )
    queue_minutes()
    site = dict(re.findall(r"^(\w+) *= (\S+)", _output_of("scontrol", "show", "config") or "", re.MULTILINE))
    forgets_soon = int(site.get("MinJobAge", _SAFE_JOB_AGE)) < _SAFE_JOB_AGE
    if forgets_soon and "slurmdbd" not in site.get("AccountingStorageType", ""):
        raise InputError(
            f"This SLURM has MinJobAge={site['MinJobAge']} and no accounting, so a finished job could go "
            f"unnoticed. Ask for a MinJobAge of {_SAFE_JOB_AGE} or more, or run rstar without --slurm inside "
            "one job: srun --cpus-per-task 16 rstar run --cores 16."
        )


def _parse(table: str | None) -> dict[str, Status]:
    """sacct adds to some states, as in `CANCELLED by 1000`."""
    rows = re.findall(r"^(\d\w*)\|([A-Z_]+)[^|\n]*\|?(.*)", table or "", re.MULTILINE)
    return {
        job: Status(state, why if state == "PENDING" and why != "None" else "") for job, state, why in rows
    }


def _output_of(*command: str) -> str | None:
    """None if it fails, or where there is no SLURM. A user's defaults for squeue could hide jobs."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("SQUEUE_")}
    with suppress(OSError, subprocess.SubprocessError):
        return subprocess.run(command, capture_output=True, text=True, timeout=60, check=True, env=env).stdout
    return None
