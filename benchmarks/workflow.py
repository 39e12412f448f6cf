"""What users wait for, as ratios to the first release. Each version is set up in a fresh checkout.

python benchmarks/workflow.py [--full]

--full adds the release's 14 models at the published settings, which takes that release a quarter of an hour.
"""

import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from common import RELEASE, real_vintage, show, unpack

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


def compare(what, checkouts, command, target, by_wall=False, repeats=1, further=()):
    """`further` are arguments for today's version alone."""
    pairs = [(timed(checkouts[0], *command), timed(checkouts[1], *command, *further)) for _ in range(repeats)]
    (old_wall, old_cpu), (wall, cpu) = (min(times, key=sum) for times in zip(*pairs, strict=True))
    ratio = wall / old_wall if by_wall else cpu / old_cpu
    times = f"{wall:.1f} s and {cpu:.1f} CPU s, against {old_wall:.1f} and {old_cpu:.1f}"
    show(what, ratio, f"of the release's {'wait' if by_wall else 'CPU time'}", target, times)


def main(scratch):
    checkouts = unpack(RELEASE, scratch / "release"), unpack("HEAD", scratch / "today")
    compare("Set-up", checkouts, ["make", "setup"], 0.333, by_wall=True)
    sizes = subprocess.check_output(
        ["du", "-sml", *(each / ".venv" for each in checkouts)], text=True
    ).split()
    show("Installed", int(sizes[2]), "MB", peer=f"the release: {sizes[0]} MB")
    compare("First make run", checkouts, ["make", "run"], 0.5)
    compare("A run with nothing to do", checkouts, ["make", "run"], 1, repeats=3)
    compare("rstar run lw", checkouts, [RSTAR, "run", "lw", "--vintage", VINTAGE, "-d", "lw"], 0.5)
    compare("rstar estimate lw WORKBOOK", checkouts, [RSTAR, "estimate", "lw", WORKBOOK], 0.5, repeats=3)
    if "--full" in sys.argv:
        (scratch / "14.yaml").write_text("models: {hlw: null, hlw_bayes: null}")
        command, only_14 = (
            [RSTAR, "run", "--vintage", VINTAGE, "-d", "full"],
            ["--configfile", scratch / "14.yaml"],
        )
        compare("The release's 14 models, published settings", checkouts, command, 0.5, further=only_14)
        compare("The same with nothing to do", checkouts, command, 1, repeats=3, further=only_14)


with TemporaryDirectory() as folder:
    main(Path(folder))
