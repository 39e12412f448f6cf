"""The time-varying VAR's speed, beside the first release's, and R's bvarsv if R can find it (set R_LIBS).

python benchmarks/tvp_var.py [speed | efficiency | mixing | scaling | coverage] [--vintage FOLDER]

All times are CPU times.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import numpy as np
import pandas as pd
from common import RELEASE, unpack

from rstar.inputs.tvp_var import build
from rstar.seeds import generator
from rstar.settings.tvp_var import TvpVarSettings
from rstar.sources.vintage import Vintage
from rstar.tvp_var import estimate
from rstar.tvp_var.chain import Chain
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.pooling import summarise
from rstar.tvp_var.problem import Problem

ROOT = Path(__file__).parents[1]
SETTINGS = TvpVarSettings(sample_end="2025-09")
"""The Kansas City model, up to the first missing release."""
TARGETS = {"kansas_city": (2.3, 100), "lubik_matthes": (3, 400)}
"""How many times as fast as the release's a draw should be, and the draws that are timed in a round."""
BVARSV = """
y <- as.matrix(read.csv(commandArgs(TRUE)[1]))
# The clock is read as each sweep draws the 57 coefficients, which leaves out the set-up.
starts <- c()
note <- function() starts <<- c(starts, sum(proc.time()[1:2]))
invisible(capture.output(suppressMessages({
  trace("carterkohn", quote(if (m == 57) note()), print = FALSE, where = asNamespace("bvarsv"))
  bvarsv::bvar.sv.tvp(y, p = 6, tau = 60, k_Q = 0.005, nf = 1, nburn = 0, nrep = 40, thinfac = 10)
})))
cat(1000 * mean(diff(starts)), extSoftVersion()[["BLAS"]])
"""


def speed(data: pd.DataFrame) -> None:
    """Compiling, and draws with their projections. The checkouts take turns, as a machine's pace varies."""
    with TemporaryDirectory() as folder, ExitStack() as stack:
        release = ARGUMENTS.release or unpack(RELEASE, Path(folder, "release"))
        seconds = []
        for _ in range(5):
            workers = [
                stack.enter_context(Worker(checkout, Path(mkdtemp(dir=folder))))
                for checkout in (ROOT, release)
            ]
            seconds.append([worker.ask("compile") for worker in workers])
        ours, theirs = np.median(seconds, axis=0)
        print(
            f"Compiling: {ours:.1f} s, {ours / theirs:.2f} of the release's {theirs:.1f} (target: at most 1)"
        )
        milliseconds = {}
        for model, (target, sweeps) in TARGETS.items():
            rounds = np.array([[worker.ask("time", model, sweeps) for worker in workers] for _ in range(25)])
            milliseconds[model], theirs = np.median(rounds, axis=0)
            print(
                f"A {model} draw: {milliseconds[model]:.3f} ms, {np.median(rounds[:, 1] / rounds[:, 0]):.2f} "
                f"times as fast as the release's {theirs:.3f} (target: {target})"
            )
    if peer := bvarsv(prepare(data, SETTINGS, 0)[1]):
        ratio = peer[0] / milliseconds["kansas_city"]
        print(f"bvarsv without projections: {peer[0]:.0f} ms, {ratio:.0f} times as long ({peer[1]})")
    else:
        print("bvarsv is not installed, so there is no ratio to it.")
        print("Recorded on another machine, a 2 GHz Xeon: bvarsv 221 ms, and the release 7.3 ms.")


def efficiency(_: pd.DataFrame) -> None:
    """Effective draws a sweep in both checkouts, on the Kansas City model. Single chains vary by a third."""
    with TemporaryDirectory() as folder:
        release = ARGUMENTS.release or unpack(RELEASE, Path(folder, "release"))
        for name, checkout in {"Here": ROOT, "The release": release}.items():
            with Worker(checkout, Path(folder, name)) as worker:
                shares = [worker.ask("mix", seed, 10_000) for seed in range(3)]
            print(
                f"{name}: {np.mean(shares):.2f} effective draws a sweep of r*'s median at the median date, "
                f"with a standard error of {np.std(shares, ddof=1) / len(shares) ** 0.5:.2f}"
            )


class Worker(subprocess.Popen):
    """`tvp_var_worker.py` on a checkout's code, with an empty cache of kernels."""

    def __init__(self, checkout: Path, cache: Path):
        command = [sys.executable, Path(__file__).with_name("tvp_var_worker.py"), ARGUMENTS.vintage]
        env = os.environ | {"PYTHONPATH": str(checkout.resolve() / "src"), "NUMBA_CACHE_DIR": str(cache)}
        super().__init__(command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, *request: str | int) -> float:
        print(json.dumps(request), file=self.stdin, flush=True)
        return float(self.stdout.readline())


