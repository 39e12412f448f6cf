"""A finished run is kept, and a later comparison reads that and nothing else."""

import datetime as dt
import shutil
from contextlib import chdir
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.core.storage import read_table
from rstar.data.sources.manifest import Manifest
from rstar.pipeline.editions import editions_of, keep, not_yet_kept
from rstar.pipeline.previous import previous_folder
from rstar.publish.figures import style
from tests.helpers.runs import (
    SHORT_LW,
    copy_of,
    drawing_first_charts_only,
    latest,
    make,
    only,
    plan_run,
    refusal,
    revise,
    state,
)

pytestmark = pytest.mark.thorough

CHANGES = "results/new/changes.parquet"


def config(folder, vintage, previous=None, **changes):
    return only(lw=SHORT_LW | changes) | {
        "vintage": str(folder / vintage),
        "previous": previous and str(folder / previous),
    }


@pytest.fixture(scope="module")
def finished(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    copy_of(sample, folder / "old", "2025-04"), copy_of(sample, folder / "new")
    with chdir(folder), drawing_first_charts_only():
        make(config(folder, "old"))
    return folder


@pytest.fixture
def published(finished, here):
    """Last quarter's r*, with its results and edition in the current folder."""
    for name in ("results", "editions"):
        shutil.copytree(finished / name, name)
    return latest("results/old")


@drawing_first_charts_only()
def test_a_trial_does_not_change_what_last_quarter_was(finished, published):
    make(config(finished, "old", lambda_z=0.06), "lw")
    assert abs(latest("results/old") - published) > 0.05
    trial = state("results/old")
    make(config(finished, "new", "old"), CHANGES)
    assert read_table(CHANGES)["old_value"].tolist() == [published]
    assert state("results/old") == trial


def test_a_trial_can_be_set_against_its_own_vintages_edition(finished, published):
    make(config(finished, "old", "old", lambda_z=0.06) | {"draft": True}, "results/old/changes.parquet")
    (row,) = read_table("results/old/changes.parquet").itertuples()
    assert (row.old_value, row.change) == (published, latest("results/old") - published)
    assert "lambda_z" in row.explanation


def test_a_draft_is_marked_everywhere_and_costs_no_edition(finished, published, monkeypatch):
    kept, texts, finish = state("editions"), [], style.save_charts

    def save_charts(charts, *rest):
        finish(charts := list(charts), *rest)
        texts.extend([text.get_text() for text in chart.figure.texts] for chart in charts)

    monkeypatch.setattr("rstar.publish.figures.style.save_charts", save_charts)
    make(config(finished, "old", draws=10) | {"draft": True})
    assert state("editions") == kept and not_yet_kept("old") is None

    results = Path("results/old")
    assert len(texts) > 4 and all("DRAFT" in figure for figure in texts)
    assert "Draft, not for publication" in (results / "report.html").read_text(encoding="utf-8")
    assert pd.read_csv(results / "estimates.csv")["vintage"].str.startswith("DRAFT").all()
    assert all(pd.read_parquet(path).attrs["draft"] for path in results.rglob("*.parquet"))
    for path in results.rglob("*.xlsx"):
        assert "DRAFT" in str([*openpyxl.load_workbook(path).worksheets[0].values])
    for sheet in openpyxl.load_workbook(results / "estimates.xlsx"):
        assert "DRAFT" in str([*sheet.values][:4]), sheet.title
    assert not pd.read_parquet(editions_of("old")[0].file("estimates.parquet")).attrs["draft"]


@drawing_first_charts_only()
def test_a_namesake_gets_an_edition_of_its_own(finished, published, here):
    (first,) = editions_of("old")
    revise(shutil.copytree(finished / "old", here / "old") / "fred/GDPC1.csv", "2025-01-01", 1.01)
    with pytest.raises(InputError, match=r"was not made from .* checksum differs"):
        _ = plan_run(config(finished, "new") | {"previous": str(here / "old")}).previous
    make(config(here, "old"))
    second, again = editions_of("old")
    assert again == first and latest(first.folder) == published != latest(second.folder)
    for previous, edition in {
        finished / "old": first,
        here / "old": second,
        here / first.folder: first,
    }.items():
        assert (
            plan_run(config(finished, "new") | {"previous": str(previous)}).previous.edition.files
            == edition.files
        )
    with pytest.raises(InputError, match="That folder does not exist, and the edition is of"):
        _ = plan_run(config(finished, "new") | {"previous": str(here / "nowhere/old")}).previous


def test_the_name_of_a_vintage_that_is_elsewhere_finds_its_edition(finished, published):
    assert not Path("old").exists()
    previous = plan_run(config(finished, "new") | {"previous": "old"}).previous
    assert (previous.folder, previous.edition) == (finished / "old", editions_of("old")[0])


def test_an_edition_is_read_only_and_a_changed_one_is_refused(finished, published):
    (edition,) = editions_of("old")
    assert not any(path.stat().st_mode & 0o222 for path in state(edition.folder))
    assert keep(not_yet_kept("old") or type(edition).open(Path("results/old"))) == edition
    (edition.folder / "lw/estimates.parquet").unlink()
    assert "estimates.parquet is missing or has been changed" in refusal(
        config(finished, "new", "old"), CHANGES
    )


def test_results_restored_without_their_edition_are_kept_before_a_run(finished, published):
    shutil.rmtree("editions")
    plan_run(config(finished, "old") | {"draft": True})
    assert [latest(edition.folder) for edition in editions_of("old")] == [published]


def test_a_vintage_with_no_edition_is_estimated_and_the_change_says_so(finished, here):
    make(config(finished, "new", "old"), CHANGES)
    assert read_table(CHANGES).attrs["created"] is None
    assert read_table(CHANGES)["old_value"].tolist() == [latest(finished / "results/old")]
    with pytest.raises(InputError, match="is not a folder, and its results are a draft"):
        _ = plan_run(config(finished, "new") | {"previous": str(here / "old")}).previous


def test_latest_is_an_edition_before_a_download_and_never_an_aborted_one(published, here):
    def found():
        folder = previous_folder("latest", dt.date(2026, 9, 15), dt.date(2026, 9, 15))
        return folder and folder.name

    def download(day, finished):
        Manifest(date=day, finished=finished).save(here / "resources/vintages" / day)

    download("2026-09-14", finished=False)
    assert found() is None
    download("2026-06-30", finished=True)
    download("2026-09-01", finished=True)
    assert found() == "2026-09-01"
    for day in ("2026-06-30", "2026-09-14"):
        shutil.copytree("editions/old", f"editions/{day}")
    # A review has seen what the unfinished download lacks. Earlier releases had none.
    assert found() == "2026-09-14"
    (contents,) = Path("editions/2026-09-14").glob("*/edition.json")
    unreviewed = contents.read_text().replace('"findings.parquet"', '"other.parquet"')
    contents.unlink()
    contents.write_text(unreviewed)
    assert found() == "2026-06-30"
