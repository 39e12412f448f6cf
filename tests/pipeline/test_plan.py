from types import SimpleNamespace

import pytest

from rstar.core.errors import InputError
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.plan import Plan
from rstar.pipeline.rule_inputs.publish import compared_models
from rstar.pipeline.runner.run import Run
from rstar.settings.bluebook import SimpleSettings
from rstar.settings.config import load_config
from tests.helpers.runs import SHORT_LW, make, only, plan_run, refusal


def test_sample_runs_what_it_can_and_says_why_not_the_rest(sample):
    plan = Plan(Vintage.open(sample), load_config().whole_run)
    assert list(plan.dependencies) == [
        "lw", "hlw", "lw_standard", "hlw_us", "hlw_bayes", "kansas_city", "kansas_city_change",
        "lubik_matthes", "bluebook_simple", "bluebook"
    ]  # fmt: skip
    assert plan.dependencies_of("bluebook_simple").models == ("lw",)
    assert plan.dependencies_of("bluebook").models == ("bluebook_simple",)
    assert plan.left_out["lw_replication"] == "nyfed/Laubach_Williams_current_estimates.xlsx"
    assert "model frbus (frbus/model.xml" in plan.left_out["greenbook"]


def test_a_model_on_request_is_planned_only_when_it_is_named(sample, tmp_path):
    config = load_config()
    plan, empty = (
        Plan(Vintage.open(each), config.whole_run, on_request=config.models) for each in (sample, tmp_path)
    )
    assert plan.dependencies_of("hlw_anchored") == plan.dependencies_of("hlw_bayes")
    assert "hlw_anchored" not in (*plan.runnable(), *empty.left_out)
    with pytest.raises(InputError, match="hlw_anchored cannot run"):
        empty.dependencies_of("hlw_anchored")


def test_empty_vintage_and_circular_models_are_errors(sample, tmp_path):
    with pytest.raises(InputError, match="No model can run"):
        Plan(Vintage.open(tmp_path), load_config().models).runnable()
    with pytest.raises(InputError, match="a → a"):
        Plan(Vintage.open(sample), {"a": SimpleSettings(gap="model", gap_model="a")})


def test_model_named_like_a_rule_is_refused(here):
    assert "lw_inputs: a rule of the workflow has that name" in refusal(
        {"models": {"lw_inputs": {"extends": "lw"}}}
    )


def test_another_economy_is_not_compared_with_the_us(shared, here):
    british = {"economy": "GBR", "real_gdp": "GDPPOT", "price_index": "PCECTPI", "policy_rate": "GS10"}
    run = plan_run({"vintage": str(shared / "vintages/2026-06"), "models": {"lw": {"inputs": british}}})
    compared = compared_models(run, SimpleNamespace(vintage="2026-06"))
    assert "lw" not in compared and {"hlw", "hlw_canada"} <= set(compared)


@pytest.mark.parametrize(
    ("targets", "is_whole"),
    [
        ([], True),
        (["lw"], False),
        (["lw", "report"], True),
        (["results/sample/lw/figures", "results/sample/report.html"], True),
        (["results/sample/brief.pdf"], False),
    ],
)
def test_the_targets_alone_decide_whether_a_run_is_whole(here, targets, is_whole):
    make(only(lw=SHORT_LW), *targets, "--dry-run")
    assert Run.current.is_whole == is_whole
