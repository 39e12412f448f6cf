"""What the products say of the stance, the outside measures and the rules."""

from dataclasses import replace

import pandas as pd
import pytest

from rstar.analysis.review.table import COLUMNS
from rstar.publish.brief import main_text, policy_text, tables
from rstar.publish.brief.pdf import draw
from rstar.publish.figures import style
from rstar.publish.figures.policy import policy_charts
from rstar.publish.report.page import render_report
from rstar.publish.workbooks.estimates import workbook_sheets


def quoted(rate, inflation):
    table = pd.DataFrame(
        {"policy_rate": [9, rate], "inflation": [inflation, None]},
        pd.period_range("2026-04", "2026-05", freq="M"),
    )
    table.attrs["prices"] = "Headline prices stand in."
    return table


@pytest.fixture
def two(invent):
    """Each takes 2 for expected inflation."""
    return invent("lw", 1.8, 0.2), invent("hlw", 1.0, 0.2)


@pytest.fixture
def parts():
    outside = pd.DataFrame(
        [
            ["fomc", "2026-03-18", 1.1, 0.9, 1.5],
            ["fomc", "2026-06-17", 1.2, None, None],
            ["old", "2019-01-01", 7.0, None, None],
        ],
        columns=["measure", "date", "value", "lower", "upper"],
    ).astype({"date": "datetime64[ns]"})
    outside.attrs["measures"] = {
        name: {"title": name.upper(), "meaning": "", "band": "tendency"} for name in ("fomc", "old")
    }
    rules = pd.DataFrame(
        {
            "rule": "taylor",
            "model": ["lw", "lw", "hlw"],
            "date": pd.to_datetime(["2025-10-01", "2026-01-01", "2025-10-01"]),
            "prescription": [5.5, 9.0, 4.7],
        }
    ).assign(inflation=3.0, gap=0.4, previous_rate=4.0, policy_rate=[3.9, 3.64, 3.9])
    about = {"title": "Taylor", "gap": "a gap", "gap_weight": 0.5, "inflation_weight": 0.5, "smoothing": 0}
    rules.attrs = {"rules": {"taylor": about}, "remarks": []}
    first = pd.DataFrame(
        {"horizon": ["year", "latest"], "quarters": 9, "mean_absolute": [0.2, 0.6], "largest": 1.0}
    )
    first.attrs = {"first": "2005Q1", "last": "2025Q2"}
    return {
        "conditions": quoted(3.63, 3.2),
        "outside": outside,
        "policy_rules": rules,
        "first_estimates": first,
    }


@pytest.mark.parametrize(
    ("rate", "inflation", "conclusion"),
    [
        (5.33, 3.0, "very likely restrictive at current inflation (over a 95 percent chance), and also if"),
        (
            3.85,
            2.0,
            "probably restrictive at current inflation (an 80 percent chance), and also if inflation stays",
        ),
        (
            0.08,
            1.5,
            "very likely accommodative at current inflation (under a 5 percent chance that it "
            "is restrictive)",
        ),
        (
            3.5,
            2.2,
            "about neutral at current inflation (a 45 percent chance that it is restrictive), and also",
        ),
        (
            3.4,
            2.4,
            "probably not restrictive at current inflation (a 25 percent chance that it is restrictive), and "
            "about "
            "neutral if inflation returns to 2 percent.",
        ),
    ],
)
def test_the_conclusion_is_in_plain_words(two, brief_of, rate, inflation, conclusion):
    stance = policy_text.stance(brief_of(*two, parts={"conditions": quoted(rate, inflation)}))
    assert stance.startswith(f"The funds rate was {rate:.2f} percent in May 2026. Policy is {conclusion}")
    assert stance.endswith("percent. This is an estimate, not advice.")


def test_the_stance_is_unclear_if_the_measures_of_inflation_give_both_answers(two, brief_of):
    stance = policy_text.stance(brief_of(*two, parts={"conditions": quoted(4.5, 6.0)}))
    assert "very likely accommodative at current inflation" in stance
    assert ", but very likely restrictive if inflation returns to 2 percent. The stance is unclear" in stance
    two[0].inputs["expected_inflation"] = 4.5
    assert "The stance is unclear" in policy_text.stance(
        brief_of(*two, parts={"conditions": quoted(5.0, 2.5)})
    )


@pytest.mark.parametrize(
    ("rate", "inflation", "place"),
    [
        (5.33, 3.0, "above every estimate of r*"),
        (0.08, 1.5, "below every"),
        (3.63, 3.2, "depends on the measure"),
    ],
)
def test_a_model_without_a_band_leaves_no_probability(two, invent, brief_of, rate, inflation, place):
    brief = brief_of(two[0], invent("hlw", 1.0, None), parts={"conditions": quoted(rate, inflation)})
    assert place in policy_text.stance(brief) and "we cannot say how likely" in policy_text.stance(brief)
    assert "Chance" not in str(tables.stance_table(brief))


