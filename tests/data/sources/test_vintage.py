import datetime as dt
from pathlib import Path

import pytest

from rstar.core.errors import InputError
from rstar.data.sources import catalog, vintage_folders
from rstar.data.sources.manifest import Manifest
from rstar.data.sources.vintage import Vintage

TODAY = dt.date(2026, 9, 15)


def test_the_sample_names_its_stand_ins(sample):
    vintage = Vintage.open(sample)
    assert (vintage.name, vintage.is_sample) == ("sample", True)
    assert vintage.path("PCEPILFE").name == "PCEPI.csv" and "Headline" in vintage.label("PCEPILFE")
    assert vintage.stand_ins["GDPPOT"].model == "lw" and not vintage.has("GDPPOT")
    with pytest.raises(InputError, match=r"lacks .*fred/BAA\.csv"):
        vintage.path("BAA")


def test_a_source_given_twice_is_not_chosen_between(tmp_path):
    (tmp_path / "fred").mkdir()
    for name in ("GDPC1.csv", "gdpc1.xlsx"):
        (tmp_path / "fred" / name).touch()
    with pytest.raises(InputError, match="contains GDPC1 twice"):
        Vintage.open(tmp_path).path("GDPC1")


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("vintage.yaml", "format: 2\nnovelty: 1", "format 2.*Upgrade"),
        ("manifest.json", '{"format": 2}', "format 2.*Upgrade"),
        ("manifest.json", '{"format": 1', "damaged.*backup"),
        ("manifest.json", "[]", "damaged.*backup"),
        ("vintage.yaml", "descripton: x", "descripton"),
        ("vintage.yaml", "stand_ins: {gdp: {note: x}}", "gdp is neither"),
        ("vintage.yaml", "stand_ins: {GDPC1: {file: ../x.csv}}", "inside the vintage"),
        ("vintage.yaml", "a: [", "not valid YAML"),
    ],
)
def test_bad_descriptions(tmp_path, file, text, message):
    (tmp_path / file).write_text(text)
    with pytest.raises(InputError, match=f"{file}.*{message}"):
        Vintage.open(tmp_path)


def test_settings_name_folders(tmp_path, monkeypatch, sample):
    monkeypatch.chdir(tmp_path)
    store = tmp_path / "resources/vintages"
    assert vintage_folders.folder_of("sample", TODAY) == sample
    assert vintage_folders.folder_of("today", TODAY) == store / "2026-09-15"
    assert vintage_folders.folder_of("./2026-06-30", TODAY) == tmp_path / "2026-06-30"
    for name in ("2026-03-31", "2026-06-30", "2026-09-14", "2026-09-15", "2026-07-copy"):
        Manifest(date=TODAY, finished=name != "2026-09-14").save(store / name)
    assert vintage_folders.latest_before(TODAY) == store / "2026-06-30"
    assert vintage_folders.latest_before(dt.date(2026, 3, 31)) is None


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("2026-09-16", "future"),
        ("2026-02-30", "not a date"),
        ("c/a{b}", "contains '{'.*cannot take"),
        ("2026-06 <new>", "contains '<new>'.*Rename the folder"),
        ("<results>", "contains '<results>'"),
        ("June [2]", r"contains '\['"),
    ],
)
def test_impossible_vintages(setting, message):
    with pytest.raises(InputError, match=message):
        vintage_folders.folder_of(setting, TODAY)


def test_only_a_well_formed_id_is_taken_for_a_fred_series():
    assert catalog.source("CPILFESL").path == "fred/CPILFESL.csv"
    for name in ("CPI LFESL", "../GDPC1", "cpi"):
        with pytest.raises(InputError, match="not a source"):
            catalog.source(name)


def test_the_manual_lists_every_source_with_its_licence():
    page = (Path(__file__).parents[3] / "docs/reference/data-sources.md").read_text()
    assert catalog.FRED_NOTICE in " ".join(page.split())
    for name, source in catalog.SOURCES.items():
        row = next(line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
        assert source.licence in row and source.path in row
