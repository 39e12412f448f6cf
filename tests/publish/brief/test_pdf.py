"""The layout of the brief's page."""

import pandas as pd
import pytest

from rstar.analysis.review.table import COLUMNS
from rstar.publish.brief import main_text
from rstar.publish.brief.pdf import draw
from rstar.publish.report.page import render_report


@pytest.mark.parametrize("count", [1, 12])
def test_nothing_leaves_the_page_or_overlaps(invent, brief_of, count, tmp_path):
    names, title = [f"m{n}" for n in range(count)], "A model with $a$ very long name " * 3
    doubts = [f"Warning {n}, which goes on and on. " * 6 for n in range(30)]
    models = [invent(name, n / 7, title=title) for n, name in enumerate(names)]
    findings = pd.DataFrame(
        [["warning", "other", "", doubt, "", "", "", ""] for doubt in doubts], columns=COLUMNS
    )
    brief = brief_of(*models, parts={"findings": findings}, models=names, is_draft=True)
    figure = draw(brief).figure
    *texts, mark = (text for text in figure.texts if text.get_text())
    assert mark.get_text() == "DRAFT"
    assert any("further warnings" in text.get_text() for text in texts)
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert all(figure.bbox.padded(-40).contains(*corner) for box in boxes for corner in box.corners())
    assert [
        text.get_text() for text, box in zip(texts, boxes, strict=True) if box.count_overlaps(boxes) > 1
    ] == []
    page = render_report(brief, tmp_path)
    assert 'data-mark="DRAFT"' in page
    assert main_text.caveat(brief) in page
