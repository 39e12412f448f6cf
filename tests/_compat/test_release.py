"""Both promises, against each release itself: its programs keep working, and what it stored opens whole."""

import ast
import datetime as dt
import importlib
import os
import re
import shutil
import subprocess
import sys
from contextlib import chdir
from dataclasses import asdict
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pandas as pd
import pytest
import yaml
from click.testing import CliRunner

from rstar.cli import main
from rstar.core.diagnostics import Diagnostics
from rstar.core.paths import ROOT
from rstar.core.storage import read_json, read_table, write_table
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.editions import editions_of
from rstar.pipeline.latest import headline_of, latest_edition
from rstar.pipeline.provenance import is_draft
from rstar.pipeline.records import JobRecord
from rstar.pipeline.repeat import config_to_repeat
from rstar.settings.config import load_config, parse_config
from tests.data.sources.loopback import KEY, Publishers, environment, stock
from tests.helpers.runs import (
    RSTAR,
    SHORT_LW,
    SHORT_VAR,
    copy_of,
    drawing_first_charts_only,
    latest,
    make,
    only,
    revise,
    rstar,
    state,
)

FIRST, SECOND, THIRD = "960e0b3", "1a1dca2", "1c52145"
THEN, NOW = "2025-09-30", "2026-06-30"
AS_RELEASED = {key: value for key, value in SHORT_LW.items() if key != "inputs"}
SERVED = ("GDPC1", "PCEPILFE", "PCECTPI", "FEDFUNDS", "INTDSRUSM193N", "oxcgrt")
# Python runs this as it starts. It saves a fifth of the imports in each of a release's many processes.
COLLECT_GARBAGE_SELDOM = "import atexit, gc; gc.set_threshold(500_000); atexit.register(gc.freeze)"
# The third release then has one worker, and not one for each download, since two jobs exceed this memory.
ONE_JOB_AT_A_TIME = "--cores", "1", "--", "--resources", "mem_mb=1100"


def only_for(commit):
    return pytest.mark.parametrize("release", [commit], indirect=True)


@pytest.fixture(scope="module")
def check_out(missing, tmp_path_factory):
    """A function that gives a release's files, in a folder named after its commit."""

    @cache
    def folder_of(commit):
        folder = tmp_path_factory.mktemp("release") / commit
        folder.mkdir()
        archive = subprocess.run(["git", "-C", ROOT, "archive", commit], capture_output=True)
        if archive.returncode:
            missing(f"needs the git history, with commit {commit}")
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        (folder / "src/sitecustomize.py").write_text(COLLECT_GARBAGE_SELDOM)
        return folder

    return folder_of


@pytest.fixture(params=[FIRST, SECOND, THIRD])
def release(request, check_out):
    return check_out(request.param)


@pytest.fixture(scope="module")
def publishers(sample, tmp_path_factory):
    with Publishers(stock(tmp_path_factory.mktemp("publishers"), sample)) as server:
        yield server


def settings(server, published):
    """A user's config for the version that has these published models and sources."""
    models, sources = published
    return {
        "models": dict.fromkeys(models) | {"lw": AS_RELEASED, "var": SHORT_VAR},
        "real_time": {"in_report": False},
        "download": {"addresses": server.addresses, "skip": [name for name in sources if name not in SERVED]},
    }


def rstar_of_release(folder, env, *arguments):
    done = subprocess.run(
        [*RSTAR, *arguments], capture_output=True, text=True, cwd=folder, env=os.environ | env
    )
    assert done.returncode == 0, done.stderr


