"""An r* that the data do not identify is an error, and the remedies that it names work."""

import numpy as np
import pandas as pd
import pytest

from rstar.core.errors import EstimationError
from rstar.data.inputs import levels, seasonal
from rstar.data.inputs.lw import build
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.column import read_column
from rstar.models import hlw_bayes, lw
from rstar.models.lw.identification import far_from_the_real_rate
from rstar.models.lw.procedure import fit_stages
from rstar.models.lw.results import assemble
from rstar.models.lw.sample import prepare
from rstar.models.lw.stages import fit_stage
from rstar.models.lw.standard_errors import standard_errors
from rstar.settings.config import load_config
from rstar.settings.lw import Lw

MODELS = load_config().models
REFUSAL = r"r\* is not identified.*hlw_anchored.*has not been tried.*allow_unidentified: true"
HIGH_Z = {"mean": [811, 810, 809, 1, 1, 1, 5, 5, 5]}
CASES = {
    "us_from_1983": "lw2023",
    "switzerland": "hlw2023",
    "denmark": "hlw2023",
    "canada_from_1994": "hlw2023",
}


def is_flagged(result):
    return any("r* is not identified" in warning for warning in result.diagnostics.warnings)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"sample_start": "1985Q1", "lambda_g": 0.05, "lambda_z": 0.03}, "no effect of the real rate"),
        ({"sample_start": "1979Q1"}, "a straight line"),
        ({"lambda_g": 0.05, "lambda_z": 1.0}, "whole range of the real rate"),
        ({"lambda_g": 0.05, "lambda_z": 0, "c": 1, "initial_stage3": HIGH_Z}, "over the whole sample"),
    ],
)
def test_each_cause_is_an_error_or_with_the_setting_a_warning(data, settings, cause):
    with pytest.raises(EstimationError, match=REFUSAL) as refusal:
        lw.estimate(data, Lw(draws=0, **settings))
    assert cause in str(refusal.value)
    allowed = lw.estimate(data, Lw(draws=20, allow_unidentified=True, **settings))
    assert cause in allowed.diagnostics.warnings[0]
    assert allowed.estimates.notna().all().all()


def test_a_wide_band_is_an_error_unless_lambda_z_imposes_it(data):
    with pytest.raises(EstimationError, match="the limit is ±5"):
        fit_stage(prepare(data, Lw()), 3, 0.05, 0.25)
    said, *_ = lw.estimate(data, Lw(draws=0, lambda_g=0.05, lambda_z=0.25)).diagnostics.warnings
    assert said.code == "fragile" and "the limit is ±5" in said


def test_the_check_fires_step_by_step_and_in_real_time(data):
    settings = Lw(sample_start="1985Q1", lambda_g=0.05, lambda_z=0.03, draws=0)
    with pytest.raises(EstimationError, match=REFUSAL):
        fit_stage(prepare(data, settings), 3, 0.05, 0.03)
    assert "not identified" in lw.real_time(data, settings, data.index[-1:])["failure"].item()

    # Stages that were stored while the setting was on.
    lenient = prepare(data, settings.model_copy(update={"allow_unidentified": True}))
    stages, *ratios = fit_stages(lenient)
    errors = standard_errors(lenient, stages[3], np.random.default_rng(0))
    with pytest.raises(EstimationError, match=REFUSAL):
        assemble(prepare(data, settings), stages, *ratios, errors)


def test_the_check_quotes_the_t_statistic_of_the_parameter_table(data):
    settings = Lw(sample_start="1982Q1", lambda_g=0.05, lambda_z=0.03, draws=0, allow_unidentified=True)
    result = lw.estimate(data, settings)
    assert f"t-statistic {result.parameters.loc['a3', 't_statistic']:.2f})" in result.diagnostics.warnings[0]


@pytest.mark.parametrize("model", ["lw", "lw_standard", "hlw_us"])
def test_the_sample_is_identified(sample, model):
    settings = MODELS[model].model_copy(update={"draws": 0, "allow_unidentified": True})
    assert not is_flagged(lw.estimate(build(Vintage.open(sample), settings), settings))


@pytest.mark.parametrize("case", CASES)
@pytest.mark.thorough
def test_real_tables_are_refused_and_both_remedies_work(shared, case):
    data = nyfed.read_inputs(shared / f"cases/implausible/{case}.csv")
    with pytest.raises(EstimationError, match=REFUSAL):
        lw.estimate(data, Lw(specification=CASES[case]))
    anyway = lw.estimate(data, Lw(specification=CASES[case], allow_unidentified=True, draws=200))
    assert is_flagged(anyway)
    assert anyway.estimates.notna().all().all()

    quick = hlw_bayes.Settings(sampler={"chains": 2, "burn_in": 20, "draws": 40}, looser={"priors": []})
    rstar = hlw_bayes.estimate(data, quick).estimates["rstar_two_sided"]
    real_rate = data["interest_rate"] - data["expected_inflation"]
    assert rstar.between(real_rate.min(), real_rate.max()).all()


def test_the_united_kingdom_since_1975_is_too_uncertain(shared):
    files = {"real_gdp": "ons_abmi.csv", "price_index": "GBRCPICORQINMEI.txt", "policy_rate": "IUQABEDR.csv"}
    series = {role: read_column(shared / "user-files/uk" / name)[:"2019Q4"] for role, name in files.items()}
    data = levels.lw_table(seasonal.seasonally_adjust(series)[0], None)
    with pytest.raises(EstimationError, match=r"uncertain by ±7\.\d points, and the limit"):
        lw.estimate(data, Lw(specification="hlw2023", draws=0))


def test_the_latest_rstar_must_be_near_the_last_ten_years_real_rate(data):
    sample = prepare(data, Lw())
    recent = (data["interest_rate"] - data["expected_inflation"]).tail(40).mean()
    verdicts = [bool(far_from_the_real_rate(sample, recent + gap)) for gap in (-5.5, -4.5, 4.5, 5.5)]
    assert verdicts == [True, False, False, True]


@pytest.mark.thorough
def test_the_least_precise_published_economy_is_identified_in_real_time(shared):
    data = build(Vintage.open(shared / "vintages/2026-06"), MODELS["hlw_euro_area"])
    ends = pd.PeriodIndex(["2005Q1", "2009Q1", "2020Q1", "2020Q2"], freq="Q")
    assert (lw.real_time(data, MODELS["hlw_euro_area"], ends)["failure"] == "").all()
