"""Ordinary slips in a real vintage are held by name, or do no harm."""

import pytest

from rstar.analysis.changes import explain
from rstar.core.findings import holds, status

pytestmark = pytest.mark.thorough

VARS = ("kansas_city", "lubik_matthes")


@pytest.fixture(scope="module")
def june(copy_of, shared):
    return lambda: copy_of(shared / "vintages/2026-06")


@pytest.fixture(scope="module")
def march(run, june):
    return run(june().a_quarter_ago())


@pytest.fixture(scope="module")
def clean(run, june):
    return run(june())


def assert_held(table, code, *words):
    lines = [
        f"{row.subject} {row.message} {row.remedy}"
        for row in table.itertuples()
        if (row.severity, row.code) == ("hold", code)
    ]
    assert any(all(word in line for word in words) for line in lines), holds(table)


def test_the_clean_vintage_is_clear_and_gives_the_newest_data(clean, march):
    assert [round(clean.rstar(name), 2) for name in ("lw", "hlw")] == [1.69, 1.03]
    for table in (clean.review(march), clean.review(parts=clean.compared()), march.review()):
        assert set(table["severity"]) == {"note"}
    table = clean.review(march)
    # By hand: (24152.656 / 24055.749)⁴, and 129.279 over 128.901 and over March 2025.
    assert list(table.loc[table["code"] == "newest", "message"]) == [
        "Real GDP, 2026Q1: growth of 1.6% a year.",
        "Core PCE price index, Mar 2026: growth of 0.3% in the month, and 3.2% over twelve months.",
        "Effective federal funds rate, Mar 2026: 3.64%.",
    ]


@pytest.mark.parametrize(
    ("slip", "code", "words"),
    [
        (lambda v: v.without("nyfed_lw"), "lost_input", ["import_inflation", "Laubach-Williams workbook"]),
        (lambda v: v.change("GDPC1", "2026-01", 23152.656), "surprise", ["GDPC1, 2026Q1", "−14.2% a year"]),
        (lambda v: v.change("GDPC1", "2026-01", 24512.656), "surprise", ["GDPC1, 2026Q1", "7.8% a year"]),
        (lambda v: v.change("GDPC1", "2026-01", 24055.749), "stale", ["GDPC1, 2026Q1", "exactly"]),
        (lambda v: v.change("PCEPILFE", "2026-03", 132.279), "step", ["PCEPILFE, Mar 2026", "132.279"]),
        (lambda v: v.change("FEDFUNDS", "2026-03", 7.64), "step", ["FEDFUNDS, Mar 2026", "7.64 after 3.64"]),
        (lambda v: v.change("FEDFUNDS", "2026-02", 3.04), "step", ["FEDFUNDS, Feb 2026", "spike"]),
        (lambda v: v.change("FEDFUNDS", "1984-02", 6.59), "revision", ["FEDFUNDS, 1984Q1"]),
        (lambda v: v.cut("GDPC1", end="2023-12"), "late", ["2024Q1 from GDPC1."]),
        (lambda v: v.cut("PCEPILFE", end="2026-02"), "late", ["2026Q1 from PCEPILFE."]),
        (lambda v: v.change("PCEPILFE", ("2026-01", "2026-02"), None), "late", ["2026Q1 from PCEPILFE."]),
        (lambda v: v.cut("GDPC1", start="1970-01"), "short_start", ["GDPC1 starts late"]),
        (lambda v: v.change("GDPC1", "1998-04", lambda x: x + 400), "revision", ["GDPC1, 1998Q2"]),
        (lambda v: v.named("2026-09"), "late", ["September 2026", "GDPC1"]),
    ],
)  # fmt: skip
def test_a_slip_in_the_data_is_held_with_or_without_an_edition(run, june, march, slip, code, words):
    slipped = run(slip(june()))
    for previous in (march, None):
        assert_held(slipped.review(previous), code, *words)


def test_headline_prices_in_the_core_file(run, june, march, sample):
    slipped = run(june().swap("PCEPILFE", sample / "fred/PCEPI.csv"))
    assert_held(slipped.review(march), "revision", "PCEPILFE", "the 2026-03 edition")
    assert_held(slipped.review(), "revision", "PCEPILFE", "the New York Fed's sheet")