def run_release(release, publishers, folder):
    """Let the release download a vintage and make its results.

    The third release has a review. It holds the run, which has no import prices, and its own command
    then accepts that hold.
    """
    # Each release compiles its kernels for this one short run, so optimising them would not pay.
    old = {"PYTHONPATH": str(release / "src"), "NUMBA_CACHE_DIR": str(release / "cache"), "NUMBA_OPT": "0"}
    listing = (
        "from rstar.settings.config import *; from rstar.sources.catalog import SOURCES;"
        "c = load_config(); print([list(c.models), list(SOURCES), list(c.download.addresses.model_dump())])"
    )
    *published, sites = yaml.safe_load(
        subprocess.check_output([sys.executable, "-c", listing], env=os.environ | old)
    )
    config = settings(publishers, published)
    config["download"]["addresses"] = {site: publishers.addresses[site] for site in sites}
    env = environment(publishers, KEY) | old
    (folder / "my.yaml").write_text(yaml.safe_dump(config))
    options = ONE_JOB_AT_A_TIME if release.name == THIRD else ()
    rstar_of_release(folder, env, "run", "--vintage", THEN, "--configfile", "my.yaml", *options)
    if release.name == THIRD:
        signature = "--by", "Head of research", "--reason", "Checked."
        rstar_of_release(folder, env, "accept", THEN, "lost_input", *signature, "--cores", "1")
        assert [edition.status for edition in editions_of(THEN, folder)] == ["accepted", "held"]
    assert ("steps" in read_json(folder / f"results/{THEN}/provenance.json")) == (release.name != FIRST)
    return folder


@pytest.fixture(scope="module")
def run_once(publishers, tmp_path_factory):
    return cache(lambda release: run_release(release, publishers, tmp_path_factory.mktemp("stored")))


@pytest.fixture
def stored(release, run_once):
    """The folder in which the release has run. Tests only read it."""
    return run_once(release)


@pytest.fixture
def upgraded(stored, here):
    shutil.copytree(stored, here, dirs_exist_ok=True)
    return here


def published_edition(release):
    """The only edition of the release's results, besides the third release's held one."""
    edition, *older = editions_of(THEN)
    assert len(older) == (release.name == THIRD)
    return edition


@pytest.mark.thorough
def test_what_it_stored_opens_whole(stored):
    vintage = Vintage.open(stored / "resources/vintages" / THEN)
    vintage.verify()
    assert vintage.manifest.finished and vintage.date == dt.date.fromisoformat(THEN)
    tables = list(stored.glob("results/*/**/*.parquet"))
    assert len(tables) > 12
    for path in tables:
        assert len(read_table(path)) == len(pd.read_parquet(path))
    for path in stored.glob("results/*/**/records/*.json"):
        assert (asdict(JobRecord.load(path)) | {"format": 1}).items() >= read_json(path).items()
    for edition in editions_of(THEN, stored):
        assert all(map(edition.file, edition.files))
    assert Diagnostics.load(stored / f"results/{THEN}/var/diagnostics.json").facts["Chains"] == 2


@pytest.mark.thorough
@drawing_first_charts_only()
def test_its_results_are_adopted_and_serve_as_last_quarter(release, stored, upgraded, publishers):
    before = state(f"results/{THEN}")
    Path("my.yaml").write_text(yaml.safe_dump(settings(publishers, (load_config().models, SOURCES))))
    with patch.dict(os.environ, environment(publishers, KEY)):
        done = rstar("run", "--vintage", NOW, "--configfile", "my.yaml")
    assert done.exit_code == 0, done.stderr
    changes = read_table(f"results/{NOW}/changes.parquet").set_index("model")
    assert changes.loc["lw", "old_value"] == latest(f"results/{THEN}")
    assert read_table(f"results/{NOW}/causes.parquet")["change"].sum() == pytest.approx(
        changes.loc["lw", "change"]
    )
    assert "Monte Carlo" in changes.loc["var", "explanation"]
    assert "settings" not in changes.loc["lw", "explanation"]
    assert state(f"results/{THEN}") == before
    edition = published_edition(release)
    assert edition.file("report.html").read_bytes() == before[Path(f"results/{THEN}/report.html")]


