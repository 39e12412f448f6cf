"""`snakemake --logger rstar`: a progress bar in place of the scheduler's messages, which stay in its log."""

import logging
import sys
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent


class LogHandler(LogHandlerBase):
    writes_to_stream = has_filter = has_formatter = True
    writes_to_file = needs_rulegraph = False

    def __post_init__(self) -> None:
        # Snakemake imports every plugin, also for other workflows.
        from rstar.cli.progress import Progress

        self.progress = Progress()
        self.running: dict[int, str] = {}
        self.has_failed = False

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if event == LogEvent.RUN_INFO:
            self.progress.expect(record.stats)
        elif event == LogEvent.JOB_INFO:
            self.running[record.jobid] = record.rule_name
            self.progress.start(record.rule_name, dict(record.wildcards))
        elif event == LogEvent.JOB_FINISHED and record.job_id in self.running:
            self.progress.finish(self.running.pop(record.job_id))
        elif event in (LogEvent.JOB_ERROR, LogEvent.GROUP_ERROR):
            self.has_failed = True
        # A failed job's cause is said once, at the end of the run.
        elif (
            record.levelno >= logging.ERROR and not self.has_failed and "JobError" not in record.getMessage()
        ):
            print(record.getMessage(), file=sys.stderr)

    def close(self) -> None:
        self.progress.close()
        super().close()