def test_a_slip_in_an_early_source_names_that_source(run, june, march):
    assert_held(run(june().change("INTDSRUSM193N", "1962-05", 6)).review(march), "revision", "INTDSRUSM193N")


@pytest.mark.parametrize("setting", [{"lambda_z": 0.4}, {"sample_start": "1972Q1"}])
def test_a_setting_left_in_the_config(run, june, march, setting):
    slipped, ((key, value),) = run(june(), changes=setting), setting.items()
    assert_held(slipped.review(march), "identity", f"{key} is {value}, not null")
    assert_held(slipped.review(parts=slipped.compared()), "publisher", f"{key} is {value}")
    for change in explain(march.models, slipped.models):
        assert change.cause == "a change in the model's settings" and key in change.explanation


def test_a_lost_workbook_is_not_blamed_on_the_data(run, june, march):
    slipped = run(june().without("nyfed_lw"), ["lw"])
    (change,) = explain(march.models, slipped.models)
    assert change.cause == "a change in the model's inputs"
    assert "it has lost import_inflation and oil_inflation" in change.explanation
    assert "revised" not in change.explanation


def test_a_missing_month_is_filled_and_named(run, june, march, clean):
    filled = run(june().change("PCEPILFE", "2025-11", None).change("FEDFUNDS", "2026-02", None))
    table = filled.review(march)
    assert status(table) == "clear"
    prices, rate = table[table["severity"] == "warning"].itertuples()
    assert (prices.code, prices.subject, rate.subject) == ("filled", "PCEPILFE", "FEDFUNDS")
    assert "2025-11" in prices.message
    for name in filled.models:
        assert filled.rstar(name) == pytest.approx(clean.rstar(name), abs=0.02)


@pytest.fixture(scope="module")
def march_vars(run, june):
    return run(june().a_quarter_ago(), VARS)


def test_the_vars_alone_are_clear(run, june, march_vars):
    now = run(june(), VARS)
    assert [holds(now.review(previous)) for previous in (march_vars, None)] == [[], []]


def test_the_vars_fill_a_missing_month_too(run, june, march_vars):
    filled = run(june().change("PCEPILFE", "2025-11", None).change("FEDFUNDS", "1963-05", None), VARS)
    table = filled.review(march_vars)
    assert holds(table) == []
    assert {("filled", "PCEPILFE"), ("gap", "PCEPILFE"), ("filled", "FEDFUNDS")} <= {
        (row.code, row.subject) for row in table.itertuples() if row.severity == "warning"
    }
    assert [str(each.estimates.index[-1]) for each in filled.models.values()] == ["2026-05", "2026Q1"]


@pytest.mark.parametrize(
    ("slip", "with_edition", "without", "words"),
    [
        (lambda v: v.change("UNRATE", "2026-04", 3.4), "step", "step", ["UNRATE, Apr 2026"]),
        (lambda v: v.change("UNRATE", "1998-06", 5.4), "revision", "step", ["UNRATE, Jun 1998"]),
        (lambda v: v.change("FEDFUNDS", "2026-05", 6.33), "step", "step", ["FEDFUNDS, May 2026"]),
        (lambda v: v.change("PCEPILFE", "2012-05", lambda x: x + 1), "revision", "step", ["PCEPILFE, May"]),
        (lambda v: v.change("GDPC1", "2026-01", 23152.656), "step", "step", ["GDPC1, 2026Q1"]),
        (lambda v: v.cut("UNRATE", end="2026-01"), "stale", "stale", ["UNRATE"]),
        (lambda v: v.cut("UNRATE", start="1975-01"), "short_start", "short_start", ["unemployment"]),
        (lambda v: v.swap("UNRATE", v.path / "fred/BAA.csv"), "revision", None, ["UNRATE"]),
    ],
)  # fmt: skip
def test_a_slip_in_the_vars_inputs(run, june, march_vars, slip, with_edition, without, words):
    slipped = run(slip(june()), VARS, {"allow_unidentified": True})
    assert_held(slipped.review(march_vars), with_edition, *words)
    if without:
        assert_held(slipped.review(), without, *words)
    else:
        assert_held(slipped.review(parts=slipped.compared()), "publisher", "u*")
