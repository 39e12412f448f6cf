"""Slips in what the brief prints beside r*: the stance, the rules and the outside measures."""

import shutil

import pandas as pd
import pytest

from rstar.analysis.review.table import review
from rstar.core.findings import holds, in_full, status

pytestmark = pytest.mark.thorough

OUTPUT_RULE = {"rules": {"balanced": {"gap_weight": 1}}}
UNEMPLOYMENT_RULE = {"rules": {"mine": {"gap_weight": 1, "gap": "unemployment"}}}


@pytest.fixture(scope="module")
def june(shared, copy_of):
    """Makes the vintage of June 2026 with its outside measures, less the files that are slow to read."""
    folder = copy_of(shared / "vintages/2026-06")
    source = folder.path
    shutil.copytree(
        shared / "vintages/2026-06-more", source, dirs_exist_ok=True, copy_function=shutil.copyfile
    )
    for name in ("frbus", "nyfed", "philadelphia_fed"):
        shutil.rmtree(source / name)
    folder.cut("DFII5", start="2021").cut("DFII10", start="2021")
    return lambda: copy_of(source)


@pytest.fixture(scope="module")
def clean(run, june):
    return run(june(), ["hlw"])


@pytest.fixture(scope="module")
def march(run, june):
    folder = june().cut("GDPC1", end="2025-12").cut("PCEPILFE", end="2026-01")
    for name in ("FEDFUNDS", "UNRATE"):
        folder.cut(name, end="2026-02")
    return run(folder.named("2026-03"), ["hlw"])


def lines(done, previous, severity):
    return [
        in_full(row) for row in review(done.with_policy(previous)).itertuples() if row.severity == severity
    ]


def with_april(folder, value):
    with (folder.path / "fred/PCEPILFE.csv").open("a") as file:
        file.write(f"2026-04-01,{value}\n")
    return folder


def swapped(folder, start="0"):
    five, ten = (pd.read_csv(folder.path / f"fred/{name}.csv", index_col=0) for name in ("DFII5", "DFII10"))
    five.loc[start:], ten.loc[start:] = ten.loc[start:].to_numpy().copy(), five.loc[start:].to_numpy().copy()
    five.to_csv(folder.path / "fred/DFII5.csv")
    ten.to_csv(folder.path / "fred/DFII10.csv")
    return folder


def test_the_clean_vintage_has_only_notes_and_its_newest_data_are_the_stances(clean, march, june):
    for previous in (march, None):
        assert set(review(clean.with_policy(previous))["severity"]) == {"note"}
    evidence = clean.on(with_april(june(), 129.6), "conditions").with_policy()
    table, stance = review(evidence), evidence.brief.stance
    assert set(table["severity"]) == {"note"}
    _, prices, rate = table.loc[table["code"] == "newest", "message"]
    assert rate == "Effective federal funds rate, May 2026: 3.63%." and stance.rate == 3.63
    assert "Apr 2026" in prices and f"{stance.current.value:.1f}% over twelve months" in prices


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda v: v.change("FEDFUNDS", "2026-05", 6.33), "FEDFUNDS, May 2026: The value is 6.33 after 3.64"),
        (lambda v: with_april(v, 132.6), "PCEPILFE, Apr 2026: The value is 132.6 after 129.279"),
        (lambda v: v.change("FEDFUNDS", "2026-04", 3.04), "FEDFUNDS, Apr 2026"),
        (lambda v: with_april(v, 129.279), "exactly as"),
    ],
)  # fmt: skip
def test_a_slip_after_the_models_last_quarter_is_held(clean, march, june, slip, words):
    slipped = clean.on(slip(june()), "conditions")
    for previous in (march, None):
        (line,) = lines(slipped, previous, "hold")
        assert words in line


def test_a_month_that_the_previous_stance_used_is_compared_with_it(clean, march, june):
    for name, month, change in [("PCEPILFE", "2025-03", 0.7), ("FEDFUNDS", "2026-02", 0.2)]:
        slipped = clean.on(
            june().change(name, month, lambda value, change=change: value + change), "conditions"
        )
        (line,) = holds(review(slipped.with_policy(march)))
        assert line.startswith(f"{name}, {pd.Period(month).strftime('%b %Y')}") and line.endswith(
            "[revision]"
        )
    jumped = clean.on(june().change("FEDFUNDS", "2026-05", 2.6), "conditions")
    assert status(review(jumped.with_policy(jumped))) == "clear"
    assert (
        "they reached May 2026"
        in lines(clean.on(june().cut("FEDFUNDS", end="2026-04"), "conditions"), clean, "hold")[0]
    )


