"""Snakemake does what the records say, whatever its own state and the files' dates."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import chdir, suppress

import pandas as pd
import psutil
import pytest
import yaml

from rstar.core.errors import InputError
from rstar.core.storage import read_json, read_table, write_table
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.pipeline.repeat import config_to_repeat, largest_difference
from rstar.settings.config import load_config
from tests.helpers.runs import (
    RSTAR,
    SHORT_LW,
    SHORT_VAR,
    copy_of,
    latest,
    make,
    only,
    revise,
    rules_run,
    snakemake,
    state,
)

pytestmark = pytest.mark.thorough

NAME = "Bob's $X data, final"


def rstar(*arguments, cwd):
    done = subprocess.run([*RSTAR, *map(str, arguments)], capture_output=True, text=True, cwd=cwd)
    assert done.returncode == 0, done.stderr
    return done


def config(folder, **changes):
    """It states whatever the quick settings would change, so it means the same with and without them."""
    models = only(lw=SHORT_LW | changes, lw_replication={"draws": 500}, var=SHORT_VAR)
    models["real_time"]["batches"] = 2
    return models | {"vintage": str(folder / NAME), "draft": False}


@pytest.fixture(scope="module")
def finished(sample, workflow, tmp_path_factory):
    """A whole run by plain Snakemake, started by a Python whose path has a space."""
    folder = tmp_path_factory.mktemp("finished")
    copy_of(sample, folder / NAME)
    (folder / "my programs").symlink_to(sys.prefix)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "executable", str(folder / "my programs/bin/python"))
        output = workflow(folder, config=config(folder)).stdout
    assert f"The report is {folder}/results/{NAME}/report.html" in output
    assert "Left out: lw_replication, which lacks nyfed/Laubach_Williams_current_estimates.xlsx" in output
    return folder


@pytest.fixture
def restored(finished, here):
    """The results without .snakemake/, and with their dates shuffled, some into the future."""
    shutil.copytree(finished / "results", here / "results")
    for number, path in enumerate(sorted((here / "results").rglob("*"))):
        os.utime(path, (time.time() + 1000 * (number * 7 % 11 - 5),) * 2)
    return here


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


def test_repeat_computes_again_elsewhere_and_says_how_near_it_came(finished):
    before = state(finished / "results") | state(finished / "editions")
    done = rstar("repeat", f"results/{NAME}/provenance.json", cwd=finished)
    assert re.search(r"The largest difference from the original is 0, over [\d,]+ numbers\.\n$", done.stdout)
    assert state(finished / "results") | state(finished / "editions") == before

    (again,) = finished.glob("repeats/*/results/[!.]*")
    assert (again / "var/records/chain2.json").is_file()
    table = read_table(again / "estimates.parquet")
    table.loc[5, "value"] += 0.25
    write_table(table.iloc[:-1], again / "estimates.parquet")
    assert re.search(
        r"is 0\.25, in lw's \w+ for 1962-04-01.* in only one",
        largest_difference(finished / "results" / NAME, again),
    )


def test_repeat_takes_the_recorded_settings_and_refuses_other_data(finished, tmp_path):
    provenance = finished / "results" / NAME / "provenance.json"
    repeated = load_config([config_to_repeat(provenance, None, tmp_path)])
    assert list(repeated.models) == ["lw", "lw_replication", "var"]
    assert (repeated.models["lw"].lambda_g, repeated.models["var"].sampler.draws) == (0.06, 60)
    other = shutil.copytree(finished / NAME, tmp_path / "other")
    shutil.copytree(provenance.parent / "layouts/lw", other / "nyfed")
    with pytest.raises(InputError, match="was not there for the run"):
        config_to_repeat(provenance, str(other), tmp_path)
    revise(other / "fred/GDPC1.csv", "2026-01-01", 1.01)
    with pytest.raises(InputError, match="checksum differs"):
        config_to_repeat(provenance, str(other), tmp_path)


def test_the_terminal_gives_the_answer(finished, restored):
    (restored / "my.yaml").write_text(yaml.safe_dump(config(finished, draws=25, rival_b3_starts=[0.4])))
    done = rstar("run", "lw", "--configfile", "my.yaml", cwd=restored)
    assert len((done.stdout + done.stderr).splitlines()) <= 30
    assert re.search(
        rf"^lw +long run +{latest(restored / 'results' / NAME):.2f} .* 2026Q1$", done.stdout, re.M
    )
    assert "models.lw.rival_b3_starts has no effect" in done.stdout
    assert f"The results are in {restored}/results/{NAME}/lw" in done.stdout
    assert all(re.fullmatch(r"\d+% done, about .* left", line) for line in done.stderr.splitlines()), (
        done.stderr
    )

    done = rstar("run", "--configfile", "my.yaml", cwd=restored)
    assert "The funds rate was" in " ".join(done.stdout.split()) and "brief.pdf" in done.stdout
    page = (restored / "results" / NAME / "report.html").read_text(encoding="utf-8")
    assert "Warning: models.lw.rival_b3_starts has no effect" in done.stdout
    assert "rival_b3_starts has no effect" in page
    assert read_json(restored / "results" / NAME / "edition.json")["kept_in"] in done.stdout


def workers_of(run):
    with suppress(psutil.Error):
        return [
            each
            for each in psutil.Process(run.pid).children()
            if "loky.backend.popen_loky_posix" in each.cmdline()
        ]
    return []


@pytest.mark.parametrize("when", ["a worker starts", "a chain samples"])
def test_ctrl_c_says_how_to_resume(finished, tmp_path, when):
    long = config(finished) | only(var=SHORT_VAR | {"sampler": {"chains": 2, "draws": 1_000_000}})
    (tmp_path / "my.yaml").write_text(yaml.safe_dump(long))
    command = [*RSTAR, "run", "--configfile", "my.yaml"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, cwd=tmp_path, process_group=0) as run:
        is_early = when == "a worker starts"
        while not (workers_of(run) if is_early else list(tmp_path.glob("logs/*/var/chain*.log"))):
            assert run.poll() is None
            time.sleep(0.02)
        time.sleep(0 if is_early else 0.5)
        os.killpg(run.pid, signal.SIGINT)
        said = run.communicate(timeout=60)[1]
    assert run.returncode == 130
    assert said.endswith("Run the same command to resume: what is finished is kept.\n")
    assert "Traceback" not in said and "Error" not in said


def test_a_failed_job_ends_with_its_cause(finished, restored, workflow):
    failing = config(finished, sample_end="2099Q1")
    plain = workflow(restored, "lw", config=failing, check=False)
    assert (
        plain.returncode == 1
        and "Error: sample_end is 2099Q1" in plain.stdout
        and "Traceback" not in plain.stdout
    )
    ours = subprocess.run(
        [*RSTAR, "run", "lw", "--configfile", "test.yaml"], capture_output=True, text=True, cwd=restored
    )
    assert (ours.returncode, ours.stdout) == (1, "")
    assert ours.stderr.count("Error") == 1 and "sample_end is 2099Q1" in ours.stderr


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
        make(config(finished) | {"real_time": {"start": "2026Q1", "batches": 1}}, "real_time")
    (row,) = pd.read_csv(restored / "logs" / NAME / "publish/real_time_0.tsv", sep="\t").itertuples()
    assert row.s > 0 and 30 < row.max_rss < 1000
