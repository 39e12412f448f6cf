"""The rules of workflow/rules/policy.smk, each run alone."""

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from .harness import (
    case,
    is_drawn,
    table,
)


@case("policy_conditions")
def test_policy_conditions(whole, job):
    rate, prices = (pd.read_csv(whole.data / f"fred/{name}.csv").iloc[:, 1] for name in ("FEDFUNDS", "PCEPI"))
    assert_allclose(table("conditions")["policy_rate"].dropna(), rate)
    assert_allclose(table("conditions")["inflation"].dropna(), 100 * prices.pct_change(12).dropna())


@case("policy_outside")
def test_policy_outside(whole, job):
    assert table("outside")[["measure", "value"]].to_numpy().tolist() == [["fomc", 1.0], ["fomc", 1.25]]


@case("policy_rules")
def test_policy_rules(whole, job):
    last = table("policy_rules").query("rule == 'balanced'").iloc[-1]
    rstar, gap = whole.results["lw"].estimates[["rstar_one_sided", "output_gap_two_sided"]].iloc[-1]
    assert last["prescription"] == pytest.approx(rstar + 1.5 * last["inflation"] - 1 + gap)
    described = table("policy_rules").attrs["rules"]["balanced"]["gap"]
    assert described == "the output gap from Laubach-Williams (LW)"


@case("policy_first_estimates")
def test_policy_first_estimates(whole, job):
    assert table("first_estimates").empty
    assert table("first_estimates").attrs["first"] == "2025Q1"


@case("policy_figures")
def test_policy_figures(whole, job):
    assert is_drawn(job.charts, table("outside")["value"])
    assert is_drawn(job.charts, table("policy_rules").query("rule == 'inertial'")["prescription"])
