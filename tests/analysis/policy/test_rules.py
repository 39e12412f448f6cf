"""The rules, against the Reserve Banks' prescriptions, the Bluebooks' and sums done by hand."""

import datetime as dt

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.analysis.policy.conditions import conditions
from rstar.analysis.policy.rules import prescription, prescriptions
from rstar.core.errors import InputError
from rstar.data.sources.readers.philadelphia import read_gaps, read_projections
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import load_config, resolved, with_defaults
from rstar.settings.policy import Rule

RULES = load_config().policy.rules
QUARTERS = pd.period_range("2024Q1", "2026Q3", freq="Q")
MONTHS = pd.period_range("2024-01", "2026-09", freq="M")
RSTARS = {"quarterly": pd.Series(1.0, QUARTERS), "monthly": pd.Series([0.0, 1, 5] * 11, MONTHS)}


def text(dates, value):
    return "".join(f"{date.start_time:%Y-%m-%d},{value(date)}\n" for date in dates)


SERIES = {
    "FEDFUNDS": text(MONTHS, lambda month: month.quarter),
    "PCEPILFE": text(MONTHS, lambda month: 100 * 1.03 ** (month.year - 2024)),
    "GDPC1": text(QUARTERS, lambda _: 20200),
    "GDPPOT": text(QUARTERS, lambda _: 20000),
    "UNRATE": text(MONTHS, lambda _: 6),
    "NROU": text(QUARTERS, lambda _: 4.5),
}


def test_the_reserve_banks_prescriptions(shared):
    table = pd.read_csv(shared / "reference/policy/reserve_bank_rules.csv").assign(inflation_target=2)
    shipped = {(rule.gap_weight, rule.smoothing): rule for rule in RULES.values()}
    for key, rows in table.groupby(["gap_weight", "smoothing"]):
        assert_allclose(prescription(shipped[key], rows), rows["prescription"], atol=1e-9, rtol=0)


def test_the_bluebooks_prescriptions_from_the_greenbooks(shared):
    folder, misses = shared / "vintages/2026-06/philadelphia_fed", []
    gaps = read_gaps(folder / "Greenbook_Output_Gap_DH_Web.xlsx")
    prices = read_projections(folder / "GBweb_Row_Format.xlsx", "gPPCEX")
    table = pd.read_csv(shared / "reference/policy/bluebook_rules.csv")
    for number, row in table.iterrows():
        day, quarter = dt.date.fromisoformat(row["meeting"]), pd.Period(row["quarter"])
        # The first row is of a quarter that was nearly over, and rests on the Greenbook before.
        gap, inflation = (
            each[sorted(book for book in each if book <= day)[-1 if number else -2]]
            for each in (gaps, prices)
        )
        inputs = table.loc[[number]].assign(gap=gap[quarter], inflation=inflation.rolling(4).mean()[quarter])
        for rule, column in {"taylor_1993": "taylor_1993", "balanced": "taylor_1999"}.items():
            misses.append(prescription(RULES[rule], inputs).item() - row[column])
    assert len(misses) == 20
    assert pd.Series(misses).pow(2).mean(skipna=False) ** 0.5 < 0.1


def test_each_rule_from_each_model_up_to_the_vintages_date(vintage_of):
    own = {
        "labour": Rule(gap_weight=1, gap="unemployment", inflation_weight=1),
        "var": Rule(gap_weight=1, gap="unemployment", gap_model="var"),
        "removed": None,
    }
    estimates = {"var": pd.DataFrame({"ustar": 5.0}, MONTHS)}
    table = prescriptions(vintage_of(**SERIES), RULES | own, RSTARS, estimates, 2)
    assert list(table)[:4] == ["rule", "model", "date", "prescription"]
    assert table["date"].max() == pd.Timestamp("2026-04-01")
    last = table.groupby(["model", "rule"])["prescription"].last()
    # Inflation is 3, the output gap 1, and last quarter's rate 1.
    by_hand = {"taylor_1993": 5, "balanced": 5.5, "inertial": 0.8 + 1.1, "labour": 5 - 3, "var": 4.5 - 2}
    assert last["quarterly"].to_dict() == pytest.approx(by_hand)
    assert last["monthly", "balanced"] == pytest.approx(6.5)


def test_no_other_gap_takes_the_place_of_one_that_is_absent_or_broken(vintage_of):
    rules = {
        "cbo": Rule(gap_weight=1),
        "labour": Rule(gap_weight=1, gap="unemployment"),
        "wrong": Rule(gap_weight=1, gap_model="var"),
    }
    files = {name: each for name, each in SERIES.items() if name != "GDPPOT"}
    vintage = vintage_of(**files | {"NROU": SERIES["NROU"].replace("4.5", "450")})
    table = prescriptions(vintage, rules, RSTARS, {"var": pd.DataFrame({"ustar": 5.0}, MONTHS)}, 2)
    assert table.empty
    (note,), (broken, wrong) = table.attrs["notes"], table.attrs["warnings"]
    assert note.subject == "cbo" and "fred/GDPPOT.csv" in note
    assert "NROU.csv, cell B2" in broken and "does not estimate output_gap" in wrong


def test_june_2026_on_the_unemployment_gap(june):
    rstars = {"low": pd.Series(1.0, QUARTERS)}
    last = prescriptions(june, {"u": Rule(gap_weight=0.5, gap="unemployment")}, rstars, {}, 2).iloc[-1]
    assert last["date"] == pd.Timestamp("2026-01-01")
    assert (round(last["inflation"], 2), round(last["prescription"], 1)) == (3.10, 4.7)


def test_conditions_are_as_quoted_and_name_a_stand_in(vintage_of, sample):
    table = conditions(vintage_of(**SERIES))
    assert (str(table.index[-1]), *table.iloc[-1]) == ("2026-06", 2, pytest.approx(3))
    assert conditions(Vintage.open(sample)).attrs["prices"].startswith("Headline PCE prices stand in")


@pytest.mark.parametrize(
    ("policy", "words"),
    [
        (
            {"rules": {"inertial": {"smothing": 0.8}}},
            "inertial.smothing: unknown key. Did you mean smoothing",
        ),
        ({"rules": {"inertial": {"smoothing": 85}}}, "inertial.smoothing: Input should be less than 1"),
        ({"rules": {"inertail": {"smoothing": 0.85}}}, "inertail.gap_weight: Field required"),
        ({"rules": {"balanced": {"gap_model": "lx"}}}, "balanced.gap_model: there is no model lx"),
        ({"outside": {"fomc": {"file": "a.csv"}}}, "outside.fomc is the name of a built-in measure"),
    ],
)
def test_a_slip_in_the_config_is_named(policy, words):
    with pytest.raises(InputError, match=words):
        with_defaults({"policy": policy})


def test_a_removed_rule_stays_removed_when_a_run_is_repeated():
    config = with_defaults({"policy": {"rules": {"balanced": None}}})
    assert with_defaults(resolved(config)).policy.rules["balanced"] is None
