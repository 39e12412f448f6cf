"""Greenbook-consistent r*, from workbooks of our own in the Philadelphia Fed's layouts."""

import datetime as dt
import shutil

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rstar.core.errors import EstimationError, InputError
from rstar.data.inputs.greenbook import build
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.readers.philadelphia import read_gaps
from rstar.data.sources.vintage import Vintage
from rstar.models.bluebook.greenbook import consistent_rate, estimate
from rstar.publish.figures.bluebook import greenbook_charts
from rstar.settings.bluebook import GreenbookSettings

THETA = -0.1 * np.arange(12)
RESPONSES = pd.DataFrame([THETA, 2 * THETA], pd.PeriodIndex(["2004Q4", "2026Q1"], freq="Q"))
GAPS = [
    [None, "GBgap_991215", "GBgap_000127", "GBgap_000315"],
    *([f"{1999 + k // 4}:0{k % 4 + 1}", 1.0, 2.0, 3.0] for k in range(12)),
]


@pytest.fixture
def vintage(tmp_path, sample, write_workbook):
    """Three Greenbooks. The first has only core CPI, and the last no funds-rate assumption."""

    def sheet(name, *rows):
        return [
            ["DATE", *(f"{name}B{k}" for k in (3, 2, 1)), *(f"{name}F{k}" for k in range(9)), "GBdate"],
            *rows,
        ]

    folder = shutil.copytree(sample, tmp_path / "vintage")
    projections = {
        "gPCPIX": sheet("gPCPIX", [1999.4, *[2.5] * 12, 19991215]),
        "gPPCEX": sheet(
            "gPPCEX", [1999.4, *[1.0] * 3, *[None] * 9, 19991110], [2000.1, None, *[2.0] * 11, 20000127]
        ),
    }
    rates = [
        ["Federal funds rate"],
        [],
        ["FOMC Meeting", "t", "t-1", "t", *(f"t+{k}" for k in range(1, 9))],
        [dt.datetime(1981, 2, 3), "1981:Q1", "unreadable, and too early to matter"],
        [dt.datetime(1999, 12, 21), "1999:Q4", 5, *[5.5] * 9],
        [dt.datetime(2000, 2, 2), "2000:Q1", 5.5, "6-", *[6] * 5],
        ["Note: a sign means a little above or below."],
    ]
    write_workbook(folder / SOURCES["greenbook_gap"].path, {"gap": GAPS})
    write_workbook(folder / SOURCES["greenbook_projections"].path, projections)
    write_workbook(folder / SOURCES["greenbook_rates"].path, {"Federal Funds Rate": rates})
    return Vintage.open(folder)


def run(vintage, responses=RESPONSES, **settings):
    settings = GreenbookSettings(**settings)
    return estimate(build(vintage, settings), responses, settings)


def baseline(folder, gaps, rates, start="2026Q1"):
    dates = pd.period_range(start, periods=len(gaps), freq="Q", name="date")
    pd.DataFrame({"output_gap": gaps, "real_rate": rates}, dates).to_csv(folder / "staff.csv")
    return str(folder / "staff.csv")


@given(st.integers(4, 12), st.integers(0, 1000))
def test_the_rate_closes_its_share_of_the_gap_in_a_linear_economy(horizon, seed):
    rng = np.random.default_rng(seed)
    initial, pushes, assumed = rng.normal(), rng.normal(size=horizon), rng.normal(2, 1, horizon)

    def final_gap(rates):
        gap = initial
        for push, rate in zip(pushes, rates, strict=True):
            gap = 0.9 * gap - 0.2 * rate + push
        return gap

    response = -2 * (1 - 0.9 ** np.arange(1, 13))
    rate = consistent_rate(initial, final_gap(assumed), assumed, response)
    share = response[horizon - 1] / response[11]
    assert final_gap([rate] * horizon) == pytest.approx((1 - share) * initial, abs=1e-9)


def test_staff_assumptions_are_used_where_they_exist(vintage):
    inputs = build(vintage, GreenbookSettings())
    assert inputs["rough_proxy"].tolist() == [False, False, True]
    assert inputs["horizon"].tolist() == [9, 6, 8]
    # The second Greenbook takes 1999Q2's inflation of 1 from an earlier one.
    assert inputs[["real_rate_1", "real_rate_2"]].iloc[:2].to_numpy().tolist() == [[3, 3], [4.25, 4]]
    result = run(vintage)
    assert result.forecasts["rstar_short_run"].iloc[0] == pytest.approx(3 + (8 / 11) / 0.8)
    assert (
        result.estimates.at[pd.Period("2000Q1"), "rstar_short_run"]
        == result.forecasts["rstar_short_run"].iloc[2]
    )
    assert "Rough proxy: for 1 of 3" in result.diagnostics.notes[-1]
    assert any("core CPI" in note for note in result.diagnostics.notes)


@pytest.fixture
def named(vintage, write_workbook):
    """Meetings by name. The gap workbook lacks the year's first Greenbook, and dates its second early."""

    def inputs(quarter):
        headings = ["DATE", *(f"gPCPIXB{k}" for k in (3, 2, 1)), *(f"gPCPIXF{k}" for k in range(9)), "GBdate"]
        rows = [[2000.1, *[2.0] * 12, 20000105], [2000.1, *[2.5] * 12, 20000131]]
        pce = [[heading.replace("gPCPIX", "gPPCEX") for heading in headings], rows[0]]
        write_workbook(vintage.path("greenbook_projections"), {"gPCPIX": [headings, *rows], "gPPCEX": pce})
        rates = [
            ["FOMC Meeting", "t", *(f"t+{k}" if k else "t" for k in range(8))],
            ["2000mtg1", "2000Q1", *[5] * 8],
            ["2000mtg2", quarter, *[6] * 8],
        ]
        write_workbook(vintage.path("greenbook_rates"), {"Federal Funds Rate": rates})
        return build(vintage, GreenbookSettings())

    return inputs


