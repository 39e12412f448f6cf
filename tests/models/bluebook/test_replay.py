"""The replay: on a simulated archive whose answers are known, and against what the Board printed."""

import datetime as dt
import shutil
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

from rstar.core.errors import InputError
from rstar.core.paths import ROOT
from rstar.core.storage import write_table
from rstar.data.inputs import bluebook as model_inputs
from rstar.data.inputs import replay as replay_inputs
from rstar.data.inputs.greenbook import forecast_row
from rstar.data.inputs.staff_data import gap_revision, last_release
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers.bluebook_estimates import read_printed
from rstar.data.sources.vintage import Vintage
from rstar.models import bluebook
from rstar.models.replay import comparison
from rstar.models.replay.estimation import estimate
from rstar.settings.bluebook import SimpleSettings, SmallSettings
from rstar.settings.config import load_config
from rstar.settings.replay import EDGES, MEASURES, SHORT_RUN, ReplaySettings

from .archive import DAYS, INFLATION, QUICK, replayed, responsive, write_vintage, write_workbooks


def stored(folder, store, names):
    """A vintage that has read these sources once, as a run's has."""
    vintage = replace(Vintage.open(folder), date=dt.date.min)
    for name in names:
        write_table(load_source(vintage, name), store / name)
    return replace(vintage, stored={name: store / name for name in names})


def history(inputs, day):
    rows = inputs.histories[inputs.histories["greenbook_date"] == pd.Timestamp(day)]
    return rows.drop(columns="greenbook_date").set_index("quarter").to_period("Q")


@pytest.fixture(scope="module")
def economy(economy):
    return responsive(economy)


@pytest.fixture(scope="module")
def archive(economy, toy_vintage, tmp_path_factory):
    folder = write_vintage(tmp_path_factory.mktemp("archive"), economy, toy_vintage)
    return stored(folder, tmp_path_factory.mktemp("read"), [*SmallSettings().needs()])


@pytest.fixture(scope="module")
def base(archive):
    return replayed(archive)


@pytest.fixture
def copy(archive, tmp_path):
    return replace(archive, folder=shutil.copytree(archive.folder, tmp_path / "copy"))


def test_the_inputs_are_those_behind_the_files(base, economy):
    for day, last in zip(DAYS, ("2004Q3", "2004Q4", "2007Q4", "2009Q1"), strict=True):
        table, true = history(base[0], day).loc["1966":], economy.loc["1966":last]
        assert str(table.index[-1]) == last
        growth = (
            economy.loc[:last, "potential_growth"].rolling(9, min_periods=1, center=True).median()["1966":]
        )
        expected = true.assign(
            potential_growth=growth,
            equity_premium=true["equity_premium"] + growth - true["potential_growth"],
            core_inflation=INFLATION,
        ).drop(columns="surplus_target")
        assert_allclose(table[expected.columns], expected, atol=1e-8)


def test_a_row_is_the_models_own_estimate_on_that_history(base):
    inputs, result = base
    row = result.replay.set_index("greenbook_date").loc["2007-12-05"]
    for name, settings in zip(SHORT_RUN, QUICK.small_models(), strict=False):
        settings = settings.model_copy(update={"draws": 100})
        own = bluebook.estimate(history(inputs, DAYS[2]), settings, np.random.default_rng(0)).estimates
        assert_allclose(
            row[[name, f"medium_{name}"]].tolist(),
            own.loc["2008Q1", ["rstar_short_run", "rstar_medium_run"]].tolist(),
        )


def test_the_bands_hold_their_share_of_the_three_normals(base):
    paths = base[1].paths.groupby("greenbook_date").last()
    for (_, row), (_, end) in zip(base[1].replay.iterrows(), paths.iterrows(), strict=True):
        normals = [NormalDist(row[name], end[f"{name}_error"]) for name in SHORT_RUN]
        shares = [np.mean([normal.cdf(row[edge]) for normal in normals]) for edge in EDGES[:4]]
        assert_allclose(shares, [0.15, 0.85, 0.05, 0.95], atol=0.007)


