"""The rules of workflow/rules/scenarios.smk, each run alone."""

from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.analysis.results import ModelResults
from rstar.analysis.scenarios.paths import paths
from rstar.cli import main
from rstar.settings.scenarios import Scenario

from .harness import (
    CALM,
    case,
    is_drawn,
    table,
)


@case("scenario_background", model="bluebook_simple")
def test_scenario_background(whole, job):
    background, inputs = table("bluebook_simple/scenarios/background"), whole.inputs["bluebook_simple"]
    assert_allclose(background["inflation"].rolling(4).mean()[inputs.index], inputs["core_inflation"])
    assert_allclose(background["potential_growth"].dropna(), whole.results["lw"].estimates["g_two_sided"])


@case("scenario_paths")
def test_scenario_paths(whole, job):
    made = table("scenarios")
    assert made.groupby("model").size().to_dict() == dict.fromkeys(
        ("small", "lw", "var", "bluebook_simple"), 8
    )
    # The command asks the whole run the same question.
    options = [f"--{key.replace('_', '-')}={value}" for key, value in CALM.items()]
    asked = CliRunner().invoke(
        main, ["scenario", "now", *options, "-d", str(whole.folder), "-o", "asked.csv"]
    )
    assert f"{abs(made['rstar'].iloc[-1]):.2f}" in asked.output, asked.output
    assert_allclose(pd.read_csv("asked.csv")["rstar"], made["rstar"])


@case("scenario_sensitivities")
def test_scenario_sensitivities(whole, job):
    model = {"small": ModelResults("small", whole.settings["small"], Path("results/now/small"))}
    two = {"calm": Scenario(**CALM, quarters=1), "hot": Scenario(**CALM | {"inflation": 3.5}, quarters=1)}
    calm, hot = paths(model, two)["rstar"]
    assert table("sensitivities").set_index("model").at["small", "inflation"] == pytest.approx(hot - calm)


@case("scenario_figures")
def test_scenario_figures(whole, job):
    assert all(is_drawn(job.charts, path) for _, path in table("scenarios").groupby("model")["rstar"])
