"""Every product says that a run is held, and why."""

import pytest

from rstar.analysis.brief import Brief
from rstar.analysis.long_table import long_table
from rstar.analysis.review.table import accept
from rstar.core.findings import holds
from rstar.pipeline.provenance import record
from rstar.publish.brief.findings_text import plain
from rstar.publish.brief.pdf import draw
from rstar.publish.figures.style import Chart, SourceNote, panels, save_charts
from rstar.publish.report.page import render_report
from rstar.publish.workbooks.estimates import workbook_sheets
from rstar.settings.config import resolved

WHY = "GDPC1, 2026Q1: Growth is"


@pytest.fixture(scope="module")
def typo(run, plain):
    folder = plain().change("GDPC1", "2026-01", lambda value: value - 900).change("FEDFUNDS", "2025-05", None)
    return run(folder, ["hlw"], review={"publisher": None})


@pytest.fixture(scope="module")
def brief_with(typo):
    provenance = record(typo.vintage, (), resolved(typo.config), {})
    return lambda table: Brief(typo.models, provenance, {"findings": table})


def on_the_page(brief):
    """From the top down. Nothing may overlap or leave the page."""
    figure = draw(brief).figure
    texts = [text for text in figure.texts if text.get_text() and text.get_fontsize() < 70]
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert all(figure.bbox.padded(-40).contains(*corner) for box in boxes for corner in box.corners())
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    return " ".join(text.get_text() for text in texts)


def test_a_held_run(typo, brief_with, tmp_path):
    table = typo.review()
    brief = brief_with(table)
    page, report = on_the_page(brief), render_report(brief, tmp_path)
    assert page.index("HELD") < page.index(WHY) < page.index("One model")
    assert report.index("<strong>HELD") < report.index(WHY) < report.index('id="now"')
    for row in table.itertuples():
        assert row.message.replace("'", "&#39;") in report
        words = row.message if row.severity == "hold" or row.code == "newest" else plain(row)
        assert (words in page) == (row.severity != "note" or row.code in ("newest", "check_off"))

    (label,) = set(long_table(brief.models.values(), brief.metadata)["vintage"])
    assert label.startswith(f"HELD, vintage 2026-06. {WHY}")
    for rows in workbook_sheets(brief).values():
        assert any(str(cell).startswith("HELD") and WHY in cell for cell in rows[0])
    figure, _ = panels("Title")
    save_charts([Chart("chart", "", figure)], tmp_path, SourceNote("2026-06", held=holds(table)))
    assert WHY in figure.get_supxlabel()
    assert "HELD" in [text.get_text() for text in figure.texts]


def test_an_accepted_run(typo, brief_with, tmp_path):
    brief = brief_with(
        accept(typo.review(), "surprise", "NAME", "It is <b>so</b> in the release.", "2026-07-01")
    )
    signature = "NAME accepted surprise on 2026-07-01: “It is <b>so</b> in the release.”"
    page, report = on_the_page(brief), render_report(brief, tmp_path)
    signed = page.index("Accepted by NAME on 2026-07-01: “It is <b>so</b> in the release.”")
    assert signed < page.index(WHY.replace("GDPC1", "Real GDP")) < page.index("One model")
    assert signature.replace("<", "&lt;").replace(">", "&gt;") in report
    assert signature in brief.metadata.about()[1]
    assert "HELD" not in page + brief.metadata.label + "".join(brief.metadata.about())
    assert "<strong>HELD" not in report


@pytest.mark.thorough
def test_a_flood_of_findings_stays_on_one_page(typo, brief_with):
    table = typo.review()
    brief = brief_with(table.loc[table.index.repeat(20)])
    vars(brief)["members"] = brief.members * 12
    page = on_the_page(brief)
    assert "further findings" in page
    assert "further warnings" in page
