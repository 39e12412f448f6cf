"""The brief's sentences, against the tables and against figures worked out by hand."""

import re
from statistics import median

import pandas as pd
import pytest

from rstar.analysis import changes
from rstar.analysis.comparisons import ComparisonResult, summarise
from rstar.analysis.groups import groups
from rstar.analysis.long_table import long_table
from rstar.publish.brief import main_text, tables
from rstar.publish.figures.plot import Plot
from rstar.settings.hlw_bayes import BayesSettings

VALUES = {"lw": 1.42, "hlw": 0.84, "kansas_city": 1.17, "lubik_matthes": 1.68}


def numbers(text):
    return [float(found) for found in re.findall(r"-?\d+\.\d+", text.replace("−", "-"))]


@pytest.fixture
def four(invent):
    return lambda **common: [invent(name, value, **common) for name, value in VALUES.items()]


def test_the_level_agrees_with_the_long_table(four, brief_of):
    brief = brief_of(*four())
    table = long_table(brief.models.values(), brief.metadata)
    latest = table[table["series"].isin(["rstar", "rstar_one_sided"])].groupby("model")["value"].last()
    assert numbers(main_text.level(brief)) == latest.agg(["min", "max", "median"]).round(1).tolist()
    assert list(map(float, tables.model_table(brief)[0].cells)) == list(VALUES.values())


def test_how_sure_gives_the_pooled_band_or_says_that_there_is_none(four, invent, brief_of):
    # Two equal normals pool to one, whose central 70% is 1.036 standard errors either side.
    brief = brief_of(invent("lw", 1.0, 2.0), invent("hlw", 1.0, 2.0))
    assert main_text.caveat(brief).endswith("a 70 percent chance that r* lies between −1.1 and 3.1 percent.")
    assert "and so mix" not in " ".join(main_text.notes(brief))
    mixed = brief_of(*four()[:2], invent("kansas_city", 1.0, end="2026-05"))
    assert "although their definitions and dates differ" in " ".join(main_text.notes(mixed))
    assert main_text.caveat(brief_of(*four(error=None))).startswith("A range across models understates")


def test_each_model_has_its_change_over_a_year_and_since_2019(invent, brief_of):
    lw, var = invent("lw", 1.5), invent("kansas_city", 1.0, end="2026-05")
    brief = brief_of(lw, var)
    then = [
        lw.estimates.loc[["2025Q1", "2019Q4"], "rstar_one_sided"].to_numpy(),
        var.estimates.loc[["2025-05", "2019-12"], "rstar"].to_numpy(),
    ]
    for member, earlier in zip(brief.members, then, strict=True):
        assert brief.moves(member) == pytest.approx((None, *(member.value - earlier), ""))
    assert main_text.history(brief).startswith("The latest r* is higher than a year ago in every model.")
    falling = invent("hlw", 1.0)
    falling.estimates.loc["2019Q4", "rstar_one_sided"] = 1.3
    assert main_text.history(brief_of(falling)).endswith("It is 0.30 points lower than in 2019Q4.")
    assert main_text.history(brief_of(lw, var, falling)).endswith("2019Q4 in two of the three models.")
    assert main_text.history(brief_of(lw, falling)).endswith("than in 2019Q4 in one model and lower in one.")
    old = brief_of(invent("lw", 1.5, end="2019Q4"))
    assert old.moves(old.members[0]).before_pandemic is None and "2019Q4" not in main_text.history(old)


@pytest.mark.parametrize(
    ("by_input", "total", "words"),
    [
        (
            [0.83, -0.17],
            0.66,
            "0.66 points above HLW: 0.83 points come from oil, which only the first model uses, and other "
            "differences partly offset that.",
        ),
        (
            [0.2, -0.7],
            -0.5,
            "0.50 points below HLW: 0.60 points come from z, and other differences partly offset that.",
        ),
        ([], 0.66, "0.56 points come from z, and the rest from other differences."),
        ([0.3, -0.3], 0.001, "LW and HLW agree in 2026Q1."),
    ],
)
def test_why_the_models_differ(four, brief_of, by_input, total, words):
    rows = [("by_component", "trend_growth", "g", 0.1), ("by_component", "other_factors", "z", total - 0.1)]
    inputs = zip(("oil_and_import_prices", "remainder"), ("oil", "the rest"), by_input, strict=False)
    table = pd.DataFrame(
        rows + [("by_input", *row) for row in inputs], columns=["split", "part", "label", "value"]
    )
    table.attrs = {"date": "2026Q1", "total": total, "lw": {"name": "lw"}, "hlw": {"name": "hlw"}}
    assert words in main_text.why_they_differ(brief_of(*four(), parts={"differences": table}))
    assert main_text.why_they_differ(brief_of(*four())) == ""


def test_a_bank_is_named_and_compared_with_at_its_own_last_date(four, brief_of, config):
    models, found = four(), []
    for model in (models[0], models[3]):
        ours = model.estimates.iloc[:-3, 0]
        pairs = {ours.name: pd.DataFrame({"ours": ours, "published": ours - 0.02})}
        found.append(ComparisonResult(model, config.comparisons[model.name], pairs, None, model is models[0]))
    brief = brief_of(*models, parts={"comparisons": summarise(found)})
    date, ours, theirs = (column.cells for column in tables.model_table(brief)[-3:])
    assert date == ["2025Q2", "", "", "2025Q2"]
    assert float(ours[0]) - float(theirs[0]) == pytest.approx(0.02) and float(ours[0]) < VALUES["lw"]
    assert [brief.bank(each) for each in brief.members[1:]] == [
        "New York Fed",
        "Kansas City Fed",
        "Richmond Fed",
    ]
    about = main_text.about_the_comparison(brief)
    assert "we re-estimate LW on the New York Fed's shorter sample" in about
    assert "settings for LUBIK_MATTHES were chosen for their fit" in about