def test_the_chart_and_the_table_have_one_real_rate_which_is_rounded_last(two, brief_of):
    brief = brief_of(*two, parts={"conditions": quoted(3.63, 3.16)})
    assert (brief.real_rate.value, str(brief.real_rate.date)) == (3.63 - 3.16, "2026-05")
    assert [column.cells[1] for column in tables.stance_table(brief)[1:4]] == ["3.2", "0.5", "4.2 to 5.0"]


def test_a_vars_lagged_inflation_is_labelled(invent, brief_of):
    (deflator,) = brief_of(invent("lubik_matthes", 1.0)).stance.expected
    assert deflator.name == "Mean inflation over four quarters, lagged one quarter, as in LUBIK_MATTHES"


def test_old_estimates_and_other_economies_are_not_held_against_todays_funds_rate(invent, brief_of, config):
    dates = pd.period_range("2019-01", "2026-05", freq="M")
    conditions = pd.DataFrame({"policy_rate": dates.year - 2017.0, "inflation": 2.0}, dates)
    old = brief_of(invent("lw", 1, end="2019Q4"), parts={"conditions": conditions})
    assert "was 2.00 percent in December 2019" in policy_text.stance(old)
    canada = brief_of(invent("hlw_canada", 1, rate=0.5), parts={"conditions": conditions})
    assert policy_text.stance(canada).startswith("The policy rate, as the model measures it, was 2.50")


def test_context_stands_beside_the_range_and_not_in_it(two, brief_of, parts):
    brief = brief_of(*two, parts=parts)
    assert main_text.sentences(brief)[0] == main_text.sentences(brief_of(*two))[0]
    outside, rules = main_text.benchmark_sentences(brief)
    assert outside.endswith("not in our range: FOMC, 1.2 in Jun 2026 (tendency 0.9 to 1.5 in Mar 2026).")
    assert rules.startswith("In 2025Q4 the funds rate averaged 3.90")
    assert rules.endswith("Taylor, 4.7 to 5.5. A rule is arithmetic, not advice.")
    assert "For LW and HLW, each point is estimated from the data up to its date" in policy_text.one_sided(
        brief
    )
    assert "by 0.2 points after a year, and by 0.6 points by its latest release" in policy_text.one_sided(
        brief
    )
    assert "Headline prices stand in." in " ".join(main_text.notes(brief))


def test_each_product_has_them(two, brief_of, parts, tmp_path):
    brief = brief_of(*two, parts=parts)
    texts = [text for text in draw(brief).figure.texts if text.get_text()]
    assert all(
        line in " ".join(text.get_text() for text in texts) for line in main_text.benchmark_sentences(brief)
    )
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert max(box.count_overlaps(boxes) for box in boxes) == 1
    style.save_charts(policy_charts(brief), tmp_path / "figures/policy", style.SourceNote("2026-06"))
    section = (
        render_report(replace(brief, parts=parts), tmp_path)
        .split('id="uncertainty"')[1]
        .split('id="differences"')[0]
    )
    assert section.count('<figure class="chart"') == 2
    assert all(words in section for words in (">4.2 to 5.0<", ">7.00<", "stale", ">4.70<", ">0.60<"))
    sheets = workbook_sheets(brief)
    assert sheets["The stance"][5][1:] == pytest.approx(
        [3.2, "2026-04", 4.2, 5.0, 0.43, "below", 0.001], abs=0.001
    )
    assert [row[3] for row in sheets["Policy rules"][3:]] == ["prescription", 5.5, 9.0, 4.7]


def test_a_held_page_that_is_full_keeps_its_chart(invent, brief_of, parts):
    long = "Words that go on and on. " * 8
    rows = [[severity, "step", "GDPC1", long, "", "", "", ""] for severity in ("hold", "warning") * 9]
    rows += [["note", "newest", "GDPC1", long, "", "", "", ""]] * 2
    models = [invent(name, n / 2) for n, name in enumerate(("lw", "hlw", "kansas_city", "lubik_matthes"))]
    figure = draw(brief_of(*models, parts=parts | {"findings": pd.DataFrame(rows, columns=COLUMNS)})).figure
    boxes = [text.get_window_extent().padded(-1) for text in figure.texts[:-1] if text.get_text()]
    assert max(box.count_overlaps(boxes) for box in boxes) == 1
    assert figure.axes[0].get_position().height > 0.1
