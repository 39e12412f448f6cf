"""Comparisons with the published series."""

import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rstar.analysis.comparisons import compare, gap_text, misses, summarise
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.publish.brief.tables import model_table
from rstar.publish.figures.summary import comparison_charts
from rstar.publish.workbooks.fed_layouts import write_layouts
from rstar.settings.publish import Comparison
from tests.helpers.estimated import CONFIG, LW, METADATA, estimated


def test_a_failed_replication_is_measured(sample, tmp_path):
    """The published workbook here is our own, so the first model matches it and one with other data fails."""
    data = build(Vintage.open(sample), lw.Settings())
    same = estimated("lw_replication", data, tmp_path / "same", draws=0)
    other = estimated(
        "lw_replication", data.assign(interest_rate=data["interest_rate"] + 0.1), tmp_path, draws=0
    )
    write_layouts([same], METADATA, tmp_path)
    (tmp_path / "vintage/nyfed").mkdir(parents=True)
    shutil.copy(tmp_path / "lw_replication" / LW, tmp_path / "vintage/nyfed")
    vintage, rule = Vintage.open(tmp_path / "vintage"), CONFIG.comparisons["lw_replication"]

    good, bad = (compare(model, rule, vintage) for model in (same, other))
    assert summarise([good])["matches"].all()
    table = summarise([bad])
    gap = other.estimates["rstar_one_sided"] - same.estimates["rstar_one_sided"]
    assert table.loc[0, ["largest", "rms"]].tolist() == pytest.approx(
        [gap.abs().max(), (gap**2).mean() ** 0.5]
    )
    (chart,) = comparison_charts([bad])
    assert chart.figure.axes[1].lines[0].get_ydata() == pytest.approx(gap.to_numpy())

    models = {"lw_replication": other}
    (miss,) = misses(table, models)
    assert "published r*" in miss

    narrowed = Comparison(source="nyfed_lw", tolerances={"rstar_one_sided": None, "g_one_sided": 1})
    assert list(compare(other, narrowed, vintage).pairs) == ["g_one_sided"]


def test_further_quarters_are_left_out_of_the_comparison(sample, tmp_path, brief_of):
    """The published workbook here is our own estimate of a year before."""
    data = build(Vintage.open(sample), lw.Settings())
    bank = estimated("lw", data.iloc[:-4], tmp_path / "bank", draws=0)
    write_layouts([bank], METADATA, tmp_path)
    shutil.copytree(tmp_path / "lw", tmp_path / "vintage/nyfed")
    ours = estimated("lw", data, tmp_path / "ours", draws=0)
    theirs, longer = (model.estimates["rstar_one_sided"] for model in (bank, ours))
    assert (longer - theirs).abs().max() > 0.01

    table = summarise([compare(ours, CONFIG.comparisons["lw"], Vintage.open(tmp_path / "vintage"))])
    (row,) = table.itertuples()
    assert row.largest < 1e-6
    assert (row.end, row.not_yet_published, row.re_estimated) == (str(theirs.index[-1]), 4, True)
    shown = [column.cells[0] for column in model_table(brief_of(ours, parts={"comparisons": table}))]
    assert shown[:2] == [f"{longer.iloc[-1]:.2f}", str(longer.index[-1])]
    assert shown[-3:] == [str(theirs.index[-1]), *[f"{theirs.iloc[-1]:.2f}"] * 2]


@given(st.sampled_from([0.0001, 0.1, 0.15, 0.5]), st.floats(-0.8, 0.8), st.integers(0, 8))
def test_a_gap_is_printed_on_its_own_side_of_the_tolerance(tolerance, excess, power):
    gap = tolerance * (1 + excess / 10**power)
    shown = float(gap_text(gap, tolerance))
    assert (shown > tolerance, shown < tolerance) == (gap > tolerance, gap < tolerance)
    assert shown == pytest.approx(gap, rel=0.05)