@pytest.mark.parametrize("target", [20, 0.02])
def test_another_inflation_target_is_held(clean, march, target):
    slipped = clean.on(table="conditions", headline={"models": ["hlw"], "inflation_target": target})
    for previous in (march, None):
        (line,) = lines(slipped, previous, "hold")
        assert line.startswith(f"headline.inflation_target is {target}, but")
    assert lines(slipped, slipped, "hold") == []
    assert any("inflation_target" in line for line in lines(slipped, slipped, "warning"))


@pytest.mark.parametrize(
    ("slip", "policy", "words"),
    [
        (lambda v: v.change("GDPPOT", "2026-01", lambda x: x + 1000), OUTPUT_RULE, "GDPPOT, 2026Q1"),
        (lambda v: v.change("FEDTARMDLR", "2026-06", 1.3), None, "FEDTARMDLR is 1.30 on 2026-06-17"),
        (swapped, None, "may have been swapped"),
        (lambda v: swapped(v, "2026-04"), None, "on 2026-04-01, after"),
        (lambda v: v.change("GDPPOT", "", lambda x: x * 1.02), OUTPUT_RULE, "below GDPPOT"),
        (lambda v: v.change("FEDTARMDLR", "2026-06", 2.7), None, "outside its own central tendency"),
        (lambda v: v.change("FEDTARCTHLR", "2026-03", 5.3), None, "FEDTARCTHLR is 5.30"),
        (lambda v: v.change("DFII10", "2026-06-30", 12.2), None, "DFII10 is 12.20"),
        (lambda v: v.change("NROU", "2026-01", 4.9), UNEMPLOYMENT_RULE, "NROU, 2026Q1"),
        (lambda v: v.change("UNRATE", "2026-03", 3.4), UNEMPLOYMENT_RULE, "UNRATE, Mar 2026"),
        (lambda v: v, {"rules": {"balanced": {"gap_weight": 0.1}}}, "gap_weight is 0.1, not 1"),
        (lambda v: v, {"rules": {"mine": {"gap_weight": 5}}}, "gap_weight is 5"),
    ],
)
def test_a_slip_in_a_rule_or_an_outside_measure_is_a_warning(clean, march, june, slip, policy, words):
    slipped = clean.on(
        slip(june()), "policy_rules" if policy else "outside", **{"policy": policy} if policy else {}
    )
    for previous in (march, None):
        table = review(slipped.with_policy(previous))
        warnings = [in_full(row) for row in table.itertuples() if row.severity == "warning"]
        assert status(table) == "clear" and any(words in line for line in warnings), warnings


def test_the_users_own_measure_and_the_boards_are_checked_too(clean, june, tmp_path):
    folder = june().without("DFII5")

    def with_own(values, **keys):
        months = pd.period_range(end="2026-05", periods=len(values), freq="M").to_timestamp()
        pd.Series(values, months.rename("date"), name="value").to_csv(tmp_path / "own.csv")
        done = clean.on(
            folder, "outside", policy={"outside": {"own": {"file": str(tmp_path / "own.csv"), **keys}}}
        )
        assert len(done.policy["outside"].query("measure == 'own'")) == len(values)
        return done

    before = with_own([1.1, 1.2, 1.2])
    assert lines(before, None, "warning") == []
    assert "The value is 2.10 on 2026-05-01" in lines(with_own([1.1, 1.2, 2.1]), None, "warning")[0]
    assert "more than 2.5 points from our r*" in lines(with_own([4.9, 5, 5]), None, "warning")[0]
    assert "but it was 1.10" in lines(with_own([1.9, 1.9, 1.9]), before, "warning")[0]
    assert "nominal is true" in " ".join(lines(with_own([1.1, 1.2, 1.2], nominal=True), before, "warning"))
    (folder.path / "board/DKW_updates.csv").write_text(
        "date,exp.real.short.rate.5f5\n2026-05-28,1.1\n2026-05-29,11.0\n"
    )
    assert "dkw is 11.00" in lines(clean.on(folder, "outside"), None, "warning")[0]


def test_a_source_with_no_check_is_a_warning(clean):
    table = clean.review(brief_sources={"GS10", "FEDFUNDS", "not_in.the_vintage"})
    assert table.query("severity == 'warning'")[["code", "subject"]].to_numpy().tolist() == [
        ["not_checked", "GS10"]
    ]
