"""Folders and files whose names contain what Snakemake, a shell or a spreadsheet would act on."""

import csv
from contextlib import chdir
from pathlib import Path

import pytest

from tests.helpers.runs import SHORT_LW, copy_of, due, make, only, refusal, revise

ODD = "{a} <new> <results> [1] *? {"
NAME = "=2026-06 <New> (a) 100% #1 'b'"
SCENARIO = "date,gdp_growth,inflation,policy_rate\n2026Q2,2,2,3.5\n2026Q3,2,2,3.0\n"


@pytest.mark.parametrize("key", ["vintage", "previous"])
def test_a_vintage_name_that_snakemake_cannot_take_is_a_clear_error(here, key):
    assert "contains '<new>'" in refusal({key: str(here / "2026-06 <new>")}, "--dry-run")


@pytest.mark.thorough
@pytest.mark.usefixtures("first_charts_only")
def test_a_whole_run_works_among_odd_names_and_notices_changes_there(sample, tmp_path):
    (folder := tmp_path / ODD).mkdir()
    vintage = copy_of(sample, folder / NAME)
    scenario, survey = folder / f"{ODD}.csv", folder / f"survey {ODD}.csv"
    scenario.write_text(SCENARIO)
    config = only(lw=SHORT_LW | {"title": f"@LW {ODD}"}) | {
        "vintage": str(vintage),
        "previous": str(copy_of(sample, folder / "before", before="2026-01")),
        "scenarios": {"staff": {"file": scenario.name}},
        "policy": {"outside": {"survey": {"file": survey.name}}},
    }
    with chdir(folder):
        make(config)
        assert Path("editions", NAME).is_dir()
        for path in Path("results", NAME).rglob("*.csv"):
            rows = csv.reader(path.read_text("utf-8").splitlines())
            assert not [cell for row in rows for cell in row if cell.startswith(("=", "@"))]
        assert due(config) == {"all"}

        survey.write_text("date,value\n2025-12-01,1.0\n2026-03-01,1.1\n")
        scenario.write_text(SCENARIO.replace("3.0", "2.5"))
        assert {"policy_outside", "scenario_paths"} <= (rules := due(config)) and "lw_inputs" not in rules
        revise(vintage / "fred/GDPC1.csv", "2010-01-01", 1.002)
        assert "lw_inputs" in due(config)
