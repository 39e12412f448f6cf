"""CPU time of Laubach-Williams, with compiled code cached."""

import pandas as pd
from common import cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar import lw
from rstar.inputs.lw import build
from rstar.lw.procedure import fit_stages
from rstar.lw.sample import prepare
from rstar.settings.config import load_config

settings = load_config().models["lw_replication"]
data = build(real_vintage(), settings)
lw.estimate(data, settings.model_copy(update={"draws": 1}))
with threadpool_limits(1):
    seconds, _ = cpu_seconds(lambda: fit_stages(prepare(data, settings)))
    show("LW, three stages and both λ", seconds, "CPU s", 1, "official R programs: about 400")
    seconds, _ = cpu_seconds(lambda: lw.estimate(data, settings))
    show("LW with 5,000 draws for standard errors", seconds, "CPU s", 3, "official R programs: about 820")
    ends = pd.period_range("2005Q1", data.index[-1])
    seconds, table = cpu_seconds(lambda: lw.real_time(data, settings, ends), repeats=1)
    show(f"real_time, {len(ends)} samples", seconds, "CPU s", 90)
    show("real_time, samples that did not converge", (table["failure"] != "").sum(), "", 0)
