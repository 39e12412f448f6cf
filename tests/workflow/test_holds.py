"""From a held run, through a signature, to next quarter's comparison."""

import datetime as dt
import json
import shutil
import subprocess
from contextlib import chdir
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import yaml
from click.testing import CliRunner

from rstar.cli import main
from rstar.core.findings import status
from rstar.core.storage import read_json, read_table
from rstar.pipeline.editions import Edition, editions_of
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.previous import previous_folder
from rstar.pipeline.repeat import config_to_repeat
from rstar.publish.figures import style
from rstar.settings.config import load_config
from tests.helpers.runs import (
    RSTAR,
    SHORT_LW,
    copy_of,
    drawing_first_charts_only,
    latest,
    make,
    only,
    plan_run,
    refusal,
    revise,
    rstar,
    rules_run,
    snakemake,
    state,
)

pytestmark = pytest.mark.thorough

SIGNATURE = ["--by", "Head of research", "--reason", "Checked against the release."]
ESTIMATING = ("lw_stage", "lw_lambda", "lw_estimates", "read_")


def config(vintage, previous=None, **more):
    folders = {"vintage": vintage, "previous": previous}
    return (
        only(lw=SHORT_LW) | {key: name and str(Path(name).absolute()) for key, name in folders.items()} | more
    )


def statuses(vintage):
    return [edition.status for edition in editions_of(vintage)]


@pytest.fixture(scope="module")
def history(sample, tmp_path_factory):
    """A clear quarter, then one whose newest GDP is 2 percent too low. And the words on its figures."""
    folder, texts, save = tmp_path_factory.mktemp("history"), [], style.save_charts

    def save_charts(charts, *rest):
        save(charts := list(charts), *rest)
        texts.extend(" ".join(text.get_text() for text in chart.figure.texts) for chart in charts)

    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        for name, before in {"first": "2024-10", "second": "2025-01", "third": "2025-04"}.items():
            copy_of(sample, Path(name), before)
        revise(Path("second/fred/GDPC1.csv"), "2024-10-01", 0.98)
        with drawing_first_charts_only():
            assert "HELD" not in make(config("first"))
        patch.setattr(style, "save_charts", save_charts)
        said = make(config("second", "first"), "lw", "all")
    return folder, said, texts


@pytest.fixture
def text_of(missing):
    if not shutil.which("pdftotext"):
        missing("needs pdftotext, from poppler-utils")
    return lambda path: " ".join(subprocess.check_output(["pdftotext", path, "-"], text=True).split())


@pytest.fixture
def held(history, here):
    """That folder, moved to here."""
    shutil.copytree(history[0], here, dirs_exist_ok=True)


def test_every_product_says_held_and_why(history, held, text_of):
    _, said, figures = history
    results = Path("results/second")
    (hold,) = read_table(results / "findings.parquet").query("severity == 'hold'").itertuples()
    assert (hold.code, hold.subject) == ("surprise", "GDPC1, 2024Q4")
    products = [
        *figures,
        said[said.rindex("The report is") :],
        (results / "report.html").read_text(encoding="utf-8"),
        text_of(results / "brief.pdf"),
        *pd.read_csv(results / "estimates.csv")["vintage"].unique(),
        *(str([*openpyxl.load_workbook(path).worksheets[0].values]) for path in results.rglob("*.xlsx")),
    ]
    assert len(figures) > 5 and len(products) > len(figures) + 5
    for product in products:
        assert "HELD" in product and "GDPC1, 2024Q4" in product, product[:300]
    assert (statuses("first"), statuses("second")) == (["clear"], ["held"])


def test_strict_ends_a_held_run_with_status_3_and_makes_nothing_again(history):
    with chdir(history[0]):
        code, said = snakemake(config("second", "first", review={"strict": True}))
        assert (code, rules_run(said)) == (3, {"all"})
        assert snakemake(config("first", review={"strict": True}))[0] == 0
        assert rules_run(make(config("second", "first"), "lw")) == {"lw"}
        assert "--strict needs a whole run" in rstar("run", "lw", "--strict").stderr
        Path("my.yaml").write_text(yaml.safe_dump(config("second", "first")))
        command = [*RSTAR, "run", "--strict", "--configfile", "my.yaml"]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 3 and done.stdout.splitlines()[-1].startswith("HELD")
        assert "rstar accept second surprise" in done.stdout and statuses("second") == ["held"]