def test_named_meetings_are_counted_in_the_projections(named):
    inputs = named("2000Q1")
    assert inputs["rough_proxy"].tolist() == [True, False, True]
    assert inputs["real_rate_1"].iloc[1] == 6 - 2.5


def test_a_meeting_of_another_quarter_is_not_used(named):
    inputs = named("2000Q3")
    assert inputs["rough_proxy"].all()
    assert "2000mtg2 is not used" in inputs.attrs["warnings"][-1]


@pytest.mark.thorough
def test_the_newer_files_give_every_greenbook_its_assumption(shared, vintage, write_workbook):
    """The rates are invented: each meeting's is its number in the year."""
    folder = shared / "user-files/philadelphia_fed"
    shutil.copy(folder / "Greenbook_Output_Gap_DH_Web_2024.xlsx", vintage.path("greenbook_gap"))
    shutil.copy(folder / "GBweb_Row_Format_2024.xlsx", vintage.path("greenbook_projections"))
    listed = pd.read_excel(folder / "Greenbook_Publication_Dates_Web_2024.xlsx").iloc[:, 1:3].to_numpy()

    def first_rates(level):
        rows = [[name, str(pd.Period(day, "Q")), *[level(name)] * 10] for name, day in listed]
        headings = ["FOMC Meeting", "t", "t", *(f"t+{k}" for k in range(1, 10))]
        write_workbook(vintage.path("greenbook_rates"), {"Federal Funds Rate": [headings, *rows]})
        return build(vintage, GreenbookSettings())["real_rate_1"]

    numbers = first_rates(lambda name: int(name[7:])) - first_rates(lambda name: 0)
    np.testing.assert_allclose(numbers, [*range(2, 9), *[*range(1, 9)] * 22])


def test_without_readable_assumptions_everything_is_a_labelled_proxy(vintage, write_workbook):
    path = write_workbook(vintage.path("greenbook_rates"), {"Other": [["a"]]})
    assert "no sheet 'Federal Funds Rate'" in run(vintage).diagnostics.warnings[0]
    path.unlink()
    result = run(vintage)
    assert result.estimates["rough_proxy"].all()
    assert path.name in result.diagnostics.notes[0]


def test_a_baseline_uses_the_response_of_its_own_date(vintage, tmp_path):
    result = run(vintage, baseline=baseline(tmp_path, [1.1] * 12, 1.0))
    assert result.estimates["rstar_short_run"].iloc[-1] == pytest.approx(1 + 1.1 / 2.2)
    (chart,) = greenbook_charts(result.estimates, "Greenbook")
    labels = chart.figure.axes[0].get_legend_handles_labels()[1]
    assert {"Your baseline", "Rough proxy: real rate held flat"} < set(labels)


def test_a_short_baseline_needs_its_initial_gap(vintage, tmp_path):
    with pytest.raises(InputError, match="needs the output_gap of 2025Q4"):
        run(vintage, baseline=baseline(tmp_path, [1.1] * 8, 1.0))
    with pytest.raises(InputError, match="for 2 quarters from 2026Q1"):
        run(vintage, baseline=baseline(tmp_path, [1.1] * 2, 1.0))
    for first_rate, start in ((None, None), (9.0, "2026Q1")):
        path = baseline(tmp_path, [1.1] * 9, [first_rate] + [1.0] * 8, "2025Q4")
        assert run(vintage, baseline=path, baseline_start=start).forecasts.iloc[-1, 0] == pytest.approx(1.5)


def test_an_unbelievable_baseline_is_refused_unless_allowed(vintage, tmp_path):
    path = baseline(tmp_path, [8.0] * 12, 14.0)
    with pytest.raises(EstimationError, match=r"is 17\.6 in 2026Q1.*in percent"):
        run(vintage, baseline=path)
    assert "not identified" in run(vintage, baseline=path, allow_unidentified=True).diagnostics.warnings[0]


def test_a_missing_or_perverse_response_is_an_error(vintage):
    with pytest.raises(InputError, match="no response for 1999Q4"):
        run(vintage, response_quarter=None)
    with pytest.raises(EstimationError, match="wrong sign"):
        run(vintage, -RESPONSES)


@pytest.mark.parametrize(
    ("row", "column", "value", "message"),
    [
        (0, 1, "GBgap_991315", "cell B1: '991315' is not a publication date"),
        (0, 1, "GBgap_000127", "cell C1: a second column"),
        (3, 2, "high", "cell C4: 'high' is not a number"),
        (3, 2, 9000, "cell C4: 9000 is not an output gap"),
        (3, 0, "1999:02", "duplicate date"),
    ],
)
def test_faults_in_the_gap_workbook_name_the_cell(tmp_path, write_workbook, row, column, value, message):
    rows = [list(cells) for cells in GAPS]
    rows[row][column] = value
    with pytest.raises(InputError, match=message):
        read_gaps(write_workbook(tmp_path / "gaps.xlsx", {"gap": rows}))
