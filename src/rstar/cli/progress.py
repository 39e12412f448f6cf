"""How far a run has come, and how long it has left: a bar on a terminal, and plain lines elsewhere."""

import time
from collections.abc import Mapping

from rich import progress
from rich.console import Console

_LINES = 10


class Progress:
    """Jobs count by the time that their steps declare, since one chain outlasts a hundred other jobs."""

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

    def start(self, rule: str, wildcards: Mapping[str, str]) -> None:
        self.began = self.began or time.monotonic()
        self.bar.start()
        self.bar.update(self.task, description=f"{rule} {wildcards.get('model', '')}")

    def finish(self, rule: str, wildcards: Mapping[str, str]) -> None:
        from rstar.pipeline.run import Run

        ahead = Run.current.work if Run.current else {}
        self.done += ahead.get((rule, frozenset(wildcards.items())), 0)
        if not (share := self.done / (sum(ahead.values()) or 1)):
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
    return (
        f"about {seconds / 60:.0f} min left"
        if seconds > 90
        else f"about {max(5, round(seconds / 5) * 5)} s left"
    )
