"""What users wait for, beside the last release. Each version is set up in a fresh checkout.

python benchmarks/workflow.py [--full] [FOLDER]

--full adds every model at the published settings, which takes each version four to seven minutes.
The two checkouts stay in FOLDER, if one is given, so that their results and logs can be looked at.
"""

import os
import resource
import shutil
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from common import RELEASE, real_vintage, show, unpack
from critical_path import describe

from rstar.pipeline.repeat import largest_difference

VINTAGE = real_vintage().folder
WORKBOOK = VINTAGE / "nyfed/Laubach_Williams_current_estimates.xlsx"
RSTAR = ".venv/bin/rstar"


def timed(checkout, *command):
    """Wall and CPU seconds. Each checkout has caches of its own, which start empty."""
    caches = {name: str(checkout / "caches" / name) for name in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME")}
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | caches
    before, began = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
    done = subprocess.run(command, cwd=checkout, env=environment, capture_output=True, text=True)
    wall, after = time.monotonic() - began, resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return wall, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def compare(what, checkouts, command, target=None, repeats=1, fresh=None):
    """The versions take turns, and each counts with its best. `fresh` is a folder to delete before each."""
    times = {checkout: [] for checkout in checkouts}
    for checkout in checkouts * repeats:
        if fresh:
            shutil.rmtree(checkout / fresh, ignore_errors=True)
        times[checkout].append(timed(checkout, *command))
    (old_wall, old_cpu), (wall, cpu) = (min(each, key=sum) for each in times.values())
    both = f"{wall:.1f} s and {cpu:.1f} CPU s, against {old_wall:.1f} and {old_cpu:.1f}"
    show(what, cpu / old_cpu, "of the release's CPU time", target, both)


def compare_results(checkouts, results):
    print(largest_difference(*(checkout / results for checkout in checkouts)), flush=True)


def first_run(commit, checkout):
    """The CPU seconds of setting up a fresh checkout and running its sample."""
    shutil.rmtree(checkout, ignore_errors=True)
    unpack(commit, checkout)
    began = time.time()
    (setup, setup_cpu), (run, run_cpu) = timed(checkout, "make", "setup"), timed(checkout, "make", "run")
    brief = (checkout / "results/sample/brief.pdf").stat().st_mtime - began
    parts = f"set-up {setup:.1f} s and {setup_cpu:.1f} CPU s; the run {run:.1f} and {run_cpu:.1f}"
    show(f"From a fresh clone to the brief, {checkout.name}", brief, "s", peer=parts)
    return setup_cpu + run_cpu


def compare_first_runs(checkouts, repeats=3):
    """The versions take turns, since a shared host's speed can change from one minute to the next."""
    times = [list(map(first_run, (RELEASE, "HEAD"), checkouts)) for _ in range(repeats)]
    old_cpu, cpu = map(sum, zip(*times, strict=True))
    show("The first make run, with set-up", cpu / old_cpu, "of the release's CPU time", 1.15)
    compare_results(checkouts, "results/sample")


def main(scratch):
    checkouts = scratch / "release", scratch / "today"
    compare_first_runs(checkouts)
    compare("A run with nothing to do", checkouts, ["make", "run"], repeats=3)
    lw = [RSTAR, "run", "lw", "--vintage", VINTAGE, "-d", "lw"]
    compare("rstar run lw", checkouts, lw, 1.15, repeats=5, fresh="lw")
    compare("rstar estimate lw WORKBOOK", checkouts, [RSTAR, "estimate", "lw", WORKBOOK], repeats=3)
    if "--full" in sys.argv:
        compare("Every model", checkouts, [RSTAR, "run", "--vintage", VINTAGE, "-d", "full"], 1.15)
        compare_results(checkouts, f"full/results/{VINTAGE.name}")
        describe(checkouts[1] / "full")


if folders := [argument for argument in sys.argv[1:] if argument != "--full"]:
    main(Path(folders[0]).resolve())
else:
    with TemporaryDirectory() as folder:
        main(Path(folder))
