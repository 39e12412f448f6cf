"""How far a run has come, and how long it has left: a bar on a terminal, and plain lines elsewhere."""

import time
from collections.abc import Mapping
from statistics import fmean

from rich import progress
from rich.console import Console

_LINES = 10
"""Without a terminal, a line is printed each time that another tenth of the run is done."""


class Progress:
    """Jobs count by the time that their rules declare, since one chain outlasts a hundred other jobs."""

    def __init__(self) -> None:
        self.console = Console(stderr=True, highlight=False, markup=False)
        self.bar = progress.Progress(
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TextColumn("{task.fields[left]}  {task.description}", markup=False),
            console=self.console,
            transient=True,
            refresh_per_second=2,
            disable=not self.console.is_terminal,
        )
        self.task = self.bar.add_task("", total=1, left="")
        self.began = self.done = self.lines = 0.0
        self.jobs: Mapping[str, int] = {}

    def start(self, rule: str, wildcards: Mapping[str, str]) -> None:
        self.began = self.began or time.monotonic()
        self.bar.start()
        subject = (wildcards.get(key, "") for key in ("model", "economy", "grid"))
        self.bar.update(self.task, description=" ".join(filter(None, [rule, *subject])))

    def expect(self, jobs: Mapping[str, int]) -> None:
        """Snakemake's count of the jobs that will run, by rule."""
        self.jobs = jobs

    def finish(self, rule: str) -> None:
        from rstar.pipeline.runner.run import Run

        if not (run := Run.current):
            return
        usual = {name: fmean(seconds.values()) for name, seconds in run.seconds.items()}
        # The count is from before any download, and so may lack what is estimated from that.
        counted = sum(usual.get(name, 0) * count for name, count in self.jobs.items())
        self.done += usual.get(rule, 0)
        if not (share := min(1, self.done / max(1, counted, sum(run.out_of_date.values())))):
            return
        left = time_left((time.monotonic() - self.began) * (1 / share - 1))
        self.bar.update(self.task, completed=share, left=left)
        if not self.console.is_terminal and self.lines < int(share * _LINES) < _LINES:
            self.lines = int(share * _LINES)
            self.console.print(f"{share:.0%} done, {left}")

    def close(self) -> None:
        if self.console.is_terminal:
            self.bar.stop()


def time_left(seconds: float) -> str:
    if seconds > 90:
        return f"about {seconds / 60:.0f} min left"
    return f"about {max(5, round(seconds / 5) * 5)} s left"
