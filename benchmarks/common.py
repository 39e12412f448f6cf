"""What the benchmarks share."""

import resource
import subprocess
import sys
import time
from pathlib import Path

from rstar.data.sources.vintage import Vintage

SHARED = Path(__file__).resolve().parents[2] / "shared"
RELEASE = "1c52145"


def unpack(commit, folder):
    """A checkout of a commit of this repository, with no history."""
    folder.mkdir(parents=True, exist_ok=True)
    archive = subprocess.check_output(["git", "-C", Path(__file__).parents[1], "archive", commit])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def real_vintage():
    """The June 2026 vintage. Without it, the benchmark ends with the reason."""
    folder = SHARED / "vintages" / "2026-06"
    if not folder.is_dir():
        print(f"{Path(sys.argv[0]).name}: skipped, since there is no {folder}")
        sys.exit()
    return Vintage.open(folder)


def cpu_seconds(work, repeats=3):
    """The median CPU time of a call, and its result."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        result = work()
        times.append(time.process_time() - began)
    return sorted(times)[repeats // 2], result


def command_seconds(folder, *arguments):
    """The CPU time of an `rstar` command and all its jobs, run in a folder."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [Path(sys.executable).with_name("rstar"), *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def show(what, value, unit, target=None, peer=""):
    limit = "" if target is None else f"target {target}: {'met' if value <= target else 'MISSED'}"
    remarks = "; ".join(filter(None, [limit, peer]))
    print(f"{what}: {value:.3g} {unit}".rstrip() + (f" ({remarks})" if remarks else ""), flush=True)
