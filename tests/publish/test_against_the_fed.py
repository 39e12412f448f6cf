"""Comparisons with published series, and the official workbooks' layouts."""

import shutil

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rstar.analysis.comparisons import compare, gap_text, misses, summarise
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.storage import write_json, write_table
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.publish.brief import main_text
from rstar.publish.figures.summary import comparison_charts
from rstar.publish.report.page import render
from rstar.publish.report.parameters import parameter_table
from rstar.publish.workbooks.fed_layouts import write_layouts
from rstar.settings.config import load_config
from rstar.settings.publish import Comparison

CONFIG = load_config()
IMPRINT = RunMetadata("test", "", False, [], [])
LW = "Laubach_Williams_current_estimates.xlsx"


def estimated(name, data, folder, **changes):
    settings = CONFIG.models[name].model_copy(update=changes)
    result = lw.estimate(data, settings)
    for table, frame in {
        "inputs": data,
        "estimates": result.estimates,
        "parameters": result.parameters,
    }.items():
        write_table(frame, folder / name / f"{table}.parquet")
    result.diagnostics.save(folder / name / "diagnostics.json")
    write_json({}, folder / name / "figures/captions.json")
    return ModelResults(name, settings, folder / name)


@pytest.mark.parametrize(
    ("workbook", "ours", "names"),
    [
        (LW, f"lw_replication/{LW}", ["lw_replication"]),
        (f"Holston_{LW}", f"Holston_{LW}", ["hlw_us", "hlw_canada", "hlw_euro_area"]),
    ],
)
def test_cells_stand_where_the_official_workbooks_do(shared, tmp_path, workbook, ours, names):
    vintage = Vintage.open(shared / "vintages/2026-06")
    write_layouts(
        [estimated(name, build(vintage, CONFIG.models[name]), tmp_path) for name in names], IMPRINT, tmp_path
    )
    official = openpyxl.load_workbook(vintage.folder / "nyfed" / workbook, data_only=True)
    book = openpyxl.load_workbook(tmp_path / ours)
    assert book.sheetnames == official.sheetnames
    compared = 0
    for sheet in official.worksheets[1:]:
        # Each Bank's own prose stands above and below these rows. Its S.E. row is estimate over t.
        first = {"data": 5, "HLW Estimates": 5, "Parameters": 3}.get(sheet.title, 1)
        for row in sheet.iter_rows(min_row=first, max_row=36 if sheet.title == "Parameters" else None):
            for cell in row:
                if cell.value is None or (row[0].value == "S.E." and cell.column > 1):
                    continue
                expected = 1 if cell.value == "1.000†" else cell.value
                if isinstance(expected, float):
                    expected = pytest.approx(expected, rel=5e-3 if "aram" in sheet.title else 0, abs=1e-5)
                assert book[sheet.title][cell.coordinate].value == expected, (sheet.title, cell.coordinate)
                compared += 1
    assert compared > 4000


def test_failed_replication_heads_the_report(sample, tmp_path, brief_of):
    """The published workbook here is our own, so the first model matches it and one with other data fails."""
    data = build(Vintage.open(sample), lw.Settings())
    same = estimated("lw_replication", data, tmp_path / "same", draws=0)
    other = estimated(
        "lw_replication", data.assign(interest_rate=data["interest_rate"] + 0.1), tmp_path, draws=0
    )
    write_layouts([same], IMPRINT, tmp_path)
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

    write_json({}, tmp_path / "figures/comparisons/captions.json")
    models = {"lw_replication": other}
    page = render(tmp_path, models, brief_of().provenance, {"comparisons": table})
    assert page.index("The replication failed") < page.index('id="now"')
    (miss,) = misses(table, models)
    assert "published r*" in miss
    assert brief_of(other, parts={"comparisons": table}).warnings[0] == miss

    narrowed = Comparison(source="nyfed_lw", tolerances={"rstar_one_sided": None, "g_one_sided": 1})
    assert list(compare(other, narrowed, vintage).pairs) == ["g_one_sided"]


def test_further_quarters_are_not_held_against_the_bank(sample, tmp_path, brief_of):
    """The Bank's workbook here is our own estimate of a year before."""
    data = build(Vintage.open(sample), lw.Settings())
    bank = estimated("lw", data.iloc[:-4], tmp_path / "bank", draws=0)
    write_layouts([bank], IMPRINT, tmp_path)
    shutil.copytree(tmp_path / "lw", tmp_path / "vintage/nyfed")
    ours = estimated("lw", data, tmp_path / "ours", draws=0)
    theirs, longer = (model.estimates["rstar_one_sided"] for model in (bank, ours))
    assert (longer - theirs).abs().max() > 0.01

    table = summarise([compare(ours, CONFIG.comparisons["lw"], Vintage.open(tmp_path / "vintage"))])
    (row,) = table.itertuples()
    assert row.largest < 1e-6
    assert (row.end, row.not_yet_published, row.re_estimated) == (str(theirs.index[-1]), 4, True)
    (shown,) = main_text.rows(brief_of(ours, parts={"comparisons": table}))
    assert (shown.value, shown.date) == (f"{longer.iloc[-1]:.2f}", str(longer.index[-1]))
    assert (shown.published, shown.published_date) == (f"{theirs.iloc[-1]:.2f}", str(theirs.index[-1]))


@given(st.sampled_from([0.0001, 0.1, 0.15, 0.5]), st.floats(-0.8, 0.8), st.integers(0, 8))
def test_a_gap_is_printed_on_its_own_side_of_the_tolerance(tolerance, excess, power):
    gap = tolerance * (1 + excess / 10**power)
    shown = float(gap_text(gap, tolerance))
    assert (shown > tolerance, shown < tolerance) == (gap > tolerance, gap < tolerance)
    assert shown == pytest.approx(gap, rel=0.05)


def test_layouts_skip_what_they_cannot_hold(invent, tmp_path):
    hlw = CONFIG.models["hlw_us"]
    britain = hlw.inputs.model_copy(update={"economy": "UK"})
    models = [
        invent("uk", 1, like=hlw, inputs=britain),
        invent("uk_lw", 1, inputs=britain),
        invent("first", 1, like=hlw, specification="hlw2017"),
    ]
    write_layouts(models, IMPRINT, tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_parameters_have_their_meanings_and_signs(sample, tmp_path):
    table = parameter_table(estimated("lw", build(Vintage.open(sample), lw.Settings()), tmp_path, draws=20))
    slope, kappa = table.loc["a3"], table.loc["kappa_2020"]
    assert table["meaning"].all() and kappa["meaning"].endswith("t is against 1")
    assert 0 > slope["t"] == pytest.approx(slope["estimate"] / slope["standard_error"], abs=0.005)
    assert kappa["t"] == pytest.approx((kappa["estimate"] - 1) / kappa["standard_error"], abs=0.005)
