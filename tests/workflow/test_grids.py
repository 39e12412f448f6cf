"""Grids through the workflow: what a cell equals, what is redone, and what a failure does."""

import re
import shutil
import subprocess
from contextlib import chdir
from pathlib import Path

import pandas as pd
import pytest
import yaml
from pandas.testing import assert_frame_equal

from rstar.analysis.grids import estimation
from rstar.core.diagnostics import Diagnostics
from rstar.core.storage import read_table
from tests.helpers import finished_run
from tests.helpers.runs import RSTAR, SHORT_LW, copy_of, due, make, only, refusal, revise, snakemake

from .rules.harness import MODELS

RESULTS = Path("results/now")
VARY = {
    "lambda_z": [0.04],
    "sample_start": ["1970Q1", "2020Q1"],
    "inputs.price_index": ["PCEPILFE", "ABSENT"],
}


def config_for(vary=VARY, **changes):
    grids = {"trial": {"extends": "lw", "vary": vary}}
    return only(lw=SHORT_LW | changes) | {"vintage": "./now", "grids": grids}


def summary(grid="trial"):
    return read_table(RESULTS / grid / "summary.parquet")


def cells_run(output):
    return len(re.findall(r"^(?:local)?rule grid_cell:", output, re.M))


def assert_same_results(cell, model):
    for name in ("inputs", "estimates", "parameters"):
        if (path := model / f"{name}.parquet").exists():
            assert_frame_equal(read_table(cell / path.name), read_table(path), check_exact=True)
    ours, theirs = (Diagnostics.load(each / "diagnostics.json") for each in (cell, model))
    assert (ours.warnings, ours.notes) == (theirs.warnings, theirs.notes)


@pytest.fixture(scope="module")
def first_run(sample, tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("grid")):
        copy_of(sample, Path("now"))
        return folder, make(config_for(), "trial")


@pytest.fixture
def output(first_run, here):
    """What the first run said. The current folder has a copy of its files."""
    shutil.copytree(first_run[0], here, dirs_exist_ok=True)
    return first_run[1]


def test_a_cell_equals_a_separate_run_and_one_that_fails_is_a_row_with_its_reason(output):
    rows = summary().set_index(["inputs.price_index", "sample_start"])
    assert cells_run(output) == 2 and "Cells with an estimate: 1 of 4." in output
    assert "and the model needs at least 40" in rows.at[("PCEPILFE", "2020Q1"), "message"]
    assert set(rows.loc["ABSENT", "message"]) == {"The vintage lacks fred/ABSENT.csv."}
    assert (rows["status"] == "failed").sum() == 3 and not (RESULTS / "lw").exists()

    make(config_for(lambda_z=0.04, sample_start="1970Q1"), RESULTS / "lw/estimates.parquet")
    row, last = rows.loc["PCEPILFE", "1970Q1"], read_table(RESULTS / "lw/estimates.parquet").iloc[-1]
    assert_same_results(RESULTS / "trial/cells" / row["cell"], RESULTS / "lw")
    assert (row["date"], row["rstar"]) == (str(last.name), last["rstar_one_sided"])
    assert row["upper"] - row["lower"] == pytest.approx(2 * last["rstar_se"])
    parameters = read_table(RESULTS / "lw/parameters.parquet")["estimate"]
    assert row["log_likelihood"] == parameters["log_likelihood"]
    assert read_table(RESULTS / "trial/parameters.parquet")["estimate"].tolist() == parameters.tolist()


def test_only_new_cells_are_computed_and_a_lost_job_is_a_row_until_it_is_redone(output, monkeypatch):
    config = config_for(VARY | {"sample_start": ["1975Q1", "2020Q1", "1970Q1"]})
    with monkeypatch.context() as patch:
        patch.setattr(estimation, "estimate_lw", lambda cell: {}["a bug"])
        status, said = snakemake(config, "trial")
    rows = summary().query("`inputs.price_index` == 'PCEPILFE'")
    assert status == 1 and cells_run(said) == 1
    assert rows["sample_start"].tolist() == ["1975Q1", "2020Q1", "1970Q1"]
    assert rows["rstar"].notna().tolist() == [False, False, True]
    assert rows["message"].iloc[0].startswith("Its job did not finish. KeyError: 'a bug'")
    assert cells_run(make(config, "trial", "--dry-run")) == 1


