"""Snakemake does what the records say, whatever its own state and the files' dates."""

import json
import re
import shutil
from contextlib import chdir

import pandas as pd
import pytest

from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from tests.helpers.finished_run import NAME, config
from tests.helpers.runs import (
    SHORT_LW,
    SHORT_VAR,
    latest,
    make,
    revise,
    rules_run,
    snakemake,
)

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("first_charts_only")]


def test_restored_results_are_reused_and_a_change_is_noticed(finished, restored):
    assert rules_run(make(config(finished))) == {"all"}

    revise(shutil.copytree(finished / NAME, restored / NAME) / "fred/GDPC1.csv", "2026-01-01", 1.01)
    changed, target = config(restored, lambda_z=0.05), f"results/{NAME}/lw/estimates.parquet"
    plan = make(changed, target, "--dry-run")
    assert "lambda_z.parquet is out of date: the setting models.lw.lambda_z has changed" in plan
    assert "GDPC1.parquet is out of date: fred/GDPC1.csv has changed" in plan
    done = make(changed, target)
    assert rules_run(done) == rules_run(plan) >= {"read_series", "lw_lambda_z", "lw_estimates"}
    assert "covid_indicator" not in rules_run(done)
    settings = lw.Settings(**SHORT_LW | {"lambda_z": 0.05})
    fresh = lw.estimate(build(Vintage.open(restored / NAME), settings), settings).estimates["rstar_one_sided"]
    assert latest(restored / "results" / NAME) == pytest.approx(fresh.iloc[-1])
    assert "publish_provenance" in rules_run(make(changed, "--dry-run"))


def test_a_damaged_file_is_remade_and_a_vars_note_leaves_its_chains(finished, restored):
    stage = restored / "results" / NAME / "lw/stage3.parquet"
    stage.write_bytes(stage.read_bytes()[:1000])
    noted = config(finished)
    noted["models"]["var"] = SHORT_VAR | {"note": "A new remark."}
    done = make(noted, "lw", "var")
    assert rules_run(done) == {
        "lw_stage3", "lw_standard_errors", "lw_estimates", "lw_figures", "lw",
        "tvp_var_estimates", "tvp_var_figures", "var",
    }  # fmt: skip
    assert stage.read_bytes() == (finished / stage.relative_to(restored)).read_bytes()
    forced = make(noted, "lw", "--dry-run", "--forcerun", "lw_stage3")
    assert rules_run(forced) >= {"lw_stage3", "lw_estimates", "lw_figures"}


def test_a_model_that_cannot_run_names_the_file(here):
    status, output = snakemake({}, "hlw_canada")
    assert status == 1
    assert "it lacks nyfed/Holston_Laubach_Williams_current_estimates.xlsx" in output
    assert "Traceback" not in output


def test_the_rule_graph_shows_the_work(finished, here):
    graph = make(config(finished), "--rulegraph")
    labels = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    edges = {(labels[tail], labels[head]) for tail, head in re.findall(r"(\d+) -> (\d+)", graph)}
    assert {
        ("read_oxcgrt", "covid_indicator"),
        ("covid_indicator", "lw_inputs"),
        ("read_series", "lw_inputs"),
    } <= edges


def test_snakemakes_own_report_has_our_captions_files_and_code(finished, workflow):
    workflow(finished, "--report", "snakemake.html", config=config(finished))
    page = (finished / "snakemake.html").read_text()
    assert "One-sided estimates use the data up to each quarter" in page
    rules = json.JSONDecoder().raw_decode(page.partition("var rules = ")[2])[0]
    assert "results/{vintage}/{model}/lambda_g.parquet" in rules["lw_stage3"]["input"]
    assert "fit_stage" in rules["lw_stage3"]["code"] and all(rule["code"] for rule in rules.values())


def test_a_long_job_leaves_its_time_and_memory(finished, restored):
    with chdir(restored):
        make(config(finished) | {"real_time": {"start": "2026Q1", "batches": 1}}, "real_time", workers=True)
    (row,) = pd.read_csv(restored / "logs" / NAME / "publish/real_time_0.tsv", sep="\t").itertuples()
    assert row.s > 0 and 30 < row.max_rss < 1000
