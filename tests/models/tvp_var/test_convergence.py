"""The diagnostics of real chains."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from rstar.data.inputs.tvp_var import build
from rstar.data.sources.vintage import Vintage
from rstar.models import tvp_var
from rstar.models.tvp_var.convergence import TRACE_Q, diagnose
from rstar.models.tvp_var.gibbs import GibbsState


def kansas_city(sample, end, **sampler):
    """Short chains of the Kansas City model. The sample vintage has the real unemployment rate."""
    sampler = {"chains": 2, "burn_in": 300, "draws": 100} | sampler
    settings = tvp_var.Settings(sample_end=end, sampler=sampler, allow_unidentified=True)
    return tvp_var.estimate(build(Vintage.open(sample), settings), settings).diagnostics


@pytest.mark.thorough
def test_a_sample_that_ends_before_2020_has_a_low_w_and_no_stuck_chain(sample):
    diagnostics = kansas_city(sample, "1999-12")
    assert (diagnostics.tables["Each chain's medians"]["W, unemployment"] < 0.01).all()
    assert not [warning for warning in diagnostics.warnings if "stuck" in warning]


@pytest.mark.thorough
def test_plain_gibbs_chains_that_start_from_a_low_w_are_reported_as_stuck(sample, monkeypatch):
    initial = GibbsState.initial
    monkeypatch.setattr(GibbsState, "initial", lambda *given: replace(initial(*given), W=1e-4 * np.eye(3)))
    diagnostics = kansas_city(sample, "2024-12", burn_in=100, interweaving_moves=0)
    assert sum("unemployment's volatility hardly moves" in warning for warning in diagnostics.warnings) == 2


def test_sweeps_and_the_errors_of_the_last_band_are_reported(economy, small):
    result = tvp_var.estimate(economy, small(sampler={"chains": 2, "burn_in": 20, "draws": 804}))
    facts, errors = result.diagnostics.facts, result.diagnostics.tables["Monte Carlo errors at the last date"]
    assert (facts["Sweeps after the burn-in"], facts["Draws kept"]) == (2 * 101, 804)
    last = result.estimates.iloc[-1]
    assert errors["Median"].tolist() == [last["rstar_mcse"], last["ustar_mcse"]]
    ends = errors[["Band's lower end", "Band's upper end"]].div(errors["Median"], axis="index")
    assert ends.stack().between(0.3, 10).all()


@pytest.mark.parametrize(("imprecise", "warnings", "notes"), [(slice(0, 12), 0, 1), (slice(-12, None), 2, 0)])
def test_checks_on_the_last_years_make_only_a_note_of_earlier_dates(imprecise, warnings, notes):
    dates = pd.period_range("2000-01", periods=120, freq="M")
    good = {"median": 1.0, "rhat": 1.0, "ess": 500, "mcse": 0.01, "chain 1": 1.0, "chain 2": 1.0}
    summary = pd.DataFrame(good, dates)
    summary.loc[dates[imprecise], ["rhat", "mcse"]] = 1.2, 0.5
    drifts = pd.DataFrame({"chain 1": 0.001, "chain 2": 0.001}, [TRACE_Q])
    found = diagnose({"rstar": summary}, drifts, tvp_var.Settings(checks={"last_years": 5}))
    assert (len(found.warnings), len(found.notes)) == (warnings, notes)
    assert len(diagnose({"rstar": summary}, drifts, tvp_var.Settings()).warnings) == 2
