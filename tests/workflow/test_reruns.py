"""No more is made again than has to be, and nothing that is out of date gets past a target."""

import json
import shutil
from contextlib import chdir
from pathlib import Path

import pytest

from rstar.core.paths import PACKAGE
from rstar.core.storage import read_json, read_table
from rstar.pipeline import fingerprints, records
from rstar.pipeline.fingerprints import files_used, library_versions
from rstar.pipeline.products import unread_settings_of
from rstar.pipeline.records import RecordStore
from rstar.settings.config import load_config, with_defaults
from rstar.settings.unread import unread_settings
from tests.helpers.runs import SHORT_LW, SHORT_VAR, copy_of, due, make, only, refusal, revise, rules_run

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("first_charts_only")]

ESTIMATES = "results/data/lw/estimates.parquet"
POOLED = "results/data/bluebook_simple/estimates.parquet"
AFTER_STAGE3 = {"lw_standard_errors", "lw_estimates"}


def config_for(folder, **changes):
    return only(lw=SHORT_LW | changes, bluebook_simple={"draws": 100}, var=SHORT_VAR) | {
        "vintage": str(folder / "data")
    }


@pytest.fixture(scope="module")
def first(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    copy_of(sample, folder / "data")
    with chdir(folder):
        make(config_for(folder), POOLED, "lw")
    return folder


@pytest.fixture
def restored(first, here):
    """Results and data in another place, with new dates and without .snakemake/."""
    for name in ("results", "data"):
        shutil.copytree(first / name, name, copy_function=shutil.copyfile)
    assert not rules_run(make(config_for(here), POOLED))
    return here


def test_a_forced_job_cannot_hide_a_changed_setting(shared, here):
    config = only(hlw={"draws": 0}) | {"vintage": str(shared / "vintages/2026-06")}
    make(config, "hlw")
    path = "results/2026-06/hlw/estimates.parquet"
    assert read_table(path)["rstar_one_sided"].iloc[-1] == pytest.approx(1.03, abs=0.005)
    config["models"]["hlw"]["lambda_z"] = 0.05
    make(config, "hlw", "results/2026-06/series/GDPC1.parquet", "--force")
    assert read_table(path)["rstar_one_sided"].iloc[-1] == pytest.approx(0.20, abs=0.005)


@pytest.mark.parametrize(
    "option",
    [
        ["--allowed-rules", "lw"],
        ["results/data/lw/figures", "--force", "--allowed-rules", "lw", "lw_figures"],
    ],
)
def test_a_target_refuses_what_snakemake_was_told_to_leave_stale(restored, option):
    said = refusal(config_for(restored, lambda_z=0.05), "lw", *option)
    assert "lambda_z.parquet is out of date: the setting models.lw.lambda_z has changed" in said


def test_a_new_models_file_can_be_asked_for_beside_a_stale_target(restored):
    config = config_for(restored, lambda_z=0.05)
    config["models"]["other"] = {"family": "lw"}
    done = rules_run(make(config, "results/data/other/stage1.parquet", "lw"))
    assert {"lw_stage1", "lw_lambda_z", "lw"} <= done


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({}, set()),
        ({"title": "Another"}, set()),
        ({"draws": 30}, AFTER_STAGE3),
        ({"lambda_z": 0.04}, {"lw_lambda_z", "lw_stage3", *AFTER_STAGE3}),
        (
            {"inputs": SHORT_LW["inputs"] | {"covid": {"end": "2022Q3"}}},
            {"covid_indicator", "lw_inputs", "lw_lambda_z", "lw_stage3", *AFTER_STAGE3},
        ),
    ],
)
def test_a_setting_reruns_the_steps_that_read_it(restored, changes, rules):
    assert due(config_for(restored, **changes), ESTIMATES) == rules


def test_a_revision_to_unemployment_alone_leaves_lw(restored):
    revise(restored / "data/fred/UNRATE.csv", "2020-01-01", 1.1)
    assert due(config_for(restored), POOLED) == set()
    revise(restored / "data/fred/GDPC1.csv", "2020-01-01", 1.001)
    assert due(config_for(restored), POOLED) >= {"read_series", "lw_stage3", "bluebook_estimates"}


def test_a_vars_note_and_checks_leave_its_chains(restored):
    config = config_for(restored)
    make(config, "results/data/var/estimates.parquet")
    assert not list(Path("results/data/var").glob("chains/*"))

    def due_with(**changes):
        return due(config | only(var=SHORT_VAR | changes), "results/data/var/estimates.parquet")

    assert due_with() == due_with(title="Another") == set()
    assert due_with(note="New.") == due_with(checks={"max_rhat": 1.5}) == {"tvp_var_estimates"}
    assert due_with(horizon=8) >= {"tvp_var_chain", "tvp_var_pool"}


def test_another_library_or_edited_code_reruns_what_uses_it(restored, monkeypatch):
    monkeypatch.setattr(
        records,
        "library_versions",
        lambda roots: {k: v + "x" * (k == "numba") for k, v in library_versions(roots).items()},
    )
    rules = due(config_for(restored), ESTIMATES)
    assert "lw_stage3" in rules and "lw_inputs" not in rules
    monkeypatch.undo()
    edited = PACKAGE / "data/inputs/expectations.py"
    monkeypatch.setattr(
        records,
        "code_digest",
        lambda roots: fingerprints.code_digest(roots) + "x" * (edited in files_used(roots)),
    )
    rules = due(config_for(restored), ESTIMATES)
    assert "lw_inputs" in rules and "read_series" not in rules


def test_provenance_is_that_of_the_records(restored):
    """It follows a rerun that gave the same numbers, and will not describe results that are out of date."""
    config, target = config_for(restored) | only(lw=SHORT_LW), "results/data/provenance.json"
    make(config, target)
    before = read_json(target)["inputs"]["fred/GDPC1.csv"]
    with (restored / "data/fred/GDPC1.csv").open("a") as file:
        file.write("\n")
    make(config, "lw")
    make(config, target)
    after = read_json(target)["inputs"]["fred/GDPC1.csv"]
    assert before != after == fingerprints.digest(restored / "data/fred/GDPC1.csv")

    path = Path("results/data/lw/records/stage3.json")
    record = read_json(path)
    path.write_text(json.dumps(record | {"libraries": record["libraries"] | {"numpy": "1.0"}}))
    said = refusal(config, target, "--force", "--allowed-rules", "publish_provenance")
    assert "stage3.parquet is out of date: the version of numpy has changed" in said


def test_a_result_of_another_vintage_is_refused(restored):
    said = refusal(config_for(restored), "results/other/lw/estimates.parquet")
    assert "This run is of the vintage data, not other" in said


def test_a_changed_setting_that_nothing_reads_is_a_warning(restored):
    config = config_for(restored, rival_b3_starts=[0.4], a3_max=-0.01)
    make(config, ESTIMATES)
    store = RecordStore(with_defaults(config))
    (warning,) = unread_settings_of(["lw"], store.checked([ESTIMATES]), store.config)
    assert warning.startswith("models.lw.rival_b3_starts has no effect")
    assert unread_settings("lw", load_config(), set()) == []
