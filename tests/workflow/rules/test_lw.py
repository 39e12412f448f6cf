"""The rules of workflow/rules/lw.smk, each run alone."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from .harness import (
    case,
    check_estimates,
    check_figures,
    check_inputs,
    check_path_draws,
    is_drawn,
    same,
    table,
)


@case("covid_indicator", model="small")
def test_covid_indicator(whole, job):
    covid = table("small/covid")["covid"]
    assert covid["2019Q4"] == 0
    assert_allclose(covid["2022Q4":], 27.18 * np.array([1, 0.75, 0.5, 0.25, 0]), atol=0.005)


@case("lw_inputs", model="small")
def test_lw_inputs(whole, job):
    check_inputs(whole, job)


@case("lw_stage1", "lw_stage2", "lw_stage3", model="small")
def test_lw_stage(whole, job):
    stage = int(job.rule.removeprefix("lw_stage"))
    same(table(f"small/stage{stage}"), whole.results["small"].stages[stage].to_frame())


@case("lw_lambda_g", "lw_lambda_z", model="small")
def test_lw_lambda(whole, job):
    ratio = job.rule.removeprefix("lw_")
    expected = whole.results["small"].parameters.loc[ratio, "estimate"]
    assert np.isclose(table(f"small/{ratio}").select_dtypes(float), expected, rtol=1e-9).any()


@case("lw_standard_errors", model="small")
def test_lw_standard_errors(whole, job):
    assert_allclose(table("small/standard_errors")["rstar_se"], whole.results["small"].estimates["rstar_se"])


@case("lw_estimates", model="small")
def test_lw_estimates(whole, job):
    check_estimates(whole, job)
    check_path_draws(whole, job)


@case("lw_figures", model="small")
def test_lw_figures(whole, job):
    check_figures(whole, job, "rstar_one_sided")
    assert is_drawn(job.charts, table("small/covid")["covid"])


@case("publish_real_time_batch", batch="0")
def test_publish_real_time_batch(whole, job):
    batch = table("real_time/batch_0")["rstar"]
    assert list(map(str, batch.index)) == ["2025Q1", "2025Q3", "2026Q1"]
    assert batch["2025Q1"] == pytest.approx(whole.old.loc["2025Q1", "rstar_one_sided"], abs=1e-6)
