"""Unicode is always read as written, and the user can name the encoding of any other text file."""

import codecs

import pandas as pd
import pytest
from click.testing import CliRunner

from rstar.analysis.scenarios.conditioning import conditioning_path
from rstar.cli import main
from rstar.core.errors import InputError
from rstar.data.inputs import lw
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.files import read_text
from rstar.data.tables.grid import Book
from rstar.own_data.economies.discovery import find_economies, table_of
from rstar.settings.config import resolved, with_defaults
from rstar.settings.economies import Economies
from rstar.settings.scenarios import Scenario
from rstar.settings.tracing import lookup, traced

ROWS = "".join(f"{2000 + i // 4}Q{i % 4 + 1},{100 + i}.5\n" for i in range(40))
TEXTS = (
    "date,{}\n2001Q1,1\n",
    "date,x{}y\n" + ROWS,
    "*** (%) {} ***\n" + ROWS,
    "date,x\n" + ROWS + "Note {}\n",
)
DETECTED = [
    ("cp1252", "Größe,Länder,Überschuss"),
    ("cp1250", "Spożycie,Wynagrodzenie średnie,Ludność"),
    ("cp1250", "Spotřeba domácností,Příjmy"),
    ("cp1251", "Выпуск,Население,Курс рубля"),
    ("gbk", "社会零售总额,固定资产投资"),
    ("big5", "民間消費,固定資本形成"),
    ("shift_jis", "民間最終消費支出,設備投資"),
    ("euc_kr", "민간소비,설비투자"),
]
NEED_A_NAME = [
    ("cp1252", "Año,Producción,Población"),
    ("cp1252", "Source: Statistiques © – 5 €"),
    ("cp1254", "Dış borç,Sanayi üretimi,Bağımlılık"),
]
# Greek is not among the code pages that are detected, so these are read correctly only if it is named.
GREEK, PRICES = "cp1253", "Τιμές"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_with_one_character_beyond_ascii(tmp_path, encoding):
    for text in (each.format(character) for each in TEXTS for character in "é£€Δ²–\xa0−率πı†"):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        assert read_text(tmp_path / "t.csv") == text


@pytest.mark.parametrize(("encoding", "header"), DETECTED + NEED_A_NAME)
def test_code_pages(tmp_path, encoding, header):
    (path := tmp_path / "t.csv").write_text(text := f"{header}\n2001Q1,1,2\n", encoding)
    assert read_text(path, encoding) == text
    if (encoding, header) in DETECTED:
        assert read_text(path) == text


def test_only_a_guess_is_reported(tmp_path):
    (path := tmp_path / "t.csv").write_text("Выпуск,Население\n1,2\n", "cp1251")
    assert "cp1251" in Book(path).sheet("").encoding_notes[0]
    assert not Book(path, encoding="cp1251").sheet("").encoding_notes


@pytest.mark.parametrize(
    ("content", "encoding"),
    [(b"a,\xff", "utf-8"), (b"a,b", "klingon"), (b"a,b", "hex"), (codecs.BOM_UTF16_LE + b"a\0", "latin-1")],
)
def test_a_wrong_encoding_names_the_option(tmp_path, content, encoding):
    (tmp_path / "t.csv").write_bytes(content + b"\n")
    with pytest.raises(InputError, match=r"t\.csv.*--encoding"):
        read_text(tmp_path / "t.csv", encoding)


@pytest.mark.parametrize("command", [["estimate", "hlw", "t.csv"], ["economies", "."], ["scenario"]])
def test_an_unknown_name_stops_each_command(here, command):
    done = CliRunner().invoke(main, [*command, "--encoding", "klingon"])
    assert done.exit_code == 2 and "--encoding" in done.stderr and "not 'klingon'" in done.stderr


def test_estimate_uses_the_option_and_keeps_it_in_the_command_that_it_advises(here):
    (here / "t.csv").write_text(f"date,{PRICES}\n{ROWS}", GREEK)
    arguments = ["estimate", "hlw", "t.csv", "--encoding", GREEK]
    assert PRICES in CliRunner().invoke(main, [*arguments, "--list-columns"]).stdout
    rows = "".join(f"{name},{row},500,100,3\n" for name in ("Ελλάδα", "Κύπρος") for row in ROWS.splitlines())
    (here / "t.csv").write_text(f"country,date,{PRICES},GDP,CPI,Rate\n{rows}", GREEK)
    message = CliRunner().invoke(main, arguments).stderr
    assert "'Ελλάδα', 'Κύπρος'" in message and f"rstar economies hlw t.csv --encoding {GREEK}" in message

    first, _ = find_economies(Economies(tables="t.csv", encoding=GREEK)).economies
    assert table_of(first, GREEK).digest == first.digest


def test_an_economy_may_have_its_own_encoding():
    settings = Economies(encoding="cp1252", each={"GR": {"encoding": GREEK}})
    assert [settings.of(name).model_dump()["encoding"] for name in ("GR", "FR")] == [GREEK, "cp1252"]


def test_a_scenario_file(tmp_path):
    text = f"date,gdp_growth,inflation,policy_rate,{PRICES}\n2030Q1,2,2,3,1\n2030Q2,2,2,3,1\n"
    (tmp_path / "t.csv").write_text(text, GREEK)
    path = conditioning_path(Scenario(file=str(tmp_path / "t.csv"), encoding=GREEK), pd.Period("2029Q4"))
    assert PRICES in path.attrs["notes"][0]


def test_a_models_own_file_is_read_with_the_key_which_its_record_then_depends_on(tmp_path):
    (tmp_path / "t.csv").write_text(f"date,{PRICES}\n{ROWS}", GREEK)
    series = {"file": "t.csv", "column": PRICES, "encoding": GREEK}
    inputs = {"economy": "GRC"} | dict.fromkeys(("real_gdp", "price_index", "policy_rate"), series)
    config = with_defaults({"models": {"gr": {"family": "lw", "specification": "hlw2017", "inputs": inputs}}})
    keys = set()
    table = lw.build(Vintage.open(tmp_path), traced(config.models["gr"], keys, "models.gr."))
    assert len(table) == 40
    assert (key := "models.gr.inputs.real_gdp.encoding") in keys and lookup(resolved(config), key) == GREEK


def test_the_key_is_dumped_only_where_it_is_set():
    def dump(**key):
        file = {"file": "t.csv", **key}
        given = {
            "models": {"lw": {"inputs": {"policy_rate": file}}},
            "policy": {"outside": {"mine": file}},
            "scenarios": {"mine": file},
            "economies": key,
        }
        return with_defaults(given).model_dump_json()

    assert [dump(**key).count('"encoding"') for key in ({}, {"encoding": GREEK})] == [0, 4]
    with pytest.raises(InputError, match=r"\.encoding: --encoding.*not 'klingon'"):
        dump(encoding="klingon")
