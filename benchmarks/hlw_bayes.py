"""CPU time of HLW with priors, with compiled code cached, and how far two seeds differ."""

import numpy as np
import pandas as pd
from common import SHARED, cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar import hlw_bayes
from rstar.inputs.lw import build
from rstar.sources.prepared import read_prepared

COLUMNS = "log_gdp", "inflation", "expected_inflation", "interest_rate"


def timed(data, seed=1, **keys):
    return cpu_seconds(lambda: hlw_bayes.estimate(data, hlw_bayes.Settings(**keys), seed), repeats=1)


def one_fit(data, draws):
    return timed(data, sampler={"chains": 2, "draws": draws}, looser={"priors": []}, kappa_windows=[])[0]


tables = {"us": build(real_vintage(), hlw_bayes.Settings(inputs={"source": "workbook"}).as_lw())}
for name in ("us_from_1983", "canada_from_1994", "switzerland", "denmark"):
    path = SHARED / "cases" / "implausible" / f"{name}.csv"
    tables[name] = read_prepared(path, COLUMNS, ("covid",), frequency="Q")

one_fit(tables["us"], 40)
with threadpool_limits(1):
    for name, data in tables.items():
        (seconds, first), (again, second) = timed(data, 1), timed(data, 2)
        show(f"{name}, with the looser priors, slower of two seeds", max(seconds, again), "CPU s", 20)
        gaps = (first.estimates - second.estimates)[["rstar_one_sided", "rstar_two_sided"]]
        show(f"{name}, r* of two seeds", np.sqrt((gaps**2).mean()).max(), "RMS", 0.1)
        rstar, last = first.estimates["rstar_one_sided"], first.estimates.iloc[-1]
        looser, parameters = first.looser["rstar_one_sided"].iloc[-1], first.parameters
        print(
            f"  r* runs from {rstar.min():.1f} to {rstar.max():.1f}, and ends at {rstar.iloc[-1]:.2f} ± "
            f"{last['rstar_se']:.1f} in {last.name}; {looser:.2f} with looser priors. R-hat at most "
            f"{parameters['rhat'].max():.3f}, effective draws at least {parameters['ess'].min():.0f}."
        )

    data = tables["us"].loc[:"2019Q4", list(COLUMNS)]
    rows = np.tile(np.arange(1, len(data)), 10)
    longer = data.iloc[rows].assign(log_gdp=np.diff(data["log_gdp"])[rows - 1].cumsum() + 8)
    longer.index = pd.period_range(data.index[0], periods=len(rows))
    base = one_fit(data, 200)
    show("HLW with priors, ten times the draws", one_fit(data, 2000) / base, "times as long")
    show("HLW with priors, ten times the sample", one_fit(longer, 200) / base, "times as long")