@drawing_first_charts_only()
def test_a_held_edition_is_no_baseline_until_it_is_accepted(held, text_of):
    make(config("second", "first"))
    make(config("third", "second"), "results/third/findings.parquet")
    assert "no_baseline" in set(read_table("results/third/findings.parquet")["code"])
    assert not Path("results/third/changes.parquet").exists()

    kept, estimates = state("editions"), Path("results/second/lw/estimates.parquet").stat().st_mtime_ns
    done = rstar("accept", "second", "surprise", *SIGNATURE, "--verbose")
    assert done.exit_code == 0 and "review" in rules_run(done.stderr), done.stderr
    assert not [rule for rule in rules_run(done.stderr) if rule.startswith(ESTIMATING)]
    assert Path("results/second/lw/estimates.parquet").stat().st_mtime_ns == estimates
    assert statuses("second")[:2] == ["accepted", "held"] and state("editions").items() > kept.items()
    brief = text_of(editions_of("second")[0].file("brief.pdf"))
    assert "Accepted by Head of research" in brief and "Checked against the release" in brief
    assert "HELD" not in brief and "HELD" not in done.stdout
    assert rules_run(make(config("second", "first", review={"strict": True}))) == {"all"}

    make(config("third", "second"), "results/third/changes.parquet")
    assert read_table("results/third/changes.parquet")["old_value"].tolist() == [latest("results/second")]

    # It lapses when the data change, even where the finding does not. It holds again when they are put back.
    findings, original = "results/second/findings.parquet", Path("second/fred/FEDFUNDS.csv").read_text()
    for text, signed in {original + "\n": "", original: "Head of research"}.items():
        Path("second/fred/FEDFUNDS.csv").write_text(text)
        make(config("second", "first"), findings)
        assert read_table(findings).query("severity == 'hold'")["accepted_by"].tolist() == [signed]
    # And when a headline model's settings do, even one that moves no estimate.
    make(config("second", "first") | only(lw=SHORT_LW | {"draws": 21}), findings)
    assert read_table(findings).query("severity == 'hold'")["accepted_by"].tolist() == [""]


def test_accept_refuses_what_it_cannot_vouch_for(history):
    with chdir(history[0]):
        gdp = Path("second/fred/GDPC1.csv")
        original, kept = gdp.read_text(), state("editions")
        for vintage, code, text, message in [
            ("second", "step", original, "No hold has the code step. The holds are surprise."),
            ("first", "surprise", original, "Nothing is held."),
            ("fourth", "surprise", original, "has no reviewed run"),
            ("second", "surprise", original + "\n", "fred/GDPC1.csv has changed"),
        ]:
            gdp.write_text(text)
            done = CliRunner().invoke(main, ["accept", vintage, code, *SIGNATURE])
            gdp.write_text(original)
            assert done.exit_code == 1 and message in done.stderr
        assert state("editions") == kept


@drawing_first_charts_only()
def test_a_slip_in_a_published_folder_leaves_its_clear_edition_as_the_baseline(held):
    make(config("first"))
    clear = editions_of("first")[0]
    revise(Path("first/fred/GDPC1.csv"), "2024-07-01", 0.97)
    make(config("first"))
    assert statuses("first")[0] == "held"
    assert plan_run(config("third", "first")).previous.edition == clear
    assert plan_run(config("third", editions_of("first")[0].folder)).previous is None


def test_latest_passes_over_a_held_vintage_and_an_edition_with_no_status_is_clear(held):
    for name, day in {"first": "2024-11-15", "second": "2025-02-15"}.items():
        shutil.copytree(f"editions/{name}", f"editions/{day}")
    assert previous_folder("latest", dt.date(2025, 5, 15), dt.date(2025, 5, 15)).name == "2024-11-15"
    (contents,) = Path("editions/2025-02-15").glob("*/edition.json")
    old = {key: value for key, value in read_json(contents).items() if key != "status"}
    contents.unlink()
    contents.write_text(json.dumps(old))
    assert Edition.open(contents.parent).status == "clear"


def test_the_repeat_of_a_held_run_is_a_draft(held, here):
    assert load_config([config_to_repeat(Path("results/second/provenance.json"), None, here)]).draft
    assert not load_config([config_to_repeat(Path("results/first/provenance.json"), None, here)]).draft