def mixing(data: pd.DataFrame) -> None:
    """With no moves this is bvarsv's algorithm, whose slow mixing only a long chain reveals."""
    problem = prepare(data, SETTINGS, 0)[0]
    for moves in (0, 1, 2):
        effective_draws(problem, moves, 20_000)


def scaling(data: pd.DataFrame) -> None:
    """Ten times the dates, and ten times the draws."""
    problem = prepare(data, SETTINGS, 0)[0]
    repeated = np.tile(problem.y, (10, 1))
    longer = Problem(repeated, repeated, problem.prior)
    ratio = np.median([sweep_ms(longer, 25) / sweep_ms(problem, 250) for _ in range(7)])
    print(f"Ten times the sample: {ratio:.1f} times as long a sweep")
    for draws in (2000, 20_000):
        began = time.process_time()
        estimate(data, with_sampler(chains=2, burn_in=0, draws=draws))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{draws} draws, pooled: {time.process_time() - began:.1f} s, {peak:.0f} MB at most so far")


def coverage(data: pd.DataFrame) -> None:
    """Hide three months of inflation and unemployment, every seventh month from 1980, and fill them."""
    covered = []
    for first in pd.period_range("1980-01", "2025-07", freq="M")[::7]:
        masked = data.loc[: first + 2].copy()
        masked.loc[first:, ["inflation", "price_level", "unemployment"]] = np.nan
        masked.loc[first + 1 :, "real_rate"] = np.nan
        filled = prepare(masked, TvpVarSettings(imputation={"burn_in": 250, "draws": 250}), 0)[2]
        for date, row in filled.iterrows():
            truth = data.loc[date, row["variable"]]
            covered.append((row["variable"], (date - first).n + 1, row["lower"] <= truth <= row["upper"]))
    table = pd.DataFrame(covered, columns=["variable", "month", "covered"])
    print(f"Share of true values inside the 68% intervals, over {(table['month'] == 1).sum() // 2} gaps:")
    print(table.pivot_table("covered", "variable", "month", margins=True).round(2))


def with_sampler(**changes: int) -> TvpVarSettings:
    return SETTINGS.model_copy(update={"sampler": SETTINGS.sampler.model_copy(update=changes)})


def sweep_ms(problem: Problem, sweeps: int) -> float:
    chain = Chain(problem, SETTINGS, generator(0))
    chain.record(1)  # Loads the kernels.
    began = time.process_time()
    chain.record(sweeps)
    return 1000 * (time.process_time() - began) / sweeps


def effective_draws(problem: Problem, moves: int, draws: int) -> None:
    chain = Chain(problem, with_sampler(interweaving_moves=moves), generator(0))
    chain.discard(draws // 10)
    began = time.process_time()
    block = chain.record(draws)
    seconds = time.process_time() - began
    ess = summarise(block[: len(chain.state.theta), None], SETTINGS.quantiles)["ess"]
    print(
        f"Effective draws a second of r*'s median (interweaving_moves: {moves}): "
        f"{ess.median() / seconds:.0f} at the median date, or one in {draws / ess.median():.0f} sweeps; "
        f"{ess.min() / seconds:.1f} at the worst"
    )


def bvarsv(sample: pd.DataFrame) -> tuple[float, str] | None:
    """Milliseconds a sweep, and the BLAS that R used."""
    probe = ["Rscript", "-e", "library(bvarsv)"]
    if not shutil.which("Rscript") or subprocess.run(probe, capture_output=True).returncode:
        return None
    with TemporaryDirectory() as folder:
        script, table = Path(folder, "time.R"), Path(folder, "data.csv")
        script.write_text(BVARSV)
        sample.to_csv(table, index=False)
        answer = subprocess.check_output(["Rscript", script, table], text=True)
    milliseconds, _, blas = answer.partition(" ")
    return float(milliseconds), f"R's BLAS: {blas}"


if __name__ == "__main__":
    benchmarks = {
        benchmark.__name__: benchmark for benchmark in (speed, efficiency, mixing, scaling, coverage)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="?", choices=benchmarks, default="speed")
    parser.add_argument("--vintage", type=Path, default=ROOT / "resources" / "sample")
    parser.add_argument("--release", type=Path, help=f"a checkout of {RELEASE}; by default git makes one")
    ARGUMENTS = parser.parse_args()
    benchmarks[ARGUMENTS.benchmark](build(Vintage.open(ARGUMENTS.vintage), SETTINGS))
