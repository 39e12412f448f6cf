"""Each rule alone, on inputs made by the Python API, and which rules a change reruns."""

import re
import shutil

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.diagnostics import Diagnostics
from rstar.inputs.lw import build
from rstar.lw.procedure import fit_stages
from rstar.lw.results import assemble
from rstar.lw.sample import prepare
from rstar.lw.standard_errors import standard_errors
from rstar.paths import ROOT
from rstar.seeds import generator
from rstar.settings.lw import Lw
from rstar.sources.vintage import Vintage
from rstar.storage import read_json, read_table, write_table

# Every setting differs from its default, so a rule that fails to pass one on gives other numbers.
SETTINGS = {
    "sample_start": "1965Q1",
    "sample_end": "2023Q4",
    "a3_max": -0.09,
    "b3_min": 0.06,
    "phi": -0.08,
    "c": 1.0,
    "kappa_windows": [{"name": "kappa_covid", "start": "2020Q2", "end": "2021Q2"}],
    "rival_b3_starts": [0.3],
    "initial_stage2": {"mean": [840, 839, 838, 1, 1, 1]},
    "draws": 50,
}
CONFIG = {"seed": 11, "models": {"small": {"family": "lw", **SETTINGS}}}
STEPS = ["inputs", "stage1", "lambda_g", "stage2", "lambda_z", "stage3", "standard_errors", "estimates"]


@pytest.fixture(scope="module")
def expected(sample):
    data = build(Vintage.open(sample), Lw(**SETTINGS))
    prepared = prepare(data, Lw(**SETTINGS))
    stages, lambda_g, lambda_z = fit_stages(prepared)
    errors = standard_errors(prepared, stages[3], generator(11, "small"))
    tables = [data, stages[1], lambda_g, stages[2], lambda_z, stages[3], errors]
    tables.append(assemble(prepared, stages, lambda_g, lambda_z, errors).estimates)
    return {
        step: table if isinstance(table, pd.DataFrame) else table.to_frame()
        for step, table in zip(STEPS, tables, strict=True)
    }


def rules_to_run(workflow, folder, *arguments, **options):
    return set(re.findall(r"^rule (\w+):", workflow(folder, *arguments, "--dry-run", **options).stdout, re.M))


@pytest.mark.parametrize("step", STEPS)
def test_rule_alone(workflow, expected, tmp_path, step):
    folder = tmp_path / "results/sample/small"
    for earlier in STEPS[: STEPS.index(step)]:
        write_table(expected[earlier], folder / f"{earlier}.parquet")
    workflow(tmp_path, f"results/sample/small/{step}.parquet", "--allowed-rules", f"lw_{step}", config=CONFIG)

    made = read_table(folder / f"{step}.parquet")
    pd.testing.assert_frame_equal(made, expected[step], atol=1e-9)
    assert made.attrs == expected[step].attrs
    assert pd.read_parquet(folder / f"{step}.parquet").attrs["vintage"] == "sample"
    if step == "estimates":
        assert read_table(folder / "parameters.parquet").loc["phi", "estimate"] == -0.08
        assert Diagnostics.load(folder / "diagnostics.json").facts["Sample"] == "1965Q1 to 2023Q4"


def test_figures_rule_alone(workflow, expected, tmp_path):
    folder = tmp_path / "results/sample/small"
    write_table(expected["estimates"], folder / "estimates.parquet")
    workflow(tmp_path, "results/sample/small/figures", "--allowed-rules", "lw_figures", config=CONFIG)
    assert list(read_json(folder / "figures/captions.json")) == ["rstar", "g", "z", "output_gap"]
    assert len([*folder.glob("figures/*.png"), *folder.glob("figures/*.pdf")]) == 8


def test_a_change_reruns_what_depends_on_it_and_nothing_else(workflow, sample, tmp_path):
    # A copy of the package, so that its code can be edited.
    shutil.copytree(ROOT / "src/rstar", tmp_path / "src/rstar")
    for name in ("config", "resources"):
        (tmp_path / name).symlink_to(ROOT / name)
    vintage = shutil.copytree(sample, tmp_path / "my data")
    env = {"PYTHONPATH": str(tmp_path / "src")}
    fixed = {"family": "lw", "lambda_g": 0.06, "lambda_z": 0.02, "draws": 20}

    def config(**changes):
        return {"vintage": str(vintage), "models": {"small": fixed | changes}}

    def rerun(**changes):
        return rules_to_run(workflow, tmp_path, "small", config=config(**changes), env=env) - {"small"}

    workflow(tmp_path, "small", config=config(), env=env)
    assert not (tmp_path / "results/my data/small/stage1.parquet").exists()
    assert_allclose(
        read_table(tmp_path / "results/my data/small/parameters.parquet").loc["lambda_g", "estimate"], 0.06
    )

    gdp = vintage / "fred/GDPC1.csv"
    gdp.touch()
    assert rerun() == set()
    assert rerun(draws=30) == {"lw_standard_errors", "lw_estimates", "lw_figures"}
    # What a job leaves that was killed while remaking its output.
    errors = tmp_path / "results/my data/small/standard_errors.parquet"
    errors.rename(tmp_path / "aside")
    assert rerun() == {"lw_standard_errors", "lw_estimates", "lw_figures"}
    (tmp_path / "aside").rename(errors)
    with (tmp_path / "src/rstar/publish/palette.py").open("a") as module:
        module.write("# edited\n")
    assert rerun() == {"lw_figures"}
    description = (vintage / "vintage.yaml").read_text()
    (vintage / "vintage.yaml").write_text(description.replace("PCEPI.csv", "PCEPI.csv\n    column: PCEPI"))
    assert "lw_inputs" in rerun()
    (vintage / "vintage.yaml").write_text(description)
    gdp.write_text(gdp.read_text().replace("2182.681", "2182.682"))
    assert rerun() >= {"lw_inputs", "lw_stage3", "lw_estimates"}


def test_model_that_the_vintage_cannot_feed_names_the_file(workflow, tmp_path):
    done = workflow(tmp_path, "hlw_canada", check=False)
    assert done.returncode == 1
    assert "for want of nyfed/Holston_Laubach_Williams_current_estimates.xlsx" in done.stdout
    assert "Traceback" not in done.stdout


def test_corrupt_intermediate_is_named_on_the_terminal_and_in_the_log(workflow, expected, tmp_path):
    write_table(expected["inputs"], path := tmp_path / "results/sample/small/inputs.parquet")
    path.write_bytes(path.read_bytes()[:1000])
    target = "results/sample/small/stage1.parquet"
    done = workflow(tmp_path, target, "--allowed-rules", "lw_stage1", config=CONFIG, check=False)
    assert done.returncode == 1
    assert "Error: results/sample/small/inputs.parquet is damaged" in done.stdout
    assert "Traceback" not in done.stdout
    assert "Delete it and run again" in (tmp_path / "logs/sample/small/stage1.log").read_text()