def test_the_consistent_rate_closes_the_extended_gap(base, economy):
    """In the toy model a lasting point lowers the twelfth quarter's gap by 0.25 (1 − 0.8¹²)/0.2."""
    for day, rate in zip(DAYS, base[1].replay["greenbook_consistent"], strict=True):
        quarter, x = pd.Period(day, "Q"), economy["output_gap"]
        final = 2 * x[quarter + 7] - x[quarter + 3]
        funds = economy.at[(pd.Period(day, "M") - 1).asfreq("Q"), "real_rate"] + INFLATION
        flat = 36000 * ((1 + funds / 100) ** (1 / 365) - 1) - INFLATION
        assert rate == pytest.approx(flat + final * (final * x[quarter + 7] > 0) / (1.25 * (1 - 0.8**12)))


@pytest.mark.parametrize("cut", [DAYS[1], DAYS[2]])
@pytest.mark.thorough
def test_nothing_published_after_a_greenbook_can_move_its_row(base, copy, economy, cut):
    """January's Greenbook must not see February's release, and December's counts its own quarter."""
    rng = np.random.default_rng(0)
    write_workbooks(
        copy.folder,
        economy,
        lambda name, day, values: values * (1 + (day > cut) * rng.normal(0, 0.003, len(values))),
    )
    before, after = base[1].replay, replayed(copy)[1].replay
    is_earlier = before["greenbook_date"] <= pd.Timestamp(cut)
    assert_frame_equal(after[is_earlier], before[is_earlier], check_exact=True)
    assert (after["small_structural"] != before["small_structural"])[~is_earlier].all()


def test_the_months_after_a_greenbook_do_not_enter_its_own_quarter(base, copy):
    for name in ("FEDFUNDS", "BAA", "GS10"):
        series = pd.read_csv(copy.path(name), index_col=0)
        (series + (series.index >= "2007-12")[:, None] * 0.5).to_csv(copy.path(name))
    unread = {name: path for name, path in copy.stored.items() if name not in ("FEDFUNDS", "BAA", "GS10")}
    inputs = replay_inputs.build(replace(copy, stored=unread), QUICK)
    assert_frame_equal(history(inputs, DAYS[2]), history(base[0], DAYS[2]))
    assert_frame_equal(inputs.forecasts[:3], base[0].forecasts[:3])


def test_a_greenbook_without_its_data_is_left_out_and_named(base, copy, economy):
    absent = {("realtime_gdp", dt.date(2009, 2, 15)), ("greenbook_projections", DAYS[0])}
    write_workbooks(
        copy.folder, economy, lambda *source: None if source[:2] in absent else source[2], later=5
    )
    inputs = replay_inputs.build(copy, QUICK)
    assert_frame_equal(inputs.forecasts, base[0].forecasts[1:3])
    first, second = inputs.forecasts.attrs["warnings"]
    assert "2004-12-08" in first and "GBweb_Row_Format.xlsx lacks" in first
    assert "2009-04-22" in second and "ROUTPUTQvQd.xlsx lacks" in second
    with pytest.raises(InputError, match=r"Nothing can be replayed.*2009-04-22"):
        replay_inputs.build(copy, ReplaySettings(start=dt.date(2009, 1, 1)))


def test_another_bond_yield_serves_from_its_change_on(base, copy):
    assert any("lacks fred/BBB.csv" in note for note in base[1].diagnostics.notes)
    series = pd.read_csv(copy.path("BAA"), index_col=0).loc["1997":].rename(columns={"BAA": "BBB"})
    (series + 1).to_csv(copy.folder / "fred/BBB.csv")
    inputs = replay_inputs.build(copy, QUICK)
    before, after = ((history(inputs, day) - history(base[0], day))["real_bond_rate"] for day in DAYS[2:])
    assert_allclose([*before, *after[:"1996"]], 0, atol=1e-12)
    assert after["1997":].between(1, 1.1).all()
    (series / 100).to_csv(copy.folder / "fred/BBB.csv")
    with pytest.raises(InputError, match=r"BBB\.csv must be a yield in percent"):
        replay_inputs.build(copy, QUICK)


