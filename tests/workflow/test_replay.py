"""The replay's target, its section of the report, and the exhibits."""

import re
import shutil
from contextlib import chdir
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rstar.analysis.exhibit import of_meeting
from rstar.cli.replay import replay_summary
from rstar.core.errors import InputError
from rstar.core.labels import number, span
from rstar.core.storage import read_table
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.editions import editions_of
from rstar.pipeline.runner.run import Run
from rstar.publish.figures import bluebook as figures
from rstar.publish.figures import exhibit as drawing
from rstar.settings.replay import ReplaySettings
from tests.helpers.runs import due, make, only, refusal
from tests.models.bluebook.archive import replayed, responsive, write_vintage
from tests.models.bluebook.simulation import simulated_economy

MODELS = {
    "bluebook_simple": {"draws": 100, "sample_end": "2009Q1"},
    "frbus": {"draws": 100, "sample_start": "2005Q1", "sample_end": "2009Q1"},
    "greenbook": {"response_quarter": "2005Q1"},
    "bluebook": {"draws": 100, "members": ["bluebook_simple", "frbus"]},
}
REPLAY = {"draws": 100, "exhibits": ["2007-12-11"]}


@pytest.fixture(scope="module")
def whole(toy_vintage, tmp_path_factory):
    """A whole run with a printed table, then the exhibit beside a vintage with other rates."""
    folder, pages, draw = tmp_path_factory.mktemp("replay"), {}, drawing.draw
    data = write_vintage(folder / "now", responsive(simulated_economy()), toy_vintage)
    funds = shutil.copytree(data, folder / "before") / "fred/FEDFUNDS.csv"
    (pd.read_csv(funds, index_col=0) + 0.5).to_csv(funds)
    (data / "published_exhibits.csv").write_text("meeting,frbus\n2004-12-14,9\n2007-12-11,9\n2008-03-18,1\n")
    config = only(**MODELS) | {"vintage": str(data), "seed": 1, "bluebook_replay": REPLAY}

    def watched(exhibit, stamp):
        page = draw(exhibit, stamp)
        pages[exhibit.now.heading] = [text.get_text() for text in page.figure.texts]
        return page

    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setattr(drawing, "draw", watched)
        # The models' own figures are slow, and tested elsewhere.
        patch.setattr(figures, "CHARTS", dict.fromkeys(figures.CHARTS, lambda *_: []))
        patch.setattr(figures, "pool_charts", lambda *_: [])
        make(config, "all", "bluebook_replay")
        summary = replay_summary(Run.current)
        pages["whole"] = pages["This edition"]
        make(config | {"previous": str(folder / "before")}, "results/now/bluebook/exhibit.pdf")
    return SimpleNamespace(
        folder=folder, data=data, config=config, pages=pages, results=folder / "results/now", summary=summary
    )


def beside(page, title):
    """The figures in the first row of the exhibit's table that has this title."""
    return [text for text in page[page.index(title) + 1 :] if text != "rough"][:2]


def test_the_target_gives_the_python_apis_table(whole):
    read = {path.stem: path for path in whole.results.glob("series/*.parquet")}
    expected = replayed(replace(Vintage.open(whole.data), stored=read), ReplaySettings(**REPLAY))[1].replay
    assert_frame_equal(
        read_table(whole.results / "bluebook_replay/replay.parquet"), expected, check_dtype=False
    )
    assert "Greenbooks replayed: 4" in whole.summary[0] and "exhibit_2007-12-11.pdf" in whole.summary[-1]


def test_the_report_compares_and_marks_what_is_rough(whole):
    page = (whole.results / "report.html").read_text(encoding="utf-8")
    section = page.partition('<section id="replay">')[2].partition("</section>")[0]
    ours = read_table(whole.results / "bluebook_replay/replay.parquet")["frbus"][[0, 2]]
    for words in (
        f">{((ours - 9) ** 2).mean() ** 0.5:.2f}<",
        ">rough<",
        "2008-03-18",
        "Some inputs are today",
        "<img",
    ):
        assert words in section
    names = re.split("</i>(?:<span>)?FRB/US", page)[1:]
    assert len(names) >= 3 and all("rough" in name[:60] for name in names)
    assert not [name for name in page.split("</i>Bluebook gap equation")[1:] if "rough" in name[:40]]


def test_todays_exhibit_has_both_vintages_and_is_kept(whole):
    page = whole.pages["This edition"]
    folders = [whole.folder / "results" / name for name in ("now", "before")]
    simple, pool = (
        [read_table(folder / model / "estimates.parquet").loc["2009Q1"] for folder in folders]
        for model in ("bluebook_simple", "bluebook")
    )
    assert beside(page, "Bluebook gap equation") == [number(row["rstar_short_run"], 1) for row in simple]
    bands = [span(row["rstar_short_run_lower_90"], row["rstar_short_run_upper_90"]) for row in pool]
    assert beside(page, "90% band across the models") == bands and bands[0] != bands[1]
    assert page[page.index("FRB/US") + 1] == "rough"
    assert any(text.startswith("Not a Federal Reserve document") for text in page)
    (edition,) = editions_of("now", whole.folder)
    assert {"bluebook/exhibit.pdf", "bluebook_replay/replay.parquet"} <= edition.files.keys()
    assert {"published_exhibits.csv", "philadelphia_fed/ROUTPUTQvQd.xlsx"} <= edition.provenance[
        "inputs"
    ].keys()
    assert ("HELD" in whole.pages["whole"]) == edition.is_held


def test_a_meetings_exhibit_has_its_row_and_the_one_before(whole):
    replay, paths = (
        read_table(whole.results / f"bluebook_replay/{name}.parquet") for name in ("replay", "paths")
    )
    assert beside(whole.pages["This Greenbook"], "Small model") == [
        number(rate, 1) for rate in replay["small_structural"][[2, 1]]
    ]
    exhibit = of_meeting("2004-12-08", replay, paths, "now", seed=1)
    assert exhibit.bands["_upper"].iloc[-1] == replay.at[0, "short_70_upper"] and not exhibit.before.entries
    with pytest.raises(InputError, match="The nearest is of 2007-12-05"):
        of_meeting("2008-01-29", replay, paths, "now", seed=1)


def test_a_whole_run_replays_only_to_compare_and_the_target_says_what_it_lacks(whole, here):
    data = shutil.copytree(whole.data, here / "data")
    config = only(**MODELS) | {"vintage": str(data)}
    printed = (data / "published_exhibits.csv").rename(here / "aside.csv")
    assert [rule for rule in due(config) if "replay" in rule] == []
    printed.rename(data / "fred/Published_Exhibits.csv")
    (data / "philadelphia_fed/PCONXQvQd.xlsx").unlink()
    assert "lacks philadelphia_fed/PCONXQvQd.xlsx." in refusal(config, "bluebook_replay")
    make(config, "results/data/figures/replay")
    assert "PCONXQvQd.xlsx" in read_table(Path("results/data/replay_comparison.parquet")).attrs["obstacle"]


def test_a_model_may_still_have_the_targets_name(whole, here):
    config = only(bluebook_replay={"family": "bluebook_simple"}) | {"vintage": str(whole.data)}
    rules = due(config, "bluebook_replay", "all")
    assert "bluebook_estimates" in rules and "bluebook_replay_estimates" not in rules