def test_settings_choose_the_models_and_the_target(four, brief_of):
    brief = brief_of(*four(), models=["lw", "hlw", "lx"], inflation_target=2.25)
    assert numbers(main_text.sentences(brief)[0]) == [0.8, 1.4, 1.1]
    assert "if inflation returns to 2.25 percent" in main_text.sentences(brief)[1]
    assert [column.cells[0] for column in tables.stance_table(brief)[1:4]] == ["2.25", "0.8", "3.1 to 3.7"]
    assert brief.exclusions == ["headline.models names lx, which is not in the config."]
    assert brief_of(*four()[2:]).exclusions == []


def test_change_is_that_of_the_median_and_names_the_largest_mover(invent, brief_of):
    def sentence(then, now):
        old, new = (
            {name: invent(name, value, like=var) for name, value in each.items()} for each in (then, now)
        )
        table = changes.summarise(changes.explain(old, new), "2026-03", "2026-03-31")
        return main_text.sentences(brief_of(*new.values(), parts={"changes": table}))[2]

    var, before = invent("kansas_city", 0).settings, VALUES | {"lw": 1.12, "lubik_matthes": 2.5}
    shift = median(VALUES.values()) - median(before.values())
    assert sentence(before, VALUES) == (
        f"Since the 2026-03 edition, the median has risen by {shift:.2f} points, though one of the four "
        "models fell; LW rose by 0.30, mainly because of re-estimation."
    )
    assert "fallen by 0.10 points; HLW fell most, by 0.16" in sentence({"lw": 1.46, "hlw": 1}, VALUES)
    assert "unchanged, though one of the four models moved" in sentence(VALUES | {"hlw": 0}, VALUES)
    assert sentence(VALUES, VALUES) == "Since the 2026-03 edition, the median is unchanged."
    assert "has fallen by 0.02 points, which may be no more than Monte Carlo" in sentence(
        {"lw": 1.44}, VALUES
    )
    assert "the median of the two models in both has risen by 0.13" in sentence({"lw": 1, "hlw": 1}, VALUES)
    assert sentence({}, VALUES) == "The 2026-03 edition has none of these models."


def test_one_model_is_not_called_a_range(invent, brief_of):
    brief = brief_of(invent("lw_replication", 1.14, 1.5, rate=1.94), left_out=["lw"])
    level, stance = main_text.sentences(brief)
    assert numbers(level + main_text.caveat(brief)) == [1.1, -0.4, 2.7]
    assert "One model understates the uncertainty" in main_text.caveat(brief)
    assert "probably restrictive at current inflation (a 70 percent chance)" in stance
    assert "range" not in level + stance + main_text.caveat(brief)
    assert brief.exclusions == ["No headline model has a current estimate, so this shows LW_REPLICATION."]


def test_the_stance_table_says_each_model_only_if_there_are_several(four, invent, brief_of):
    assert tables.stance_table(brief_of(invent("lw", 1.0)))[0].cells[-1] == "The model's own measure"
    assert tables.stance_table(brief_of(*four()))[0].cells[-1] == "Each model's own measure"


def test_another_economy_has_its_own_rate_and_no_target(four, invent, brief_of, config):
    hlw = config.models["hlw_canada"]
    chile = invent("chile", 2, rate=5, like=hlw, inputs=hlw.inputs.model_copy(update={"economy": "Chile"}))
    found = groups(brief_of(*four(), chile, models=[*VALUES, "chile"]))
    assert [(group.title, len(group.members), group.real_rate.value) for group in found] == [
        ("Headline", 4, 1),
        ("Chile", 1, 5),
    ]
    assert Plot.of(found[1].members, found[1].real_rate).recessions == []
    alone = " ".join(main_text.sentences(brief_of(chile)))
    assert "puts r* at 2.0" in alone and main_text.title(brief_of(chile)).endswith("in Chile")
    assert not re.search("US|funds|target|inflation returns", alone)


def test_our_own_estimator_is_in_the_range_only_if_the_user_lists_it(four, invent, brief_of):
    bayes = invent("bayes", 3.0, like=BayesSettings())
    listed = brief_of(*four(), bayes, models=[*VALUES, "bayes"])
    assert numbers(main_text.sentences(listed)[0])[:2] == [0.8, 3.0] and not listed.exclusions
    brief = brief_of(*four(), bayes, models=list(VALUES))
    assert numbers(main_text.sentences(brief)[0])[:2] == [0.8, 1.7]
    (own,) = groups(brief)[1].members
    assert (own.band, own.coverage) == ((2.5, 3.5), "the central 68%")


def test_an_estimate_that_two_models_share_is_shown_once(invent, brief_of):
    twins = invent("old", 0.84), invent("hlw", 0.84)
    (group,) = groups(brief_of(*twins))
    assert [(each.model.name, each.twins) for each in group.members] == [("hlw", twins[:1])]


def test_chart_ends_at_the_quoted_range(four, invent, brief_of):
    brief = brief_of(*four()[:2], invent("kansas_city", 1.9, end="2026-05"))
    plot = Plot.of(brief.members, brief.real_rate, with_range=True)
    assert [edge[-1] for edge in plot.range[1:]] == pytest.approx([0.84, 1.9])
    heights = pd.Series(plot.label_heights(0.2), [line.y[-1] for line in plot.lines]).sort_index()
    assert heights.diff().min() > 0.199
    assert heights.between(0, 1).all()
