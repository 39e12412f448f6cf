"""The layout of the brief's page, and the user's name, logo, colours and commentary on it."""

import pandas as pd
import pytest
from PIL import Image

from rstar.analysis.review.table import COLUMNS
from rstar.core.errors import InputError
from rstar.publish.brief import main_text
from rstar.publish.brief.pdf import draw, save_brief
from rstar.publish.report.page import render_report
from rstar.settings.config import with_defaults

COMMENTARY = "We put $2$ on <b>it</b> & \\frac{a}{b} = 100%."


def findings(*rows):
    return pd.DataFrame([[*row, *[""] * (len(COLUMNS) - len(row))] for row in rows], columns=COLUMNS)


@pytest.fixture
def logo(tmp_path):
    Image.new("RGBA", (300, 100), "#003366").save(tmp_path / "logo.png")
    return str(tmp_path / "logo.png")


@pytest.mark.parametrize(("count", "severity"), [(1, "warning"), (12, "hold")])
def test_nothing_leaves_the_page_or_overlaps(invent, brief_of, count, severity, logo, tmp_path):
    names, title = [f"m{n}" for n in range(count)], "A model with $a$ very long name " * 3
    doubts = [f"Warning {n}, which goes on and on. " * 6 for n in range(30)]
    models = [invent(name, n / 7, title=title) for n, name in enumerate(names)]
    table = findings(*([kind, "other", "", doubt] for kind in ("warning", severity) for doubt in doubts))
    branding = {"bank": "W" * 70, "logo": logo, "commentary": ("Words of comment. " * 44)[:790] + " The end."}
    brief = brief_of(*models, parts={"findings": table}, models=names, is_draft=count == 1, branding=branding)
    figure = draw(brief).figure
    *texts, mark = (text for text in figure.texts if text.get_text())
    assert mark.get_text() == ("DRAFT" if count == 1 else "HELD")
    words = " ".join(text.get_text() for text in texts)
    assert "further warnings" in words and "The end." in words
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert all(figure.bbox.padded(-40).contains(*corner) for box in boxes for corner in box.corners())
    assert [
        text.get_text() for text, box in zip(texts, boxes, strict=True) if box.count_overlaps(boxes) > 1
    ] == []
    page = render_report(brief, tmp_path)
    assert f'data-mark="{mark.get_text()}"' in page
    assert main_text.caveat(brief) in page


def test_a_bank_adds_its_name_logo_colours_and_commentary(invent, brief_of, logo, tmp_path):
    def page(primary):
        branding = {"bank": "Česká národní banka", "logo": logo, "commentary": COMMENTARY}
        brief = brief_of(invent("lw", 1.0), branding=branding | {"colours": {"primary": primary}})
        return brief, {text.get_text(): text.get_color() for text in draw(brief).figure.texts}

    brief, colours = page("#660000")
    assert colours["Česká národní banka"] == "#660000" and COMMENTARY in colours
    assert page("#ffff00")[1]["Česká národní banka"] != "#ffff00"
    save_brief(brief, tmp_path / "brief.pdf")
    assert b"/Subtype /Image" in (tmp_path / "brief.pdf").read_bytes()


def test_branding_that_cannot_be_printed_is_a_clear_error(invent, brief_of, tmp_path):
    (tmp_path / "logo.png").write_text("<svg/>")
    model, faults = invent("lw", 1.0), {"logo": str(tmp_path / "logo.png"), "bank": "日本銀行"}
    for key, value in faults.items():
        with pytest.raises(InputError, match=f"brief.{key}"):
            draw(brief_of(model, branding={key: value}))
    with pytest.raises(InputError, match=r"brief.commentary: .* 800 characters"):
        with_defaults({"brief": {"commentary": "word " * 200}})
    # YAML takes an unquoted colour for a comment.
    with pytest.raises(InputError, match=r"brief.colours.primary: .* in quotes"):
        with_defaults({"brief": {"colours": {"primary": None}}})


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (
            ["gap", "UNRATE", "UNRATE (Unemployment rate) has no value for 2025-10."],
            "Unemployment rate has no value for October 2025.",
        ),
        (
            ["behind", "LW", "The limit is fred/PCEPILFE.csv.", "Take a new vintage."],
            "LW: The limit is Core PCE price index.",
        ),
        (
            ["own_settings", "LW", "The settings are not the published ones: lags is 2."],
            "LW: The settings are not the standard ones.",
        ),
        (
            ["fragile", "LW", "b3 rests on b3_min."],
            "LW: The estimate or its band depends heavily on a bound, a prior or a few draws.",
        ),
        (["moved", "LW", "r* is 1.90 in 2026Q1.", "Check the newest data."], "LW: r* is 1.90 in 2026Q1."),
        (["no_effect", "", "models.lw.draws has no effect."], ""),
    ],
)
def test_a_warning_has_no_series_code_config_key_or_instruction(invent, brief_of, row, words):
    brief = brief_of(invent("lw", 1.0), parts={"findings": findings(["warning", *row])})
    assert " ".join(main_text.cautions(brief)) == words
