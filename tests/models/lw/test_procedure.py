"""The settings, the diagnostics and the errors, on the sample's data."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.filters.hp_filter import hpfilter

from rstar.core.errors import EstimationError, InputError
from rstar.core.storage import read_table, write_table
from rstar.models import lw
from rstar.models.lw import signal_to_noise
from rstar.models.lw.fit import Fit, Ratio
from rstar.models.lw.initial_state import hodrick_prescott
from rstar.models.lw.maximise import log_likelihood_and_gradient
from rstar.models.lw.sample import prepare
from rstar.models.lw.specification import describe_parameters
from rstar.models.lw.standard_errors import RNormals
from rstar.models.lw.start_values import start_values
from rstar.models.lw.state_space import Stage
from rstar.settings.lw import Lw
from rstar.settings.tracing import traced

FIXED = {"lambda_g": 0.06, "lambda_z": 0.02, "draws": 0}


def test_sample_gives_an_rstar_near_one_and_says_what_it_dropped(result):
    estimates = result.estimates
    assert estimates.notna().all().all()
    assert estimates["rstar_one_sided"].iloc[-1] == pytest.approx(1, abs=0.25)
    assert estimates["rstar_one_sided"].iloc[-1] == pytest.approx(estimates["rstar_two_sided"].iloc[-1])
    c = result.parameters.loc["c", "estimate"]
    assert_allclose(estimates["rstar_two_sided"], c * estimates["g_two_sided"] + estimates["z_two_sided"])
    assert "b5" not in result.parameters.index
    assert any("import-price term is dropped" in note for note in result.diagnostics.notes)


@pytest.mark.parametrize(
    ("series", "error"), [("rstar", "rstar_se"), ("g", "g_se"), ("output_gap", "ystar_se")]
)
def test_the_one_sided_band_is_wider_and_ends_at_the_two_sided_one(result, series, error):
    table, name = result.estimates, f"{series}_one_sided"
    below, above = table[name] - table[f"{name}_lower"], table[f"{name}_upper"] - table[name]
    assert_allclose(below, above)
    assert above.iloc[-1] == pytest.approx(table[error].iloc[-1])
    assert above.mean() > table[error].mean()


def test_a_lower_maximum_is_reported_and_not_used(data, result):
    rivalled = lw.estimate(data, Lw(rival_b3_starts=[0.025], draws=0))
    assert any("second local maximum" in note for note in rivalled.diagnostics.notes)
    assert rivalled.stages[1].rivals[0]["log_likelihood"] < rivalled.stages[1].log_likelihood
    assert rivalled.stages[1].log_likelihood == pytest.approx(result.stages[1].log_likelihood, abs=1e-6)


@pytest.mark.parametrize("specification", ["lw2023", "lw2003", "hlw2023", "hlw2017"])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_gradient_is_exact(data, specification, number):
    stage = Stage(prepare(data, Lw(specification=specification)), number, 0.05, 0.03)
    theta, covariance = start_values(stage), None if stage.starts_from_least_squares else np.eye(stage.size)

    def value(step):
        return log_likelihood_and_gradient(stage, theta + step, covariance)[0]

    differences = [(value(step) - value(-step)) / 2e-6 for step in 1e-6 * np.eye(len(theta))]
    assert_allclose(
        log_likelihood_and_gradient(stage, theta, covariance)[1], differences, rtol=1e-4, atol=1e-3
    )


def test_units_of_gdp_do_not_matter(data, result):
    rebased = lw.estimate(data.assign(log_gdp=data["log_gdp"] + np.log(1000)), Lw(draws=0)).estimates
    assert_allclose(rebased, result.estimates[rebased.columns], atol=1e-4)


def test_fixing_the_ratios_at_their_estimates_skips_two_stages(data, result):
    fit = result.stages[3]
    fixed = lw.estimate(data, Lw(lambda_g=fit.lambda_g, lambda_z=fit.lambda_z, draws=0))
    assert list(fixed.stages) == [3]
    assert_allclose(fixed.estimates, result.estimates[fixed.estimates.columns])


def test_zero_ratios_give_constant_trends_and_a_warning(data):
    result = lw.estimate(data, Lw(lambda_g=0, lambda_z=0, draws=20))
    assert result.estimates[["g_two_sided", "z_two_sided"]].std().max() < 1e-8
    assert result.estimates.notna().all().all()
    assert sum("is zero" in warning for warning in result.diagnostics.warnings) == 2


def test_fixed_parameters_and_bounds_hold(data):
    window = {"name": "kappa_all", "start": "2020Q2", "end": "2022Q4", "upper": 2}
    result = lw.estimate(
        data, Lw(phi=-0.05, c=1, b3_min=0.5, kappa_windows=[window], **FIXED | {"draws": 20})
    )
    table = result.parameters
    assert table["estimate"][["phi", "c", "b3", "kappa_all"]].tolist() == [-0.05, 1, 0.5, 2]
    assert table["standard_error"][["phi", "c"]].isna().all()
    assert "In stage 3, b3 sits on its bound of 0.5." in result.diagnostics.warnings


def test_initial_state_is_the_users(data):
    mean = [820, 819, 818, 1, 1, 1, 3, 3, 3]
    initial = {"mean": mean, "covariance": (1e-10 * np.eye(9)).tolist()}
    result = lw.estimate(data, Lw(initial_stage3=initial, **FIXED))
    assert_allclose(
        result.stages[3].smoothed.iloc[0][["ystar_lag1", "g_lag1", "z_lag1"]], [820, 1, 3], atol=1e-6
    )


def test_sample_before_the_pandemic_has_no_covid_terms(data):
    result = lw.estimate(data, Lw(sample_start="1970Q1", sample_end="2019Q4", **FIXED))
    assert [str(date) for date in result.estimates.index[[0, -1]]] == ["1970Q1", "2019Q4"]
    assert not result.parameters.index.str.match("phi|kappa").any()


def test_parameter_that_rests_on_one_quarter_is_a_warning(data):
    result = lw.estimate(data, Lw(sample_end="2020Q1", **FIXED | {"draws": 100}))
    assert any("hardly determine phi" in warning for warning in result.diagnostics.warnings)


def test_draws_follow_the_seed(data):
    settings = Lw(**FIXED | {"draws": 30})
    first, again, other = (lw.estimate(data, settings, seed).estimates["rstar_se"] for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


@pytest.mark.parametrize(
    ("change", "settings", "message"),
    [
        (lambda d: d.drop(pd.Period("1990Q2")), {}, "log_gdp has no value for 1990Q2"),
        (lambda d: d.assign(covid=d["covid"].mask(d.index == "2021Q1")), {}, "covid has no value for 2021Q1"),
        (lambda d: d.drop(columns="expected_inflation"), {}, "no values of expected_inflation"),
        (lambda d: d.tail(30), {}, "has 22 quarters, and the model needs at least 40"),
        (lambda d: d.to_timestamp(), {}, "quarterly PeriodIndex"),
        (lambda d: pd.concat([d, d.tail(1)]), {}, "twice"),
        (lambda d: d, {"sample_start": "1950Q1"}, "no start before 1961Q1"),
        (lambda d: d, {"sample_end": "2099Q1"}, "sample_end is 2099Q1"),
    ],
)
def test_unusable_input_is_refused(data, change, settings, message):
    with pytest.raises(InputError, match=message):
        lw.estimate(change(data), Lw(**settings))


def test_failed_optimisation_is_an_error(data):
    with pytest.raises(EstimationError, match=r"Stage 1 found no maximum.*max_iterations"):
        lw.estimate(data, Lw(max_iterations=2))


def test_statistic_beyond_the_table_names_the_remedy(result):
    frame = result.stages[1].to_frame()
    frame["smoothed_ystar"] += np.maximum(np.arange(len(frame)) - 130, 0) * 3.0
    with pytest.raises(EstimationError, match=r"beyond Stock and Watson's table.*Set lambda_g"):
        signal_to_noise.lambda_g(Fit.from_frame(frame))


def test_real_time_is_each_shorter_sample_and_reports_failures(data):
    table = lw.real_time(data, Lw(), [pd.Period("1965Q1"), pd.Period("2010Q1")])
    direct = lw.estimate(data.loc[:"2010Q1"], Lw(draws=0)).estimates
    assert table.loc["2010Q1", "rstar"] == direct["rstar_one_sided"].iloc[-1]
    assert "needs at least 40" in table.loc["1965Q1", "failure"]
    assert np.isnan(table.loc["1965Q1", "rstar"])


def test_fit_survives_storage(result, tmp_path):
    write_table(result.stages[1].to_frame(), tmp_path / "stage.parquet")
    stored = Fit.from_frame(read_table(tmp_path / "stage.parquet"))
    assert (stored.parameters, stored.rivals) == (result.stages[1].parameters, result.stages[1].rivals)
    assert stored.smoothed.equals(result.stages[1].smoothed)


def test_what_a_step_estimates_is_in_its_columns(result, tmp_path):
    fit, path = result.stages[2], tmp_path / "step.parquet"
    write_table(fit.to_frame(), path)
    expected = fit.parameters | {"lambda_g": fit.lambda_g, "log_likelihood": fit.log_likelihood}
    assert pd.read_parquet(path, columns=list(expected)).drop_duplicates().to_dict("records") == [expected]
    for ratio in (signal_to_noise.lambda_g(result.stages[1]), signal_to_noise.fixed_ratio(0.05)):
        write_table(ratio.to_frame(), path)
        assert set(pd.read_parquet(path)["value"]) == {ratio.value}
        stored = Ratio.from_frame(read_table(path))
        assert stored.value == ratio.value
        assert stored.tests.equals(ratio.tests)


def test_steps_stored_without_those_columns_are_read(result):
    fit = result.stages[3]
    stored = Fit.from_frame(fit.to_frame().filter(regex="^(filtered|smoothed)_"))
    assert stored.latest_rstar() == fit.latest_rstar()
    tests = signal_to_noise.fixed_ratio(0.05).tests
    tests.attrs = {"value": 0.05}
    assert Ratio.from_frame(tests).value == 0.05


def test_every_parameter_has_a_meaning(result):
    names = [*result.parameters.index, *result.stages[1].parameters, *result.stages[2].parameters]
    assert all(describe_parameters(names).values())


@pytest.mark.parametrize(
    ("settings", "unread"),
    [
        ({"specification": "hlw2017"}, {"kappa_windows", "phi", "r_seed", "allow_unidentified"}),
        (FIXED, {"phi", "rival_b3_starts", "buncic_correction", "initial_stage1", "initial_stage2"}),
    ],
)
def test_settings_that_do_not_apply_are_not_read(data, settings, unread):
    keys = set()
    lw.estimate(data.loc[:"2019Q4"], traced(Lw(**settings | {"draws": 0}), keys))
    assert "a3_max" in keys
    assert not unread & {key.split(".")[0] for key in keys}


def test_hlw_2017_fixes_c_at_one_unless_it_is_set(data):
    for c, expected in ((None, 1), (0.8, 0.8)):
        row = lw.estimate(data.loc[:"2019Q4"], Lw(specification="hlw2017", c=c, **FIXED)).parameters.loc["c"]
        assert row["estimate"] == expected
        assert np.isnan(row["standard_error"])


def test_hodrick_prescott_agrees_with_statsmodels(data):
    output = 100 * data["log_gdp"].to_numpy()
    assert_allclose(hodrick_prescott(output, 36000), hpfilter(output, 36000)[1], atol=1e-6)


def test_normals_are_those_of_r():
    # R 4.2: set.seed(50); rnorm(3)
    assert_allclose(
        RNormals(50).standard_normal(3), [0.5496698931244, -0.8416037446225, 0.0329979357019], atol=1e-12
    )
