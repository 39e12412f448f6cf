"""Snakemake's SLURM executor, made to follow runner/cluster.py. On its own it can wait for ever."""

import asyncio
import os
import sys
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar

import snakemake_executor_plugin_slurm as plugin
from snakemake_interface_common.exceptions import WorkflowError
from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo
from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

from rstar.core.storage import write_text
from rstar.pipeline import QUIET
from rstar.pipeline.logs import FAILURE
from rstar.pipeline.runner import cluster
from rstar.pipeline.runner.cluster import Action, Submission

_MINUTES_TO_NOTICE = 5


def install(logs: Path, began: float) -> None:
    """Call this before Snakemake starts its executor. The causes of failures are written under `logs`."""
    Executor.logs, Executor.began = logs, began
    ExecutorPluginRegistry().get_plugin("slurm").executor = Executor


class Executor(plugin.Executor):
    """It resubmits by itself: `retries` would also repeat downloads, and jobs with wrong settings."""

    logs: ClassVar[Path]
    began: ClassVar[float]

    def __post_init__(self) -> None:
        super().__post_init__()
        self._submissions: dict[str, Submission] = {}
        self._noticed: set[cluster.Status] = set()

    def additional_general_args(self) -> str:
        """Without the profile's groups, a node would start Snakemake anew for each job of a group."""
        groups = self.workflow.spawned_job_args_factory.get_group_args()
        # With `main_process_slot` the node counts the group's CPUs as this host did.
        return f"{super().additional_general_args()} {groups} --resources main_process_slot=1"

    def run_job(self, job: Any) -> None:
        try:
            super().run_job(job)
        except Exception as error:
            # The plugin's own handler breaks on a group, in a thread that nobody watches.
            self.report_job_error(SubmittedJobInfo(job), str(error.__context__ or error))

    def report_job_error(self, job_info: Any, msg: str | None = None, **details: Any) -> None:
        if job_info.external_jobid is None:
            refusal = " ".join(str(msg).partition("sbatch call:")[0].split())
            self._log_failure(
                job_info.job,
                f"could not be submitted. {refusal} Check the account, partition, mem_mb and runtime.",
            )
        super().report_job_error(job_info, msg, **details)

    async def check_active_jobs(self, active_jobs: list[Any]) -> AsyncIterator[Any]:
        ids = [each.external_jobid for each in active_jobs]
        found = await asyncio.to_thread(cluster.statuses, self.run_uuid, ids) if ids else {}
        now, waiting = time.monotonic(), 0
        for each in active_jobs:
            submission = self._submissions.setdefault(each.external_jobid, Submission(each.job.attempt, now))
            action = submission.update(found[each.external_jobid], now)
            if action is Action.WAIT:
                self._notice(submission, now)
                waiting += 1
                yield each
            elif action is Action.FINISH:
                self._finish(each)
            else:
                await asyncio.to_thread(self._give_up_attempt, each, submission, action)
        pause = self.workflow.executor_settings.init_seconds_before_status_checks
        if active_jobs and waiting == len(active_jobs):
            pause += self.next_seconds_between_status_checks
        self.next_seconds_between_status_checks: float = min(pause, cluster.LONGEST_PAUSE)

    def _finish(self, submitted: Any) -> None:
        self.report_job_success(submitted)
        if not self.workflow.executor_settings.keep_successful_logs:
            with suppress(OSError):
                submitted.aux["slurm_logfile"].unlink()

    def _give_up_attempt(self, submitted: Any, submission: Submission, action: Action) -> None:
        job, log = submitted.job, submitted.aux["slurm_logfile"]
        if submission.status.state == "FAILED" and cluster.failed_by_itself(map(Path, job.log), self.began):
            return self.report_job_error(submitted, aux_logs=[str(log)])
        # SLURM may still have it in the queue, and two jobs must not write the same files.
        with suppress(WorkflowError, OSError):
            self.cancel_jobs([submitted])
        account = f"(SLURM job {submitted.external_jobid}) {submission.describe(time.monotonic())}."
        if action is Action.RETRY:
            self._say(f"{_name(job)} {account} Trying again.")
            job.attempt += 1
            return self.run_job(job)
        its_log = f"\n    (SLURM's log: {log})" if log.exists() else ""
        self._log_failure(job, f"{account} {submission.remedy()}{its_log}")
        return self.report_job_error(submitted, aux_logs=[str(log)])

    def _notice(self, submission: Submission, now: float) -> None:
        limit = cluster.response_to(submission.status).minutes
        if limit > submission.minutes(now) > _MINUTES_TO_NOTICE and submission.status not in self._noticed:
            self._noticed.add(submission.status)
            self._say(
                f"A job is still {submission.status}. rstar will stop waiting for it after {limit:.0f} min."
            )

    def _log_failure(self, job: Any, account: str) -> None:
        """Snakemake drops the message of a group's error, and a module's run has no closing list."""
        self.logger.warning(cause := f"{_name(job)} {account}")
        with suppress(OSError):
            write_text(f"{FAILURE}{cause}\n", self.logs / ".slurm" / f"{job.jobid}.log")

    def _say(self, line: str) -> None:
        self.logger.warning(line)
        if QUIET in os.environ:
            print(line, file=sys.stderr)


def _name(job: Any) -> str:
    """A job or a group in words. It has the rules' names, since `--set-resources` takes those."""
    jobs = list(job) if job.is_group() else [job]
    rules = ", ".join(dict.fromkeys(each.rule.name for each in jobs))
    values = (value for each in jobs for key, value in each.wildcards.items() if key != "vintage")
    subject = ", ".join(dict.fromkeys(values))
    name = f"The group {job.groupid} [{rules}]" if job.is_group() else f"The job {rules}"
    return f"{name} of {subject}" if subject else name
