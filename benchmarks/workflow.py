"""Whole runs on two cores, each from an empty folder and with nothing compiled. About ten minutes.

python benchmarks/workflow.py [FOLDER in which to keep the runs]
"""

import heapq
import os
import re
import subprocess
import sys
import time
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from common import real_vintage, show

JOB = re.compile(r"^rule (\w+):\n((?:    .*\n)+)", re.MULTILINE)
USAGE = re.compile(r"Used ([\d.]+) CPU seconds and (\d+) MB")


def run(folder, *arguments):
    """Wall time and output of `rstar run`."""
    command = [
        Path(sys.executable).with_name("rstar"),
        "run",
        "--cores",
        "2",
        "--directory",
        folder,
        *arguments,
    ]
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "compiled")}
    began = time.monotonic()
    done = subprocess.run(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    if done.returncode:
        sys.exit(done.stdout)
    return time.monotonic() - began, done.stdout


def measured_jobs(folder, plan):
    """Each job of a dry run, with the files that it reads and writes and what its log says that it used."""
    rows = []
    for rule, block in JOB.findall(plan):
        fields = {key: value.split(", ") for key, value in re.findall(r"    (\w+): (.*)", block)}
        if "log" in fields:
            seconds, megabytes = USAGE.search((folder / fields["log"][0]).read_text()).groups()
            rows.append(
                (rule, set(fields.get("input", [])), set(fields["output"]), float(seconds), int(megabytes))
            )
    return pd.DataFrame(rows, columns=["rule", "inputs", "outputs", "seconds", "megabytes"])


def schedule(jobs, cores):
    """The critical path, and the length of a run that always starts the job with the longest path ahead."""
    needs = {j: {i for i in jobs.index if jobs.outputs[i] & jobs.inputs[j]} for j in jobs.index}

    @cache
    def path_from(job):
        later = [path_from(other) for other in needs if job in needs[other]]
        seconds, rules = max(later, default=(0, ()))
        return seconds + jobs.seconds[job], (jobs.rule[job], *rules)

    waiting, running, done, now = sorted(needs, key=path_from, reverse=True), [], set(), 0
    while waiting or running:
        for job in [job for job in waiting if needs[job] <= done][: cores - len(running)]:
            waiting.remove(job)
            heapq.heappush(running, (now + jobs.seconds[job], job))
        now, job = heapq.heappop(running)
        done.add(job)
    return max(map(path_from, needs)), now


def main(folder):
    show("The sample with quick settings (make run)", run(folder / "sample", "--quick")[0], "s", 120)
    full = folder / "full", "--vintage", real_vintage().folder
    plan = run(*full, "--", "--dry-run")[1]
    seconds = run(*full)[0]
    show("All models with the published settings", seconds, "s", 480, "the official programs take hours")
    idle, output = run(*full)
    assert "Nothing to be done" in output
    show("A run with nothing to do", idle, "s", 5)

    jobs = measured_jobs(full[0], plan)
    show("Largest job", jobs.megabytes.max(), "MB", 1000)
    by_rule = jobs.groupby("rule").agg(
        jobs=("seconds", "size"),
        longest=("seconds", "max"),
        total=("seconds", "sum"),
        MB=("megabytes", "max"),
    )
    print(by_rule.round(1).to_string())
    (length, rules), sixteen = schedule(jobs, 16)
    show("Critical path", length, "s", peer=" → ".join(rules))
    overhead = seconds / schedule(jobs, 2)[1]
    show(
        "Estimate for 16 cores",
        sixteen * overhead,
        "s",
        peer=f"simulated, times the {overhead:.2f} by which two cores ran over",
    )


with TemporaryDirectory() as scratch:
    main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve())