@pytest.mark.thorough
@drawing_first_charts_only()
def test_its_results_are_kept_before_a_trial_and_remade_to_the_same_numbers(release, stored, upgraded):
    config = only(lw=AS_RELEASED) | {"vintage": THEN}
    said = make(config, "lw")
    reasons = {
        FIRST: "has no record",
        SECOND: "Results of rstar 0.2.0 are computed again",
        THIRD: "0.3.0 are computed again",
    }
    assert reasons[release.name] in said
    edition = published_edition(release)
    then, now = (
        read_table(folder / "lw/estimates.parquet") for folder in (edition.folder, Path("results", THEN))
    )
    pd.testing.assert_frame_equal(now[then.columns], then, atol=1e-4)
    assert headline_of(latest_edition())["models"]["lw"]["rstar"] == latest(edition.folder)


@pytest.mark.thorough
def test_a_model_that_a_trial_wrote_over_keeps_its_published_numbers(release, stored, upgraded):
    trial = Path(f"results/{THEN}/lw/estimates.parquet")
    published = latest(f"results/{THEN}")
    write_table(read_table(trial) - 0.1, trial)
    config = only(lw=AS_RELEASED) | {"vintage": str(ROOT / "resources/sample"), "previous": THEN}
    make(config, "results/sample/changes.parquet")
    (change,) = read_table("results/sample/changes.parquet").itertuples()
    assert change.old_value == published
    assert ("overwritten" in change.explanation) == (release.name == FIRST)


@only_for(THIRD)
@pytest.mark.thorough
def test_a_hold_that_it_accepted_stays_accepted(upgraded, publishers):
    made = Path(f"results/{THEN}/findings.parquet").stat().st_mtime_ns
    config = settings(publishers, (load_config().models, SOURCES))
    with drawing_first_charts_only():
        make(config | {"vintage": THEN})
    assert Path(f"results/{THEN}/findings.parquet").stat().st_mtime_ns > made
    (hold,) = read_table(f"results/{THEN}/findings.parquet").query("severity == 'hold'").itertuples()
    assert (hold.code, hold.accepted_by, hold.accepted_reason) == (
        "lost_input",
        "Head of research",
        "Checked.",
    )
    assert [edition.status for edition in editions_of(THEN)] == ["accepted", "accepted", "held"]


@only_for(THIRD)
@pytest.mark.thorough
def test_a_hold_that_it_raised_stays_without_the_baseline(release, sample, here):
    def config_of(vintage, previous=None):
        folders = {"vintage": str(here / vintage), "previous": previous and str(here / previous)}
        return only(lw=SHORT_LW) | folders

    def held(vintage):
        make(config_of(vintage), target := f"results/{vintage}/findings.parquet")
        return set(read_table(target).query("severity == 'hold' and accepted_by == ''")["subject"])

    copy_of(sample, here / "old", "2025-01")
    rates = copy_of(sample, here / "new", "2025-04") / "fred/FEDFUNDS.csv"
    original = rates.read_text()
    for month in ("1997-04-01", "1997-05-01", "1997-06-01"):
        revise(rates, month, 1.04)
    old = {"PYTHONPATH": str(release / "src"), "NUMBA_CACHE_DIR": str(release / "cache"), "NUMBA_OPT": "0"}
    for config in (config_of("old"), config_of("new", "old")):
        (here / "my.yaml").write_text(yaml.safe_dump(config))
        rstar_of_release(here, old, "run", "--configfile", "my.yaml", *ONE_JOB_AT_A_TIME)
    assert [edition.status for edition in editions_of("new")] == ["held"]

    revise(rates, "2010-01-01", 1.1)
    assert held("new") == {"FEDFUNDS, 1997Q2"}
    # That review has stored the hold, so later ones do not need the edition that it was compared with.
    shutil.rmtree("editions/old")
    revise(rates, "2010-01-01", 1 / 1.1)
    assert held("new") == {"FEDFUNDS, 1997Q2"}
    rates.write_text(original)
    assert held("new") == set()


