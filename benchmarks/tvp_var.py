"""The time-varying VARs' speed and precision. All times are CPU times, on one core.

python benchmarks/tvp_var.py [race | seeds | burn_in | scaling | coverage] [--vintage FOLDER]

The race is with the release, and with R's bvarsv if R can find it. Give R an optimised BLAS.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import bvarsv
import numpy as np
import pandas as pd
from common import RELEASE, show, unpack

from rstar.core.seeds import generator
from rstar.data.inputs.tvp_var import build
from rstar.data.sources.readers.var_estimates import read_kansas_city, read_richmond
from rstar.data.sources.vintage import Vintage
from rstar.models.tvp_var import estimate
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import BlockRows
from rstar.models.tvp_var.convergence import drift_names
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.pooling import summarise
from rstar.settings.config import load_config
from rstar.settings.tvp_var import SamplerSettings, TvpVarSettings

ROOT = Path(__file__).parents[1]
SETTINGS = TvpVarSettings(sample_end="2025-09")
"""The Kansas City model, up to the first missing release."""
MODELS = load_config().models
CHAINS, DRAWS = 4, {"kansas_city": 5000, "lubik_matthes": 10_000}
"""The race's chains, and the draws of each."""
PEER_TARGET = 70
PUBLISHED = {"kansas_city": ("kansas_city", read_kansas_city), "lubik_matthes": ("richmond", read_richmond)}


def race(data: pd.DataFrame) -> None:
    """Compiling, and effective draws of r* a second. The programs take turns, as a machine's pace varies."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    blas, problem = bvarsv.blas(), prepare(data, SETTINGS, 0)[0]
    with TemporaryDirectory() as folder:
        release, file = ARGUMENTS.release or unpack(RELEASE, Path(folder, "release")), f"{folder}/draws.npy"
        with (
            Worker(ROOT, Path(mkdtemp(dir=folder))) as ours,
            Worker(release, Path(mkdtemp(dir=folder))) as theirs,
        ):
            print(f"Compiling: {ours.ask('compile'):.1f} s, and {theirs.ask('compile'):.1f} s in the release")
            for model, draws in DRAWS.items():
                runs: dict[str, list] = {}
                for seed in range(CHAINS):
                    for name, worker in {"here": ours, "the release": theirs}.items():
                        runs.setdefault(name, []).append(
                            (worker.ask("chain", model, seed, draws, file), np.load(file))
                        )
                    if blas and model == "kansas_city":
                        (start := Chain(problem, SETTINGS, generator(seed, "peer"))).discard(500)
                        run = bvarsv.chain(problem, SETTINGS, start.state, ARGUMENTS.peer_sweeps, seed)
                        runs.setdefault("bvarsv", []).append(run)
                compare(model, runs)
    print(f"R's BLAS: {blas}" if blas else "There is no Rscript with bvarsv, so there is no ratio to it.")


def compare(model: str, runs: dict[str, list]) -> None:
    """Each program's chains, as seconds and draws of r*, are pooled as for `rstar_mcse`."""
    rates, medians = {}, {}
    for name, chains in runs.items():
        seconds, draws = sum(chain[0] for chain in chains), np.stack([chain[1] for chain in chains], axis=1)
        summary = summarise(draws, SETTINGS.quantiles, MODELS[model].draws_per_sweep if name == "here" else 1)
        ess, medians[name] = summary["ess"], summary["median"]
        rates[name] = np.array([ess.median(), ess.iloc[-1]]) / seconds
        print(
            f"{model}, {name}: {draws[0].size:,} draws in {seconds:.1f} s are worth {ess.median():,.0f}. "
            f"That is {rates[name][0]:.3g} a second at the median date, and {rates[name][1]:.3g} at the last."
        )
        if name != "here":
            usual, last = rates["here"] / rates[name]
            gap, error = rms(medians[name] - medians["here"]), rms(summary["mcse"])
            show("    Our rate", usual, f"times theirs, and {last:.3g} times at the last date")
            print(f"    The medians are {gap:.3f} RMS apart, and theirs have an error of {error:.3f}.")
        if name == "bvarsv":
            print(f"    Target, {PEER_TARGET} times: {'met' if usual >= PEER_TARGET else 'MISSED'}")


