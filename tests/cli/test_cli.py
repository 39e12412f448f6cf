import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli import main
from rstar.core.paths import ROOT
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw


def rstar(*arguments, cwd=None):
    command = [Path(sys.executable).with_name("rstar"), *arguments]
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, cwd=cwd)


@pytest.fixture(scope="module")
def inputs(sample):
    return build(Vintage.open(sample), lw.Settings())


@pytest.mark.thorough
def test_estimate_prints_csv_alone_and_messages_apart(inputs, tmp_path):
    inputs.to_csv(tmp_path / "in.csv")
    (tmp_path / "my.yaml").write_text("models: {lw: {draws: 20}}")
    done = rstar("estimate", "lw", "in.csv", "--configfile", "my.yaml", cwd=tmp_path)
    printed = pd.read_csv(io.StringIO(done.stdout), index_col="date")
    assert printed.index[0] == "1961-01-01"
    assert_allclose(printed, lw.estimate(inputs, lw.Settings(draws=20), seed=2003).estimates, atol=1e-5)
    assert "import-price term is dropped" in done.stderr


def test_estimate_names_a_changed_setting_that_it_cannot_use(inputs, tmp_path):
    inputs.to_csv(tmp_path / "in.csv")
    (tmp_path / "my.yaml").write_text(
        "models: {lw: {draws: 0, inputs: {price_index: CPILFESL, end: 2024Q4}}}"
    )
    done = CliRunner().invoke(
        main, ["estimate", "lw", f"{tmp_path}/in.csv", "--configfile", f"{tmp_path}/my.yaml"]
    )
    assert done.stdout.splitlines()[-1].startswith("2024-10-01")
    assert re.findall(r"Warning: (\S+) has no effect", done.stderr) == ["models.lw.inputs.price_index"]


def test_estimate_fits_a_var(tmp_path, sample):
    from rstar.data.inputs.tvp_var import build
    from rstar.settings.config import load_config

    build(Vintage.open(sample), load_config().models["lubik_matthes"]).to_csv(tmp_path / "in.csv")
    (tmp_path / "my.yaml").write_text(
        "models: {lubik_matthes: {sampler: {chains: 2, burn_in: 50, draws: 100}}}"
    )
    arguments = [
        "lubik_matthes",
        tmp_path / "in.csv",
        "--configfile",
        tmp_path / "my.yaml",
        "-o",
        tmp_path / "out.csv",
    ]
    assert CliRunner().invoke(main, ["estimate", *map(str, arguments)]).exit_code == 0
    written = pd.read_csv(tmp_path / "out.csv", index_col="date")
    assert written.index[0] == "1966-10-01"
    assert ((written["rstar_lower"] < written["rstar"]) & (written["rstar"] < written["rstar_upper"])).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["estimate", "frbus", "short.csv"], "Choose from lw, hlw, lw_replication"),
        (["estimate", "lw", "absent.csv"], "absent.csv"),
        (["estimate", "lw", "short.csv"], "short.csv: The sample from"),
        (["estimate", "lw", "short.csv", "--output", "short.csv"], "is the input file"),
        (["run", "lww"], "There is no target lww"),
        (["repeat", "short.csv"], "short.csv is not the provenance.json"),
    ],
)
def test_fault_is_one_message(inputs, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    inputs.tail(30).to_csv("short.csv")
    done = CliRunner().invoke(main, arguments)
    assert (done.exit_code, done.stdout) == (1, "")
    assert message in done.stderr


@pytest.mark.parametrize("option", [["--config", "seed=5"], ["-C", "seed=5"], ["--config=seed=5"]])
def test_run_joins_its_settings_to_snakemakes_options(monkeypatch, option):
    started = []
    monkeypatch.setattr("snakemake.cli.main", started.append)
    monkeypatch.setattr("rstar.pipeline.runner.run.Run.current", None)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    CliRunner().invoke(
        main, ["run", "lw", "--quick", "--vintage", "today", "--", *option, "--configfile", "my.yaml"]
    )
    command = started[0]
    assert command[command.index("lw") + 2 :] == [
        'vintage= "today" ', "draft=true", "seed=5",
        "--configfile", str(ROOT / "config/quick.yaml"), "my.yaml"
    ]  # fmt: skip


def test_models_says_what_each_needs_and_lacks():
    listing = CliRunner().invoke(main, ["models"]).stdout
    assert "lw: ready. Laubach-Williams (LW)\n  needs GDPC1, PCEPILFE" in listing
    assert "frbus: cannot run. FRB/US\n  needs frbus_model, frbus_data\n  lacks frbus/model.xml" in listing


@pytest.mark.thorough
def test_run_works_from_any_folder(sample, tmp_path):
    shutil.copytree(sample, tmp_path / "Q2: final #2")
    done = rstar("run", "lw", "--vintage", "Q2: final #2", "-d", "out", "--", "--dry-run", cwd=tmp_path)
    assert "results/Q2: final #2/lw/stage3.parquet" in done.stdout, done.stderr
    assert (tmp_path / "out").is_dir()