def test_as_known_gives_a_model_the_replays_inputs_or_warns(base, copy):
    settings = SmallSettings(gap="greenbook", as_known=True)
    table = model_inputs.build(copy, settings)
    assert_allclose(table, history(base[0], DAYS[0]))
    assert "ROUTPUT" in table.attrs["sources"]["potential_growth"]
    copy.path("realtime_gdp").unlink()
    warnings = model_inputs.build(copy, settings).attrs["warnings"]
    assert any("are today's" in each and "ROUTPUTQvQd.xlsx" in each for each in warnings)


def test_a_model_that_is_not_identified_leaves_its_figures_and_the_bands_empty(base, toy):
    histories = (
        base[0].histories.query("greenbook_date < '2005'").assign(real_rate=lambda rows: -rows["real_rate"])
    )
    result = estimate(histories, base[0].forecasts[:1], *toy, QUICK, seed=1)
    row = result.replay.iloc[0]
    assert (
        row[["single_equation", *EDGES]].isna().all() and row[["frbus", "greenbook_consistent"]].notna().all()
    )
    assert result.diagnostics.warnings[0].startswith(
        "No single_equation for 2004-12-08. r* is not identified"
    )


def test_the_gap_error_is_the_size_of_the_revisions(economy, archive):
    quarters = pd.period_range("1990Q1", "2004Q4", freq="Q")
    errors = pd.Series(np.resize([0.5, -1.5], len(quarters)), quarters)
    gaps = pd.DataFrame({at.end_time.date(): economy["output_gap"] + errors[at] for at in quarters})
    gaps[dt.date(2007, 12, 5)] = economy["output_gap"]
    assert gap_revision(gaps)["error"] == pytest.approx(np.sqrt(1.25))
    assert gap_revision(gaps.iloc[:, :20]) is None

    data = economy.copy()
    data.attrs["gap_revision"] = gap_revision(gaps)
    measured, stated = (
        bluebook.estimate(data, SimpleSettings(draws=100, **keys), np.random.default_rng(0))
        for keys in ({"measure_gap_error": True}, {"current_gap_error": np.sqrt(1.25)})
    )
    assert_frame_equal(measured.estimates, stated.estimates)
    with pytest.raises(InputError, match="measure_gap_error needs at least 16 estimates of the gap"):
        model_inputs.build(archive, SimpleSettings(measure_gap_error=True))


@given(st.dates(dt.date(1990, 1, 1), dt.date(2030, 1, 1)))
def test_the_release_is_the_last_before_the_day(day):
    published = [dt.date(at.year, at.month - 1, 15) for at in (last_release(day), last_release(day) + 1)]
    assert published[0] < day <= published[1]


@given(st.floats(-8, 8), st.floats(-1, 1), st.integers(4, 14))
def test_an_extended_forecast_follows_its_line_and_stops_at_zero(level, pace, horizon):
    start = pd.Period("2009Q1")
    gap = pd.Series(level + pace * np.arange(-4, horizon), pd.period_range(start - 4, start + horizon - 1))
    row = forecast_row(gap, None, 0 * gap + 1, start, extend=True)
    line = level + 11 * pace
    assert (row["horizon"], row["real_rate_12"]) == (12, 1)
    assert row["final_gap"] == pytest.approx(line * (horizon >= 12 or line * gap.iloc[-1] > 0), abs=1e-9)


def test_changes_hold_until_the_next_and_come_in_order():
    days = (dt.date(2007, 9, 12), dt.date(2009, 6, 17), dt.date(2015, 1, 21))
    assert [tuple(QUICK.method(day)) for day in days] == [
        ("never", "BAA", ()),
        ("last_month", "BBB", ("EDO",)),
        ("never", "BBB", ("EDO",)),
    ]
    with pytest.raises(ValueError, match="in order of date"):
        ReplaySettings(changes=QUICK.changes[::-1])


