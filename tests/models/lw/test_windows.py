"""Where the κ windows come from, and that the user is told."""

import openpyxl
import pytest

from rstar.data.sources.readers import nyfed
from rstar.models.lw.sample import prepare
from rstar.settings.lw import Lw

USUAL = ["kappa_2020", "kappa_2021", "kappa_2022"]
EURO_AREA = {"specification": "hlw2023", "inputs": {"source": "workbook", "economy": "EA"}}
OWN = [{"name": "kappa_all", "start": "2020Q1", "end": "2021Q2"}]


def listing(data, names):
    data = data.copy()
    data.attrs = {} if names is None else {"kappa_windows": names}
    return data


@pytest.mark.parametrize(
    ("listed", "settings", "names", "kind", "words"),
    [
        (None, {}, USUAL, "notes", "the default. Set kappa_windows"),
        (None, EURO_AREA, [*USUAL, "kappa_2023"], "warnings", "but not in that of 2023Q2"),
        (USUAL, EURO_AREA, USUAL, "notes", "(2022Q1 to 2022Q4), as the workbook's parameter sheet lists"),
        (USUAL[:1], {}, USUAL[:1], "notes", "kappa_2020 (2020Q2 to 2020Q4), as the workbook's"),
        (USUAL, {"kappa_windows": OWN}, ["kappa_all"], "notes", "as kappa_windows asks"),
        (USUAL, {"kappa_windows": []}, [], "warnings", "no window of larger shocks"),
        (["kappa_all"], {}, USUAL, "warnings", "lists kappa_all without their dates"),
    ],
)
def test_windows_are_the_users_then_the_workbooks_then_the_default(
    data, listed, settings, names, kind, words
):
    stored = Lw(**settings).model_dump(mode="json")
    sample = prepare(listing(data, listed), Lw(**stored))
    assert [window.name for window in sample.windows] == names
    assert any(words in message for message in getattr(sample, kind))


@pytest.mark.parametrize("settings", [{"specification": "hlw2017"}, {"sample_end": "2020Q1"}])
def test_nothing_is_said_where_no_window_applies(data, settings):
    sample = prepare(listing(data, USUAL), Lw(**settings))
    assert not sample.windows
    assert not any("window" in message for message in sample.notes + sample.warnings)


def workbook(path, data, parameters, sheets):
    book = openpyxl.Workbook()
    inputs = [["date", *data], *([str(date), *row] for date, row in data.dropna().tail(60).iterrows())]
    for name, rows in {"Parameters": parameters, **dict.fromkeys(sheets, inputs)}.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("imposed", ["1.000†", 1, None])
def test_each_economy_has_the_windows_that_were_estimated_for_it(data, tmp_path, imposed):
    parameters = [
        ["Parameter", "United States", "Canada", "Euro Area"],
        ["kappa_2020Q2-Q4", 8, None, 19],
        ["kappa_2021", 1.5, None, 1.5],
        ["kappa_2022", 1, None, 1.5],
        ["kappa_2023", imposed, None, 1.9],
    ]
    sheets = [f"{economy} input data" for economy in ("US", "EA", "CA", "CH")]
    path = workbook(tmp_path / "hlw.xlsx", data, parameters, sheets)
    found = [nyfed.read_inputs(path, sheet).attrs.get("kappa_windows") for sheet in sheets]
    assert found == [USUAL, [*USUAL, "kappa_2023"], None, None]


def test_parameters_without_their_names_say_nothing_of_the_windows(data, tmp_path):
    path = workbook(tmp_path / "hlw.xlsx", data, [["Parameter", "US"], [None, 8.1]], ["US input data"])
    assert "kappa_windows" not in nyfed.read_inputs(path, "US input data").attrs


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ([[None, "a_1", "c", "kappa_2020"], ["Estimate", 1.5, 1.1, 9]], ["kappa_2020"]),
        ([[None, "a_1", "c"], ["Estimate", 1.5, 1.1]], []),
        ([["My own notes"]], None),
    ],
)
def test_lw_workbook_lists_its_windows(data, tmp_path, parameters, expected):
    path = workbook(tmp_path / "lw.xlsx", data, parameters, ["input data"])
    assert nyfed.read_inputs(path).attrs.get("kappa_windows") == expected


def test_lists_that_are_not_set_read_as_in_the_first_release_and_are_stored_as_null():
    settings = Lw()
    assert [window.name for window in settings.kappa_windows] == USUAL
    assert settings.rival_b3_starts == (0.2,)
    stored = settings.model_dump()
    assert (stored["kappa_windows"], stored["rival_b3_starts"]) == (None, None)
    assert Lw(**stored).model_dump() == stored
    assert len(Lw(kappa_windows=[*settings.kappa_windows]).model_dump()["kappa_windows"]) == 3
