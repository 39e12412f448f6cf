"""What is reused is what a fresh run would make, and no more is remade than has to be."""

import json
import shutil
from contextlib import chdir
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from rstar.pipeline.perform import JobError, perform

from rstar.errors import InputError
from rstar.paths import PACKAGE
from rstar.pipeline import fingerprints, records
from rstar.pipeline.fingerprints import digest, files_in, files_used, library_versions
from rstar.settings.config import load_config
from rstar.settings.effect import unread_settings
from rstar.settings.lw import InitialState, Lw
from rstar.settings.tracing import traced
from rstar.storage import read_json

from .conftest import SHORT_LW, SHORT_VAR, copy_of, due, make, only, plan_run, revise, tasks_for

ESTIMATES = "results/data/lw/estimates.parquet"
POOLED = "results/data/bluebook_simple/estimates.parquet"
AFTER_STAGE3 = {"lw_standard_errors", "lw_estimates"}
SETTINGS = [
    ("lambda_z", 0.04),
    ("draws", 30),
    ("sample_start", "1970Q1"),
    ("title", "Another"),
    ("inputs", {"covid": {"zero_from": "2023Q4"}}),
    ("inputs", {"end": "2024Q4"}),
]
edits = st.one_of(
    st.tuples(st.just("setting"), st.sampled_from(SETTINGS)),
    st.tuples(st.just("top"), st.sampled_from([("seed", 5), ("draft", True), ("draft", False)])),
    st.tuples(st.just("data"), st.sampled_from(["GDPC1", "FEDFUNDS", "UNRATE"])),
    st.tuples(st.sampled_from(["delete", "damage", "swap"]), st.integers(0, 999)),
    st.tuples(st.sampled_from(["forget", "undo", "stand-in"]), st.none()),
)


def config_for(folder, **changes):
    return only(lw=SHORT_LW | changes, bluebook_simple={"draws": 100}, var=SHORT_VAR) | {
        "vintage": str(folder / "data")
    }


