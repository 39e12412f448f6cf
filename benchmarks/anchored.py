"""hlw_anchored: does it hold still on twenty economies, and do its bands cover? About six CPU minutes.

Name `starts` or `coverage` to run that part alone.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from common import SHARED, cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar.models import hlw_bayes
from rstar.own_data.one_table import EstimateRequest, estimate_table
from rstar.settings.config import load_config

sys.path.append(str(Path(__file__).parents[1] / "tests" / "models" / "hlw_bayes"))
from calibration import coverage, simulate

NAME = "hlw_anchored"
SERIES = 80
SHORT = hlw_bayes.Settings(
    anchored=True, sampler={"chains": 2, "burn_in": 20, "draws": 60}, looser={"priors": []}
)


def economy(path, config):
    """The whole table as `rstar estimate` takes it, then from later years, with short chains."""
    seconds, outcome = cpu_seconds(lambda: estimate_table(EstimateRequest(NAME, path, config)), repeats=1)
    table, result = outcome.table, outcome.result
    fits = {"1979": result} | {
        year: hlw_bayes.estimate(table.loc[year:], SHORT, config.seed, NAME) for year in ("1990", "1999")
    }
    doubts = [each.message for each in result.diagnostics.findings if each.code == "unconverged"]
    row = {year: fit.estimates["rstar_two_sided"].iloc[-1] for year, fit in fits.items()} | {
        "real rate": (table["interest_rate"] - table["expected_inflation"]).tail(40).mean(),
        "start_change": result.start_change,
        "draws": len(result.draws),
        "unconverged": bool(doubts),
        "CPU s": seconds,
    }
    print(path.stem, *(f"{name} {round(float(value), 2):g};" for name, value in row.items()), flush=True)
    print(*(f"  {each}\n" for each in doubts), sep="", end="")
    return row


def starts():
    real_vintage()
    paths, config = sorted((SHARED / "cases" / "economies").glob("*.csv")), load_config()
    table = pd.DataFrame.from_dict({path.stem: economy(path, config) for path in paths}, orient="index")
    rstar = table[["1979", "1990", "1999"]]
    table["spread"] = rstar.max(axis=1) - rstar.min(axis=1)
    show("Economies whose last r* differs by over 1 point between starts", (table["spread"] > 1).sum(), "", 2)
    show("Median of that spread", table["spread"].median(), "points", 0.4)
    distance = rstar.sub(table["real rate"], axis=0).abs().max(axis=None)
    show("Largest distance from the real rate of the last ten years", distance, "points", 3)
    show("Economies with a warning on convergence", table["unconverged"].sum(), "")
    show("One estimate, on average", table["CPU s"].mean(), "CPU s", 7)


def bands():
    rng, dates = np.random.default_rng(2018), pd.period_range("1985Q1", "2024Q4", freq="Q", name="date")
    shares = 100 * pd.DataFrame(coverage(simulate(rng, dates, True), SHORT, seed) for seed in range(SERIES))
    for side, share in shares.items():
        verdict = "met" if 60 <= share.mean() <= 76 else "MISSED"
        remark = f"target 60 to 76: {verdict}; standard error {share.sem():.1f}, from {SERIES} series"
        show(f"Quarters whose true r* is in the {side} 68% band", share.mean(), "%", peer=remark)


with threadpool_limits(1):
    hlw_bayes.estimate(simulate(np.random.default_rng(0)).data, SHORT)
    for part in sys.argv[1:] or ("starts", "coverage"):
        {"starts": starts, "coverage": bands}[part]()
