"""Whatever happened in a folder before, a run that ends with status 0 gives a clean run's results.

It is also held for as long as a slip that an earlier run found is in its data.
"""

import json
import os
import random
import shutil
import signal
import subprocess
import sys
import time
from contextlib import chdir
from pathlib import Path

import pytest
import yaml

from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from rstar.pipeline.fingerprints import digest, files_in
from tests.helpers.runs import SHORT_LW, SHORT_VAR, copy_of, make, only, revise, snakemake

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("first_charts_only")]

MODELS = {"lw": SHORT_LW, "bluebook_simple": {"draws": 100}, "var": SHORT_VAR}
SETTINGS = [
    ("lw", {"lambda_z": 0.04}),
    ("lw", {"lambda_g": None}),
    ("lw", {"sample_start": "1970Q1"}),
    ("lw", {"inputs": {"covid": {"zero_from": "2023Q4"}}}),
    ("var", {"horizon": 8}),
    ("var", {"sampler": {"chains": 3, "burn_in": 30, "draws": 60}}),
    ("bluebook_simple", {"draws": 120}),
]
FORCED = ["series/GDPC1.parquet", "lw/lambda_g.parquet", "var/problem.npz", "var/chains/1"]
WITHOUT_PROFILE = ["--workflow-profile", "none", "--scheduler", "greedy", "--rerun-incomplete"]
EVENTS = [
    "setting",
    "seed",
    "data",
    "stand-in",
    "damage",
    "delete",
    "restore",
    "swap",
    "forget",
    "force",
    "kill",
    "kill main",
]
FINDINGS = "results/data/findings.parquet"
TARGETS = [*MODELS, FINDINGS]


class History:
    def __init__(self, seed, options):
        self.random, self.options = random.Random(seed), options
        self.config = only(**MODELS) | {"vintage": str(Path("data").absolute())}
        self.config["previous"] = old = str(Path("old").absolute())
        self.baselines = [
            old,
            None,
            "none",
            self.config["vintage"],
            str(next(Path(old).parent.glob("editions/old/*"))),
        ]

    def change_previous(self):
        others = [each for each in self.baselines if each != self.config["previous"]]
        self.config["previous"] = self.random.choice(others)

    def befall(self, event):
        choose, made = self.random.choice, files_in(Path("results/data"))
        match event:
            case "setting":
                model, change = choose(SETTINGS)
                self.config["models"][model] = self.config["models"][model] | change
            case "seed":
                self.config["seed"] = self.random.randrange(99)
            case "data":
                revise(Path(f"data/fred/{choose(['GDPC1', 'FEDFUNDS'])}.csv"), "2010-01-01", 1.002)
            case "stand-in":
                description = Path("data/vintage.yaml")
                description.write_text(description.read_text().replace("fred/PCEPI.csv", "fred/GDPDEF.csv"))
            case "damage":
                (path := choose(made)).write_bytes(path.read_bytes()[:-9])
            case "delete":
                choose(made).unlink()
            case "restore":
                shutil.rmtree(folder := choose(["results", "results/data/lw", "results/data/var"]))
                shutil.copytree(Path("backup", folder), folder)
                for path in Path(folder).rglob("*"):
                    os.utime(path, (time.time() + self.random.randint(-999, 999),) * 2)
            case "swap":
                old = choose(sorted(Path("backup").glob("results/data/*/*.parquet")))
                shutil.copy2(old, old.relative_to("backup"))
            case "forget":
                shutil.rmtree(".snakemake")
            case "force":
                self.befall("setting")
                return [f"results/data/{choose(FORCED)}", "--force"]
            case "kill" | "kill main":
                self.befall("data")
                self.change_previous()
                self.kill(os.killpg if event == "kill" else os.kill, after=self.random.randint(1, 12))
        return []

    def kill(self, send, after):
        """`send` signals the whole process group, or the main process alone."""
        Path("killed.yaml").write_text(yaml.safe_dump(self.config))
        options = ["--configfile", "killed.yaml", "-s", ROOT / "Snakefile", "-c2", *self.options]
        command = [sys.executable, "-m", "snakemake", *TARGETS, *options]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, process_group=0) as run:
            for _ in zip(range(after), (line for line in run.stderr if "Finished job" in line), strict=False):
                pass
            send(run.pid, signal.SIGKILL)


def tables(folder):
    paths = (path for model in MODELS for path in Path(folder, "results/data", model).glob("*.parquet"))
    return {str(path.relative_to(folder)): digest(path) for path in paths}


def held_revisions():
    return set(read_table(FINDINGS).query("severity == 'hold' and code == 'revision'")["subject"])


@pytest.mark.parametrize(
    ("seed", "options"),
    [(1, []), (2, WITHOUT_PROFILE)],
)
def test_a_run_that_ends_well_equals_a_clean_one(sample, here, tmp_path_factory, seed, options):
    """RSTAR_TEST_SEED gives other histories."""
    make(only(lw=SHORT_LW) | {"vintage": str(copy_of(sample, here / "old", "2026-01"))})
    # This is too small for a step or a spike, so only the old edition shows it.
    rates = copy_of(sample, here / "data") / "fred/FEDFUNDS.csv"
    for month in (slip := ("1997-04-01", "1997-05-01", "1997-06-01")):
        revise(rates, month, 1.04)
    history = History(seed + 2 * int(os.environ.get("RSTAR_TEST_SEED", 0)), options)
    make(history.config, *TARGETS, *options)
    shutil.copytree("results", "backup/results")

    events = history.random.sample([*EVENTS, "force", "setting", "restore"], len(EVENTS) + 3)
    for some in (events[start : start + 3] for start in range(0, len(events), 3)):
        more = [argument for event in some for argument in history.befall(event)]
        history.change_previous()
        targets = [*TARGETS, *(each for each in more if "/" in each), *["--force"] * bool(more)]
        status, output = snakemake(history.config, *targets, *options)
        assert status == 0, (some, output)
        assert "FEDFUNDS, 1997Q2" in held_revisions(), (some, history.config["previous"])
        with chdir(clean := tmp_path_factory.mktemp("clean")):
            estimates = (f"results/data/{model}/estimates.parquet" for model in MODELS)
            make(history.config | {"previous": None}, *estimates)
        assert tables(clean).items() <= tables(here).items(), (some, json.dumps(history.config))

    for month in slip:
        revise(rates, month, 1 / 1.04)
    make(history.config, FINDINGS, *options)
    assert "FEDFUNDS, 1997Q2" not in held_revisions()