@pytest.fixture(scope="module")
def first(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    copy_of(sample, folder / "data")
    with chdir(folder):
        make(config_for(folder), POOLED)
    return folder


@pytest.fixture
def restored(first, here):
    """Results and data in another place, with new dates."""
    shutil.copytree(first, here, dirs_exist_ok=True, copy_function=shutil.copyfile)
    return here


def apply(edit, config, first):
    kind, detail = edit
    made = files_in(Path("results"))
    match kind:
        case "setting":
            config["models"]["lw"] = config["models"]["lw"] | dict([detail])
        case "top":
            config.update([detail])
        case "data":
            revise(Path(f"data/fred/{detail}.csv"), "2010-01-01", 1.002)
        case "stand-in":
            description = Path("data/vintage.yaml")
            description.write_text(description.read_text().replace("fred/PCEPI.csv", "fred/GDPDEF.csv"))
        case "undo":
            shutil.copytree(first / "data", "data", dirs_exist_ok=True)
            config.update(config_for(Path.cwd()))
        case "forget":
            shutil.rmtree(".snakemake", ignore_errors=True)
        case "delete":
            made[detail % len(made)].unlink()
        case "damage":
            path = made[detail % len(made)]
            path.write_bytes(path.read_bytes()[:-9])
        case "swap":
            # A file from an older backup, beside newer ones.
            path = made[detail % len(made)]
            shutil.copy(first / path, path)


@settings(max_examples=12, phases=[Phase.generate])
@given(st.lists(st.tuples(edits, st.sampled_from([None, ESTIMATES, POOLED])), min_size=1, max_size=4))
def test_what_would_be_reused_is_what_a_fresh_run_makes(first, tmp_path_factory, history):
    folder = shutil.copytree(first, tmp_path_factory.mktemp("history") / "run")
    config = config_for(folder)
    with chdir(folder):
        for edit, target in history:
            apply(edit, config, first)
            if target:
                make(config, target)
                assert due(config, target) == set()
        run = plan_run(config)
        reused = {
            path: digest(path)
            for task in tasks_for(run, POOLED)
            if not run.currency.outdated(task)
            for path in task.outputs
        }
    with chdir(tmp_path_factory.mktemp("fresh")):
        make(config, POOLED)
        assert reused == {path: digest(path) for path in reused}


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({}, set()),
        ({"title": "Another"}, set()),
        ({"draws": 30}, AFTER_STAGE3),
        ({"lambda_z": 0.04}, {"lw_lambda_z", "lw_stage3", *AFTER_STAGE3}),
        (
            {"inputs": {"covid": {"end": "2022Q3"}}},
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
    shutil.rmtree("results/data/var/chains")

    def due_with(**changes):
        return due(config | only(var=SHORT_VAR | changes), "results/data/var/estimates.parquet")

    assert due_with() == due_with(title="Another") == set()
    assert due_with(note="New.") == due_with(checks={"max_rhat": 1.5}) == {"tvp_var_estimates"}
    assert due_with(horizon=8) >= {"tvp_var_chain", "tvp_var_pool"}


def test_another_library_or_edited_code_reruns_what_uses_it(restored, monkeypatch):
    monkeypatch.setattr(
        records,
        "library_versions",
        lambda action: {k: v + "x" * (k == "numba") for k, v in library_versions(action).items()},
    )
    rules = due(config_for(restored), ESTIMATES)
    assert "lw_stage3" in rules and "lw_inputs" not in rules
    monkeypatch.undo()
    edited = PACKAGE / "inputs/expectations.py"
    monkeypatch.setattr(
        records,
        "code_digest",
        lambda action: fingerprints.code_digest(action) + "x" * (edited in files_used(action)),
    )
    rules = due(config_for(restored), ESTIMATES)
    assert "lw_inputs" in rules and "read_series" not in rules


def test_a_steps_code_is_what_it_imports():
    def used(action):
        return {str(path.relative_to(PACKAGE)) for path in files_used(f"rstar.steps.{action}")}

    assert {"lw/kalman.py", "lw/trends.py", "storage.py", "steps/lw.py"} <= used("lw:stage1")
    assert not {"publish/report.py", "publish/figures/style.py", "sources/nyfed.py"} & used("lw:stage1")
    assert "publish/templates/report.html" in used("report:report")


def test_provenance_is_that_of_the_records(restored):
    """Even where it is told to run alone, after the data, the settings or the libraries have changed."""
    config = config_for(restored) | only(lw=SHORT_LW)
    make(config, "results/data/provenance.json")
    checksum = read_json("results/data/provenance.json")["inputs"]["fred/GDPC1.csv"]
    revise(restored / "data/fred/GDPC1.csv", "2020-01-01", 1.001)
    for path in Path("results/data").rglob("records/*.json"):
        record = read_json(path)
        path.write_text(json.dumps(record | {"libraries": record["libraries"] | {"numpy": "1.0"}}))

    perform(plan_run(config).job("publish_provenance", {"vintage": "data"}))
    provenance = read_json("results/data/provenance.json")
    assert (provenance["inputs"]["fred/GDPC1.csv"], provenance["packages"]["numpy"]) == (checksum, "1.0")
    with pytest.raises(JobError):
        perform(
            plan_run(config | only(lw=SHORT_LW | {"lambda_z": 0.05})).job(
                "publish_provenance", {"vintage": "data"}
            )
        )
    assert "are not those of these settings" in Path("logs/data/publish/provenance.log").read_text()


def test_a_result_of_another_vintage_is_refused(restored):
    with pytest.raises(InputError, match="This run is of the vintage data, not other"):
        due(config_for(restored), "results/other/lw/estimates.parquet")


def test_traced_settings_note_what_is_read_and_behave_as_ever():
    original, keys = Lw(draws=7, inputs={"end": "2020Q1"}), set()
    twin = traced(original, keys, "m.")
    assert (twin.draws, twin.inputs.covid.start, twin.model_copy(update={"c": 1}).phi) == (7, "2020Q1", None)
    assert twin.model_dump(include={"b3_min"}) == {"b3_min": 0.025}
    assert keys == {"m.draws", "m.inputs.covid.start", "m.phi", "m.b3_min"}
    assert twin.initial_stage1 == InitialState() and InitialState() == twin.initial_stage1
    assert isinstance(twin, Lw) and hash(twin.inputs) == hash(original.inputs)
    assert {"m.initial_stage1.mean", "m.inputs.end"} <= keys


def test_a_changed_setting_that_nothing_reads_is_a_warning(restored):
    config = config_for(restored, rival_b3_starts=[0.4], a3_max=-0.01)
    run = make(config, "lw")
    (warning,) = unread_settings("lw", run.config, run.keys_read("lw"))
    assert warning.startswith("models.lw.rival_b3_starts has no effect")
    assert unread_settings("lw", load_config(), set()) == []