def test_meetings_are_matched_to_their_greenbooks(base, tmp_path):
    replay, path = base[1].replay, tmp_path / "printed.csv"
    value = replay["frbus"].iloc[0]
    path.write_text(f"Meeting;FRB/US;note\n2004-12-14;{value + 1.5};a\n2005-03-22;1;b\n2005-02-01;;c\n")
    compared = comparison.compare(replay, read_printed(path, MEASURES), QUICK)
    assert compared.attrs["unmatched"] == ["2005-03-22"]
    assert comparison.gaps(compared).iloc[0][["Meetings", "All", "Verdict"]].tolist() == [1, 1.5, "rough"]
    assert comparison.band_gaps(compared).empty


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,frbus\n2004-12-14,2", "needs a column headed meeting"),
        ("meeting,frbus\n", "no rows"),
        ("meeting,frbus\n2004-12-14,220", "cell B2: 220 is not a real rate"),
        ("meeting,frbus\n2004-12-14,2\nsoon,2", "cell A3: 'soon' is not a date"),
        ("meeting,frbus,frbus\n2004-12-14,2,2", "a second column"),
    ],
)
def test_a_faulty_printed_table_is_refused(tmp_path, text, cause):
    (tmp_path / "printed.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_printed(tmp_path / "printed.csv", MEASURES)


@pytest.fixture(scope="module")
def real(shared, tmp_path_factory):
    """The June 2026 vintage with the real-time workbooks."""
    folder = tmp_path_factory.mktemp("real")
    for path in (shared / "vintages/2026-06").glob("*/*"):
        (folder / path.parent.name).mkdir(exist_ok=True)
        (folder / path.parent.name / path.name).symlink_to(path)
    for path in (shared / "user-files/philadelphia_fed").glob("*QvQd.xlsx"):
        (folder / "philadelphia_fed" / path.name).symlink_to(path)
    return stored(
        folder, tmp_path_factory.mktemp("read"), ["realtime_gdp", "realtime_core_prices", "frbus_data"]
    )


@pytest.mark.thorough
def test_the_replay_is_close_to_the_printed_figures(real, shared, toy):
    """The toy stands in for FRB/US, which is slow. benchmarks/replay.py has all the gaps."""
    printed = read_printed(shared / "reference/bluebook/published_exhibits.csv", MEASURES)
    inputs = replay_inputs.build(real, QUICK)
    assert len(inputs.forecasts) == 97
    forecasts = inputs.forecasts.iloc[inputs.forecasts.index.to_timestamp().searchsorted(printed.index) - 1]
    histories = inputs.histories[inputs.histories["greenbook_date"].isin(forecasts.index.to_timestamp())]
    result = estimate(histories, forecasts, *toy, QUICK, seed=1)
    gaps = comparison.gaps(comparison.compare(result.replay, printed, QUICK))
    assert gaps.at["Single equation, short run", "Meetings"] == 39
    assert gaps.at["Single equation, short run", "All"] <= 0.55
    assert gaps["To 2007"].filter(like="Single").max() <= 0.2
    assert gaps["To 2007"].filter(like="Small").max() <= 0.35
    assert inputs.forecasts.attrs["gap_revision"]["error"] == pytest.approx(1.3, abs=0.2)


@pytest.mark.thorough
def test_the_memos_config_comes_near_its_level_for_2004(real):
    settings = (
        load_config([ROOT / "config/memo.yaml"]).models["bluebook_small"].model_copy(update={"draws": 100})
    )
    year = bluebook.estimate(model_inputs.build(real, settings), settings, np.random.default_rng(0)).estimates
    assert_allclose(year.loc["2004", ["rstar_short_run", "rstar_medium_run"]].mean(), 2.75, atol=0.3)