def test_a_bad_grid_stops_the_run_before_any_job(here):
    config = config_for({"lambda_z": [0.02, -1]}) | {"vintage": "sample"}
    assert "grids.trial, with lambda_z = -1" in refusal(config, "lw")
    config["grids"] = {"lw_stage1": config_for()["grids"]["trial"]}
    assert "grids.lw_stage1: a rule of the workflow has that name" in refusal(config, "lw")
    assert not Path("results").exists()


@pytest.mark.thorough
def test_a_cell_whose_data_have_changed_never_appears_as_current(output):
    assert due(config_for(), "trial") == {"trial"}
    assert "grid_cell" in due(config_for() | {"seed": 1}, "trial")
    revise(Path("now/fred/GDPC1.csv"), "2000-01-01", -1)
    assert "Error:" in refusal(config_for(), "trial")
    rows = summary().query("`inputs.price_index` == 'PCEPILFE'")
    assert rows["rstar"].isna().all() and rows["message"].str.contains("did not finish.*GDPC1").all()
    assert read_table(RESULTS / "trial/paths.parquet").empty


@pytest.mark.thorough
def test_a_grid_without_any_estimate_ends_with_status_4(output):
    assert snakemake(config_for({"inputs.price_index": ["ABSENT"]}), "trial")[0] == 4
    assert summary()["status"].tolist() == ["failed"]


@pytest.mark.thorough
def test_a_grid_changes_nothing_in_a_whole_run(finished, restored):
    config = finished_run.config(finished) | {"grids": config_for()["grids"]}
    assert re.findall(r"^(?:local)?rule (\w+):", make(config), re.M) == ["all"]


@pytest.mark.thorough
def test_the_command_prints_what_finished_and_the_cores_do_not_matter(output):
    expected, config = read_table(RESULTS / "trial/paths.parquet"), config_for()
    config["models"]["broken"] = {"extends": "lw", "sample_end": "2099Q1"}
    Path("my.yaml").write_text(yaml.safe_dump(config))
    shutil.rmtree("results")
    command = [*RSTAR, "run", "broken", "lw", "trial", "--configfile", "my.yaml", "--cores", "3"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and "Error: sample_end is 2099Q1" in done.stderr
    assert "Of the targets, only lw and trial finished." in done.stdout
    latest = read_table(RESULTS / "lw/estimates.parquet")["rstar_one_sided"].iloc[-1]
    assert re.search(rf"lw +long run +{latest:.2f}", done.stdout)
    assert re.search(rf"1970Q1 +{summary()['rstar'].max():.2f}", done.stdout)
    assert_frame_equal(read_table(RESULTS / "trial/paths.parquet"), expected, check_exact=True)


@pytest.mark.thorough
def test_every_familys_cell_equals_its_own_rules(sample, toy_vintage, here):
    shutil.copytree(toy_vintage / "frbus", copy_of(sample, Path("now")) / "frbus")
    dates = pd.period_range("2026Q1", periods=12, freq="Q")
    for name, gap in (("flat.csv", 0.0), ("boom.csv", 1.0)):
        pd.DataFrame({"output_gap": gap, "real_rate": 2.0}, dates).to_csv(name, index_label="date")
    models = MODELS | {"greenbook": {"baseline": "flat.csv"}}
    # Other cells take the results of the last two, which therefore keep their settings.
    changes = {
        "small": {"inputs": {"covid": {"zero_from": "2024Q2"}}},
        "bayes": {"sample_start": "2000Q1"},
        "var": {"prior": {"k_q": 0.002}},
        "greenbook": {"baseline": "boom.csv"},
        "bluebook": {"members": ["frbus", "bluebook_simple"]},
        "bluebook_simple": {"draws": 100},
        "frbus": {"draws": 100},
    }
    grids = {
        f"{name}_grid": {"extends": name, "vary": {key: [value] for key, value in change.items()}}
        for name, change in changes.items()
    }
    make(only(**models) | {"vintage": "./now", "grids": grids}, *grids)
    separate = {name: entry | changes.get(name, {}) for name, entry in models.items()}
    make(only(**separate) | {"vintage": "./now"}, *(RESULTS / name / "estimates.parquet" for name in changes))
    for name in changes:
        (row,) = summary(f"{name}_grid").itertuples()
        assert_same_results(RESULTS / f"{name}_grid/cells" / row.cell, RESULTS / name)
        assert row.rstar == read_table(RESULTS / name / "estimates.parquet")[row.series].dropna().iloc[-1]
