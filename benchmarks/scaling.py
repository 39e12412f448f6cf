"""Time at ten times the draws and ten times the sample. A ratio near ten, or below, is linear growth."""

import numpy as np
import pandas as pd
from common import cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar import bluebook, lw
from rstar.inputs import bluebook as bluebook_inputs
from rstar.inputs import lw as lw_inputs
from rstar.seeds import generator
from rstar.settings.bluebook import SimpleSettings


def ten_times_as_long(data):
    """The quarters before the pandemic, ten times over, with GDP joined up."""
    data = data.assign(log_gdp=data["log_gdp"].diff()).dropna()
    longer = pd.concat([data] * 10).set_axis(
        pd.period_range(data.index[0], periods=10 * len(data), name="date")
    )
    return longer.assign(log_gdp=8 + np.cumsum(longer["log_gdp"]))


def ratio(what, small, large):
    show(what, cpu_seconds(large, 1)[0] / cpu_seconds(small)[0], "times as long")


vintage = real_vintage()
data = lw_inputs.build(vintage, lw.Settings(inputs={"end": "2019Q4"}))
few, many = (lw.Settings(draws=draws, kappa_windows=[]) for draws in (2000, 20_000))
lw.estimate(data, few)
with threadpool_limits(1):
    ratio("LW, ten times the draws", lambda: lw.estimate(data, few), lambda: lw.estimate(data, many))
    longer = ten_times_as_long(data)
    ratio("LW, ten times the sample", lambda: lw.estimate(data, few), lambda: lw.estimate(longer, few))

    inputs = bluebook_inputs.build(vintage, SimpleSettings())
    ratio(
        "Bluebook gap equation, ten times the draws",
        lambda: bluebook.estimate(inputs, SimpleSettings(draws=4000), generator(0)),
        lambda: bluebook.estimate(inputs, SimpleSettings(draws=40_000), generator(0)),
    )