def test_a_hold_is_not_shed_by_a_redrawn_figure_or_an_older_review(held):
    figures = digest(Path("results/second/lw/figures"))
    assert "lw_figures" in rules_run(make(config("second", "first"), "results/second/lw/figures", "--force"))
    assert digest(Path("results/second/lw/figures")) == figures

    with drawing_first_charts_only():
        make(config("second", "first", review={"gdp_surprise": None}))
        make(config("second", "first"))
    assert (
        statuses("second")[:2] == ["held", "clear"] and plan_run(config("third", "second")).previous is None
    )


def test_figures_that_were_drawn_for_one_model_cannot_pass_into_a_whole_run(held):
    marked = digest(figures := Path("results/second/lw/figures"))
    shutil.rmtree(figures)
    Path("results/second/findings.parquet").unlink()
    make(config("second", "first"), "lw")
    assert digest(figures) != marked
    # This option asks for the report without naming it as a target.
    said = refusal(config("second", "first"), "lw", "--prioritize", "results/second/report.html")
    assert "lw/figures was made without results/second/findings.parquet" in said
    make(config("second", "first"), "lw", "results/second/report.html")
    assert digest(figures) == marked


@drawing_first_charts_only()
def test_a_hold_outlasts_its_baseline_its_working_copy_and_its_folder(held, here):
    def status_of(vintage, previous=None):
        make(config(vintage, previous), findings := f"results/{vintage}/findings.parquet")
        return status(read_table(findings))

    # Only last quarter's edition shows this slip, and the run that finds it keeps no edition.
    revise(Path("second/fred/GDPC1.csv"), "2024-10-01", 1 / 0.98)
    rates = Path("second/fred/FEDFUNDS.csv").read_text()
    for month in ("2024-04-01", "2024-05-01", "2024-06-01"):
        for folder in ("second", "third"):
            revise(Path(folder, "fred/FEDFUNDS.csv"), month, 1.04)
    assert status_of("second", "first") == "held"
    shutil.rmtree("results")
    strict = config("second", review={"strict": True})
    assert snakemake(strict)[0] == 3
    kept, (again, said) = state("editions"), snakemake(strict)
    assert (again, rules_run(said), state("editions")) == (3, {"all"}, kept)
    assert status_of("second", "second") == status_of("third") == "held"

    config_to_repeat(editions_of("first")[0].file("provenance.json"), None, here / "repeat")
    assert Path("repeat/editions/second/holds.json").read_bytes() == kept[Path("editions/second/holds.json")]
    Path("second/fred/FEDFUNDS.csv").write_text(rates)
    assert status_of("second") == "clear"


def test_a_scenario_says_if_its_estimates_are_held_or_were_not_reviewed(history, here):
    def marks(vintage, folder):
        path = ["--gdp-growth=2", "--inflation=2", "--policy-rate=4", "--quarters=1"]
        done = CliRunner().invoke(main, ["scenario", vintage, *path, "-d", str(folder), "-o", "paths.csv"])
        table = pd.read_csv("paths.csv")
        assert not done.exit_code and list(table) == ["scenario", "model", "date", "rstar", "status"]
        return table["status"].item(), [word for word in ("HELD", "NOT REVIEWED") if word in done.stdout]

    assert marks("first", history[0]) == ("reviewed", [])
    assert marks("second", history[0]) == ("HELD", ["HELD"])

    shutil.copytree(history[0] / "results/first", "results/first")
    gdp = history[0] / "first/fred/GDPC1.csv"
    original = gdp.read_text()
    try:
        revise(gdp, "2024-07-01", 0.97)
        make(config(history[0] / "first"), "results/first/lw/estimates.parquet")
        assert marks("first", here) == ("NOT REVIEWED", ["NOT REVIEWED"])
    finally:
        gdp.write_text(original)
    Path("results/first/provenance.json").unlink()
    done = CliRunner().invoke(
        main, ["scenario", "first", "--gdp-growth=2", "--inflation=2", "--policy-rate=4"]
    )
    assert done.exit_code == 1 and "were not reviewed" in done.stderr


def test_a_renamed_sheet_of_the_banks_estimates_costs_only_the_comparison(held):
    shutil.copytree("results/first/layouts/lw", "first/nyfed")
    (path,) = Path("first/nyfed").iterdir()
    book = openpyxl.load_workbook(path)
    book["data"].title = "estimates"
    for row in book["estimates"]["A5:K6"]:
        for cell in row:
            cell.value = None
    book.save(path)
    make(config("first"), "results/first/findings.parquet")
    (finding,) = read_table("results/first/findings.parquet").query("code == 'not_compared'").itertuples()
    assert finding.severity == "warning" and path.name in finding.message
