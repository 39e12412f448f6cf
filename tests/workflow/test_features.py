"""Snakemake's own options and its modules work on the workflow."""

import csv
import re
from pathlib import Path

import pytest

from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from rstar.pipeline.editions import editions_of
from tests.helpers.runs import (
    SHORT_LW,
    SHORT_VAR,
    copy_of,
    make,
    only,
    plain_snakemake,
    refusal,
    rules_run,
    state,
)

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("first_charts_only")]

ESTIMATES = "results/sample/lw/estimates.parquet"
NO_PROFILE = ["--workflow-profile", "none", "--scheduler", "greedy"]


@pytest.mark.parametrize("options", [[], NO_PROFILE])
def test_fresh_files_are_not_called_changed(here, options):
    for changes in ({}, {"lambda_z": 0.05}):
        config = only(lw=SHORT_LW | changes, var=SHORT_VAR)
        targets = [ESTIMATES, "results/sample/var/estimates.parquet", *options]
        assert "lw_stage3" in rules_run(make(config, *targets))
        lines = [line for line in make(config, *targets, "--summary").splitlines() if "\t" in line]
        rows = list(csv.DictReader(lines, delimiter="\t"))
        assert len(rows) > 20 and {row["plan"] for row in rows} == {"no update"}
        assert {row["status"] for row in rows} == {"ok", "removed temp file"}
        for kind in ("input", "code", "params"):
            assert "results/" not in make(config, *targets, "--list-changes", kind)
        assert "Nothing to be done" in make(config, *targets)


def test_a_dry_run_changes_no_file_and_no_date(here):
    make(only(lw=SHORT_LW), ESTIMATES)

    def dates():
        return {path: path.stat().st_mtime_ns for path in Path().glob("[rl]*/**/*")}

    before = dates()
    assert "lw_stage3" in rules_run(make(only(lw=SHORT_LW | {"lambda_z": 0.05}), ESTIMATES, "--dry-run"))
    assert dates() == before and not rules_run(make(only(lw=SHORT_LW), ESTIMATES))


def test_touch_says_why_it_cannot_make_a_result_current(here):
    make(only(lw=SHORT_LW), ESTIMATES)
    before = Path(ESTIMATES).stat().st_mtime_ns
    make(only(lw=SHORT_LW), ESTIMATES, "--touch", "--force")
    assert Path(ESTIMATES).stat().st_mtime_ns > before
    said = refusal(only(lw=SHORT_LW | {"lambda_z": 0.05}), ESTIMATES, "--touch")
    assert "models.lw.lambda_z has changed. --touch cannot fix that" in said


def test_delete_all_output_leaves_the_records_the_data_and_the_editions(sample, here):
    config = only(lw=SHORT_LW) | {"vintage": str(copy_of(sample, here / "data"))}
    make(config)
    kept = state("editions") | state("data")
    make(config, "--delete-all-output")
    assert {path.parent.name for path in state("results")} == {"records"}
    assert state("editions") | state("data") == kept
    assert {"read_series", "lw_stage3", "keep_edition"} <= rules_run(make(config))


USERS_SNAKEFILE = """
rule mine:
    input:
        "{prefix}results/data/lw/estimates.parquet",
        "{prefix}results/data/edition.json",
    output:
        "latest.txt",
    run:
        import pandas as pd

        print(pd.read_parquet(input[0])["rstar_one_sided"].iloc[-1], file=open(output[0], "w"))


module rstar:
    snakefile:
        "{root}/Snakefile"
    config:
        {config}
    {directive}


use rule * from rstar {renaming}


use rule lw_lambda_z from rstar as {start}lw_lambda_z with:
    priority: 5
"""


@pytest.mark.parametrize(("prefix", "renaming"), [("", "as rstar_*"), ("ours/", "")])
def test_a_users_snakefile_takes_ours_as_a_module(sample, here, prefix, renaming):
    copy_of(sample, here / "data")

    def run(*targets, **changes):
        config = only(lw=SHORT_LW | changes) | {"vintage": "data"}
        directive = f"prefix: {prefix!r}" * bool(prefix)
        words = {"prefix": prefix, "renaming": renaming, "directive": directive, "start": renaming[3:-1]}
        Path("Snakefile").write_text(USERS_SNAKEFILE.format(root=ROOT, config=config, **words))
        status, output = plain_snakemake("-c2", *targets)
        assert not status, output
        ours = read_table(f"{prefix}results/data/lw/estimates.parquet")["rstar_one_sided"].iloc[-1]
        assert float(Path("latest.txt").read_text()) == ours
        return ours, {re.sub("^rstar_", "", rule) for rule in rules_run(output)}

    first, _ = run()
    second, rules = run(lambda_z=0.05)
    assert abs(second - first) > 0.05 and "lw_lambda_z" in rules and "lw_inputs" not in rules
    assert run("mine", "rstar_all" if renaming else "all", lambda_z=0.05) == (second, {"all"})
    assert len(editions_of("data", Path(prefix))) == 2
    assert not (prefix and (Path("results").exists() or Path("logs").exists()))
