"""Time at ten times the draws and ten times the sample. A ratio near ten, or below, is linear growth.

The VARs' figures come from `tvp_var.py scaling`.
"""

from functools import partial

import pandas as pd
from common import cpu_seconds, real_vintage, show
from threadpoolctl import threadpool_limits

from rstar.core.seeds import generator
from rstar.data.inputs import bluebook as bluebook_inputs
from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import lw as lw_inputs
from rstar.data.sources.readers.frbus import read_model
from rstar.models import bluebook, frbus, hlw_bayes, lw
from rstar.settings.bluebook import FrbusSettings, SimpleSettings, SmallSettings

VINTAGE = real_vintage()


def repeated(data, times, start):
    """The same quarters several times over, from a start, with GDP joined up."""
    dates = pd.period_range(start, periods=times * (len(data) - 1), freq="Q", name="date")
    longer = pd.concat([data.iloc[1:]] * times).set_axis(dates)
    if "log_gdp" in data:
        longer["log_gdp"] = 8 + pd.concat([data["log_gdp"].diff().iloc[1:]] * times).cumsum().to_numpy()
    longer.attrs = data.attrs
    return longer


def growth(what, estimate):
    """`estimate` takes the multiples of the draws and of the sample."""
    estimate(1, 1)
    usual = cpu_seconds(partial(estimate, 1, 1))[0]
    for more, multiples in {"draws": (10, 1), "sample": (1, 10)}.items():
        seconds = cpu_seconds(partial(estimate, *multiples), 1)[0]
        show(f"{what}, ten times the {more}", seconds / usual, "times as long")


def laubach_williams(data, draws, sample):
    lw.estimate(repeated(data, sample, "1959Q1"), lw.Settings(draws=5000 * draws, kappa_windows=[]))


def with_priors(data, draws, sample):
    longer = repeated(data, sample, "1959Q1")
    sampler = {"chains": 2, "draws": 200 * draws}
    hlw_bayes.estimate(longer, hlw_bayes.Settings(sampler=sampler, looser={"priors": []}, kappa_windows=[]))


def gap_model(kind, data, draws, sample):
    """Twenty years against two hundred."""
    longer = repeated(data.loc["1987Q4":"2007Q4"], sample, "1988Q1")
    start = str(longer.index[8])
    keys = {"sample_start": start, "uncertainty_start": start, "estimate_through": None}
    bluebook.estimate(longer, kind(**keys, draws=4000 * draws, allow_unidentified=True), generator(0))


def board(model, data, draws, sample):
    """Its database cannot be lengthened, so this is 16 dates against 160."""
    start = str(pd.Period("2019Q4") - 16 * sample + 1)
    settings = FrbusSettings(sample_start=start, sample_end="2019Q4", draws=320 * draws)
    frbus.estimate(model, data, settings, generator(0))


with threadpool_limits(1):
    before_covid = lw_inputs.build(VINTAGE, lw.Settings(inputs={"end": "2019Q4"})).dropna()
    growth("LW", partial(laubach_williams, before_covid))
    growth("HLW with priors", partial(with_priors, before_covid))
    for name, kind in {
        "Bluebook gap equation": SimpleSettings,
        "Bluebook small model": SmallSettings,
    }.items():
        growth(name, partial(gap_model, kind, bluebook_inputs.build(VINTAGE, kind())))
    equations = frbus.Model.parse(read_model(VINTAGE.path("frbus_model")))
    growth("FRB/US", partial(board, equations, frbus_inputs.build(VINTAGE, FrbusSettings())))