@pytest.mark.thorough
def test_its_provenance_repeats_with_its_own_models_and_settings(stored, tmp_path):
    path = stored / f"results/{THEN}/provenance.json"
    with chdir(stored):
        repeated = load_config([config_to_repeat(path, None, tmp_path)])
    assert repeated.models == parse_config(read_json(path)["config"]).models
    assert list(repeated.models) == ["lw", "var"] and not repeated.draft


@pytest.mark.thorough
def test_its_quick_runs_are_known_for_drafts(release, stored):
    provenance = read_json(stored / f"results/{THEN}/provenance.json")
    quick = load_config([release / "config/quick.yaml"]).model_dump(mode="json")
    # The later releases mark their drafts, and are believed.
    assert is_draft(provenance | {"config": quick}) == (release.name == FIRST) and not is_draft(provenance)


@pytest.mark.parametrize("name", ["config", "quick", "memo"])
def test_its_config_files_work(release, name):
    path = release / "config" / f"{name}.yaml"
    config = load_config([path])
    assert {key for key, entry in yaml.safe_load(path.read_text())["models"].items() if entry} <= set(
        config.models
    )


@pytest.mark.thorough
def test_its_documented_python_works(release, capsys):
    page = (release / "docs/python-api.md").read_text(encoding="utf-8")
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    printed = capsys.readouterr().out
    assert all(column in printed for column in ("rstar_one_sided", "rstar_mcse", "rstar_short_run"))


@pytest.mark.thorough
def test_its_options_and_rules_are_still_there(release, here):
    def printed(*command):
        return subprocess.check_output(
            command, env=os.environ | {"PYTHONPATH": str(release / "src")}, text=True
        )

    def options(text):
        return set(re.findall(r"(?<!\w)--?[a-z]+", text.partition("Options:")[2]))

    def rules(text):
        return set(re.findall(r"^(\w+)(?: \(.*)?$", text, re.M))

    commands = re.findall(r"^  (\w+)", printed(*RSTAR, "--help").partition("Commands:")[2], re.M)
    assert {"run", "repeat", "estimate"} <= set(commands)
    for command in commands:
        today = CliRunner().invoke(main, [command, "--help"]).stdout
        assert options(printed(*RSTAR, command, "--help")) <= options(today)

    if release.name == FIRST:
        text = "".join(
            path.read_text() for path in [release / "Snakefile", *release.glob("workflow/rules/*")]
        )
        then = set(re.findall(r"^rule (\w+):", text, re.M))
    else:
        then = rules(printed(sys.executable, "-m", "snakemake", "--list-rules", "-s", release / "Snakefile"))
    assert {"lw_stage2", "tvp_var_pool"} <= then <= rules(make({}, "--list-rules"))


@only_for(SECOND)
def test_its_public_names_import_from_where_they_were(release):
    """released_api.txt lacks a few of them, which the third release only imported into their old modules."""
    missing, count = [], 0
    for path in (release / "src/rstar").rglob("*.py"):
        parts = path.relative_to(release / "src").with_suffix("").parts
        if parts[1] in ("pipeline", "families", "steps"):
            continue
        module = importlib.import_module(".".join(parts).removesuffix(".__init__"))
        for owner, name in public_names(ast.parse(path.read_text(encoding="utf-8")).body):
            count += 1
            holder = getattr(module, owner, None) if owner else module
            if not hasattr(holder, name):
                missing.append(f"{module.__name__}: {owner} {name}")
    assert not missing and count > 500


def public_names(body, owner=""):
    """Each with its class, if it is a method."""
    for node in body:
        targets = [] if owner else getattr(node, "targets", [getattr(node, "target", None)])
        names = [
            each.id for target in filter(None, targets) for each in ast.walk(target) if hasattr(each, "id")
        ]
        for name in [node.name] if hasattr(node, "name") else names:
            if not name.startswith("_"):
                yield owner, name
                if isinstance(node, ast.ClassDef):
                    yield from public_names(node.body, name)
