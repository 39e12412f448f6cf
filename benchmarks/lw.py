"""CPU time of Laubach-Williams beside the last release. Each version runs this file in a fresh process."""

import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from common import RELEASE, cpu_seconds, real_vintage, show, unpack

ROOT = Path(__file__).resolve().parents[1]
DRAWS, COMMAND = "5,000 draws for standard errors", "rstar estimate lw WORKBOOK"


def measure(workbook):
    """CPU seconds of each task, and the standard errors, in whichever version is on the path."""
    from rstar.lw.procedure import fit_stages
    from rstar.lw.sample import prepare
    from rstar.lw.standard_errors import standard_errors
    from rstar.sources.nyfed import read_inputs

    from rstar import lw

    data, settings, seconds = read_inputs(workbook), lw.Settings(), {}
    seconds["compiling"] = cpu_seconds(lambda: lw.estimate(data, lw.Settings(draws=1)), 1)[0]
    sample = prepare(data, settings)
    seconds["three stages and both λ"], (stages, *_) = cpu_seconds(lambda: fit_stages(sample))
    seconds[DRAWS], errors = cpu_seconds(lambda: standard_errors(sample, stages[3], np.random.default_rng(0)))
    ends = pd.period_range("2005Q1", data.index[-1])
    seconds[f"real_time, {len(ends)} samples"], table = cpu_seconds(
        lambda: lw.real_time(data, settings, ends), 1
    )
    failures = int((table["failure"] != "").sum())
    return {"seconds": seconds, "errors": errors.to_numpy().tolist(), "failures": failures}


def run_version(root, workbook):
    with tempfile.TemporaryDirectory() as scratch:
        changes = {"PYTHONPATH": f"{root}/src", "NUMBA_CACHE_DIR": scratch, "OPENBLAS_NUM_THREADS": "1"}

        def python(*arguments):
            before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
            command = [sys.executable, *map(str, arguments)]
            done = subprocess.run(
                command, env=os.environ | changes, cwd=scratch, text=True, capture_output=True
            )
            if done.returncode:
                sys.exit(done.stderr)
            return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout

        measured = json.loads(python(Path(__file__).resolve(), workbook)[1])
        estimate = ("-c", "from rstar.cli import main; main()", "estimate", "lw", workbook)
        measured["seconds"][COMMAND] = sorted(python(*estimate)[0] for _ in range(3))[1]
        return measured


def compare():
    workbook = real_vintage().path("nyfed_lw")
    with tempfile.TemporaryDirectory() as release:
        then, now = run_version(unpack(RELEASE, Path(release)), workbook), run_version(ROOT, workbook)
    for task, seconds in now["seconds"].items():
        both = f"{seconds:.2f} against {then['seconds'][task]:.2f} CPU s"
        show(f"LW, {task}", seconds / then["seconds"][task], "of the release's time", peer=both)
    change = np.abs(np.divide(now["errors"], then["errors"]) - 1).max()
    show("LW, largest relative change in a standard error", change, "", 1e-4)
    show("LW, real-time samples that failed", now["failures"], "", 0)


if len(sys.argv) > 1:
    print(json.dumps(measure(sys.argv[1])))
else:
    compare()
