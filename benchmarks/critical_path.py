"""How long a finished run would take on more cores: a calculation from its records and its jobs' CPU times.

python benchmarks/critical_path.py FOLDER [CORES]

FOLDER holds results/ and logs/ of one whole run from nothing. Each job starts when its inputs are made and a
core is free. Jobs that are ready together go longest first.
"""

import heapq
import re
import sys
from pathlib import Path

from rstar.pipeline.adapter.scripts import START_UP
from rstar.pipeline.records import JobRecord

SNAKEMAKE = 4
"""Seconds to plan the run and to check it at the end, as in a run with nothing to do."""
DISPATCH = 0.1
"""Seconds from the end of a job to the start of the next."""


def jobs_of(folder):
    """By the name of its log, each job's seconds and the jobs that it waits for."""
    records, seconds = {}, {}
    for path in folder.glob("results/*/**/records/*.json"):
        vintage, *part = path.parents[1].relative_to(folder / "results").parts
        name = "/".join([*(part or ["publish"]), path.stem])
        log = (folder / "logs" / vintage / f"{name}.log").read_text(encoding="utf-8")
        records[name], seconds[name] = JobRecord.load(path), float(re.search(r"Used (\S+) CPU", log)[1])
    maker = {file: name for name, record in records.items() for file in record.outputs}
    return {
        name: (seconds[name], {maker[file] for file in record.inputs | record.also_read if file in maker})
        for name, record in records.items()
    }


def schedule(jobs, cores):
    """When each job ends. The first job on each core waits for its imports."""
    waiting, running, ends, now, cold = dict(jobs), [], {}, 0.0, cores
    while waiting or running:
        ready = sorted(
            (name for name in waiting if waiting[name][1] <= ends.keys()), key=lambda name: -jobs[name][0]
        )
        for name in ready[: cores - len(running)]:
            is_new_process = cores - cold <= len(running)
            cold -= is_new_process
            heapq.heappush(running, (now + DISPATCH + START_UP * is_new_process + waiting.pop(name)[0], name))
        now, name = heapq.heappop(running)
        ends[name] = now
    return ends


def describe(folder, cores=16):
    jobs = jobs_of(folder)
    ends = schedule(jobs, cores)
    path = [max(ends, key=ends.get)]
    while before := jobs[path[0]][1]:
        path.insert(0, max(before, key=ends.get))
    print(f"{len(jobs)} jobs of {sum(each for each, _ in jobs.values()):.0f} CPU seconds in all.")
    print(f"On {cores} cores, by calculation: {SNAKEMAKE + ends[path[-1]]:.0f} s, along this path:")
    for name in path:
        print(f"  {name}: {jobs[name][0]:.1f} s, ends at {ends[name]:.0f}")


if __name__ == "__main__":
    describe(Path(sys.argv[1]), *map(int, sys.argv[2:]))
