"""The time-varying VAR's speed, beside R's bvarsv if R can find it (set R_LIBS). All times are CPU times.

python benchmarks/tvp_var.py [speed | mixing | scaling | coverage] [--vintage FOLDER]
"""

import argparse
import resource
import shutil
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from rstar.inputs.tvp_var import build
from rstar.seeds import generator
from rstar.settings.tvp_var import TvpVarSettings
from rstar.sources.vintage import Vintage
from rstar.tvp_var import estimate
from rstar.tvp_var.chain import Chain, compile_kernels
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.pooling import summarise
from rstar.tvp_var.problem import Problem

ROOT = Path(__file__).parents[1]
SETTINGS = TvpVarSettings(sample_end="2025-09")
"""The Kansas City model, up to the first missing release."""
BVARSV_BASELINE_MS = 82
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
    """A sweep with its projections. The best of alternating rounds counts, as a machine's pace varies."""
    problem, sample, _ = prepare(data, SETTINGS, 0)
    rounds = [(sweep_ms(problem), bvarsv(sample)) for _ in range(3)]
    ours, peers = min(ms for ms, _ in rounds), [peer for _, peer in rounds if peer]
    theirs, label = min(peers, default=(BVARSV_BASELINE_MS, "not installed: a stated baseline"))
    print(f"Kansas City sweep with projections: {ours:.2f} ms (target: about 3)")
    print(f"bvarsv without projections: {theirs:.0f} ms ({label})")
    print(f"Ratio: {theirs / ours:.0f} (target: 27)")
    effective_draws(problem, SETTINGS.sampler.interweaving_moves, 4000)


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
    print(f"Ten times the sample: {sweep_ms(longer, 100) / sweep_ms(problem):.1f} times as long a sweep")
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


def sweep_ms(problem: Problem, sweeps: int = 1000) -> float:
    chain = Chain(problem, SETTINGS, generator(0))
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
    benchmarks = {benchmark.__name__: benchmark for benchmark in (speed, mixing, scaling, coverage)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="?", choices=benchmarks, default="speed")
    parser.add_argument("--vintage", type=Path, default=ROOT / "resources" / "sample")
    arguments = parser.parse_args()
    compile_kernels(len(SETTINGS.variables), SETTINGS.lags)
    benchmarks[arguments.benchmark](build(Vintage.open(arguments.vintage), SETTINGS))
