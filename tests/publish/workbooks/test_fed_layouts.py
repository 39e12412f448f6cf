"""Our workbooks in the official layouts."""

import openpyxl
import pytest

from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.publish.workbooks.fed_layouts import write_layouts
from tests.helpers.estimated import CONFIG, LW, METADATA, estimated


@pytest.mark.parametrize(
    ("workbook", "ours", "names"),
    [
        (LW, f"lw_replication/{LW}", ["lw_replication"]),
        (f"Holston_{LW}", f"Holston_{LW}", ["hlw_us", "hlw_canada", "hlw_euro_area"]),
    ],
)
@pytest.mark.thorough
def test_cells_stand_where_the_official_workbooks_do(shared, tmp_path, workbook, ours, names):
    vintage = Vintage.open(shared / "vintages/2026-06")
    write_layouts(
        [estimated(name, build(vintage, CONFIG.models[name]), tmp_path) for name in names], METADATA, tmp_path
    )
    official = openpyxl.load_workbook(vintage.folder / "nyfed" / workbook, data_only=True)
    book = openpyxl.load_workbook(tmp_path / ours)
    assert book.sheetnames == official.sheetnames
    compared = 0
    for sheet in official.worksheets[1:]:
        # The New York Fed's prose stands above and below these rows. Its S.E. row is estimate over t.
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


def test_layouts_skip_models_that_do_not_fit(invent, tmp_path):
    hlw = CONFIG.models["hlw_us"]
    britain = hlw.inputs.model_copy(update={"economy": "UK"})
    models = [
        invent("uk", 1, like=hlw, inputs=britain),
        invent("uk_lw", 1, inputs=britain),
        invent("first", 1, like=hlw, specification="hlw2017"),
    ]
    write_layouts(models, METADATA, tmp_path)
    assert list(tmp_path.iterdir()) == []
