"""What the tests of single rules share: the settings, the decorator `case`, and common checks.

A case runs one rule alone, in a folder that contains only its declared inputs. The test then compares its
outputs with the Python API's. There is a test file for each file in workflow/rules/.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rstar.core.diagnostics import Diagnostics
from rstar.core.storage import read_json, read_table
from tests.helpers.runs import SHORT_LW, SHORT_VAR

SEED = 11
MODELS = {
    # Every setting differs from its default, so a rule that fails to pass one on gives other numbers.
    "small": {
        "family": "lw",
        "sample_start": "1965Q1",
        "a3_max": -0.09,
        "b3_min": 0.06,
        "phi": -0.08,
        "c": 1.0,
        "kappa_windows": [{"name": "kappa_covid", "start": "2020Q2", "end": "2021Q2"}],
        "rival_b3_starts": [0.3],
        "initial_stage2": {"mean": [840, 839, 838, 1, 1, 1]},
        "inputs": {"covid": {"zero_from": "2023Q4"}},
        "draws": 50,
        "path_draws": 7,
    },
    "lw": SHORT_LW,
    "bayes": {
        "family": "hlw_bayes",
        "sample_start": "1995Q1",
        "sampler": {"chains": 2, "burn_in": 20, "draws": 40},
        "looser": {"priors": []},
        "path_draws": 7,
    },
    "var": SHORT_VAR | {"note": "A remark.", "path_draws": 7},
    "bluebook_simple": {"draws": 100},
    "frbus": {"draws": 100, "sample_start": "2000Q1"},
    "greenbook": {"baseline": "set below"},
    "bluebook": {"draws": 200, "members": ["bluebook_simple", "frbus"]},
}
CALM = {"gdp_growth": 2, "inflation": 2.5, "policy_rate": 3.64}
RULES_WITH_A_CASE = set()


@dataclass
class Job:
    """A rule that has run alone, with the charts that it drew."""

    rule: str
    model: str | None
    charts: list


def case(*rules, **wildcards):
    """Run each rule alone with these wildcards before the test, which receives it as the fixture `job`."""
    RULES_WITH_A_CASE.update(rules)
    return pytest.mark.parametrize("job", [(rule, wildcards) for rule in rules], indirect=True, ids=rules)


def table(name):
    return read_table(f"results/now/{name}.parquet")


def same(made, expected):
    assert_frame_equal(made, expected, atol=1e-9, check_freq=False)


def is_drawn(charts, series):
    """Whether the last values of a series are those of a line in one of the charts."""
    lines = [line.get_ydata() for chart in charts for panel in chart.figure.axes for line in panel.lines]
    end = series.dropna().to_numpy()[-2:]
    return any(len(line) > 1 and np.allclose(pd.Series(line).dropna().tail(2), end) for line in lines)


def check_inputs(whole, job):
    same(table(f"{job.model}/inputs"), whole.inputs[job.model])
    assert table(f"{job.model}/inputs").attrs == whole.inputs[job.model].attrs


def check_estimates(whole, job):
    expected = whole.results[job.model]
    same(table(f"{job.model}/estimates"), expected.estimates)
    assert Diagnostics.load(f"results/now/{job.model}/diagnostics.json").notes == expected.diagnostics.notes


def check_path_draws(whole, job):
    same(table(f"{job.model}/path_draws"), whole.results[job.model].path_draws)
    assert list(table(f"{job.model}/path_draws")) == [f"draw_{number}" for number in range(1, 8)]


def check_figures(whole, job, series):
    assert is_drawn(job.charts, whole.results[job.model].estimates[series])
    folder = Path("results/now", job.model, "figures")
    assert list(read_json(folder / "captions.json")) == [chart.name for chart in job.charts]
    assert len([*folder.glob("*.png"), *folder.glob("*.pdf")]) == 2 * len(job.charts)