def seeds(_: pd.DataFrame) -> None:
    """Is the Monte Carlo error honest? Ten whole estimates, each with its own prior and filled values."""
    vintage = Vintage.open(ARGUMENTS.vintage)
    for model in ARGUMENTS.models:
        settings = with_sampler(MODELS[model], draws=ARGUMENTS.draws, chains=ARGUMENTS.chains)
        data = build(vintage, settings)
        runs = pd.concat([estimate(data, settings, seed).estimates for seed in range(10)], keys=range(10))
        for star in settings.stars:
            medians, errors = runs[star].unstack(0), runs[f"{star}_mcse"].unstack(0)
            for where, dates in {"RMS over dates": slice(None), "last date": slice(-1, None)}.items():
                spread, error = rms(medians[dates].std(axis="columns")), rms(errors[dates])
                print(
                    f"{model} {star}, {where}: spread {spread:.4f}, {spread / error:.2f} of the error given"
                )
            if model in PUBLISHED and vintage.has(PUBLISHED[model][0]):
                source, read = PUBLISHED[model]
                gaps = medians.sub(read(vintage.path(source))[star], axis="index").dropna()
                each = gaps.apply(rms)
                print(
                    f"{model} {star}, RMS gap to the published series: {each.min():.3f} to {each.max():.3f}, "
                    f"and {rms(gaps.mean(axis='columns')):.3f} for the seeds' mean",
                    flush=True,
                )
    print("Ten seeds measure the spread at one date to within about a quarter.")


def burn_in(_: pd.DataFrame) -> None:
    """How soon 24 chains forget their start: medians over each 100 sweeps, beside those of the last 400."""

    def run(problem: ChainInputs, settings: TvpVarSettings, seed: int) -> np.ndarray:
        together = settings.draws_per_sweep
        return Chain(problem, settings, generator(seed), together).record(1000)[:, ::together].copy()

    for model in ARGUMENTS.models:
        settings = MODELS[model]
        problem = prepare(build(Vintage.open(ARGUMENTS.vintage), settings), settings, 0)[0]
        draws = np.stack([run(problem, settings, seed) for seed in range(24)])
        layout = BlockRows(settings, len(problem.y) - settings.lags - settings.training_periods)
        late, rows = np.nanmedian(draws[:, :, 600:], axis=(0, 2)), {}
        for first in range(0, 600, 100):
            early = np.nanmedian(draws[:, :, first : first + 100], axis=(0, 2))
            rows[first] = rms((early - late)[layout.stars]), *(early / late)[layout.drifts]
        print(f"{model}: the natural rates' RMS gap, and the drifts' ratios")
        print(pd.DataFrame(rows, ["Gap", *drift_names(settings)]).T.rename_axis("From sweep").round(3))


def rms(values: pd.Series | pd.DataFrame | np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.square(np.asarray(values)))))


class Worker(subprocess.Popen):
    """`tvp_var_worker.py` on a checkout's code, with an empty cache of kernels."""

    def __init__(self, checkout: Path, cache: Path):
        command = [sys.executable, Path(__file__).with_name("tvp_var_worker.py"), ARGUMENTS.vintage]
        env = os.environ | {"PYTHONPATH": str(checkout.resolve() / "src"), "NUMBA_CACHE_DIR": str(cache)}
        super().__init__(command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, *request: str | int) -> float:
        print(json.dumps(request), file=self.stdin, flush=True)
        return float(self.stdout.readline())


def scaling(data: pd.DataFrame) -> None:
    """Ten times the dates, and ten times the draws."""
    problem = prepare(data, SETTINGS, 0)[0]
    training, estimated = np.split(problem.y, [SETTINGS.rows_before_estimates])
    repeated = np.vstack([training, *[estimated] * 10])
    longer = ChainInputs(repeated, repeated, problem.prior)
    ratio = np.median([sweep_ms(longer, 20) / sweep_ms(problem, 200) for _ in range(7)])
    print(f"Ten times the sample: {ratio:.1f} times as long a sweep", flush=True)
    for draws in (2000, 20_000):
        began = time.process_time()
        estimate(data, with_sampler(SETTINGS, chains=2, burn_in=0, draws=draws))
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


def with_sampler(settings: TvpVarSettings, **changes: int | None) -> TvpVarSettings:
    given = {key: value for key, value in changes.items() if value is not None}
    return settings.model_copy(update={"sampler": SamplerSettings(**dict(settings.sampler) | given)})


def sweep_ms(problem: ChainInputs, sweeps: int) -> float:
    chain = Chain(problem, SETTINGS, generator(0), SETTINGS.draws_per_sweep)
    chain.record(1)  # Loads the kernels.
    began = time.process_time()
    chain.record(sweeps)
    return 1000 * (time.process_time() - began) / sweeps


if __name__ == "__main__":
    benchmarks = {benchmark.__name__: benchmark for benchmark in (race, seeds, burn_in, scaling, coverage)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="?", choices=benchmarks, default="race")
    parser.add_argument("--vintage", type=Path, default=ROOT / "resources" / "sample")
    parser.add_argument("--release", type=Path, help=f"a checkout of {RELEASE}; by default git makes one")
    parser.add_argument("--peer-sweeps", type=int, default=500, help=f"for each of bvarsv's {CHAINS} chains")
    parser.add_argument("--models", nargs="+", default=list(DRAWS), help="for seeds and burn_in")
    for key in ("draws", "chains"):
        parser.add_argument(f"--{key}", type=int, help="for seeds; by default the published number")
    ARGUMENTS = parser.parse_args()
    benchmarks[ARGUMENTS.benchmark](build(Vintage.open(ARGUMENTS.vintage), SETTINGS))
