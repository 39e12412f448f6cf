"""What a cluster run must know before it submits a job."""

import re
import subprocess
from collections.abc import Iterable
from contextlib import suppress

from rstar.errors import InputError

# The executor asks for the jobs' status as seldom as every 180 s, and waits for ever for one that it missed.
_SAFE_JOB_AGE = 200


def status_command() -> str:
    """squeue, unless the site forgets finished jobs too soon. sacct hangs where accounting is off."""
    return "sacct" if _forgets_soon(_site()) else "squeue"


def check(python: str, vintages: Iterable[str]) -> None:
    """Snakemake puts the interpreter and the vintages on each job's command line, for a shell to read."""
    if bad := re.search(r"[^\w@%+=:,./-]", python):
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
    site = _site()
    if _forgets_soon(site) and "slurmdbd" not in site.get("AccountingStorageType", ""):
        raise InputError(
            f"This SLURM has MinJobAge={site['MinJobAge']} and no accounting, so a finished job could go "
            f"unnoticed. Ask for a MinJobAge of {_SAFE_JOB_AGE} or more, or run rstar without --slurm inside "
            "one job: srun --cpus-per-task 16 rstar run --cores 16."
        )


def _forgets_soon(site: dict[str, str]) -> bool:
    return int(site.get("MinJobAge", _SAFE_JOB_AGE)) < _SAFE_JOB_AGE


def _site() -> dict[str, str]:
    """SLURM's settings. Empty where there is no SLURM, as under another executor."""
    with suppress(OSError, subprocess.SubprocessError):
        shown = subprocess.run(["scontrol", "show", "config"], capture_output=True, text=True, timeout=60)
        return dict(re.findall(r"^(\w+) *= (\S+)", shown.stdout, re.MULTILINE))
    return {}
