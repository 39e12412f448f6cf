"""The brief's sentences, against the tables and against figures worked out by hand."""

import re
from statistics import median

import numpy as np
import pandas as pd
import pytest

from rstar.analysis import changes
from rstar.analysis.groups import groups
from rstar.analysis.long_table import long_table
from rstar.publish.brief import main_text
from rstar.publish.figures.plot import Plot
from rstar.settings.hlw_bayes import BayesSettings

VALUES = {"lw": 1.42, "hlw": 0.84, "kansas_city": 1.17, "lubik_matthes": 1.68}


def numbers(text):
    return [float(found) for found in re.findall(r"-?\d+\.\d+", text.replace("−", "-"))]


@pytest.fixture
def four(invent):
    return lambda **common: [invent(name, value, **common) for name, value in VALUES.items()]


@pytest.mark.parametrize(
    ("rate", "error", "place", "words"),
    [
        (3.0, 0.5, "above neutral", "outside every model's band, which suggests that policy is restrictive"),
        (2.0, 0.5, "above neutral", "above r* but reaches the band of one of the four models, so it is not"),
        (1.0, 0.5, "within the neutral range", "policy cannot be told apart from neutral"),
        (1.72, 0.01, "at the edge of the neutral range", "policy cannot be told apart from neutral"),
        (0.3, 2.0, "below neutral", "below r* but reaches every model's band, so it is not clear"),
        (-1.0, 0.5, "below neutral", "outside every model's band, which suggests that policy is accommod"),
        (-1.0, None, "below neutral", "without a band for every model it is not clear"),
    ],
)  # fmt: skip
def test_sentences_agree_with_the_tables(four, brief_of, rate, error, place, words):
    brief = brief_of(*four(rate=rate, error=error))
    level, stance = main_text.sentences(brief)
    table = long_table(brief.models.values(), brief.imprint)
    latest = table[table["series"].isin(["rstar", "rstar_one_sided"])].groupby("model")["value"].last()
    ends = np.array([latest.min(), latest.max()])
    assert numbers(level) == pytest.approx([*ends, latest.median()], abs=0.05)
    assert numbers(level) == [0.8, 1.7, 1.3]
    assert [float(row.value) for row in main_text.rows(brief)] == list(VALUES.values())
    assert numbers(stance) == pytest.approx([rate + 2, 2.8, 3.7, 2, 2.8, 3.7, round(rate, 1)])
    assert stance.count(place) == 2
    assert words in stance
    assert "understates the uncertainty" in main_text.caveat(brief)
    reach = [ends[0] - error, ends[1] + error] if error else []
    assert numbers(main_text.caveat(brief)) == pytest.approx(reach, abs=0.05)


def test_settings_choose_the_models_and_the_target(four, brief_of):
    brief = brief_of(*four(), models=["lw", "hlw", "lx"], inflation_target=2.25)
    assert numbers(main_text.sentences(brief)[0]) == [0.8, 1.4, 1.1]
    assert "2.25 percent inflation target (3.05 to 3.65)" in main_text.sentences(brief)[1]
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
    assert numbers(level) == [1.1, -0.4, 2.6]
    assert "above neutral at the 2 percent inflation target (3.1)" in stance
    assert "above r* but reaches its band" in stance
    assert "range" not in level + stance + main_text.caveat(brief)
    assert brief.exclusions == ["No headline model has a current estimate, so this shows LW_REPLICATION."]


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
    assert "r* in Chile at 2.0" in alone
    assert not re.search("US|funds|target", alone)


def test_our_own_estimator_says_so_and_stays_out_of_the_range(four, invent, brief_of):
    bayes = invent("bayes", 3.0, like=BayesSettings())
    brief = brief_of(*four(), bayes, models=[*VALUES, "bayes"])
    assert numbers(main_text.sentences(brief)[0])[:2] == [0.8, 1.7]
    assert "BAYES (rstar's own estimator) is not in the range" in brief.exclusions[0]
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
