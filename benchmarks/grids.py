"""A grid of 100 LW cells against one run of LW, and the planning of 1,000 cells.

python benchmarks/grids.py [FOLDER]

The results stay in FOLDER, if one is given, so that the figure can be looked at.
"""

import shutil
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
import yaml
from common import command_seconds, real_vintage, show

HUNDRED = {
    "lambda_z": [round(0.01 + 0.005 * step, 3) for step in range(10)],
    "sample_start": [f"{year}Q1" for year in range(1961, 1971)],
}
THOUSAND = HUNDRED | {"b3_min": [round(0.025 + 0.005 * step, 3) for step in range(10)]}


def run(folder, target, vary, *options):
    """The CPU seconds, with two cores as in the other benchmarks."""
    grids = {"robustness": {"extends": "lw", "vary": vary}} if vary else {}
    (folder / "grid.yaml").write_text(yaml.safe_dump({"grids": grids, "previous": None}))
    vintage = real_vintage().folder
    return command_seconds(
        folder, "run", target, "--vintage", vintage, "--configfile", "grid.yaml", "--cores", 2, *options
    )


def main(folder):
    def afresh(*arguments):
        shutil.rmtree(folder / "results", ignore_errors=True)
        return run(folder, *arguments)

    began = time.monotonic()
    seconds = afresh("robustness", THOUSAND, "--", "--dry-run")
    show("Planning 1,000 cells", time.monotonic() - began, "s", 30, f"{seconds:.3g} CPU s")
    # The first run may have to compile.
    one = min(afresh("lw", None) for _ in range(2))
    show("rstar run lw", one, "CPU s")
    seconds = afresh("robustness", HUNDRED)
    counts = pd.read_csv(folder / "results/2026-06/robustness/summary.csv")["status"].value_counts()
    statuses = ", ".join(f"{count} {status}" for status, count in counts.items())
    show("100 LW cells", seconds / one, "times that", 12, f"{seconds:.3g} CPU s; {statuses}")
    show("The same again", run(folder, "robustness", HUNDRED), "CPU s")


if sys.argv[1:]:
    main(Path(sys.argv[1]))
else:
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
