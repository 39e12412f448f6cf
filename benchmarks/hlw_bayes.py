"""CPU time of HLW with priors, with compiled code cached, and how far two seeds differ."""

import numpy as np
from common import SHARED, cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar.data.inputs.lw import build
from rstar.data.tables.prepared import read_prepared
from rstar.models import hlw_bayes

COLUMNS = "log_gdp", "inflation", "expected_inflation", "interest_rate"


def timed(data, seed=1, **keys):
    return cpu_seconds(lambda: hlw_bayes.estimate(data, hlw_bayes.Settings(**keys), seed), repeats=1)


tables = {"us": build(real_vintage(), hlw_bayes.Settings(inputs={"source": "workbook"}).as_lw())}
for name in ("us_from_1983", "canada_from_1994", "switzerland", "denmark"):
    path = SHARED / "cases" / "implausible" / f"{name}.csv"
    tables[name] = read_prepared(path, COLUMNS, ("covid",), frequency="Q")

timed(tables["us"], sampler={"chains": 2, "burn_in": 20, "draws": 40})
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
